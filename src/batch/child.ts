import { Worker } from 'node:worker_threads';
import type { Limits } from '../formats/scan/page.js';
import { readCorrections } from '../model/corrections/index.js';
import { InputError, UsageError } from '../model/errors.js';
import { buildChain, type Chain } from '../pipeline/chain.js';
import type { Config } from '../pipeline/config.js';
import type { RenderedPicture } from '../pipeline/picture.js';
import { type Cause, causeOf, processSheet, type SheetResult } from '../pipeline/result.js';
import { loadStage } from '../stages/load/index.js';
import { CORRECTIONS_SUFFIX, OutputFolder } from './output-folder.js';
import type { Job } from './record.js';

/** `folder` is the output folder, from which the job's paths lead. A worker only reads. */
export type Task = { folder: string; config: Config } & (
  | { kind: 'count'; job: Pick<Job, 'input' | 'recipe'> }
  | { kind: 'sheet'; job: Job; corrections?: Uint8Array }
);

interface Successes {
  count: { pages: number };
  sheet: { result: SheetResult };
}
export type Outcome<Kind extends Task['kind'] = Task['kind']> = Successes[Kind] | { cause: Cause };
export type Reply =
  { begun: true } | { stage: string } | { picture: RenderedPicture } | { outcome: Outcome; residentMb: number };

/**
 * A thread that sleeps, but for a look four times a second, and so works while a stage hangs. It ends the process when
 * its parent is gone or it has outgrown the limit, which counts the native and WebAssembly memory that V8's does not.
 */
const WATCHDOG = `
  const { parent, limitMb } = require('node:worker_threads').workerData;
  setInterval(() => {
    const overgrown = process.memoryUsage.rss() > limitMb[0] * 2 ** 20;
    if (overgrown) require('node:fs').writeSync(2, 'out of memory');
    if (overgrown || process.ppid !== parent) process.kill(process.pid, 'SIGKILL');
  }, 250);`;

const limitMb = new Float64Array(new SharedArrayBuffer(8)).fill(Infinity);
/** A worker serves one recipe, since a module that has changed cannot be imported again. */
let chain: Chain | undefined;

const reply = (message: Reply): Promise<void> => new Promise((sent) => process.send?.(message, () => sent()));

async function perform(task: Task, onStage: (stage: string) => void): Promise<Outcome> {
  chain ??= await buildChain(task.config);
  await reply({ begun: true });
  const source = await new OutputFolder(task.folder).sourceOf(task.job);
  if (task.kind === 'count') {
    const { countPages } = await import('../formats/scan/read.js');
    const limits = chain.find(({ stage }) => stage === loadStage)?.options as Limits | undefined;
    return { pages: await countPages(source.bytes, source.name, limits) };
  }
  const { job, corrections } = task;
  const options = {
    task: job.task,
    values: job.values,
    stopAfter: job.stopAfter,
    corrections: corrections && readCorrections(corrections, job.name + CORRECTIONS_SUFFIX),
    onProgress: ({ stage }: { stage: string }) => onStage(stage),
    onPicture: job.debug ? (picture: RenderedPicture) => reply({ picture }) : undefined,
  };
  return { result: await processSheet(chain, { kind: 'source', data: source }, options) };
}

new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: { parent: process.ppid, limitMb } }).unref();

// Ctrl-C and systemd's SIGTERM reach the whole process group. The parent decides what happens next.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
process.on('disconnect', () => process.exit());
process.on('message', async (task: Task) => {
  limitMb[0] = task.config.limits.memoryMb;
  let stage = 'load';
  const outcome = await perform(task, (next) => {
    stage = next;
    void reply({ stage });
  }).catch((error: unknown) => {
    if (error instanceof UsageError) return { cause: { code: 'usage', message: error.message, stage } };
    if (!(error instanceof InputError)) console.error(error);
    return { cause: causeOf(error, stage) };
  });
  await reply({ outcome, residentMb: process.memoryUsage.rss() / 2 ** 20 });
});
