import { statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { buildChain, indexOfStage } from '../pipeline/chain.js';
import type { Config } from '../pipeline/config.js';
import type { InputFile } from './discover.js';
import { Names, type Part } from './names.js';
import { OutputFolder } from './output-folder.js';
import { defaultJobs, PASSING_CAUSES, Pool } from './pool.js';
import { onDisk } from './raw-names.js';
import { recipeOf } from './recipe.js';
import { digest, digestOfFile, type Job, type SheetRecord } from './record.js';
import { cannotWrite, type Executor, runSheet, saveFailure } from './sheet.js';
import { writeSummary } from './summary.js';
import type { Variant } from './variants.js';

export interface BatchOptions extends Pick<Job, 'task' | 'stopAfter' | 'debug'> {
  out: string;
  config: Config;
  /** Each input gives one sheet for each of these. */
  variants: Variant[];
  jobs?: number;
  force?: boolean;
  /** A redis:// address. */
  queue?: string;
  signal: AbortSignal;
  /** More sheets lie ahead; or fewer, when the count is negative. */
  onPlanned(count: number): void;
  /** `fresh` is false for a sheet that an earlier run finished. */
  onSheet(record: SheetRecord, fresh: boolean): void;
  onMessage(message: string): void;
}

/** The summary of a long batch is brought up to date this often. */
const SUMMARY_INTERVAL_MS = 60_000;

const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/** A file that cannot be read matches no record. Its report will name the cause. */
function contentOf({ path }: InputFile): string {
  try {
    return digestOfFile(onDisk(path) as string);
  } catch {
    return '';
  }
}

/** Brings an output folder up to date with input files. */
export class Batch {
  private readonly inHand = new Set<Promise<void>>();
  private summarised = Date.now();
  private failure?: { error: unknown };

  private constructor(
    private readonly options: BatchOptions,
    readonly folder: OutputFolder,
    private readonly recipe: string,
    private readonly names: Names,
    private readonly pool: Pool,
    private readonly executor: Executor,
  ) {
    if (options.signal.aborted) this.fail(options.signal.reason);
    options.signal.addEventListener('abort', () => this.fail(options.signal.reason), { once: true });
  }

  /** Refuses a wrong config before anything is written. */
  static async open(options: BatchOptions): Promise<Batch> {
    const { config, queue, stopAfter } = options;
    const chain = await buildChain(config);
    if (stopAfter !== undefined) indexOfStage(chain, stopAfter);
    const [folder, recipe] = [new OutputFolder(options.out), recipeOf(chain)];
    const pool = new Pool(options.jobs ?? defaultJobs());
    const executor: Executor = queue
      ? await (await import('./queue/executor.js')).queueExecutor(queue, folder, options.onMessage)
      : {
          // One more than there are workers, so that none waits while a sheet is being written.
          width: pool.size + 1,
          run: (job, tentative) => runSheet(pool, folder, config, job, tentative),
          close: () => pool.close(),
        };
    try {
      await folder.prepare();
      await folder.saveConfig(recipe, config).catch((error: unknown) => Promise.reject(cannotWrite(folder, error)));
      return new Batch(options, folder, recipe, await Names.of(folder, options.task), pool, executor);
    } catch (error) {
      await executor.close();
      throw error;
    }
  }

  private fail(error: unknown): void {
    this.failure ??= { error };
    void Promise.allSettled([this.pool.close(), this.executor.close()]);
  }

  private nameOf(file: InputFile, part: Part): string {
    return this.names.nameOf(file, part, () => contentOf(file));
  }

  private jobsOf(file: InputFile, pages: number | undefined, content: string): Job[] {
    const { task, stopAfter, debug, variants } = this.options;
    const common = { task, stopAfter, debug, pages, content, recipe: this.recipe, stamp: file.stamp };
    const input = this.folder.relative(file.path);
    return Array.from({ length: pages ?? 1 }, (_, i) => pages && i + 1).flatMap((page) =>
      variants.map(({ name: variant, values }) => {
        return { ...common, name: this.nameOf(file, { page, variant }), input, page, variant, values };
      }),
    );
  }

  /** The sheet's record, if it was finished from the same content, config, version, values and corrections. */
  private finished(job: Job): SheetRecord | undefined {
    const record = this.options.force ? undefined : this.folder.record(job.name);
    if (!record || record.writing || !job.content) return undefined;
    const { status, findings } = record.summary;
    const corrections = this.folder.correctionsOf(job.name);
    const terms = (j: Job): string => JSON.stringify([j.content, j.recipe, j.task, j.values, j.stopAfter, j.page]);
    const done =
      terms(record) === terms(job) &&
      record.corrections === (corrections && digest(corrections)) &&
      (record.debug || !job.debug) &&
      !(status === 'failed' && PASSING_CAUSES.includes(findings[0].code)) &&
      record.files.every((suffix) => sizeOf(this.folder.pathOf(job.name, suffix)) > 0);
    return done ? record : undefined;
  }

  private firstNames(file: InputFile): string[] {
    return this.options.variants.map(({ name }) => this.nameOf(file, { variant: name }));
  }

  private firstRecord(file: InputFile): SheetRecord | undefined {
    return this.folder.record(this.firstNames(file)[0]);
  }

  /** Accounts for a file that has not changed since all its sheets were finished, without reading it. */
  private isUpToDate(file: InputFile): boolean {
    const first = this.firstRecord(file);
    if (first?.stamp !== file.stamp || first.input !== this.folder.relative(file.path)) return false;
    const records = this.jobsOf(file, first.pages, first.content).map((job) => this.finished(job));
    if (!records.every((record) => record !== undefined)) return false;
    for (const record of records) this.options.onSheet(record, false);
    return true;
  }

  /** Keeps a sheet in hand until it is saved, and waits until there is room for the next. */
  private async take(work: Promise<SheetRecord | undefined>, onHeld?: () => void): Promise<void> {
    const settled: Promise<void> = work
      .then((record) => {
        if (record) return this.options.onSheet(record, true);
        this.options.onPlanned(-1);
        return onHeld?.();
      })
      .catch((error: unknown) => this.fail(error))
      .finally(() => this.inHand.delete(settled));
    this.inHand.add(settled);
    while (this.inHand.size >= this.executor.width) await Promise.race(this.inHand);
  }

  private async dropPagesAfter(file: InputFile, lastPage: number): Promise<void> {
    for (const name of this.names.beyond(file, lastPage)) await this.folder.remove(name);
  }

  private async process(file: InputFile, onHeld?: () => void): Promise<void> {
    const { config, variants, onPlanned, onSheet } = this.options;
    const [content, first] = [contentOf(file), this.firstRecord(file)];
    let pages = first?.pages;
    if (first?.content !== content || first.summary.status === 'failed' || this.options.force) {
      const job = { input: this.folder.relative(file.path), recipe: this.recipe };
      const count = file.paged && (await this.pool.perform({ kind: 'count', folder: this.folder.path, config, job }));
      const outcome = count ? count.outcome : { pages: 1 };
      if ('cause' in outcome) {
        // A file that may still grow, or that only met a limit, has lost no page.
        if (!onHeld && !PASSING_CAUSES.includes(outcome.cause.code)) await this.dropPagesAfter(file, 1);
        for (const failed of this.jobsOf(file, undefined, content)) {
          await this.take(
            onHeld ? Promise.resolve(undefined) : saveFailure(this.folder, failed, outcome.cause),
            onHeld,
          );
        }
        return;
      }
      pages = outcome.pages > 1 ? outcome.pages : undefined;
    }
    await this.dropPagesAfter(file, pages ?? 1);
    const jobs = this.jobsOf(file, pages, content);
    onPlanned(jobs.length - variants.length);
    for (const job of jobs) {
      const record = this.finished(job);
      if (this.failure) return;
      if (record) {
        onPlanned(-1);
        onSheet(await this.folder.amend(record, { input: job.input, stamp: job.stamp }), false);
      } else {
        await this.take(this.executor.run(job, onHeld !== undefined), onHeld);
      }
    }
  }

  /**
   * Returns when every sheet is saved. With `onHeld`, the files may still be growing: one that fails is handed back
   * instead of being reported. Throws when the batch is interrupted or the disk is full.
   */
  async run(files: InputFile[], onHeld?: (file: InputFile) => void): Promise<void> {
    this.names.protect(files);
    // Files get their names before any further page does, so that `a-p2.png` keeps its own.
    for (const file of files) this.firstNames(file);
    const changed: InputFile[] = [];
    for (const file of files) {
      await setImmediate();
      if (!this.failure && !this.isUpToDate(file)) changed.push(file);
    }
    this.options.onPlanned(changed.length * this.options.variants.length);
    for (const file of changed) {
      if (this.failure) break;
      await this.process(file, onHeld && (() => onHeld(file))).catch((error: unknown) => this.fail(error));
      if (Date.now() - this.summarised > SUMMARY_INTERVAL_MS) await this.summarise();
    }
    await Promise.all(this.inHand);
    await this.summarise();
    if (this.failure) throw this.failure.error;
  }

  private async summarise(): Promise<void> {
    await writeSummary(this.folder).catch((error: unknown) => this.fail(cannotWrite(this.folder, error)));
    this.summarised = Date.now();
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.close(), this.executor.close()]);
  }
}
