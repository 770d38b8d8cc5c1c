import { InputError } from '../../model/errors.js';
import type { Raster } from '../../model/image.js';
import { pageOf, pageOfPalette } from '../../raster/colour.js';
import { blankRaster } from '../../raster/raster.js';
import { bufferOf, checkSize, type DecodedPage, damaged, type PageRequest, truncated } from './page.js';

interface Header {
  width: number;
  height: number;
  topDown: boolean;
  bits: number;
  compression: number;
  dpi?: { x: number; y: number };
  /** Red, green and blue of each colour number. */
  palette: Uint8Array;
  /** The bits of blue, green, red and opacity in a pixel without a palette. */
  masks: number[];
  pixels: Buffer;
}

const [PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_FIELDS] = [0, 1, 2, 3, 6];
const FILE_HEADER = 14;
/** OS/2's header has 12 bytes, and Windows' at least 40. */
const OS2_HEADER = 12;
/** From this size on, a header has a mask for opacity. */
const HEADER_WITH_ALPHA = 56;
const METRES_IN_INCH = 0.0254;

function readHeader(file: Buffer): Header {
  const size = file.readUInt32LE(FILE_HEADER);
  const isOs2 = size === OS2_HEADER;
  const height = isOs2 ? file.readUInt16LE(20) : file.readInt32LE(22);
  const bits = file.readUInt16LE(isOs2 ? 24 : 28);
  const compression = isOs2 ? PLAIN : file.readUInt32LE(30);
  const colours = file.subarray(FILE_HEADER + size);
  const plainMasks = bits === 16 ? [0x1f, 0x3e0, 0x7c00] : [0xff, 0xff00, 0xff0000, 0xff000000];
  const fields = compression === ALPHA_FIELDS || size >= HEADER_WITH_ALPHA ? [62, 58, 54, 66] : [62, 58, 54];
  return {
    width: isOs2 ? file.readUInt16LE(18) : file.readInt32LE(18),
    height: Math.abs(height),
    topDown: height < 0,
    bits,
    compression,
    dpi: isOs2 ? undefined : { x: file.readInt32LE(38) * METRES_IN_INCH, y: file.readInt32LE(42) * METRES_IN_INCH },
    palette: Uint8Array.from(
      { length: 768 },
      (_, i) => colours[(isOs2 ? 3 : 4) * Math.floor(i / 3) + 2 - (i % 3)] ?? 0,
    ),
    masks: compression >= BIT_FIELDS ? fields.map((at) => file.readUInt32LE(at)) : plainMasks,
    pixels: file.subarray(file.readUInt32LE(10)),
  };
}

const strideOf = ({ width, bits }: Header): number => 4 * Math.ceil((width * bits) / 32);
const rowAt = ({ height, topDown }: Header, stored: number): number => (topDown ? stored : height - 1 - stored);

function unpackNumbers(header: Header): Raster {
  const { width, height, bits, pixels } = header;
  const numbers = blankRaster(width, height);
  for (let row = 0; row < height; row++) {
    const from = row * strideOf(header);
    for (let x = 0, to = rowAt(header, row) * width; x < width; x++, to++) {
      numbers.data[to] = (pixels[from + ((x * bits) >> 3)] >> (8 - bits - ((x * bits) & 7))) & ((1 << bits) - 1);
    }
  }
  return numbers;
}

/** Run-length coded colour numbers. Throws a RangeError if they end before the picture does. */
function expandRuns(header: Header): Raster {
  const { width, height, bits, pixels } = header;
  const numbers = blankRaster(width, height);
  let [x, row, at] = [0, 0, 0];
  const put = (byte: number, i: number): void => {
    if (x < width) numbers.data[rowAt(header, row) * width + x++] = bits === 8 ? byte : i % 2 ? byte & 15 : byte >> 4;
  };
  while (row < height) {
    const count = pixels.readUInt8(at++);
    const code = pixels.readUInt8(at++);
    if (count) for (let i = 0; i < count; i++) put(code, i);
    else if (code === 0) [x, row] = [0, row + 1];
    else if (code === 1) break;
    else if (code === 2) [x, row] = [x + pixels.readUInt8(at++), row + pixels.readUInt8(at++)];
    else {
      for (let i = 0; i < code; i++) put(pixels.readUInt8(at + ((i * bits) >> 3)), i);
      at += 2 * Math.ceil((code * bits) / 16);
    }
  }
  return numbers;
}

/** Many writers leave the spare bits of every pixel at 0, which does not mean that nothing is to be seen. */
function hasOpacity({ bits, masks, pixels, width, height }: Header): boolean {
  if (bits === 24 || !masks[3]) return false;
  for (let at = 0; at < (width * height * bits) / 8; at += bits / 8) {
    if ((pixels.readUIntLE(at, bits / 8) & masks[3]) >>> 0 === masks[3]) return true;
  }
  return false;
}

function unpackColours(header: Header): DecodedPage {
  const { width, height, bits, pixels, masks } = header;
  const channels = hasOpacity(header) ? 4 : 3;
  const data = new Uint8Array(channels * width * height);
  for (let row = 0; row < height; row++) {
    const from = row * strideOf(header);
    const to = channels * rowAt(header, row) * width;
    if (bits === 24) pixels.copy(data, to, from, from + 3 * width);
    for (let x = 0; bits !== 24 && x < width; x++) {
      const pixel = pixels.readUIntLE(from + (x * bits) / 8, bits / 8);
      for (let i = 0; i < channels; i++) data[to + channels * x + i] = (255 * ((pixel & masks[i]) >>> 0)) / masks[i];
    }
  }
  return pageOf({ width, height, channels, blueFirst: true, data });
}

function decodePixels(header: Header, title: string): DecodedPage {
  const { bits, compression, palette } = header;
  if (![1, 2, 4, 8, 16, 24, 32].includes(bits)) throw damaged(title, `it claims ${bits} bits for each pixel`);
  if ((compression === RLE8 && bits === 8) || (compression === RLE4 && bits === 4)) {
    return pageOfPalette(expandRuns(header), palette);
  }
  if (![PLAIN, BIT_FIELDS, ALPHA_FIELDS].includes(compression)) {
    throw new InputError('unsupported', `${title} is a BMP with compression ${compression}: save it as PNG.`);
  }
  if (header.pixels.length < strideOf(header) * header.height) throw truncated(title);
  return bits <= 8 ? pageOfPalette(unpackNumbers(header), palette) : unpackColours(header);
}

export function decodeBmp(bytes: Uint8Array, request: PageRequest): DecodedPage {
  try {
    const header = readHeader(bufferOf(bytes));
    checkSize(header.width, header.height, request);
    return { ...decodePixels(header, request.title), dpi: header.dpi };
  } catch (error) {
    throw error instanceof RangeError ? truncated(request.title, error) : error;
  }
}
