import type { Redis } from 'ioredis';
import { messageOf, OutputError, UsageError } from '../model/errors.js';
import { buildChain } from '../pipeline/chain.js';
import { OutputFolder } from './output-folder.js';
import { Pool } from './pool.js';
import { recipeOf } from './recipe.js';
import { digest, type Job, jobSchema, type SheetRecord } from './record.js';
import { type Executor, runSheet, saveFailure } from './sheet.js';

/** Its name carries the version of what is in it. */
const QUEUE = 'truedraft-1';
/** So many sheets of a batch are in the queue at a time: enough for any farm, and little for Redis. */
const SHEETS_IN_QUEUE = 500;
/** A worker renews its hold on a sheet well within this time. When it does not, another takes the sheet. */
const HOLD_MS = 10_000;
/** A sheet that so many workers have died on is given up. */
const MOST_LOST_WORKERS = 3;
/** This often, sheets are offered again in case Redis has restarted and forgotten them. */
const REMINDER_MS = 15_000;

interface Order {
  folder: string;
  job: Job;
  tentative: boolean;
}

async function connect(address: string): Promise<{ bullmq: typeof import('bullmq'); connection: Redis }> {
  if (!URL.canParse(address) || !/^rediss?:/.test(address)) {
    throw new UsageError('--queue takes an address such as redis://host:6379.');
  }
  const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]).catch((cause: unknown) => {
    throw new UsageError('A queue needs two optional packages: npm install bullmq ioredis', { cause });
  });
  const connection = new Redis(address, { lazyConnect: true, maxRetriesPerRequest: null });
  let cause: unknown;
  connection.on('error', (error) => {
    cause = error;
  });
  await connection.connect().catch((closed: unknown) => {
    connection.disconnect();
    // The host alone: the address may hold a password.
    throw new UsageError(`Cannot reach the queue at ${new URL(address).host}: ${messageOf(cause ?? closed)}`);
  });
  return { bullmq, connection };
}

/** Tells of a lasting fault once, rather than at each attempt to reconnect. */
function complainer(onMessage: (message: string) => void): (error: unknown) => void {
  let last = '';
  return (error) => {
    if (messageOf(error) !== last) onMessage(`The queue is in trouble, trying again: ${messageOf(error)}`);
    last = messageOf(error);
  };
}

/** Hands sheets to the workers of a queue, who save them in the common folder. */
export async function queueExecutor(
  address: string,
  folder: OutputFolder,
  onMessage: (message: string) => void,
): Promise<Executor> {
  const { bullmq, connection } = await connect(address);
  const complain = complainer(onMessage);
  const queue = new bullmq.Queue<Order>(QUEUE, { connection }).on('error', complain);
  const events = new bullmq.QueueEvents(QUEUE, { connection, lastEventId: `${(await connection.time())[0]}000-0` });
  events.on('error', complain);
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
  events.on('completed', ({ jobId, returnvalue }) =>
    answer(jobId, () => (returnvalue as unknown as { record?: SheetRecord }).record),
  );
  events.on('failed', ({ jobId, failedReason }) =>
    answer(jobId, (job) => {
      if (!failedReason.includes('stalled')) return Promise.reject(new OutputError(`A worker says: ${failedReason}`));
      const message = `${MOST_LOST_WORKERS} workers were lost while they had this sheet.`;
      return saveFailure(folder, job, { code: 'crash', message, stage: 'load' });
    }),
  );
  const reminder = setInterval(() => {
    if (connection.status === 'ready') for (const [jobId, { order }] of awaited) offer(jobId, order);
  }, REMINDER_MS);
  if ((await queue.getWorkersCount().catch(() => 1)) === 0) {
    onMessage('No worker is on the queue yet. Start one with: truedraft worker --queue <the same address>');
  }

  async function close(): Promise<void> {
    clearInterval(reminder);
    const abandoned = [...awaited.keys()];
    for (const jobId of abandoned) answer(jobId, () => Promise.reject(new Error('The batch was stopped.')));
    if (connection.status === 'ready') await Promise.allSettled(abandoned.map((jobId) => queue.remove(jobId)));
    void events.close();
    connection.disconnect();
  }
  let closing: Promise<void> | undefined;
  return {
    width: SHEETS_IN_QUEUE,
    run: (job, tentative) =>
      new Promise((settle) => {
        // The same sheet has the same id, so a batch that is run again finds what it left in the queue.
        const order = { folder: folder.path, job, tentative };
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

export interface WorkerOptions {
  queue: string;
  jobs: number;
  /** Where this machine sees the output folder, if not where the batch does. */
  out?: string;
  signal: AbortSignal;
  onSheet(record: SheetRecord): void;
  onMessage(message: string): void;
}

/** Takes sheets from the queue until `signal` aborts, and then finishes those in hand. */
export async function serveQueue({ queue, jobs, out, signal, onSheet, onMessage }: WorkerOptions): Promise<void> {
  const { bullmq, connection } = await connect(queue);
  const pool = new Pool(jobs);
  const matching = new Set<string>();

  async function fill(order: Order): Promise<{ record?: SheetRecord }> {
    const [folder, job] = [new OutputFolder(out ?? order.folder), jobSchema.parse(order.job)];
    const config = await folder.configOf(job).catch(() => {
      throw new Error(`it finds no batch in ${folder.path}. Mount the common folder there, or give the worker --out.`);
    });
    if (!matching.has(job.recipe) && recipeOf(await buildChain(config)) !== job.recipe) {
      throw new Error('it has another version of truedraft, or of a stage, than the batch.');
    }
    matching.add(job.recipe);
    const record = await runSheet(pool, folder, config, job, order.tentative);
    if (record) onSheet(record);
    return { record };
  }

  const worker = new bullmq.Worker<Order>(QUEUE, ({ data }) => fill(data), {
    connection,
    concurrency: jobs,
    lockDuration: HOLD_MS,
    stalledInterval: HOLD_MS / 2,
    maxStalledCount: MOST_LOST_WORKERS - 1,
  });
  worker.on('error', complainer(onMessage));
  worker.on('failed', (order, error) => onMessage(`Cannot take ${order?.data.job.name}: ${error.message}`));
  await worker.waitUntilReady();
  onMessage(`Waiting for sheets from ${new URL(queue).host}. Ctrl-C stops after the sheets in hand.`);
  if (!signal.aborted) await new Promise((aborted) => signal.addEventListener('abort', aborted));
  await worker.close(connection.status !== 'ready');
  await pool.close();
  connection.disconnect();
}
