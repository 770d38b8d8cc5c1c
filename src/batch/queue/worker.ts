import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Worker } from 'bullmq';
import { buildChain } from '../../pipeline/chain.js';
import { OutputFolder, STATE_FOLDER } from '../output-folder.js';
import { Pool } from '../pool.js';
import { recipeOf } from '../recipe.js';
import { jobSchema, type SheetRecord } from '../record.js';
import { runSheet } from '../sheet.js';
import { type Answer, BEAT_MS, MOST_LOST_WORKERS, type Order, postAnswer, readNotices } from './board.js';
import { complainer, connect } from './connect.js';

/** A worker renews its hold on a sheet well within this time. When it does not, another takes the sheet. */
const HOLD_MS = 10_000;

export interface WorkerOptions {
  queue: string;
  jobs: number;
  /** Where this machine sees the output folder, if not where the batch does. Only that folder's batches are served. */
  out?: string;
  signal: AbortSignal;
  onSheet(record: SheetRecord): void;
  onMessage(message: string): void;
}

function lookIn(folder: OutputFolder, token: string): Answer['found'] {
  if (folder.hasToken(token)) return 'this';
  return existsSync(folder.pathOf(STATE_FOLDER)) ? 'other' : 'none';
}

/** Takes sheets of the batches whose folder it can see until `signal` aborts, and then finishes those in hand. */
export async function serveQueue({ queue, jobs, out, signal, onSheet, onMessage }: WorkerOptions): Promise<void> {
  const { bullmq, options, host } = await connect(queue);
  const { connection } = options;
  const [pool, id, complain] = [new Pool(jobs), randomUUID(), complainer(onMessage)];
  const matching = new Set<string>();
  /** By the name of the queue. */
  const serving = new Map<string, Worker<Order>>();
  const leaving = new Set<Promise<unknown>>();
  let passedOver = new Set<string>();

  async function fill(folder: OutputFolder, order: Order): Promise<{ record?: SheetRecord }> {
    const job = jobSchema.parse(order.job);
    const config = await folder.configOf(job);
    if (!matching.has(job.recipe) && recipeOf(await buildChain(config)) !== job.recipe) {
      throw new Error('it has another version of truedraft, or of a stage, than the batch.');
    }
    matching.add(job.recipe);
    const record = await runSheet(pool, folder, config, job, order.tentative);
    if (record) onSheet(record);
    return { record };
  }

  function join(name: string, folder: OutputFolder): void {
    const worker = new bullmq.Worker<Order>(name, ({ data }) => fill(folder, data), {
      ...options,
      concurrency: jobs,
      lockDuration: HOLD_MS,
      stalledInterval: HOLD_MS / 2,
      maxStalledCount: MOST_LOST_WORKERS - 1,
    });
    worker.on('error', (error) => serving.get(name) === worker && complain(error));
    worker.on('failed', (order, error) => onMessage(`Cannot take ${order?.data.job.name}: ${error.message}`));
    serving.set(name, worker);
  }

  function leave(name: string, worker: Worker<Order>): void {
    serving.delete(name);
    const left: Promise<unknown> = worker
      .close(connection.status !== 'ready')
      .catch(complain)
      .finally(() => leaving.delete(left));
    leaving.add(left);
  }

  async function readBoard(): Promise<void> {
    const [ours, others] = [new Set<string>(), new Set<string>()];
    for (const notice of await readNotices(connection)) {
      const folder = new OutputFolder(out ?? notice.folder);
      const found = lookIn(folder, notice.token);
      await postAnswer(connection, notice, { worker: id, folder: folder.path, found });
      if (found === 'this') ours.add(notice.queue);
      else others.add(notice.token);
      if (found === 'this' && !serving.has(notice.queue) && !signal.aborted) join(notice.queue, folder);
      if (found !== 'this' && !serving.has(notice.queue) && !passedOver.has(notice.token)) {
        onMessage(`Leaving the batch of ${notice.folder} to others: it is not running in ${folder.path}.`);
      }
    }
    passedOver = others;
    for (const [name, worker] of serving) if (!ours.has(name)) leave(name, worker);
  }

  onMessage(`Waiting for sheets from ${host}. Ctrl-C stops after the sheets in hand.`);
  // A look at the board lasts for as long as Redis is away, so nothing waits for it.
  let looking = false;
  while (!signal.aborted) {
    if (!looking) {
      looking = true;
      void readBoard()
        .catch((error: unknown) => signal.aborted || complain(error))
        .finally(() => {
          looking = false;
        });
    }
    await setTimeout(BEAT_MS, undefined, { signal }).catch(() => {});
  }
  for (const [name, worker] of serving) leave(name, worker);
  await Promise.all(leaving);
  await pool.close();
  connection.disconnect();
}
