import { bufferOf } from './page.js';
import { type Directory, firstOf, piecesOf, TAG } from './tiff-tags.js';

const MARKER = {
  frame: 0xc0,
  huffman: 0xc4,
  restart: 0xd0,
  start: 0xd8,
  end: 0xd9,
  scan: 0xda,
  tables: 0xdb,
  interval: 0xdd,
};

const short = (value: number): number[] => [(value >> 8) & 0xff, value & 0xff];
const segment = (marker: number, body: number[]): Uint8Array =>
  Uint8Array.from([0xff, marker, ...short(body.length + 2), ...body]);

/** The segments at the head of a JPEG stream, up to and with the header of its scan, and where they end. */
function leadingSegments(stream: Buffer): { segments: Uint8Array[]; end: number } {
  const segments: Uint8Array[] = [];
  let at = stream[0] === 0xff && stream[1] === MARKER.start ? 2 : 0;
  while (at + 4 <= stream.length && stream[at] === 0xff && stream[at + 1] >= MARKER.frame) {
    const end = at + 2 + stream.readUInt16BE(at + 2);
    segments.push(stream.subarray(at, end));
    at = end;
    if (segments.at(-1)?.[1] === MARKER.scan) break;
  }
  return { segments, end: at };
}

/** The tables and the frame header, from the tags that stand in for them. */
function segmentsFromTags(bytes: Uint8Array, tags: Directory, components: number[]): Uint8Array[] {
  const offsets = (tag: number): number[] => (tags.get(tag) ?? []).slice(0, components.length);
  const huffman = (kind: number) => (at: number, i: number) => {
    const codes = bytes.subarray(at, at + 16).reduce((total, count) => total + count, 0);
    return segment(MARKER.huffman, [16 * kind + i, ...bytes.subarray(at, at + 16 + codes)]);
  };
  const [across, down] = components.length > 1 ? (tags.get(TAG.subsampling) ?? [2, 2]) : [1, 1];
  const size = [TAG.height, TAG.width].flatMap((tag) => short(firstOf(tags, tag) ?? 0));
  const sampling = components.flatMap((i) => [i + 1, i ? 0x11 : 16 * across + down, i]);
  return [
    ...offsets(TAG.jpegQuantisation).map((at, i) => segment(MARKER.tables, [i, ...bytes.subarray(at, at + 64)])),
    ...offsets(TAG.jpegDcTables).map(huffman(0)),
    ...offsets(TAG.jpegAcTables).map(huffman(1)),
    segment(MARKER.frame, [8, ...size, components.length, ...sampling]),
  ];
}

/** The blocks from one restart marker to the next: each strip begins afresh. */
function restartInterval(tags: Directory, frame: Uint8Array | undefined, strips: number): number {
  if (strips < 2 || !frame) return firstOf(tags, TAG.jpegRestartInterval) ?? 0;
  const [across, down] = [frame[11] >> 4, frame[11] & 15];
  const [width, rows] = [TAG.width, TAG.rowsPerStrip].map((tag) => firstOf(tags, tag) ?? 0);
  return Math.ceil(width / (8 * across)) * Math.ceil(rows / (8 * down));
}

/**
 * A JPEG file from the JPEG compression of TIFF 6.0, which Wang and Kodak Imaging wrote and libtiff builds leave out.
 * Its headers lie in a stream of their own, in the first strip, or in tags, and mostly in several of these places.
 */
export function jpegFromTiff(bytes: Uint8Array, tags: Directory): Uint8Array {
  const strips = piecesOf(tags).map(({ start, end }) => bufferOf(bytes).subarray(start, end));
  const stream = bufferOf(bytes).subarray(firstOf(tags, TAG.jpegOffset) ?? bytes.length);
  const own = leadingSegments(stream);
  if (strips.length < 2 && own.segments.at(-1)?.[1] === MARKER.scan && stream[1] === MARKER.start) return stream;
  const inStrip = leadingSegments(strips[0] ?? Buffer.alloc(0));
  const components = firstOf(tags, TAG.samples) === 3 ? [0, 1, 2] : [0];
  const given = [...own.segments, ...inStrip.segments];
  const find = (among: Uint8Array[], marker: number): Uint8Array | undefined => among.find((one) => one[1] === marker);
  const all = [...given, ...segmentsFromTags(bytes, tags, components).filter((one) => !find(given, one[1]))];
  const frame = find(all, MARKER.frame);
  const scan = [components.length, ...components.flatMap((i) => [frame?.[10 + 3 * i] ?? 0, 0x11 * i]), 0, 63, 0];
  return Buffer.concat([
    Uint8Array.of(0xff, MARKER.start),
    segment(MARKER.interval, short(restartInterval(tags, frame, strips.length))),
    ...all.filter((one) => one === frame || (one[1] !== MARKER.scan && one[1] !== MARKER.frame)),
    find(all, MARKER.scan) ?? segment(MARKER.scan, scan),
    ...strips.flatMap((strip, i) => [
      i ? strip : strip.subarray(inStrip.end),
      Uint8Array.of(0xff, i < strips.length - 1 ? MARKER.restart + (i % 8) : MARKER.end),
    ]),
  ]);
}
