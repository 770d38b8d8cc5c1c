import { InputError } from '../../model/errors.js';
import { pageOf, pageOfPalette } from '../../raster/colour.js';
import { blankRaster } from '../../raster/raster.js';
import { bufferOf, checkSize, type DecodedPage, damaged, type PageRequest, truncated } from './page.js';

const HEADER_BYTES = 128;
/** A byte with these bits counts the repeats of the next. */
const RUN = 0xc0;
/** A palette of 256 colours ends the file, after this byte. */
const [PALETTE_MARK, PALETTE_BYTES] = [12, 768];

function expand(code: Uint8Array, size: number, title: string): Uint8Array {
  if (size > 32 * code.length) throw truncated(title);
  const rows = new Uint8Array(size);
  for (let from = 0, to = 0; to < size; ) {
    const count = code[from] >= RUN ? code[from++] - RUN : 1;
    if (from >= code.length) throw truncated(title);
    for (const value = code[from++], end = Math.min(size, to + count); to < end; ) rows[to++] = value;
  }
  return rows;
}

/** Red, green and blue of each colour number. */
function paletteOf(file: Buffer, depth: number): Uint8Array {
  // Writers of bilevel files leave the palette empty, or fill it with anything.
  if (depth === 1) return Uint8Array.of(0, 0, 0, 255, 255, 255);
  if (depth <= 4) return file.subarray(16, 64);
  if (file.at(-PALETTE_BYTES - 1) === PALETTE_MARK) return file.subarray(-PALETTE_BYTES);
  return Uint8Array.from({ length: PALETTE_BYTES }, (_, i) => i / 3);
}

/** ZSoft's PCX: bilevel, with a palette, or in three planes of colour. */
export function decodePcx(bytes: Uint8Array, request: PageRequest): DecodedPage {
  const [file, { title }] = [bufferOf(bytes), request];
  if (file.length < HEADER_BYTES) throw truncated(title);
  const [left, top, right, foot, x, y] = [4, 6, 8, 10, 12, 14].map((at) => file.readUInt16LE(at));
  const [width, height] = [right - left + 1, foot - top + 1];
  const [bits, planes, stride] = [file[3], file[65], file.readUInt16LE(66)];
  checkSize(width, height, request);
  if (8 * stride < width * bits) throw damaged(title, 'its rows are shorter than it is wide');
  if (bits !== 8 && bits * planes > 4) {
    throw new InputError('unsupported', `${title} is a PCX of ${planes} planes with ${bits} bits: save it as PNG.`);
  }
  const [code, size] = [file.subarray(HEADER_BYTES), height * planes * stride];
  const rows = file[2] ? expand(code, size, title) : code;
  if (rows.length < size) throw truncated(title);
  // Some writers put the size of their screen where the resolution belongs.
  const dpi = x === y || (x <= 600 && !(x === width && y === height) && x !== 320) ? { x, y } : undefined;
  if (bits === 8 && planes > 1) {
    const data = new Uint8Array(width * height * planes);
    for (let line = 0; line < height * planes; line++) {
      const first = Math.floor(line / planes) * width * planes + (line % planes);
      for (let i = 0; i < width; i++) data[first + i * planes] = rows[line * stride + i];
    }
    return { ...pageOf({ width, height, channels: planes, data }), dpi };
  }
  const numbers = blankRaster(width, height);
  for (let line = 0; line < height * planes; line++) {
    const [first, shift] = [Math.floor(line / planes) * width, (line % planes) * bits];
    for (let i = 0; i < width; i++) {
      const byte = rows[line * stride + ((i * bits) >> 3)];
      numbers.data[first + i] |= ((byte >> (8 - bits - ((i * bits) & 7))) & ((1 << bits) - 1)) << shift;
    }
  }
  return { ...pageOfPalette(numbers, paletteOf(file, bits * planes)), dpi };
}
