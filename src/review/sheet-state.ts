import { readFile } from 'node:fs/promises';
import type { OutputFolder } from '../batch/output-folder.js';
import { digest, type SheetRecord, summarise } from '../batch/record.js';
import { describeEdit } from '../model/corrections/edit.js';
import type { Step } from '../model/corrections/file.js';
import { type Corrections, type Replay, replay } from '../model/corrections/index.js';
import type { Drawing } from '../model/drawing.js';
import { InputError } from '../model/errors.js';
import { type Finding, isOpen, questionsConversion } from '../model/finding.js';
import type { GraphedDrawing } from '../model/graph/graph.js';
import { type Report, reportSchema, writeReport } from '../model/report.js';
import type { Chain } from '../pipeline/chain.js';
import { processSheet, REPORT_SUFFIX, type SheetResult } from '../pipeline/result.js';
import { confined } from './guards.js';
import type { SheetView } from './protocol.js';
import { queueRow } from './queue.js';
import { solidOf, withSolidOptional } from './solid.js';

/** A sheet with some corrections made: worked out, but not necessarily saved. */
export interface SheetState {
  corrections: Corrections;
  result: SheetResult;
  /** Missing when there is no drawing to correct. */
  replayed?: Replay;
  /** Built for the first drag. */
  graphed?: GraphedDrawing;
}

/** Changes with the corrections, and with whatever makes a new conversion differ. */
export const revisionOf = (
  { name, content, recipe, task, values, summary }: SheetRecord,
  stored?: Uint8Array,
): string =>
  digest(JSON.stringify([name, content, recipe, task, values, summary.status === 'failed', stored && digest(stored)]));

/** The sheet as the batch left it. */
export async function storedResult(folder: OutputFolder, { name }: SheetRecord): Promise<SheetResult> {
  const path = confined(folder.path, folder.pathOf(name, REPORT_SUFFIX));
  try {
    const content = await readFile(path, 'utf8');
    return { report: reportSchema.parse(JSON.parse(content)), files: [{ suffix: REPORT_SUFFIX, content }] };
  } catch (cause) {
    const message = `${name}${REPORT_SUFFIX} is missing or damaged. Convert the sheet again, with --force.`;
    throw new InputError('unreadable', message, { cause });
  }
}

/** The stages that did not run again keep their times in the report. */
function withEarlierTimes(result: SheetResult, earlier: Report['times']): SheetResult {
  const report = { ...result.report, times: { ...earlier, ...result.report.times } };
  const files = result.files.map((file) =>
    file.suffix === REPORT_SUFFIX ? { ...file, content: writeReport(report) } : file,
  );
  return { ...result, report, files };
}

/** Runs the batch's own chain from the graph on, exactly as a new conversion would. */
export async function workOut(
  { record, chain, base, times }: { record: SheetRecord; chain: Chain; base: Drawing; times: Report['times'] },
  corrections: Corrections,
  before?: SheetState,
): Promise<SheetState> {
  const earlier = before?.replayed && { steps: before.corrections.steps, replayed: before.replayed };
  const replayed = replay(base, corrections.steps, earlier);
  const rest = withSolidOptional(chain).slice(chain.findIndex(({ stage }) => stage.gives.includes('graph')));
  const { task, values, stopAfter } = record;
  const result = await processSheet(rest, { kind: 'drawing', data: replayed.drawing }, { task, values, stopAfter });
  // The stored base must stay the uncorrected one.
  return { corrections, replayed, result: withEarlierTimes({ ...result, base: undefined }, times) };
}

export const convertedAnew = (result: SheetResult, corrections: Corrections): SheetState => ({
  corrections,
  result,
  replayed: result.base && replay(result.base, corrections.steps),
});

/** The conversion comes before the original, and values in doubt first of all: other findings often go with them. */
function inWorkingOrder({ report, drawing }: SheetResult): Finding[] {
  const unsure = new Set(drawing?.dimensions.filter(({ state }) => state === 'unsure').map(({ id }) => id));
  const isQuick = ({ severity, dimensions }: Finding): boolean =>
    severity !== 'note' && dimensions.length === 1 && unsure.has(dimensions[0]);
  const rank = (finding: Finding): number =>
    questionsConversion(finding) ? (isQuick(finding) ? 0 : 1) : isOpen(finding) ? 2 : finding.accepted ? 3 : 4;
  return report.findings.toSorted((a, b) => rank(a) - rank(b));
}

const labelOf = ({ edit, label }: Step): string => label ?? describeEdit(edit);

export function viewOf(
  record: SheetRecord,
  revision: string,
  { corrections, result, replayed }: SheetState,
): SheetView {
  const next = corrections.undone.at(-1);
  return {
    row: queueRow({ ...record, summary: summarise(result.report, record.summary) }),
    revision,
    findings: inWorkingOrder(result),
    traced: replayed?.drawing,
    result: result.drawing,
    solid: solidOf(result),
    groups: replayed?.groups ?? [],
    settings: corrections.settings ?? {},
    history: corrections.steps.map((step, index) => ({
      label: labelOf(step),
      joined: step.joined,
      outcome: replayed?.outcomes[index] ?? 'made',
    })),
    redo: next && labelOf(next),
  };
}
