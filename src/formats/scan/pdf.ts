import type { Box } from '../../geometry/box.js';
import { sum, weightedQuantile } from '../../geometry/statistics.js';
import { apply, chain, invert, type Matrix, scaling, translation } from '../../geometry/transform.js';
import { InputError } from '../../model/errors.js';
import type { Raster } from '../../model/image.js';
import { toGrey } from '../../raster/colour.js';
import { blankRaster } from '../../raster/raster.js';
import { decodeImage } from './image.js';
import { faxRegions, tiffOf } from './jbig2-fax.js';
import { bufferOf, checkSize, type DecodedPage, damaged, type PageRequest } from './page.js';
import { boxOnPage, dpiOf, type PageLayout, type PlacedImage, POINTS_IN_INCH, readLayout } from './pdf-layout.js';
import { BITMAP_FORMAT, type Pdfium, pixelsOf, received, withDocument } from './pdfium.js';

/** Vector pages are drawn at this resolution. */
const VECTOR_DPI = 300;
/** Images that cover this share of the page are its scan, and set its resolution. */
const SCAN_SHARE = 0.3;
/** Above this many pixels a page is drawn in grey, to save memory. */
const MOST_COLOUR_PIXELS = 40e6;
const WITH_ANNOTATIONS = 1;
const WHITE = 0xffffffff;
/** Pixels by which the size of a tile on the page may differ from its own, through rounding. */
const TILE_SLACK = 1.5;

const areaOf = (box: Box): number => (box.maxX - box.minX) * (box.maxY - box.minY);

function resolutionOf({ width, height, images, hasVectors }: PageLayout): number {
  const covered = sum(images.map((image) => areaOf(boxOnPage(image))));
  if (!covered || (hasVectors && covered < SCAN_SHARE * width * height)) return VECTOR_DPI;
  // In a scan of several layers, the one with the lines has the most pixels.
  const dpi = weightedQuantile(
    images.map((image) => [Math.max(...dpiOf(image)), image.width * image.height]),
    0.5,
  );
  return hasVectors && dpi < VECTOR_DPI / 2 ? VECTOR_DPI : dpi;
}

/** The image's place in whole pixels, if it falls on those of the page one for one; quarter turns are allowed. */
function wholePixelPlace(image: PlacedImage, scale: number): Matrix | undefined {
  const exact = chain(image.toPage, scaling(scale));
  const whole = exact.map(Math.round);
  const [a, b, , d, e] = exact.map((value, i) => Math.abs(value - whole[i]));
  const drift = Math.max(a * image.width + b * image.height, d * image.width + e * image.height);
  const isTurn = Math.abs(whole[0]) + Math.abs(whole[3]) === 1 && Math.abs(whole[1]) + Math.abs(whole[4]) === 1;
  return isTurn && drift <= TILE_SLACK && whole[0] * whole[4] !== whole[1] * whole[3] ? whole : undefined;
}

function paste(page: Raster, tile: Raster, place: Matrix): void {
  const box = boxOnPage({ ...tile, handle: 0, toPage: place });
  const toTile = invert(place);
  const step = toTile[0] + toTile[3] * tile.width;
  const [left, right] = [Math.max(0, box.minX), Math.min(page.width, box.maxX)];
  for (let y = Math.max(0, box.minY); left < right && y < Math.min(page.height, box.maxY); y++) {
    const first = apply(toTile, { x: left + 0.5, y: y + 0.5 });
    let from = Math.floor(first.y) * tile.width + Math.floor(first.x);
    if (step === 1) page.data.set(tile.data.subarray(from, from + right - left), y * page.width + left);
    else for (let x = left; x < right; x++, from += step) page.data[y * page.width + x] = tile.data[from];
  }
}

function decodeTile(pdfium: Pdfium, image: PlacedImage, title: string): Raster {
  const bitmap = pdfium._FPDFImageObj_GetBitmap(image.handle);
  if (!bitmap) throw damaged(title, 'an image in it cannot be decoded');
  const tile = toGrey(pixelsOf(pdfium, bitmap));
  pdfium._FPDFBitmap_Destroy(bitmap);
  return tile;
}

