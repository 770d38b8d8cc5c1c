import type { Point } from '../../geometry/point.js';

/** The numeric tags of one image in a TIFF file. */
export type Directory = Map<number, number[]>;

export const TAG = {
  subfileType: 254,
  oldSubfileType: 255,
  width: 256,
  height: 257,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  orientation: 274,
  samples: 277,
  rowsPerStrip: 278,
  stripLengths: 279,
  xResolution: 282,
  yResolution: 283,
  resolutionUnit: 296,
  tileOffsets: 324,
  tileLengths: 325,
  subDirectories: 330,
  jpegOffset: 513,
  jpegLength: 514,
  jpegRestartInterval: 515,
  jpegQuantisation: 519,
  jpegDcTables: 520,
  jpegAcTables: 521,
  subsampling: 530,
} as const;

const WANTED = new Set<number>(Object.values(TAG));
const RATIONAL = 5;
/** Bytes in a value, by the number of its type: byte, short, long, rational, offset, and BigTIFF's long and offset. */
const TYPE_SIZES: Record<number, number | undefined> = { 1: 1, 3: 2, 4: 4, [RATIONAL]: 8, 13: 4, 16: 8, 18: 8 };

export interface TiffLayout {
  directories: Directory[];
  /** Where the list leads past the end of the file: the bytes of the link that does so. */
  brokenLink?: { start: number; end: number };
}

class TagReader {
  private readonly view: DataView;
  private readonly little: boolean;
  /** Bytes in an offset: 4, or 8 in BigTIFF. */
  readonly word: number;
  /** Directories that share their values could otherwise make a small file cost any amount of memory. */
  private valuesLeft: number;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.little = bytes[0] === 0x49;
    this.word = bytes[this.little ? 2 : 3] === 43 ? 8 : 4;
    this.valuesLeft = 4 * bytes.length;
  }

  /** Throws a RangeError past the end of the file. */
  unsigned(at: number, size: number): number {
    if (size === 8) return Number(this.view.getBigUint64(at, this.little));
    if (size === 4) return this.view.getUint32(at, this.little);
    return size === 2 ? this.view.getUint16(at, this.little) : this.view.getUint8(at);
  }

  private values(entry: number): number[] {
    const type = this.unsigned(entry + 2, 2);
    const size = TYPE_SIZES[type];
    if (!size) return [];
    const count = this.unsigned(entry + 4, this.word);
    this.spend(count);
    const field = entry + 4 + this.word;
    const first = count * size <= this.word ? field : this.unsigned(field, this.word);
    return Array.from({ length: count }, (_, i) => {
      const at = first + i * size;
      return type === RATIONAL ? this.unsigned(at, 4) / this.unsigned(at + 4, 4) : this.unsigned(at, size);
    });
  }

  private spend(count: number): void {
    this.valuesLeft -= count;
    if (this.valuesLeft < 0) throw new RangeError('More values than the file has room for');
  }

  directory(at: number): { tags: Directory; link: number } {
    const [countSize, entrySize] = this.word === 8 ? [8, 20] : [2, 12];
    const count = this.unsigned(at, countSize);
    this.spend(count);
    const tags: Directory = new Map();
    let entry = at + countSize;
    for (let i = 0; i < count; i++, entry += entrySize) {
      const tag = this.unsigned(entry, 2);
      if (WANTED.has(tag)) tags.set(tag, this.values(entry));
    }
    return { tags, link: entry };
  }
}

/** The images of a TIFF or BigTIFF file, as far as they can be followed. Any bytes are safe to pass. */
export function readTiffLayout(bytes: Uint8Array): TiffLayout {
  const reader = new TagReader(bytes);
  const directories: Directory[] = [];
  const visited = new Set([0]);
  let link = reader.word;
  try {
    // Some writers leave out the link of the last directory.
    while (!directories.length || link + reader.word <= bytes.length) {
      const at = reader.unsigned(link, reader.word);
      if (visited.has(at)) break;
      visited.add(at);
      const directory = reader.directory(at);
      directories.push(directory.tags);
      link = directory.link;
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { directories, brokenLink: { start: link, end: link + reader.word } };
  }
  return { directories };
}

/** The images that hang from a directory, as a picture may from its thumbnail. */
export function subDirectoriesOf(bytes: Uint8Array, tags: Directory): Directory[] {
  const reader = new TagReader(bytes);
  try {
    return (tags.get(TAG.subDirectories) ?? []).map((at) => reader.directory(at).tags);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return [];
  }
}

const [NO_UNIT, CENTIMETRES] = [1, 3];

export function resolutionOf(tags: Directory): Point | undefined {
  const [x, y] = [firstOf(tags, TAG.xResolution), firstOf(tags, TAG.yResolution)];
  if (!x) return undefined;
  const unit = firstOf(tags, TAG.resolutionUnit);
  // Without a unit only the ratio means anything, and one dot to the inch is never believed.
  const factor = unit === CENTIMETRES ? 2.54 : unit === NO_UNIT ? 1 / x : 1;
  return { x: x * factor, y: (y || x) * factor };
}

export const firstOf = (tags: Directory, tag: number): number | undefined => tags.get(tag)?.[0];

/** Where the pieces of the picture lie, be they strips or tiles. */
export function piecesOf(tags: Directory): { start: number; end: number }[] {
  const starts = tags.get(TAG.stripOffsets) ?? tags.get(TAG.tileOffsets) ?? [];
  const lengths = tags.get(TAG.stripLengths) ?? tags.get(TAG.tileLengths) ?? [];
  return starts.map((start, i) => ({ start, end: start + (lengths[i] ?? 0) }));
}
