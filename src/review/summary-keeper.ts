import pLimit from 'p-limit';
import type { OutputFolder } from '../batch/output-folder.js';
import { writeSummary } from '../batch/summary.js';
import { exclusively } from './lock.js';

/** Writing the summary reads every record, so it waits for the answer to go out and for a run of edits to end. */
const QUIET_MS = 700;

export interface SummaryKeeper {
  /** Says that a sheet has changed. */
  touch(): void;
  /** Writes what is due, now. */
  flush(): Promise<void>;
}

export function summaryKeeper(folder: OutputFolder, onError: (error: unknown) => void): SummaryKeeper {
  const inTurn = pLimit(1);
  let timer: NodeJS.Timeout | undefined;
  let due = false;
  const flush = (): Promise<void> => {
    clearTimeout(timer);
    return inTurn(async () => {
      if (!due) return;
      due = false;
      await exclusively(folder, '', () => writeSummary(folder)).catch(onError);
    });
  };
  const touch = (): void => {
    due = true;
    clearTimeout(timer);
    timer = setTimeout(flush, QUIET_MS);
  };
  return { touch, flush };
}
