import { COLUMNS } from './entity-types.js';

/** A real number, which IGES tells from a whole one by its decimal point. */
export interface Real {
  real: number;
}
export type Value = number | string | Real;

export interface Entry {
  form?: number;
  lineFont?: number;
  level?: number;
  matrix?: number;
  dependent?: boolean;
  annotation?: boolean;
}

export const reals = (...values: number[]): Real[] => values.map((real) => ({ real }));

/** The one gradation of line weight that the global section declares. Annotation must state its weight. */
const LINE_WEIGHT = 1;

/** Digits that survive being written and read. */
const DIGITS = 14;

function printed(value: Value): string {
  if (typeof value === 'string') return value ? `${value.length}H${value}` : '';
  if (typeof value === 'number') return String(value);
  const [mantissa, exponent] = String(Number(value.real.toPrecision(DIGITS))).split('e');
  return mantissa + (mantissa.includes('.') ? '' : '.') + (exponent ? `D${exponent}` : '');
}

/** Only a string that is longer than a line is broken. */
function packed(values: Value[], width: number): string[] {
  const lines = [''];
  for (const [i, value] of values.entries()) {
    let text = printed(value) + (i < values.length - 1 ? ',' : ';');
    if (lines[lines.length - 1].length + text.length > width) lines.push('');
    for (; text.length > width; text = text.slice(width)) lines.splice(-1, 0, text.slice(0, width));
    lines[lines.length - 1] += text;
  }
  return lines;
}

const fields = (...values: (number | string)[]): string =>
  values.map((value) => String(value).padStart(COLUMNS.field)).join('');
const numbered = (letter: string, lines: string[]): string[] =>
  lines.map((line, i) => `${line.padEnd(COLUMNS.data)}${letter}${String(i + 1).padStart(7)}\n`);

/** Collects entities and sets them in the 80 columns of an IGES file. Strings must be printable ASCII. */
export class IgesWriter {
  private readonly directory: string[] = [];
  private readonly data: string[] = [];

  /** Gives the pointer to the new entity. */
  add(type: number, values: Value[], entry: Entry = {}): number {
    const { form = 0, lineFont = 1, level = 0, matrix = 0, dependent, annotation } = entry;
    const pointer = this.directory.length + 1;
    const lines = packed([type, ...values], COLUMNS.parameters);
    const status = `000${dependent ? 1 : 0}0${annotation ? 1 : 0}00`;
    this.directory.push(
      fields(type, this.data.length + 1, 0, lineFont, level, 0, matrix, 0, status),
      fields(type, LINE_WEIGHT, 0, lines.length, form, '', '', '', 0),
    );
    for (const line of lines) this.data.push(line.padEnd(COLUMNS.parameters) + fields(pointer));
    return pointer;
  }

  text(start: string, globals: Value[]): string {
    const sections = Object.entries({ S: [start], G: packed(globals, COLUMNS.data), D: this.directory, P: this.data });
    const counts = sections.map(([letter, lines]) => letter + String(lines.length).padStart(7)).join('');
    return [...sections.flatMap(([letter, lines]) => numbered(letter, lines)), ...numbered('T', [counts])].join('');
  }
}
