import type { OutputFolder } from '../batch/output-folder.js';
import type { SheetRecord } from '../batch/record.js';
import type { Queue, QueueRow } from './protocol.js';

const STATUS_RANK: Record<QueueRow['status'], number> = { failed: 0, review: 1, ok: 2 };
/** As much of a message as a row and its tooltip can show. */
const LONGEST_MESSAGE = 160;

export function queueRow({ name, summary, drawing, content }: SheetRecord): QueueRow {
  const flagged = summary.findings.filter(({ severity }) => severity !== 'note');
  const faults = flagged.filter(({ severity }) => severity === 'fault').length;
  return {
    name,
    status: summary.status,
    verdict: summary.verdict,
    title: [summary.titleBlock.number, summary.titleBlock.title].filter(Boolean).join(' '),
    faults,
    doubts: flagged.length - faults,
    codes: [...new Set(flagged.map(({ code }) => code))],
    gravest: flagged[0]?.message.slice(0, LONGEST_MESSAGE) ?? '',
    stamp: (drawing ?? content).slice(0, 8),
  };
}

const worstFirst = (a: QueueRow, b: QueueRow): number =>
  STATUS_RANK[a.status] - STATUS_RANK[b.status] || b.faults - a.faults || b.doubts - a.doubts;

/** Read anew each time, since a batch may still be running. Sheets that are equally bad stay in the order of names. */
export async function readQueue(folder: OutputFolder): Promise<Queue> {
  const rows: QueueRow[] = [];
  for await (const record of folder.records()) rows.push(queueRow(record));
  return { folder: folder.path, rows: rows.sort(worstFirst) };
}
