import type { OutputFolder } from '../batch/output-folder.js';
import type { SheetRecord } from '../batch/record.js';
import { isOpen, questionsConversion } from '../model/finding.js';
import type { Queue, QueueRow } from './protocol.js';

/** As much of a message as a row and its tooltip can show. */
const LONGEST_MESSAGE = 160;

export function queueRow({ name, summary, drawing, content }: SheetRecord): QueueRow {
  const flagged = summary.findings.filter(isOpen);
  const ours = flagged.filter(questionsConversion);
  const faults = ours.filter(({ severity }) => severity === 'fault').length;
  return {
    name,
    status: summary.status,
    faithful: summary.faithful ?? summary.status === 'ok',
    verdict: summary.verdict,
    reason: summary.reason,
    title: [summary.titleBlock.number, summary.titleBlock.title].filter(Boolean).join(' '),
    faults,
    doubts: ours.length - faults,
    ofOriginal: flagged.length - ours.length,
    codes: [...new Set(flagged.map(({ code }) => code))],
    gravest: (ours[0] ?? flagged[0])?.message.slice(0, LONGEST_MESSAGE) ?? '',
    stamp: (drawing ?? content).slice(0, 8),
  };
}

const rankOf = ({ status, faithful }: QueueRow): number =>
  status === 'failed' ? 0 : !faithful ? 1 : status === 'review' ? 2 : 3;

const worstFirst = (a: QueueRow, b: QueueRow): number =>
  rankOf(a) - rankOf(b) || b.faults - a.faults || b.doubts - a.doubts || b.ofOriginal - a.ofOriginal;

/** Read anew each time, since a batch may still be running. Sheets that are equally bad stay in the order of names. */
export async function readQueue(folder: OutputFolder): Promise<Queue> {
  const rows: QueueRow[] = [];
  for await (const record of folder.records()) rows.push(queueRow(record));
  return { folder: folder.path, rows: rows.sort(worstFirst) };
}
