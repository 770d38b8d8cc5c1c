import { statSync } from 'node:fs';
import { hostname } from 'node:os';
import { OutputError } from '../../model/errors.js';
import type { OutputFolder } from '../output-folder.js';
import { digest, type Job, type SheetRecord } from '../record.js';
import { cannotWrite, type Executor, saveFailure } from '../sheet.js';
import {
  type Answer,
  BEAT_MS,
  MOST_LOST_WORKERS,
  type Notice,
  type Order,
  post,
  QUEUE_PREFIX,
  readAnswers,
  secondsNow,
  withdraw,
} from './board.js';
import { complainer, connect } from './connect.js';

/** So many sheets of a batch are in the queue at a time: enough for any farm, and little for Redis. */
const SHEETS_IN_QUEUE = 500;
/** This often, sheets are offered again in case Redis has restarted and forgotten them. */
const REMINDER_MS = 15_000;
/** Workers have this many beats to answer, and this many to find the folder. */
const [BEATS_TO_ANSWER, BEATS_TO_FIND] = [4, 30];
/** BullMQ's words for a job whose workers were lost. */
const STALLED = 'job stalled more than allowable limit';

/** The same in every run, so that a batch finds what it left in the queue. Two machines may have folders of one name. */
const queueOf = ({ path }: OutputFolder): string =>
  `${QUEUE_PREFIX}-${digest(JSON.stringify([hostname(), path, statSync(path).ino]))}`;

/** Hears the answers of each beat until a worker has joined. Gives an error once it is clear that none can. */
function awaitWorkers(onMessage: (message: string) => void): (answers: Answer[]) => OutputError | undefined {
  let [beats, beatsAstray, joined] = [0, 0, false];
  return (answers) => {
    joined ||= answers.some(({ found }) => found === 'this');
    if (joined) return undefined;
    if (++beats === BEATS_TO_ANSWER) {
      const others = answers.length ? ` The ${answers.length} there now cannot see this output folder.` : '';
      onMessage(`No worker is on the queue yet.${others} Start one with: truedraft worker --queue <the same address>`);
    }
    beatsAstray = answers.length && answers.every(({ found }) => found === 'none') ? beatsAstray + 1 : 0;
    if (beatsAstray < BEATS_TO_FIND) return undefined;
    const advice = 'Mount the common folder there, or give the worker --out.';
    return new OutputError(`A worker says: it finds no batch in ${answers[0].folder}. ${advice}`);
  };
}

/** Hands sheets to the workers of a queue, who save them in the common folder. */
export async function queueExecutor(
  address: string,
  folder: OutputFolder,
  onMessage: (message: string) => void,
): Promise<Executor> {
  const { bullmq, options } = await connect(address);
  const { connection } = options;
  const token = await folder
    .prepare()
    .then(() => folder.leaveToken().catch((error: unknown) => Promise.reject(cannotWrite(folder, error))))
    .catch((error: unknown) => {
      connection.disconnect();
      throw error;
    });
  const notice: Notice = { queue: queueOf(folder), folder: folder.path, token };
  const complain = complainer(onMessage);
  const queue = new bullmq.Queue<Order>(notice.queue, options).on('error', complain);
  const lastEventId = `${await secondsNow(connection)}000-0`;
  const events = new bullmq.QueueEvents(notice.queue, { ...options, lastEventId }).on('error', complain);
  type Awaited = { order: Order; settle(record: Promise<SheetRecord | undefined> | SheetRecord | undefined): void };
  const awaited = new Map<string, Awaited>();
  const offer = (jobId: string, order: Order): void => {
    queue.add('sheet', order, { jobId, removeOnComplete: true, removeOnFail: true }).catch(complain);
  };
  const answer = (jobId: string, record: (job: Job) => Parameters<Awaited['settle']>[0]): void => {
    const entry = awaited.get(jobId);
    awaited.delete(jobId);
    entry?.settle(record(entry.order.job));
  };
  const abandon = (error: Error): Promise<unknown> => {
    const jobIds = [...awaited.keys()];
    for (const jobId of jobIds) answer(jobId, () => Promise.reject(error));
    return Promise.allSettled(connection.status === 'ready' ? jobIds.map((jobId) => queue.remove(jobId)) : []);
  };
  events.on('completed', ({ jobId, returnvalue }) =>
    answer(jobId, () => (returnvalue as unknown as { record?: SheetRecord }).record),
  );
  events.on('failed', ({ jobId, failedReason }) =>
    answer(jobId, (job) => {
      if (failedReason !== STALLED) return Promise.reject(new OutputError(`A worker says: ${failedReason}`));
      const message = `${MOST_LOST_WORKERS} workers were lost while they had this sheet.`;
      return saveFailure(folder, job, { code: 'crash', message, stage: 'load' });
    }),
  );

  let closing: Promise<void> | undefined;
  const hear = awaitWorkers(onMessage);
  async function beat(): Promise<void> {
    await post(connection, notice);
    const hopeless = hear(await readAnswers(connection, notice));
    if (hopeless) await abandon(hopeless);
  }
  const whileConnected = (work: () => void, ms: number): NodeJS.Timeout =>
    setInterval(() => connection.status === 'ready' && work(), ms);
  const timers = [
    whileConnected(() => beat().catch((error: unknown) => closing ?? complain(error)), BEAT_MS),
    whileConnected(() => {
      for (const [jobId, { order }] of awaited) offer(jobId, order);
    }, REMINDER_MS),
  ];

  async function close(): Promise<void> {
    for (const timer of timers) clearInterval(timer);
    await abandon(new Error('The batch was stopped.'));
    if (connection.status === 'ready') await Promise.allSettled([queue.trimEvents(0)]);
    if (connection.status === 'ready') await Promise.allSettled([withdraw(connection, notice)]);
    void events.close();
    connection.disconnect();
    await folder.removeToken(token);
  }
  return {
    width: SHEETS_IN_QUEUE,
    run: (job, tentative) =>
      new Promise((settle) => {
        // The same sheet has the same id in every run.
        const order = { job, tentative };
        const jobId = `sheet-${digest(JSON.stringify(order))}`;
        awaited.set(jobId, { order, settle });
        offer(jobId, order);
      }),
    close: () => {
      closing ??= close();
      return closing;
    },
  };
}
