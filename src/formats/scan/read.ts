import { InputError } from '../../model/errors.js';
import type { Scan } from '../../model/image.js';
import type { Source } from '../../model/sheet.js';
import { isBilevel } from '../../raster/raster.js';
import { resize, resizeColour } from '../../raster/resample.js';
import { smoothStairs } from '../../raster/staircase.js';
import { decodeBmp } from './bmp.js';
import { decodeCals } from './cals.js';
import { foreignFormat } from './foreign.js';
import { decodeImage } from './image.js';
import { decodeNetpbm } from './netpbm.js';
import {
  checkPages,
  checkSize,
  DEFAULT_LIMITS,
  type DecodedPage,
  damaged,
  type Limits,
  type PageRequest,
} from './page.js';
import { decodePcx } from './pcx.js';
import { hasSquarePixels } from './pixel-shape.js';
import { sniff } from './sniff.js';
import { countTiffPages, decodeTiff } from './tiff.js';

export { sniff };

/** Resolutions outside this range, in dpi, are placeholders. */
const [LEAST_DPI, MOST_DPI] = [20, 20_000];
/** Pixels are square within this share, and never longer than this many times their width. */
const [SQUARE_SLACK, LONGEST_PIXEL] = [0.002, 4.5];
/** Black and white pixels that are this many times as long as wide would make one pen look like two. */
const FAX_PIXEL = 1.3;

/** The sheets in a file. With `limits`, a file of too many pages is refused. */
export async function countPages(bytes: Uint8Array, name: string, limits?: Pick<Limits, 'maxPages'>): Promise<number> {
  const kind = sniff(bytes);
  if (kind !== 'tiff' && kind !== 'pdf') return 1;
  const count = kind === 'tiff' ? countTiffPages(bytes) : await (await import('./pdf.js')).countPdfPages(bytes, name);
  if (count < 1) throw damaged(name, 'it has no pages');
  if (limits) checkPages(count, name, limits);
  return count;
}

async function decode(bytes: Uint8Array, request: PageRequest): Promise<DecodedPage> {
  if (!bytes.length) throw new InputError('empty', `${request.title} is empty: copy or scan it again.`);
  switch (sniff(bytes)) {
    case 'png':
    case 'jpeg':
    case 'webp':
    case 'gif':
      return decodeImage(bytes, request);
    case 'tiff':
      return decodeTiff(bytes, request);
    case 'bmp':
      return decodeBmp(bytes, request);
    case 'cals':
      return decodeCals(bytes, request);
    case 'netpbm':
      return decodeNetpbm(bytes, request);
    case 'pcx':
      return decodePcx(bytes, request);
    case 'jpeg-2000':
      return (await import('./jpeg-2000.js')).decodeJpeg2000(bytes, request);
    case 'pdf':
      return (await import('./pdf.js')).decodePdf(bytes, request);
    default: {
      const known =
        'PNG, JPEG, JPEG 2000, TIFF, CALS, BMP, PCX, PBM, WebP, GIF, PDF, DXF, DWG, IGES and its own saved drawings';
      const format = foreignFormat(bytes, request.title);
      const what = format
        ? `is in the ${format} format, which truedraft does not read: save it as PNG or PDF.`
        : `is in no format that truedraft reads. It reads ${known}.`;
      throw new InputError('unsupported', `${request.title} ${what}`);
    }
  }
}

/** Stretches the coarser direction, so that no detail of the finer one is lost. */
async function withSquarePixels({ dpi, ...page }: DecodedPage, request: PageRequest): Promise<Omit<Scan, 'name'>> {
  if (!dpi) return page;
  const { grey, colour } = page;
  const [coarse, fine] = [Math.min(dpi.x, dpi.y), Math.max(dpi.x, dpi.y)];
  if (!(coarse > 0 && fine / coarse <= LONGEST_PIXEL) || hasSquarePixels(grey, dpi)) return page;
  const stated = fine >= LEAST_DPI && fine <= MOST_DPI ? Math.round(100 * fine) / 100 : undefined;
  if (fine / coarse < 1 + SQUARE_SLACK) return { ...page, dpi: stated };
  const [width, height] = [(grey.width * fine) / dpi.x, (grey.height * fine) / dpi.y].map(Math.round);
  checkSize(width, height, request);
  const isFax = fine / coarse > FAX_PIXEL && isBilevel(grey);
  return {
    grey: await resize(isFax ? smoothStairs(grey) : grey, width, height),
    colour: colour && (await resizeColour(colour, width, height)),
    dpi: stated,
  };
}

/** One page of an image or PDF file, whatever the file is called. */
export async function readScan({ name, bytes, page }: Source, limits: Limits = DEFAULT_LIMITS): Promise<Scan> {
  const count = await countPages(bytes, name, limits);
  const index = (page ?? 1) - 1;
  if (!(index >= 0 && index < count))
    throw new InputError('no-such-page', `${name} has no page ${page}: it has ${count}.`);
  const request = { title: page ? `Page ${page} of ${name}` : name, index, limits };
  return { name, page, ...(await withSquarePixels(await decode(bytes, request), request)) };
}
