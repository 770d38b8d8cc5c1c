import { stringify } from 'csv-stringify/sync';
import type { OutputFolder } from './output-folder.js';
import type { SheetRecord, SheetSummary } from './record.js';

export const SUMMARY_FILES = ['summary.csv', 'summary.json'];
const SUMMARY_VERSION = 1;
/** Spreadsheets hold 32,767 characters in a cell. */
const LONGEST_CELL = 30_000;
/** Rows are gathered into writes of about this many characters. */
const CHUNK = 1 << 16;

/** A sheet in the summary, and on a line of `--json`. */
export interface SummaryRow extends SheetSummary {
  name: string;
  /** From the output folder. */
  input: string;
  page?: number;
  variant?: string;
}

function rowOf({ name, input, page, variant, summary }: SheetRecord): SummaryRow {
  return { name, input, page, variant, ...summary };
}

const COLUMNS: Record<string, (row: SummaryRow) => string | number | null | undefined> = {
  name: (row) => row.name,
  status: (row) => row.status,
  verdict: (row) => row.verdict,
  input: (row) => row.input,
  page: (row) => row.page,
  number: (row) => row.titleBlock.number,
  title: (row) => row.titleBlock.title,
  material: (row) => row.titleBlock.material,
  scale: (row) => row.titleBlock.scale,
  units: (row) => row.units,
  dimensions: (row) => row.dimensions,
  codes: (row) => [...new Set(row.findings.map(({ code }) => code))].join(' '),
  findings: (row) =>
    row.findings
      .map(({ message }) => message)
      .join(' | ')
      .slice(0, LONGEST_CELL),
  faithful: (row) => row.faithful?.toString(),
  reason: (row) => row.reason,
};

/** A spreadsheet that splits at semicolons ignores our quotes, so a formula must not start after one either. */
const defuse = (text: string): string => text.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");

const csvLine = (cells: unknown[]): string =>
  stringify([cells], { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/, cast: { string: defuse } });

async function* lines(
  folder: OutputFolder,
  head: string,
  line: (row: SummaryRow, index: number) => string,
  tail = '',
): AsyncGenerator<string> {
  let [text, index] = [head, 0];
  for await (const record of folder.records()) {
    if (record.writing) continue;
    text += line(rowOf(record), index++);
    if (text.length < CHUNK) continue;
    yield text;
    text = '';
  }
  yield text + tail;
}

/** Lists every sheet in the folder, whichever run made it. */
export async function writeSummary(folder: OutputFolder): Promise<void> {
  const cells = (row: SummaryRow): unknown[] => Object.values(COLUMNS).map((cell) => cell(row));
  // Without the byte-order mark, Excel reads Ø and ° in the wrong code page.
  const csv = lines(folder, `\ufeff${csvLine(Object.keys(COLUMNS))}`, (row) => csvLine(cells(row)));
  const head = `{"format":"truedraft-summary","version":${SUMMARY_VERSION},"sheets":[`;
  const json = lines(folder, head, (row, index) => `${index ? ',' : ''}\n${JSON.stringify(row)}`, '\n]}\n');
  await folder.write([csv, json].map((content, i) => ({ path: folder.pathOf(SUMMARY_FILES[i]), content })));
}
