import { sum } from '../../geometry/statistics.js';
import { decodeImage } from './image.js';
import { jpegFromTiff } from './old-jpeg.js';
import { checkSize, type DecodedPage, damaged, type PageRequest, truncated } from './page.js';
import {
  type Directory,
  firstOf,
  piecesOf,
  readTiffLayout,
  resolutionOf,
  subDirectoriesOf,
  TAG,
  type TiffLayout,
} from './tiff-tags.js';
import { withOrientation } from './tiff-write.js';

const OLD_JPEG = 6;
const [THUMBNAIL_OR_MASK, OLD_THUMBNAIL] = [0b101, 2];
/** A picture that is not marked is a thumbnail if it is this small, and its neighbour this many times as large. */
const [LARGEST_THUMBNAIL, LEAST_REDUCTION] = [400, 3];

const sidesOf = (tags: Directory): number[] => [TAG.width, TAG.height].map((tag) => firstOf(tags, tag) ?? 0);

function isThumbnail(tags: Directory, neighbours: Directory[]): boolean {
  if ((firstOf(tags, TAG.subfileType) ?? 0) & THUMBNAIL_OR_MASK) return true;
  if (firstOf(tags, TAG.oldSubfileType) === OLD_THUMBNAIL) return true;
  const [width, height] = sidesOf(tags);
  const isReductionOf = ([across, down]: number[]): boolean =>
    across >= LEAST_REDUCTION * width && Math.abs((down * width) / across - height) <= 2;
  return Math.max(width, height) <= LARGEST_THUMBNAIL && neighbours.map(sidesOf).some(isReductionOf);
}

interface Page {
  /** Of its directory in the file's list, and among those that hang from that one. */
  place: number;
  below?: number;
  /** Missing for a page that the file has lost, which comes last. */
  tags?: Directory;
}

function pagesOf(bytes: Uint8Array, { directories, brokenLink }: TiffLayout): Page[] {
  const pages = directories.flatMap((tags, place): Page[] => {
    const hanging = place ? [] : subDirectoriesOf(bytes, tags);
    const neighbours = [...hanging, ...directories.slice(Math.max(0, place - 1), place + 2)];
    if (!isThumbnail(tags, neighbours)) return [{ place, tags }];
    const below = hanging.findIndex((one) => !isThumbnail(one, []));
    return below < 0 ? [] : [{ place, below, tags: hanging[below] }];
  });
  if (brokenLink || directories.length === 0) return [...pages, { place: directories.length }];
  return pages.length ? pages : [{ place: 0, tags: directories[0] }];
}

export const countTiffPages = (bytes: Uint8Array): number => pagesOf(bytes, readTiffLayout(bytes)).length;

export async function decodeTiff(bytes: Uint8Array, request: PageRequest): Promise<DecodedPage> {
  const layout = readTiffLayout(bytes);
  const { place, below, tags } = pagesOf(bytes, layout)[request.index];
  if (!tags) throw truncated(request.title);
  checkSize(firstOf(tags, TAG.width) ?? 0, firstOf(tags, TAG.height) ?? 0, request);
  const pieces = piecesOf(tags);
  if (pieces.some(({ end }) => end > bytes.length)) throw truncated(request.title);
  const dpi = resolutionOf(tags);
  if (firstOf(tags, TAG.compression) !== OLD_JPEG) {
    // The decoder gives up on every page if the list of them is broken, so end the list there.
    const { brokenLink } = layout;
    const whole = brokenLink ? new Uint8Array(bytes).fill(0, brokenLink.start, brokenLink.end) : bytes;
    return decodeImage(whole, { ...request, index: place }, dpi, below);
  }
  if (sum(pieces.map(({ start, end }) => end - start)) > bytes.length)
    throw damaged(request.title, 'its strips overlap');
  const jpeg = withOrientation(jpegFromTiff(bytes, tags), (firstOf(tags, TAG.orientation) ?? 1) & 15);
  return decodeImage(jpeg, { ...request, index: 0 }, dpi);
}
