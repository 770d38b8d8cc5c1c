import { type ChildProcess, fork } from 'node:child_process';
import { availableParallelism, totalmem } from 'node:os';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { debuglog } from 'node:util';
import pLimit, { type LimitFunction } from 'p-limit';
import type { RenderedPicture } from '../pipeline/picture.js';
import type { Outcome, Reply, Task } from './child.js';
import { shownName } from './raw-names.js';

const CHILD = fileURLToPath(new URL(`child${extname(import.meta.url)}`, import.meta.url));

/** NODE_DEBUG=truedraft shows what workers write to stderr, such as the stack of an error. */
const tracing = debuglog('truedraft');

/** What an A0 sheet takes at its peak. */
const BYTES_FOR_A_WORKER = 2 * 2 ** 30;

/** A worker has this long to start and to load the stages. Only then does the sheet's own time run. */
const START_SECONDS = 300;

/** Causes that may lie with the machine rather than the sheet. The next run tries such a sheet again. */
export const PASSING_CAUSES = ['crash', 'timeout', 'out-of-memory', 'error', 'unreadable', 'unwritable'];

/** One worker has one core, so background threads would only add CPU time. So would a small young generation. */
const ONE_THREAD_FLAGS = ['--single-threaded', '--min-semi-space-size=32', '--max-semi-space-size=32'];
/**
 * Left to itself, Node 20 spends a third of a short batch in optimising code that hardly runs again. These make it wait
 * longer and build less. Later versions have a cheaper compiler in between, and do not know all of these flags.
 */
const COMPILER_FLAGS = process.versions.node.startsWith('20.')
  ? [
      '--always-sparkplug',
      '--no-flush-bytecode',
      '--interrupt-budget=1200000',
      '--max-inlined-bytecode-size-cumulative=400',
      '--no-turbo-loop-peeling',
      '--no-turbo-inline-array-builtins',
    ]
  : [];
const ONE_THREAD_ENVIRONMENT = { VIPS_CONCURRENCY: '1', OMP_NUM_THREADS: '1', MALLOC_ARENA_MAX: '2' };

export function defaultJobs(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / BYTES_FOR_A_WORKER)));
}

/** A worker must load modules as its parent does, but not inherit flags such as `--inspect` or `--eval`. */
function loaderFlags(): string[] {
  const loaders = ['--import', '--require', '--loader', '-r'];
  return process.execArgv.filter(
    (flag, i, all) => loaders.includes(flag.split('=')[0]) || loaders.includes(all[i - 1]),
  );
}

export interface Performance<Kind extends Task['kind'] = Task['kind']> {
  outcome: Outcome<Kind>;
  pictures: RenderedPicture[];
}

/** A child process, which does one task at a time. */
class Worker {
  private readonly child: ChildProcess;
  private readonly closed: Promise<unknown>;
  private lastWords = '';
  private onReply?: (reply: Reply) => void;
  private onClose?: () => void;
  alive = true;

  constructor(
    readonly recipe: string,
    memoryMb: number,
  ) {
    this.child = fork(CHILD, {
      execArgv: [...loaderFlags(), ...ONE_THREAD_FLAGS, ...COMPILER_FLAGS, `--max-old-space-size=${memoryMb}`],
      env: { ...ONE_THREAD_ENVIRONMENT, ...process.env },
      serialization: 'advanced',
      // What a stage prints is a message, and must stay out of the lines of --json.
      stdio: ['ignore', 2, 'pipe', 'ipc'],
    });
    this.child.stderr?.on('data', (chunk: Buffer) => {
      this.lastWords = (this.lastWords + chunk).slice(-8000);
      if (tracing.enabled) process.stderr.write(chunk);
    });
    this.child.on('error', (error) => {
      this.lastWords += `\n${error}`;
    });
    this.child.on('message', (reply: Reply) => this.onReply?.(reply));
    this.closed = new Promise((closed) => this.child.once('close', closed)).then(() => {
      this.alive = false;
      this.onClose?.();
    });
  }

