import type { Box } from '../../geometry/box.js';
import { sum, weightedQuantile } from '../../geometry/statistics.js';
import { apply, chain, invert, type Matrix, scaling, translation } from '../../geometry/transform.js';
import { InputError } from '../../model/errors.js';
import type { ColourRaster, Raster } from '../../model/image.js';
import { pageOf } from '../../raster/colour.js';
import { blankRaster } from '../../raster/raster.js';
import { readPlot } from '../vector-pdf/read.js';
import { decodeImage } from './image.js';
import { faxRegions } from './jbig2-fax.js';
import { bufferOf, checkSize, type DecodedPage, damaged, type PageRequest } from './page.js';
import { boxOnPage, dpiOf, type PageLayout, type PlacedImage, POINTS_IN_INCH, readLayout } from './pdf-layout.js';
import { userUnitOf } from './pdf-user-unit.js';
import { BITMAP_FORMAT, type Pdfium, pixelsOf, received, render, withDocument } from './pdfium.js';
import { faxTiff } from './tiff-write.js';

/** Vector pages are drawn at this resolution. */
const VECTOR_DPI = 300;
/** A large unit does not raise a page above this many pixels, which A0 nearly has. */
const MOST_VECTOR_PIXELS = 150e6;
/** Images that cover this share of the page are its scan, and set its resolution. */
const SCAN_SHARE = 0.3;
/** Pixels by which the size of a tile on the page may differ from its own, through rounding. */
const TILE_SLACK = 1.5;

const areaOf = (box: Box): number => (box.maxX - box.minX) * (box.maxY - box.minY);

const isScanned = ({ width, height, images, hasVectors }: PageLayout): boolean =>
  sum(images.map((image) => areaOf(boxOnPage(image)))) > (hasVectors ? SCAN_SHARE * width * height : 0);

/** In pixels for 72 of the page's units, each of which is `unit` points. */
function resolutionOf(layout: PageLayout, unit: number): number {
  const { width, height, images, hasVectors } = layout;
  const affordable = POINTS_IN_INCH * Math.sqrt(MOST_VECTOR_PIXELS / (width * height));
  const drawn = Math.min(VECTOR_DPI * unit, Math.max(VECTOR_DPI, affordable));
  if (!isScanned(layout)) return drawn;
  // In a scan of several layers, the one with the lines has the most pixels.
  const dpi = weightedQuantile(
    images.map((image) => [Math.max(...dpiOf(image)), image.width * image.height]),
    0.5,
  );
  return hasVectors && dpi < drawn / 2 ? drawn : dpi;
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

function colourOf({ width, height, data }: Raster): ColourRaster {
  const rgb = new Uint8Array(3 * data.length);
  for (let i = 0; i < rgb.length; i++) rgb[i] = data[(i / 3) | 0];
  return { width, height, rgb };
}

function paste<T extends Raster | ColourRaster>(page: T, tile: T, place: Matrix): void {
  const [target, source] = [page, tile].map((one: Raster | ColourRaster) => ('rgb' in one ? one.rgb : one.data));
  const size = 'rgb' in page ? 3 : 1;
  const box = boxOnPage({ ...tile, handle: 0, toPage: place });
  const toTile = invert(place);
  const step = toTile[0] + toTile[3] * tile.width;
  const [left, right] = [Math.max(0, box.minX), Math.min(page.width, box.maxX)];
  for (let y = Math.max(0, box.minY); left < right && y < Math.min(page.height, box.maxY); y++) {
    const first = apply(toTile, { x: left + 0.5, y: y + 0.5 });
    let from = Math.floor(first.y) * tile.width + Math.floor(first.x);
    let to = size * (y * page.width + left);
    if (step === 1) target.set(source.subarray(size * from, size * (from + right - left)), to);
    for (let x = left; step !== 1 && x < right; x++, from += step) {
      for (let k = 0; k < size; k++) target[to++] = source[size * from + k];
    }
  }
}

function decodeTile(pdfium: Pdfium, image: PlacedImage, title: string): DecodedPage {
  const bitmap = pdfium._FPDFImageObj_GetBitmap(image.handle);
  if (!bitmap) throw damaged(title, 'an image in it cannot be decoded');
  const tile = pageOf(pixelsOf(pdfium, bitmap));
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
    paste(whole, (await decodeImage(faxTiff(region), { ...request, index: 0 })).grey, translation(region));
  }
  const address = pdfium._malloc(whole.data.length);
  if (!address) throw new InputError('too-large', `${request.title} holds an image that is too large to decode.`);
  pdfium.HEAPU8.set(whole.data, address);
  const bitmap = pdfium._FPDFBitmap_CreateEx(width, height, BITMAP_FORMAT.grey, address, width);
  pdfium._FPDFImageObj_SetBitmap(0, 0, handle, bitmap);
  pdfium._FPDFBitmap_Destroy(bitmap);
  pdfium._free(address);
}

