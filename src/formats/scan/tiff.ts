import type { Point } from '../../geometry/point.js';
import { sum } from '../../geometry/statistics.js';
import { decodeImage } from './image.js';
import { jpegFromTiff } from './old-jpeg.js';
import { checkSize, type DecodedPage, damaged, type PageRequest, truncated } from './page.js';
import { type Directory, firstOf, piecesOf, readTiffLayout, TAG, type TiffLayout } from './tiff-tags.js';

const OLD_JPEG = 6;
const THUMBNAIL_OR_MASK = 0b101;
const [NO_UNIT, CENTIMETRES] = [1, 3];

/** The directories that are pages, with their places. A page that the file has lost comes last, without tags. */
function pagesOf({ directories, brokenLink }: TiffLayout): { place: number; tags?: Directory }[] {
  const all = directories.map((tags, place) => ({ place, tags }));
  const pages = all.filter(({ tags, place }) => !place || !((firstOf(tags, TAG.subfileType) ?? 0) & THUMBNAIL_OR_MASK));
  return pages.length && !brokenLink ? pages : [...pages, { place: all.length }];
}

function resolutionOf(tags: Directory): Point | undefined {
  const [x, y] = [firstOf(tags, TAG.xResolution), firstOf(tags, TAG.yResolution)];
  if (!x) return undefined;
  const unit = firstOf(tags, TAG.resolutionUnit);
  // Without a unit only the ratio means anything, and one dot to the inch is never believed.
  const factor = unit === CENTIMETRES ? 2.54 : unit === NO_UNIT ? 1 / x : 1;
  return { x: x * factor, y: (y || x) * factor };
}

export const countTiffPages = (bytes: Uint8Array): number => pagesOf(readTiffLayout(bytes)).length;

export async function decodeTiff(bytes: Uint8Array, request: PageRequest): Promise<DecodedPage> {
  const layout = readTiffLayout(bytes);
  const { place, tags } = pagesOf(layout)[request.index];
  if (!tags) throw truncated(request.title);
  checkSize(firstOf(tags, TAG.width) ?? 0, firstOf(tags, TAG.height) ?? 0, request);
  const pieces = piecesOf(tags);
  if (pieces.some(({ end }) => end > bytes.length)) throw truncated(request.title);
  const dpi = resolutionOf(tags);
  if (firstOf(tags, TAG.compression) !== OLD_JPEG) {
    // The decoder gives up on every page if the list of them is broken, so end the list there.
    const { brokenLink } = layout;
    const whole = brokenLink ? new Uint8Array(bytes).fill(0, brokenLink.start, brokenLink.end) : bytes;
    return decodeImage(whole, { ...request, index: place }, dpi);
  }
  if (sum(pieces.map(({ start, end }) => end - start)) > bytes.length)
    throw damaged(request.title, 'its strips overlap');
  return decodeImage(jpegFromTiff(bytes, tags), { ...request, index: 0 }, dpi);
}
