import type { Sharp } from 'sharp';
import type { Point } from '../../geometry/point.js';
import { InputError } from '../../model/errors.js';
import type { Raster } from '../../model/image.js';
import { toGrey } from '../../raster/colour.js';
import { sharp, toRaster } from '../../raster/resample.js';
import { bufferOf, checkSize, type DecodedPage, damaged, type PageRequest, truncated } from './page.js';

/** Above this many pixels, colour is left to the decoder, which needs no copy in three channels. */
const MOST_COLOUR_PIXELS = 80e6;

/** Vertical over horizontal resolution in a PNG or JFIF header. The decoder tells only the horizontal one. */
function statedAspect(bytes: Uint8Array): number {
  const head = bufferOf(bytes.subarray(0, 65_536));
  if (head.length > 18 && head.toString('latin1', 6, 10) === 'JFIF')
    return head.readUInt16BE(16) / head.readUInt16BE(14);
  if (head.toString('latin1', 1, 4) !== 'PNG') return 1;
  for (let at = 8; at + 16 <= head.length; at += 12 + head.readUInt32BE(at)) {
    if (head.toString('latin1', at + 4, at + 8) === 'pHYs')
      return head.readUInt32BE(at + 12) / head.readUInt32BE(at + 8);
  }
  return 1;
}

/** Scanners put 10 or 12 bits into the low end of 16, which leaves no pixel brighter than this in 8. */
const BRIGHTEST_OF_FEW_BITS = 16;

async function colourToGrey(image: Sharp): Promise<Raster> {
  const { data, info } = await image.toColourspace('srgb').raw().toBuffer({ resolveWithObject: true });
  return toGrey({ width: info.width, height: info.height, channels: info.channels, data });
}

const isCutWebp = (file: Buffer): boolean =>
  file.toString('latin1', 8, 12) === 'WEBP' && file.readUInt32LE(4) + 8 > file.length;

function explain(error: unknown, title: string): InputError {
  if (error instanceof InputError) return error;
  const reason = error instanceof Error ? error.message : String(error);
  if (/premature end|end of (stream|file)|truncated|not enough data|read error|EOF/i.test(reason)) {
    return truncated(title, error);
  }
  if (/not configured|not supported|not implemented/i.test(reason)) {
    return new InputError('unsupported', `${title} is compressed in a way that truedraft cannot read: save it as PNG.`);
  }
  return damaged(title, reason.split('\n')[0].replace(/[.:\s]+$/, ''), error);
}

/** PNG, JPEG, WebP, GIF or a directory of a TIFF. `dpi` is given by a caller that has read the tags itself. */
export async function decodeImage(bytes: Uint8Array, request: PageRequest, dpi?: Point): Promise<DecodedPage> {
  if (isCutWebp(bufferOf(bytes))) throw truncated(request.title);
  try {
    const settings = { limitInputPixels: false, autoOrient: true, ignoreIcc: true, unlimited: true };
    let image = sharp(bytes, { ...settings, page: request.index, failOn: 'error' });
    const { width, height, channels, hasAlpha, depth, density, orientation = 1 } = await image.metadata();
    checkSize(width, height, request);
    const isPlain = channels === 1 || width * height > MOST_COLOUR_PIXELS;
    if (isPlain && hasAlpha) image = image.flatten({ background: 'white' });
    const decode = isPlain ? toRaster : colourToGrey;
    let grey = await decode(image);
    if (depth === 'ushort' && grey.data.every((value) => value <= BRIGHTEST_OF_FEW_BITS)) {
      grey = await decode(image.linear(256 / BRIGHTEST_OF_FEW_BITS, 0));
    }
    // The decoder says 72 for a file that says nothing.
    const stated = dpi ?? (density && density !== 72 ? { x: density, y: density * statedAspect(bytes) } : undefined);
    return { grey, dpi: stated && orientation > 4 ? { x: stated.y, y: stated.x } : stated };
  } catch (error) {
    throw explain(error, request.title);
  }
}
