import type { Drawing } from '../model/drawing.js';
import { InputError, messageOf, StageError } from '../model/errors.js';
import type { Finding } from '../model/finding.js';
import { failedReport, REPORT_SUFFIX, type Report, reportOf, writeReport } from '../model/report.js';
import type { OutputFile, Sheet } from '../model/sheet.js';
import type { Chain } from './chain.js';
import { CHECKPOINT_SUFFIX, writeCheckpoint } from './checkpoint.js';
import { type Run, type RunOptions, runChain } from './run.js';

export { REPORT_SUFFIX };

/** What became of a sheet. */
export interface SheetResult {
  report: Report;
  /** Missing when the sheet failed, or stopped while it was still a picture. */
  drawing?: Drawing;
  /** Everything to be written, with the report last. */
  files: OutputFile[];
  /** The drawing that corrections apply to. */
  base?: Drawing;
}

/** Why a sheet failed. */
export type Cause = Pick<Finding, 'code' | 'message' | 'stage'>;

const reportFile = (report: Report): OutputFile => ({ suffix: REPORT_SUFFIX, content: writeReport(report) });

export function failedResult(source: Report['source'], cause: Cause): SheetResult {
  const report = failedReport(source, cause);
  return { report, files: [reportFile(report)] };
}

/** The finding that an error becomes. `stage` is the one that was running. */
export function causeOf(error: unknown, stage: string): Cause {
  if (error instanceof InputError) return { code: error.code, message: error.message, stage };
  return { code: 'error', message: messageOf(error), stage: error instanceof StageError ? error.stage : stage };
}

function drawingOf(sheet: Sheet): Drawing | undefined {
  if (sheet.kind === 'exported') return sheet.data.drawing;
  return 'entities' in sheet.data ? sheet.data : undefined;
}

function sourceOf(sheet: Sheet): Report['source'] {
  if (sheet.kind === 'exported') return sheet.data.drawing.source;
  const data = sheet.kind === 'tracing' ? sheet.data.bitmap : sheet.data;
  return 'entities' in data ? data.source : { name: data.name, page: data.page };
}

function stoppedResult({ sheet, times, base }: Run, after: string): SheetResult {
  const message = `Stopped after ${after}. To go on, convert the ${CHECKPOINT_SUFFIX} file.`;
  const stop = failedReport(sourceOf(sheet), { code: 'stopped', message, stage: after });
  const drawing = drawingOf(sheet);
  const soFar = drawing ? reportOf(drawing) : { ...stop, findings: [] };
  const findings = [{ ...stop.findings[0], severity: 'doubt' as const }, ...soFar.findings];
  const report: Report = { ...soFar, status: 'review', faithful: false, findings, times };
  const checkpoint = { suffix: CHECKPOINT_SUFFIX, content: writeCheckpoint({ after, sheet }) };
  return { report, drawing, base, files: [checkpoint, reportFile(report)] };
}

/** Runs the chain and completes its files with the report. A sheet that stops short is saved as a checkpoint. */
export async function processSheet(chain: Chain, start: Sheet, options: RunOptions): Promise<SheetResult> {
  const run = await runChain(chain, start, options);
  const { sheet, times, base } = run;
  const last = chain[chain.length - 1];
  const after = options.stopAfter ?? last.label;
  if (after === last.label && !last.stage.gives.includes(sheet.kind)) {
    const { name } = sourceOf(sheet);
    throw new InputError('unsupported', `No stage of this chain takes ${name}, which is a "${sheet.kind}".`);
  }
  if (sheet.kind !== 'exported') return stoppedResult(run, after);

  const { drawing, files } = sheet.data;
  const written = files.find(({ suffix }) => suffix === REPORT_SUFFIX)?.content;
  const report: Report = { ...(typeof written === 'string' ? JSON.parse(written) : {}), ...reportOf(drawing, times) };
  const others = files.filter(({ suffix }) => suffix !== REPORT_SUFFIX);
  if (after !== last.label) others.push({ suffix: CHECKPOINT_SUFFIX, content: writeCheckpoint({ after, sheet }) });
  return { report, drawing, base, files: [...others, reportFile(report)] };
}