/**
 * PDFium hands an image over without its mask, and does not tell whether it or its form is on a layer. The dictionaries
 * of both are never compressed, so these show.
 */
function hasMasksOrLayers(bytes: Uint8Array): boolean {
  const file = bufferOf(bytes);
  for (let at = file.indexOf('/OC'); at >= 0; at = file.indexOf('/OC', at + 1)) {
    if (/^\s*(<<|\d+\s+\d+\s+R)/.test(file.toString('latin1', at + 3, at + 40))) return true;
  }
  return ['/SMask', '/Mask', '/ImageMask'].some((key) => file.includes(key));
}

/** Drawing an image a little off its own size blurs it, so below this dpi it is drawn at twice its resolution. */
const SHARP_ENOUGH_DPI = 200;

async function decodePage(pdfium: Pdfium, page: number, bytes: Uint8Array, request: PageRequest): Promise<DecodedPage> {
  const layout = readLayout(pdfium, page);
  const unit = userUnitOf(bytes, request.index);
  const own = resolutionOf(layout, unit);
  const places = layout.images.map((image) => wholePixelPlace(image, own / POINTS_IN_INCH)).filter((place) => !!place);
  // A plain scan keeps its very pixels.
  const isBare = !layout.hasVectors && !layout.hasEffects && !hasMasksOrLayers(bytes);
  const isPlain = isBare && places.length === layout.images.length;
  const resolution = isPlain || own / unit >= SHARP_ENOUGH_DPI || !layout.images.length ? own : 2 * own;
  const [width, height] = [layout.width, layout.height].map((points) =>
    Math.max(1, Math.round((points * resolution) / POINTS_IN_INCH)),
  );
  for (const size of [{ width, height }, ...layout.images]) checkSize(size.width, size.height, request);
  for (const image of layout.images) await replaceFaxCoded(pdfium, image, request);
  const dpi = { x: resolution / unit, y: resolution / unit };
  if (!isPlain) {
    const { grey, colour } = render(pdfium, page, width, height, request.title);
    const plot = layout.hasVectors ? readPlot(pdfium, page, layout, grey, isScanned(layout)) : undefined;
    // The colours of a plot are its layers, and nobody's additions.
    return isScanned(layout) || layout.hasAnnotations ? { grey, colour, dpi, plot } : { grey, dpi, plot };
  }
  const joined: DecodedPage = { grey: blankRaster(width, height, 255), dpi };
  for (const [i, image] of layout.images.entries()) {
    const { grey, colour } = decodeTile(pdfium, image, request.title);
    if (colour) joined.colour ??= colourOf(joined.grey);
    paste(joined.grey, grey, places[i]);
    if (joined.colour) paste(joined.colour, colour ?? colourOf(grey), places[i]);
  }
  return joined;
}

export const countPdfPages = (bytes: Uint8Array, name: string): Promise<number> =>
  withDocument(bytes, name, (pdfium, document) => pdfium._FPDF_GetPageCount(document));

export const decodePdf = (bytes: Uint8Array, request: PageRequest): Promise<DecodedPage> =>
  withDocument(bytes, request.title, async (pdfium, document) => {
    const page = pdfium._FPDF_LoadPage(document, request.index);
    if (!page) throw damaged(request.title, 'the page cannot be found');
    try {
      return await decodePage(pdfium, page, bytes, request);
    } finally {
      pdfium._FPDF_ClosePage(page);
    }
  });
