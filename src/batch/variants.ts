import { messageOf, UsageError } from '../model/errors.js';
import { readTextFile } from '../pipeline/text-file.js';

/** New values by dimension id. A row of a table has a name, which its outputs carry. */
export interface Variant {
  name?: string;
  values?: Record<string, string>;
}

interface Row {
  line: number;
  cells: string[];
}

const NAME_COLUMN = /^(name|variant)$/i;
const REMARKS_COLUMN =
  /^(remarks?|comments?|notes?|description|(bemerkung|anmerkung|beschreibung|notiz)(en)?|kommentare?|hinweise?|примечани[ея]|комментари[йи])$/i;
/** What truedraft and CAD files name dimensions: a word with a digit in it, or a hexadecimal handle. */
const ID = /^(\w*\d\w*|[A-F]+)$/;
const DECIMAL_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;
/** As spreadsheets and programs write powers of ten. `1E2` and `1E+2` stay, since `1E2` and `1E` may be ids. */
const SCIENTIFIC = /^[+-]?(\d*[.,]\d+[eE][+-]?\d+|\d+E[+-]\d\d+|\d+e[+-]\d+)$/;
/** 1,250 or 1.250: a decimal fraction in one country, and over a thousand in the next. */
const MAYBE_THOUSANDS = /^[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = /^[1-9]\d{0,2}([.,' \u00a0\u202f])\d{3}(\1\d{3})*(?!\1)([.,]\d+)?$/;

function withDecimalPoint(value: string): string {
  if (!SCIENTIFIC.test(value)) return DECIMAL_COMMA.test(value) ? value.replace(',', '.') : value;
  return Number(value.replace(',', '.')).toLocaleString('en', { useGrouping: false, maximumFractionDigits: 20 });
}

/** The values of `--set ID=VALUE`. */
export function parseAssignments(assignments: string[]): Record<string, string> {
  const values = new Map<string, string>();
  for (const assignment of assignments) {
    const [, id, value] = /^\s*([^=\s]+)\s*=\s*(\S.*?)\s*$/s.exec(assignment) ?? [];
    if (!id) throw new UsageError(`--set ${assignment}: write ID=VALUE, such as d3=12.5 or d3=2*d1.`);
    if (values.has(id)) throw new UsageError(`--set gives ${id} two values.`);
    values.set(id, withDecimalPoint(value));
  }
  return Object.fromEntries(values);
}

/** Excel's `sep=` line, or else the sign that most lines have. A comma loses a tie, since it may be a decimal sign. */
function delimiterOf(text: string): string {
  const lines = text.replace(/"[^"]*"|^#.*/gm, '').split(/[\r\n]+/);
  const parted = lines.filter((line) => !DECIMAL_COMMA.test(line.trim()));
  const count = (sign: string): number => parted.filter((line) => line.includes(sign)).length;
  return /^"?sep=(.)/i.exec(text)?.[1] ?? [';', '\t', '|', ','].sort((a, b) => count(b) - count(a))[0];
}

async function rowsOf(text: string, delimiter: string, path: string): Promise<Row[]> {
  const { parse } = await import('csv-parse/sync');
  const rows: Row[] = [];
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      trim: true,
      comment: '#',
      comment_no_infix: true,
      on_record: (cells, { lines }) => {
        rows.push({ line: lines, cells: cells.map((cell) => cell.trim()) });
        return null;
      },
    });
  } catch (cause) {
    throw new UsageError(`${path}: ${messageOf(cause)}`, { cause });
  }
  return rows.filter(({ cells }) => cells.some(Boolean) && !/^sep=/i.test(cells[0]));
}

/** A number with a decimal point, or a formula as it is. `sign` is the decimal sign that the table shows elsewhere. */
function plainValue(cell: string, sign: string, where: string): string {
  const mark = MAYBE_THOUSANDS.exec(cell)?.[1];
  if (mark && mark !== sign) {
    const [fraction, whole] = [cell.replace(mark, sign), cell.replace(mark, '')];
    throw new UsageError(`${where}: ${cell} can be read in two ways. Write ${fraction} or ${whole}.`);
  }
  const group = mark ? undefined : GROUPED.exec(cell)?.[1];
  return withDecimalPoint((group ? cell.replaceAll(group, '') : cell).replace(/^=/, ''));
}

