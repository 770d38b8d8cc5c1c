import type { QueueRow } from '../protocol.js';

export const QUEUE_STAGES = {
  'To do': (row: QueueRow): boolean => row.status !== 'ok' && !row.verdict,
  'Not faithful': (row: QueueRow): boolean => !row.faithful,
  Faithful: (row: QueueRow): boolean => row.faithful,
  Review: (row: QueueRow): boolean => row.status === 'review',
  Failed: (row: QueueRow): boolean => row.status === 'failed',
  OK: (row: QueueRow): boolean => row.status === 'ok',
  Approved: (row: QueueRow): boolean => row.verdict === 'approved',
  Rejected: (row: QueueRow): boolean => row.verdict === 'rejected',
  All: (): boolean => true,
};

export interface Filter {
  stage: keyof typeof QUEUE_STAGES;
  /** A finding's code, or nothing for any. */
  code: string;
  search: string;
  hideFaithful: boolean;
}

/** Sheets in `kept` have been worked on, and stay in their place, so that the list never shifts under the reviewer. */
export function filtered(rows: QueueRow[], filter: Filter, kept: ReadonlySet<string>): QueueRow[] {
  const { stage, code, search, hideFaithful } = filter;
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return rows.filter((row) => {
    const wanted =
      kept.has(row.name) ||
      (QUEUE_STAGES[stage](row) && !(hideFaithful && row.faithful) && (!code || row.codes.includes(code)));
    return wanted && words.every((word) => `${row.name} ${row.title} ${row.gravest}`.toLowerCase().includes(word));
  });
}
