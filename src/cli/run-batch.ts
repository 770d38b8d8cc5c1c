import { Batch } from '../batch/batch.js';
import { checkPaths, type Discovery, discover } from '../batch/discover.js';
import { OutputFolder } from '../batch/output-folder.js';
import type { Job, SheetRecord } from '../batch/record.js';
import { parseAssignments, readVariants, type Variant } from '../batch/variants.js';
import { watch } from '../batch/watch.js';
import { counted } from '../model/counted.js';
import { UsageError } from '../model/errors.js';
import { type Config, configPath, defaultConfig, readConfig, withOptions } from '../pipeline/config.js';
import type { BatchFlags } from './batch-flags.js';
import { ProgressBar } from './progress.js';
import { describeSheet, jsonLine } from './sheet-lines.js';
import { interruption, say } from './terminal.js';

const INTERRUPTED = 130;

type Step = Config['stages'][number];

async function configOf({ config: named, format, follow }: BatchFlags, last?: Step): Promise<Config> {
  const path = configPath(named);
  let config = path === undefined ? defaultConfig() : await readConfig(path);
  if (last && !config.stages.some(({ use }) => use === last.use)) config.stages.push(last);
  if (last) config = withOptions(config, last.use, last.options);
  if (format) config = withOptions(config, 'export', { formats: format });
  return follow ? withOptions(config, 'align', { mismatch: follow }) : config;
}

async function variantsOf({ set, variants: table }: BatchFlags): Promise<Variant[]> {
  const values = set && parseAssignments(set);
  if (table === undefined) return [{ values }];
  return (await readVariants(table, (warning) => say(`warning: ${warning}`))).map((row) => ({
    ...row,
    values: { ...values, ...row.values },
  }));
}

class Tally {
  private readonly statuses = { ok: 0, review: 0, failed: 0 };
  private readonly errors = new Set<string>();
  private upToDate = 0;
  private faulty = 0;
  private skipped = 0;

  add({ task, summary }: SheetRecord, fresh: boolean): void {
    this.statuses[summary.status]++;
    if (!fresh) this.upToDate++;
    if (task === 'check' && summary.findings.some(({ severity }) => severity === 'fault')) this.faulty++;
  }

  note({ skipped, errors }: Discovery): void {
    this.skipped += skipped;
    for (const error of errors.filter((message) => !this.errors.has(message))) {
      this.errors.add(error);
      say(error);
    }
  }

  get exitStatus(): number {
    return this.statuses.failed || this.faulty || this.errors.size ? 1 : 0;
  }

  toString(): string {
    const { ok, review, failed } = this.statuses;
    return [
      `${counted(ok + review + failed, 'sheet')}: ${ok} ok, ${review} to review, ${failed} failed.`,
      this.upToDate && `${this.upToDate} already done.`,
      this.skipped && `${counted(this.skipped, 'other file')} skipped.`,
    ]
      .filter(Boolean)
      .join(' ');
  }
}

/** The body of `convert` and its like. `last` is a stage that the chain must have. Returns the exit status. */
export async function runBatch(task: Job['task'], paths: string[], flags: BatchFlags, last?: Step): Promise<number> {
  const [config, variants] = [await configOf(flags, last), await variantsOf(flags)];
  checkPaths(paths);
  const [signal, bar, tally, folder] = [interruption(), new ProgressBar(), new Tally(), new OutputFolder(flags.out)];
  const batch = await Batch.open({
    ...flags,
    task,
    config,
    variants,
    signal,
    onPlanned: (count) => bar.plan(count),
    onMessage: (message) => bar.say(message),
    onSheet(record, fresh) {
      tally.add(record, fresh);
      if (fresh || task === 'check' || record.summary.status === 'failed') bar.say(describeSheet(record));
      bar.clear();
      if (flags.json) process.stdout.write(`${jsonLine(folder, record, fresh)}\n`);
      if (fresh) bar.advance();
    },
  });
  try {
    if (flags.watch) {
      say(`Watching ${paths.join(', ')}. Ctrl-C stops.`);
      await watch(batch, paths, signal, (found) => tally.note(found));
    }
    const found = discover(paths, folder);
    tally.note(found);
    if (found.inputs.length === 0) {
      const skipped = `${counted(found.skipped, 'file')} skipped, as no drawing or as truedraft's own output`;
      throw new UsageError(`Found no drawing in ${paths.join(', ')} (${skipped}).`);
    }
    await batch.run(found.inputs);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    bar.clear();
    await batch.close();
  }
  say(`${tally} Results are in ${flags.out}`);
  if (!signal.aborted || flags.watch) return tally.exitStatus;
  say('Interrupted. The same command goes on from here.');
  return INTERRUPTED;
}
