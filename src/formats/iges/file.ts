import type { Point } from '../../geometry/point.js';
import { groupBy } from '../../geometry/statistics.js';
import { InputError } from '../../model/errors.js';
import { COLUMNS } from './entity-types.js';

/** A parameter that is left out is undefined. */
export type Parameter = string | number | undefined;

/** An entity: its directory entry and its parameters. */
export interface IgesEntity {
  /** The number of its first directory line, by which others point to it. */
  pointer: number;
  type: number;
  form: number;
  lineFont: number;
  level: number;
  matrix: number;
  blanked: boolean;
  /** It exists only as a part of another entity. */
  dependent: boolean;
  annotation: boolean;
  /** The type comes first, so they count from 1 as in the standard. */
  parameters: Parameter[];
}

export interface IgesFile {
  name: string;
  /** They count from 1 too. */
  globals: Parameter[];
  entities: Map<number, IgesEntity>;
}

interface Row {
  data: string;
  section: string;
  number: number;
}

export const numberOf = ({ parameters }: IgesEntity, index: number, fallback = 0): number =>
  typeof parameters[index] === 'number' ? parameters[index] : fallback;

export const pointOf = (entity: IgesEntity, index: number): Point => ({
  x: numberOf(entity, index),
  y: numberOf(entity, index + 1),
});

/** `count` items of `stride` parameters each, as the index of each one's first; never more than the entity holds. */
export function runOf({ parameters }: IgesEntity, first: number, count: number, stride = 1): number[] {
  const length = Math.min(count, Math.ceil((parameters.length - first) / stride));
  return Array.from({ length }, (_, i) => first + i * stride);
}

function rowsOf(bytes: Uint8Array, name: string): Row[] {
  const text = Buffer.from(bytes).toString('latin1');
  if (!text.trim()) throw new InputError('empty', `${name} is empty`);
  // Files from tape have no line breaks.
  const lines = /[\r\n]/.test(text.trimEnd()) ? text.split(/\r*\n|\r/) : (text.match(/.{1,80}/g) ?? []);
  const rows = lines.map((line, i) => ({
    data: line.slice(0, COLUMNS.data),
    section: line.charAt(COLUMNS.data),
    number: i + 1,
  }));
  if (/^[BC]$/.test(rows[0].section))
    throw new InputError('unsupported', `${name} is binary or compressed IGES: save it as plain IGES`);
  if (!/^[SG]$/.test(rows[0].section))
    throw new InputError('unsupported', `${name} is not an IGES file: line 1 has no S in column 73`);
  const end = rows.findIndex(({ section }) => section === 'T');
  if (end < 0) {
    const last = rows.findLast(({ data }) => data.trim());
    throw new InputError('truncated', `${name} ends early, at line ${last?.number}: save or copy it again`);
  }
  const stray = rows.slice(0, end).find(({ section, data }) => !/^[SGDP]$/.test(section) && data.trim());
  if (stray)
    throw new InputError('corrupt', `${name} is damaged: line ${stray.number} has no section letter in column 73`);
  return rows.slice(0, end);
}

/** Reads up to the record delimiter. A string is written as its length, an H and its characters. */
function parametersOf(text: string, [comma, end]: string[], refuse: (cause: string) => InputError): Parameter[] {
  const parameters: Parameter[] = [];
  const stringHead = / *(\d+)H/y;
  for (let at = 0; ; at++) {
    stringHead.lastIndex = at;
    const length = stringHead.exec(text)?.[1];
    const from = length ? stringHead.lastIndex : at;
    at = from + Number(length ?? 0);
    while (at < text.length && text[at] !== comma && text[at] !== end) at++;
    if (at >= text.length) throw refuse(`its parameters do not end with "${end}"`);
    const raw = text.slice(from, at).trim();
    const value = length ? text.slice(from, from + Number(length)) : raw ? Number(raw.replace(/d/i, 'e')) : undefined;
    if (Number.isNaN(value)) throw refuse(`${JSON.stringify(raw.slice(0, 30))} is no number`);
    parameters.push(value);
    if (text[at] === end) return parameters;
  }
}

/** The global section begins with the two delimiters, or leaves them out. */
function delimitersOf(globals: string): string[] {
  const [, comma = ',', end = ';'] = /^ *(?:1H(.))?.(?:1H(.))?/.exec(globals) ?? [];
  return [comma, end];
}

export function readFile(bytes: Uint8Array, name: string): IgesFile {
  const sections = groupBy(rowsOf(bytes, name), ({ section }) => section);
  const [head, directory, data] = ['G', 'D', 'P'].map((letter) => sections.get(letter) ?? []);
  const damaged =
    (row: Row | undefined) =>
    (cause: string): InputError =>
      new InputError('corrupt', `${name} is damaged at line ${row?.number ?? 1}: ${cause}`);
  const globals = head.map((row) => row.data).join('');
  const delimiters = delimitersOf(globals);
  const entities = new Map<number, IgesEntity>();
  for (let i = 0; i < directory.length; i += 2) {
    const fields = directory[i].data + (directory[i + 1]?.data ?? '');
    const field = (n: number): number =>
      Number(fields.slice(n * COLUMNS.field, (n + 1) * COLUMNS.field).replace(/(?<=\d) (?= *\d)/g, '0'));
    const [type, first, lineFont, level, matrix, status, lines, form] = [0, 1, 3, 4, 6, 8, 12, 13].map(field);
    // The null entity marks one that was deleted.
    if (type === 0) continue;
    const rows = data.slice(first - 1, first - 1 + lines);
    if (!rows.length) throw damaged(directory[i])('its entity has no parameters');
    const parameters = parametersOf(
      rows.map((row) => row.data.slice(0, COLUMNS.parameters)).join(''),
      delimiters,
      damaged(rows[0]),
    );
    if (parameters[0] !== type) throw damaged(rows[0])(`the parameters are not those of an entity ${type}`);
    const [blanked, dependent, use] = [1e6, 1e4, 1e2].map((place) => Math.floor(status / place) % 100);
    const flags = { blanked: blanked === 1, dependent: dependent % 2 === 1, annotation: use === 1 };
    entities.set(i + 1, { pointer: i + 1, type, form, lineFont, level, matrix, ...flags, parameters });
  }
  return { name, globals: [undefined, ...parametersOf(globals, delimiters, damaged(head[0]))], entities };
}