/** PDFium leaves a JBIG2 image white if it is coded as a fax, so such an image is decoded here and put in its place. */
async function replaceFaxCoded(
  pdfium: Pdfium,
  { handle, width, height }: PlacedImage,
  request: PageRequest,
): Promise<void> {
  const filter = received(pdfium, 16, (at) => pdfium._FPDFImageObj_GetImageFilter(handle, 0, at, 16));
  if (!Buffer.from(filter).includes('JBIG2Decode')) return;
  const size = pdfium._FPDFImageObj_GetImageDataRaw(handle, 0, 0);
  const stream = received(pdfium, size, (at) => pdfium._FPDFImageObj_GetImageDataRaw(handle, at, size));
  const regions = faxRegions(new Uint8Array(stream));
  if (!regions.length) return;
  const whole = blankRaster(width, height, 255);
  for (const region of regions) {
    paste(whole, (await decodeImage(tiffOf(region), { ...request, index: 0 })).grey, translation(region));
  }
  const address = pdfium._malloc(whole.data.length);
  if (!address) throw new InputError('too-large', `${request.title} holds an image that is too large to decode.`);
  pdfium.HEAPU8.set(whole.data, address);
  const bitmap = pdfium._FPDFBitmap_CreateEx(width, height, BITMAP_FORMAT.grey, address, width);
  pdfium._FPDFImageObj_SetBitmap(0, 0, handle, bitmap);
  pdfium._FPDFBitmap_Destroy(bitmap);
  pdfium._free(address);
}

function render(pdfium: Pdfium, page: number, width: number, height: number, title: string): Raster {
  const format = width * height > MOST_COLOUR_PIXELS ? BITMAP_FORMAT.grey : BITMAP_FORMAT.colour;
  const bitmap = pdfium._FPDFBitmap_CreateEx(width, height, format, 0, 0);
  if (!bitmap) throw new InputError('too-large', `${title} is too large to draw, at ${width} x ${height} pixels.`);
  pdfium._FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
  pdfium._FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, WITH_ANNOTATIONS);
  const grey = toGrey(pixelsOf(pdfium, bitmap));
  pdfium._FPDFBitmap_Destroy(bitmap);
  return grey;
}

/** PDFium hands an image over without its mask. The dictionaries of images are never compressed, so masks show. */
const hasMasks = (bytes: Uint8Array): boolean =>
  ['/SMask', '/Mask', '/ImageMask'].some((key) => bufferOf(bytes).includes(key));

/** Drawing an image a little off its own size blurs it, so below this dpi it is drawn at twice its resolution. */
const SHARP_ENOUGH_DPI = 200;

async function decodePage(pdfium: Pdfium, page: number, masked: boolean, request: PageRequest): Promise<DecodedPage> {
  const layout = readLayout(pdfium, page);
  const own = resolutionOf(layout);
  const places = layout.images.map((image) => wholePixelPlace(image, own / POINTS_IN_INCH)).filter((place) => !!place);
  // A plain scan keeps its very pixels.
  const isPlain = !masked && !layout.hasVectors && places.length === layout.images.length;
  const resolution = isPlain || own >= SHARP_ENOUGH_DPI ? own : 2 * own;
  const [width, height] = [layout.width, layout.height].map((points) =>
    Math.max(1, Math.round((points * resolution) / POINTS_IN_INCH)),
  );
  for (const size of [{ width, height }, ...layout.images]) checkSize(size.width, size.height, request);
  for (const image of layout.images) await replaceFaxCoded(pdfium, image, request);
  const dpi = { x: resolution, y: resolution };
  if (!isPlain) return { grey: render(pdfium, page, width, height, request.title), dpi };
  const grey = blankRaster(width, height, 255);
  for (const [i, image] of layout.images.entries()) paste(grey, decodeTile(pdfium, image, request.title), places[i]);
  return { grey, dpi };
}

export const countPdfPages = (bytes: Uint8Array, name: string): Promise<number> =>
  withDocument(bytes, name, (pdfium, document) => pdfium._FPDF_GetPageCount(document));

export const decodePdf = (bytes: Uint8Array, request: PageRequest): Promise<DecodedPage> =>
  withDocument(bytes, request.title, async (pdfium, document) => {
    const page = pdfium._FPDF_LoadPage(document, request.index);
    if (!page) throw damaged(request.title, 'the page cannot be found');
    try {
      return await decodePage(pdfium, page, hasMasks(bytes), request);
    } finally {
      pdfium._FPDF_ClosePage(page);
    }
  });
