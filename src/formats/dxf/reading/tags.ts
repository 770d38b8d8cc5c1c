import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from '../../../model/errors.js';

/** A group code with its value. `place` is the line in a text file and the byte in a binary one. */
export interface Tag {
  code: number;
  value: string | number;
  place: number;
}

const BINARY_SENTINEL = 'AutoCAD Binary DXF\r\n\x1a\0';
/** From this version on (AutoCAD 2007), text is UTF-8 whatever code page the header names. */
const FIRST_UNICODE_VERSION = 'AC1021';

type Storage = 'text' | 'bytes' | 'double' | 1 | 2 | 4 | 8;

/** How values are stored, by ranges of group codes. A number is the size of an integer; other codes hold text. */
// biome-ignore format: a table
const RANGES: [first: number, last: number, Storage][] = [
  [10, 59, 'double'], [60, 79, 2], [90, 99, 4], [110, 149, 'double'], [160, 169, 8], [170, 179, 2],
  [210, 239, 'double'], [270, 289, 2], [290, 299, 1], [310, 319, 'bytes'], [370, 389, 2], [400, 409, 2],
  [420, 429, 4], [440, 459, 4], [460, 469, 'double'], [1004, 1004, 'bytes'], [1010, 1059, 'double'],
  [1060, 1070, 2], [1071, 1071, 4],
];
const STORAGE: Storage[] = [];
for (const [first, last, storage] of RANGES) for (let code = first; code <= last; code++) STORAGE[code] = storage;

export interface TagStream {
  tags: Iterable<Tag>;
  placeUnit: 'line' | 'byte';
  /** The code page of a file that should have been in UTF-8. */
  recoded?: string;
}

const headOf = (file: Buffer): string => file.toString('latin1', 0, 4096);
const isUnicodeVersion = (file: Buffer): boolean =>
  (/\$ACADVER[\s\S]{1,12}?(AC\d{4})/.exec(headOf(file))?.[1] ?? '') >= FIRST_UNICODE_VERSION;

function codePageOf(file: Buffer): string {
  const page = /\$DWGCODEPAGE[\s\S]{1,12}?(?:ANSI_|DOS)(\d+)/i.exec(headOf(file))?.[1];
  return page && iconv.encodingExists(`cp${page}`) ? page : '1252';
}

const LINE_BREAK = /\r*\n|\r/;

/** The lines of a text file. A text editor may have saved it again in any encoding, whatever its version demands. */
function linesOf(file: Buffer): { lines: string[]; recoded?: string } {
  const head = headOf(file);
  const wide = /^(?:\xff\xfe|[ \d]\0)/.test(head) ? 'utf16le' : /^(?:\xfe\xff|\0[ \d])/.test(head) && 'utf16be';
  // Many programs write UTF-8 into older versions too. Text in a code page is next to never valid UTF-8.
  if (wide || isUtf8(file)) return { lines: iconv.decode(file, wide || 'utf8').split(LINE_BREAK) };
  const page = codePageOf(file);
  if (!isUnicodeVersion(file)) return { lines: iconv.decode(file, `cp${page}`).split(LINE_BREAK) };
  const decoded = (line: string): string => {
    const bytes = Buffer.from(line, 'latin1');
    return iconv.decode(bytes, isUtf8(bytes) ? 'utf8' : `cp${page}`);
  };
  const lines = file.toString('latin1').split(LINE_BREAK);
  return { lines: lines.map((line) => (/[\x80-\xff]/.test(line) ? decoded(line) : line)), recoded: page };
}

function* textTags(lines: string[], name: string): Generator<Tag> {
  const refuse = (i: number, wanted: string): InputError => {
    const found = JSON.stringify(lines[i].slice(0, 30));
    const verdict = i ? 'is damaged' : 'is not a DXF file';
    return new InputError('corrupt', `${name} ${verdict}: line ${i + 1} should be ${wanted}, but is ${found}`);
  };
  for (let i = 0; i + 1 < lines.length; i += 2) {
    if (!lines[i].trim() && lines.slice(i).every((line) => !line.trim())) return;
    if (!/^\s*-?\d{1,4}\s*$/.test(lines[i])) throw refuse(i, 'a group code');
    const code = Number(lines[i]);
    const isNumber = STORAGE[code] && STORAGE[code] !== 'bytes';
    const value = isNumber ? Number(lines[i + 1].replace(',', '.')) : lines[i + 1];
    // Values that nothing reads, in application data for one, may be anything.
    if (Number.isNaN(value) && code < 100 && i + 2 < lines.length) throw refuse(i + 1, 'a number');
    yield { code, value, place: i + 1 };
  }
}

/** The value at `at` and the place after it, or nothing where the file ends first. */
function binaryValue(file: Buffer, at: number, storage: Storage, encoding: string): [Tag['value'], number] | undefined {
  if (storage === 'text') {
    const end = file.indexOf(0, at);
    return end < 0 ? undefined : [iconv.decode(file.subarray(at, end), encoding), end + 1];
  }
  if (storage === 'bytes') return ['', at + 1 + file[at]];
  const size = storage === 'double' ? 8 : storage;
  if (at + size > file.length) return undefined;
  return [storage === 'double' ? file.readDoubleLE(at) : file.readIntLE(at, Math.min(size, 6)), at + size];
}

function* binaryTags(file: Buffer): Generator<Tag> {
  const encoding = isUnicodeVersion(file) ? 'utf8' : `cp${codePageOf(file)}`;
  let at = BINARY_SENTINEL.length;
  // Up to R12 a group code is one byte, and 255 announces a longer one. The first code is 0, which tells them apart.
  const shortCodes = file[at + 1] !== 0;
  while (at + 3 < file.length) {
    const place = at;
    const isShort = shortCodes && file[at] !== 255;
    if (shortCodes && !isShort) at++;
    const code = isShort ? file[at] : file.readUInt16LE(at);
    const read = binaryValue(file, at + (isShort ? 1 : 2), STORAGE[code] ?? 'text', encoding);
    if (!read) return;
    at = read[1];
    yield { code, value: read[0], place };
  }
}

export function readTags(bytes: Uint8Array, name: string): TagStream {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = file.toString('latin1', 0, BINARY_SENTINEL.length);
  if (head === BINARY_SENTINEL) return { tags: binaryTags(file), placeUnit: 'byte' };
  if (!file.length) throw new InputError('empty', `${name} is empty`);
  if (/^AC\d{4}/.test(head)) throw new InputError('unsupported', `${name} is a DWG file: save it as DXF`);
  const { lines, recoded } = linesOf(file);
  return { tags: textTags(lines, name), placeUnit: 'line', recoded };
}
