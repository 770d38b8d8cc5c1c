import { InputError, messageOf, OutputError, UsageError } from '../model/errors.js';
import type { Config } from '../pipeline/config.js';
import { type Cause, causeOf, failedResult } from '../pipeline/result.js';
import type { OutputFolder } from './output-folder.js';
import type { Pool } from './pool.js';
import { shownName } from './raw-names.js';
import type { Job, SheetRecord } from './record.js';

/** After one of these, no other sheet could be written either. */
const DISK_FAULTS = ['ENOSPC', 'EDQUOT', 'EFBIG', 'EROFS', 'EIO'];

const REMEDIES: [codes: string[], remedy: string][] = [
  [['ENOSPC', 'EDQUOT', 'EFBIG'], 'Make room'],
  [['EROFS', 'EACCES', 'EPERM'], 'The folder is read-only: allow writing or choose another'],
];

/** Gets sheets done and saved: on this machine, or by the workers of a queue. */
export interface Executor {
  /** How many sheets it should have in hand. */
  width: number;
  /** A `tentative` sheet may still be growing. If it fails, nothing is saved and no record comes back. */
  run(job: Job, tentative: boolean): Promise<SheetRecord | undefined>;
  close(): Promise<void>;
}

export function cannotWrite(folder: OutputFolder, cause: unknown): OutputError {
  const { code = '' } = cause as NodeJS.ErrnoException;
  const remedy = REMEDIES.find(([codes]) => codes.includes(code))?.[1] ?? 'Check the folder and its disk';
  const advice = `Finished sheets are kept. ${remedy}, then run the same command again.`;
  return new OutputError(`Cannot write to ${folder.path} (${messageOf(cause)}). ${advice}`, { cause });
}

export async function saveFailure(folder: OutputFolder, job: Job, cause: Cause): Promise<SheetRecord> {
  const result = failedResult({ name: shownName(job.input), page: job.page }, cause);
  return folder.save(job, result).catch((error: unknown) => Promise.reject(cannotWrite(folder, error)));
}

/** Has a worker process the sheet, and saves whatever comes of it. Workers write nothing, so a dying one does no harm. */
export async function runSheet(
  pool: Pool,
  folder: OutputFolder,
  config: Config,
  job: Job,
  tentative: boolean,
): Promise<SheetRecord | undefined> {
  const corrections = folder.correctionsOf(job.name);
  const { outcome, pictures } = await pool.perform({ kind: 'sheet', folder: folder.path, config, job, corrections });
  if ('cause' in outcome && outcome.cause.code === 'usage') throw new UsageError(outcome.cause.message);
  if (tentative && 'cause' in outcome) return undefined;
  // A reviewer was at work meanwhile.
  if (String(corrections) !== String(folder.correctionsOf(job.name))) {
    return runSheet(pool, folder, config, job, tentative);
  }
  try {
    await folder.savePictures(job.name, pictures);
    if ('result' in outcome) return await folder.save(job, outcome.result, corrections);
  } catch (error) {
    if (DISK_FAULTS.includes((error as NodeJS.ErrnoException).code ?? '')) throw cannotWrite(folder, error);
    const cause = causeOf(error, 'export');
    return saveFailure(folder, job, error instanceof InputError ? cause : { ...cause, code: 'unwritable' });
  }
  return saveFailure(folder, job, outcome.cause);
}