  private death({ job, config }: Task, stage: string, late: boolean): Outcome {
    const [name, { seconds, memoryMb }] = [shownName(job.input), config.limits];
    const cause = (code: string, message: string): Outcome => ({ cause: { code, message, stage } });
    if (late) return cause('timeout', `${name} was still in ${stage} after ${seconds} s. The limit is limits.seconds.`);
    if (/out of memory/i.test(this.lastWords)) {
      return cause(
        'out-of-memory',
        `${name} needs more than ${memoryMb} MB in ${stage}. The limit is limits.memoryMb.`,
      );
    }
    const end = this.child.signalCode ?? `exit status ${this.child.exitCode}`;
    const detail = /^\w*Error\b.*/m.exec(this.lastWords)?.[0];
    return cause('crash', `The worker died in ${stage} of ${name} (${end})${detail ? `: ${detail}` : '.'}`);
  }

  async perform(task: Task): Promise<Performance> {
    const pictures: RenderedPicture[] = [];
    let [stage, late] = ['load', false];
    const allow = (seconds: number): NodeJS.Timeout =>
      setTimeout(() => {
        late = true;
        void this.kill();
      }, seconds * 1000);
    let timer = allow(START_SECONDS);
    const outcome = await new Promise<Outcome>((resolve) => {
      this.onReply = (reply) => {
        if ('begun' in reply) {
          clearTimeout(timer);
          timer = allow(task.config.limits.seconds);
        } else if ('stage' in reply) stage = reply.stage;
        else if ('picture' in reply) pictures.push(reply.picture);
        else resolve(reply.outcome);
        // WebAssembly heaps never shrink. A swollen worker would leave the next sheet less than the limit.
        if ('residentMb' in reply && reply.residentMb > task.config.limits.memoryMb / 2) void this.kill();
      };
      this.onClose = () => resolve(this.death(task, stage, late));
      this.lastWords = '';
      this.child.send(task);
    });
    clearTimeout(timer);
    return { outcome, pictures };
  }

  /** A signal for the whole group came while it was starting, and had not yet learnt to ignore it. */
  get interrupted(): boolean {
    return this.child.signalCode === 'SIGTERM' || this.child.signalCode === 'SIGINT';
  }

  async kill(): Promise<void> {
    this.alive = false;
    this.child.kill('SIGKILL');
    await this.closed;
  }
}

/** Child processes, started as needed. Whatever becomes of one, the task gets an outcome and the others go on. */
export class Pool {
  private readonly limit: LimitFunction;
  private readonly workers = new Set<Worker>();
  private readonly idle: Worker[] = [];
  private closed = false;

  constructor(readonly size: number) {
    this.limit = pLimit(size);
  }

  private async dismiss(worker: Worker): Promise<void> {
    await worker.kill();
    this.workers.delete(worker);
  }

  /** An idle worker that can take the task. If there is none, one makes room for a new one. */
  private async reusable({ job }: Task): Promise<Worker | undefined> {
    const index = this.idle.findIndex(({ alive, recipe }) => alive && recipe === job.recipe);
    const [worker] = this.idle.splice(index, 1);
    if (index >= 0) return worker;
    if (worker) await this.dismiss(worker);
    return undefined;
  }

  private async attempt(task: Task, used?: Worker, again = false): Promise<Performance> {
    if (this.closed) throw new Error('The workers were stopped.');
    const worker = used ?? new Worker(task.job.recipe, task.config.limits.memoryMb);
    this.workers.add(worker);
    const performance = await worker.perform(task);
    const code = 'cause' in performance.outcome ? performance.outcome.cause.code : '';
    if (worker.alive && !PASSING_CAUSES.includes(code)) {
      this.idle.push(worker);
    } else {
      await this.dismiss(worker);
    }
    if (this.closed) throw new Error('The workers were stopped.');
    // What an earlier sheet left behind may be to blame, so the sheet gets a fresh worker.
    if (used && ['crash', 'out-of-memory'].includes(code)) return this.attempt(task);
    return worker.interrupted && !again ? this.attempt(task, undefined, true) : performance;
  }

  /** Rejects only once the pool is closed. */
  perform<T extends Task>(task: T): Promise<Performance<T['kind']>> {
    const performance = this.limit(async () => this.attempt(task, await this.reusable(task)));
    return performance as Promise<Performance<T['kind']>>;
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.workers].map((worker) => worker.kill()));
  }
}
