import type { Metadata, Sharp } from 'sharp';
import type { Point } from '../../geometry/point.js';
import { InputError } from '../../model/errors.js';
import { pageOf } from '../../raster/colour.js';
import { sharp, toRaster } from '../../raster/resample.js';
import { bufferOf, checkSize, type DecodedPage, damaged, type PageRequest, truncated } from './page.js';
import { readTiffLayout, resolutionOf } from './tiff-tags.js';

/** Above this many pixels, colour is left to the decoder, which needs no copy in three channels. */
const MOST_COLOUR_PIXELS = 80e6;

/** Vertical over horizontal resolution in a PNG or JFIF header, with or without a unit. */
function statedAspect(bytes: Uint8Array): number {
  const head = bufferOf(bytes.subarray(0, 2 ** 17));
  if (head[0] === 0xff) {
    for (let at = 2; at + 16 <= head.length && head[at] === 0xff; at += 2 + head.readUInt16BE(at + 2)) {
      if (head.toString('latin1', at + 4, at + 9) === 'JFIF\0')
        return head.readUInt16BE(at + 14) / head.readUInt16BE(at + 12);
    }
  }
  if (head.toString('latin1', 1, 4) !== 'PNG') return 1;
  for (let at = 8; at + 16 <= head.length; at += 12 + head.readUInt32BE(at)) {
    if (head.toString('latin1', at + 4, at + 8) === 'pHYs')
      return head.readUInt32BE(at + 12) / head.readUInt32BE(at + 8);
  }
  return 1;
}

/** The decoder tells only the horizontal resolution, and says 72 for a file that says nothing. */
function statedResolution(bytes: Uint8Array, { density, exif }: Metadata): Point | undefined {
  const [tags] = exif
    ? readTiffLayout(exif.subarray(exif.toString('latin1', 0, 4) === 'Exif' ? 6 : 0)).directories
    : [];
  const inExif = tags && resolutionOf(tags);
  // Programs fill the header that they do not care about with equal numbers.
  const aspect = [inExif ? inExif.y / inExif.x : 1, statedAspect(bytes)].find((ratio) => ratio > 0 && ratio !== 1) ?? 1;
  const x = density && density !== 72 ? density : 1;
  return x === 1 && aspect === 1 ? undefined : { x, y: x * aspect };
}

/** Scanners put 10 or 12 bits into the low end of 16, which leaves no pixel brighter than this in 8. */
const BRIGHTEST_OF_FEW_BITS = 16;

const inGrey = async (image: Sharp): Promise<DecodedPage> => ({ grey: await toRaster(image) });

async function inColour(image: Sharp): Promise<DecodedPage> {
  const { data, info } = await image.toColourspace('srgb').raw().toBuffer({ resolveWithObject: true });
  return pageOf({ width: info.width, height: info.height, channels: info.channels, data });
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

/** PNG, JPEG, WebP, GIF or a directory of a TIFF. A caller that has read the tags itself gives the rest. */
export async function decodeImage(
  bytes: Uint8Array,
  request: PageRequest,
  dpi?: Point,
  subifd = -1,
): Promise<DecodedPage> {
  if (isCutWebp(bufferOf(bytes))) throw truncated(request.title);
  try {
    const settings = { limitInputPixels: false, autoOrient: true, ignoreIcc: true, unlimited: true };
    let image = sharp(bytes, { ...settings, page: request.index, tiff: { subifd }, failOn: 'error' });
    const metadata = await image.metadata();
    const { width, height, channels, hasAlpha, depth, orientation = 1 } = metadata;
    checkSize(width, height, request);
    const isPlain = channels === 1 || width * height > MOST_COLOUR_PIXELS;
    if (isPlain && hasAlpha) image = image.flatten({ background: 'white' });
    const decode = isPlain ? inGrey : inColour;
    let page = await decode(image);
    if (depth === 'ushort' && page.grey.data.every((value) => value <= BRIGHTEST_OF_FEW_BITS)) {
      page = await decode(image.linear(256 / BRIGHTEST_OF_FEW_BITS, 0));
    }
    const stated = dpi ?? statedResolution(bytes, metadata);
    return { ...page, dpi: stated && orientation > 4 ? { x: stated.y, y: stated.x } : stated };
  } catch (error) {
    throw explain(error, request.title);
  }
}