/** Spreadsheets part cells with semicolons where the comma is the decimal sign. */
function decimalSignOf(rows: Row[], hasSemicolons: boolean): string {
  const telling = rows.flatMap(({ cells }) => cells).filter((cell) => !MAYBE_THOUSANDS.test(cell));
  if (telling.some((cell) => DECIMAL_COMMA.test(cell))) return ',';
  return !hasSemicolons || telling.some((cell) => /^\d*\.\d+$/.test(cell)) ? '.' : ',';
}

/** True for a cell with a word in it that no formula could hold. */
const isProse = (cell: string): boolean =>
  (cell.match(/[\p{L}\d_]+\(?/gu) ?? []).some((word) => !ID.test(word) && !word.endsWith('('));

/** The columns that are headed as remarks, or have words under a head that is no id. Numbers under a misspelt id stay. */
function remarkColumns(head: Row, rows: Row[]): number[] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return [...Array(width).keys()].filter((column) => {
    const title = head.cells[column] ?? '';
    const cells = rows.map((row) => row.cells[column]).filter(Boolean);
    if (ID.test(title) || NAME_COLUMN.test(title) || cells.length === 0) return false;
    return REMARKS_COLUMN.test(title) || (title ? cells.some(isProse) : cells.every(isProse));
  });
}

type Warn = (warning: string) => void;

/** One variant a row, under a head of dimension ids and an optional `name`. An empty cell leaves a value as it is. */
export async function parseVariants(text: string, path: string, warn: Warn = () => {}): Promise<Variant[]> {
  const delimiter = delimiterOf(text);
  const all = await rowsOf(text, delimiter, path);
  const filled = ({ cells }: Row): string[] => cells.filter(Boolean);
  const widest = all.reduce((most, row) => Math.max(most, filled(row).length), 0);
  // A title above the head has one cell, or words where ids would be.
  const isTitle = (row: Row): boolean => filled(row).length === 1 && (widest > 1 || /\s/.test(filled(row)[0]));
  const start = all.findIndex((row) => !isTitle(row));
  const [head, ...rows] = start < 0 ? [] : all.slice(start);
  if (rows.length === 0) throw new UsageError(`${path} needs a row of dimension ids, then a row for each variant.`);
  const twice = filled(head).find((id, i, ids) => ids.indexOf(id) !== i);
  if (twice) throw new UsageError(`${path}, line ${head.line}: the column ${twice} appears twice.`);

  for (const column of remarkColumns(head, rows)) {
    const title = head.cells[column] ? `the column "${head.cells[column]}"` : `column ${column + 1}`;
    warn(`${path}: ${title} holds remarks and no values, so it is left out.`);
    for (const { cells } of rows) cells[column] = '';
  }
  const sign = decimalSignOf(rows, widest > 1 && delimiter === ';');
  const taken = new Set<string>();
  return rows.map(({ line, cells }, index) => {
    const where = `${path}, line ${line}`;
    const values = new Map<string, string>();
    let name = String(index + 1);
    for (const [column, cell] of cells.entries()) {
      const id = head.cells[column];
      if (!cell) continue;
      if (!id) throw new UsageError(`${where}: "${cell}" stands under no dimension id.`);
      if (NAME_COLUMN.test(id))
        name = cell
          .normalize('NFKC')
          .replace(/[^\p{L}\p{N}_+,=() -]/gu, '_')
          .slice(0, 30);
      else values.set(id, plainValue(cell, sign, where));
    }
    if (taken.has(name.toLowerCase())) throw new UsageError(`${where}: a variant named "${name}" came before.`);
    taken.add(name.toLowerCase());
    if (values.size === 0) warn(`${where}: the variant "${name}" has no values, so the table changes nothing in it.`);
    return { name, values: Object.fromEntries(values) };
  });
}

export const readVariants = async (path: string, warn: Warn): Promise<Variant[]> =>
  parseVariants(await readTextFile(path, 'table of variants'), path, warn);
