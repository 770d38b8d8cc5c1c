import { PDFiumModule } from '@hyzyla/pdfium';
import { InputError } from '../../model/errors.js';
import { type Pixels, pageOf } from '../../raster/colour.js';
import { bufferOf, type DecodedPage, damaged, truncated } from './page.js';

/** PDFium's C functions, which all take and give numbers. The package wraps too few of them to place an image. */
export type Pdfium = Record<
  `_FPDF${string}` | '_PDFium_Init' | '_malloc' | '_free',
  (...values: number[]) => number
> & {
  HEAPU8: Uint8Array;
};

/** WebAssembly memory never shrinks, so an instance that grew beyond this many bytes is let go. */
const LARGEST_KEPT_HEAP = 200e6;
const [WRONG_PASSWORD, UNKNOWN_SECURITY] = [4, 5];
/** A whole PDF has its end mark within this many bytes of its end. */
const END_MARK_REACH = 2048;

let kept: Promise<Pdfium> | undefined;

async function start(): Promise<Pdfium> {
  const pdfium = (await PDFiumModule({})) as unknown as Pdfium;
  pdfium._PDFium_Init();
  return pdfium;
}

function refusal(code: number, name: string): InputError {
  if (code !== WRONG_PASSWORD && code !== UNKNOWN_SECURITY) return damaged(name, 'its list of pages cannot be read');
  return new InputError('encrypted', `${name} is encrypted: save a copy without a password.`);
}

/** Opens a document for the length of one call. */
export async function withDocument<T>(
  bytes: Uint8Array,
  name: string,
  use: (pdfium: Pdfium, document: number) => T | Promise<T>,
): Promise<T> {
  // PDFium would mend a file that is cut short, and show the part that is missing as white paper.
  const end = bytes.findLastIndex((byte) => byte > 0x20) + 1;
  if (!bufferOf(bytes).includes('%%EOF', Math.max(0, end - END_MARK_REACH))) throw truncated(name);
  kept ??= start();
  const pdfium = await kept;
  const copy = pdfium._malloc(bytes.length);
  if (!copy) throw new InputError('too-large', `${name} is too large to open: split it.`);
  pdfium.HEAPU8.set(bytes, copy);
  const document = pdfium._FPDF_LoadMemDocument(copy, bytes.length, 0);
  try {
    if (!document) throw refusal(pdfium._FPDF_GetLastError(), name);
    return await use(pdfium, document);
  } finally {
    pdfium._FPDF_CloseDocument(document);
    pdfium._free(copy);
    if (pdfium.HEAPU8.length > LARGEST_KEPT_HEAP) kept = undefined;
  }
}

/** The bytes that a C function writes to the address that it is given. */
export function received(pdfium: Pdfium, size: number, call: (address: number) => void): ArrayBufferLike {
  const address = pdfium._malloc(size);
  pdfium.HEAPU8.fill(0, address, address + size);
  call(address);
  const { buffer } = pdfium.HEAPU8.slice(address, address + size);
  pdfium._free(address);
  return buffer;
}

export const BITMAP_FORMAT = { grey: 1, colour: 2 };

/** A view of a bitmap, good until PDFium is next called. */
export function pixelsOf(pdfium: Pdfium, bitmap: number): Pixels {
  const format = pdfium._FPDFBitmap_GetFormat(bitmap);
  const [width, height] = [pdfium._FPDFBitmap_GetWidth(bitmap), pdfium._FPDFBitmap_GetHeight(bitmap)];
  const [stride, address] = [pdfium._FPDFBitmap_GetStride(bitmap), pdfium._FPDFBitmap_GetBuffer(bitmap)];
  const channels = format === BITMAP_FORMAT.grey ? 1 : format === BITMAP_FORMAT.colour ? 3 : 4;
  const data = pdfium.HEAPU8.subarray(address, address + stride * height);
  return { width, height, channels, stride, blueFirst: true, data };
}

/** Above this many pixels a page is drawn in grey, to save memory. */
const MOST_COLOUR_PIXELS = 40e6;
const WITH_ANNOTATIONS = 1;
const WHITE = 0xffffffff;

/** The page as a viewer shows it, on white. */
export function render(pdfium: Pdfium, page: number, width: number, height: number, title: string): DecodedPage {
  const format = width * height > MOST_COLOUR_PIXELS ? BITMAP_FORMAT.grey : BITMAP_FORMAT.colour;
  const bitmap = pdfium._FPDFBitmap_CreateEx(width, height, format, 0, 0);
  if (!bitmap) throw new InputError('too-large', `${title} is too large to draw, at ${width} x ${height} pixels.`);
  pdfium._FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
  pdfium._FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, WITH_ANNOTATIONS);
  const drawn = pageOf(pixelsOf(pdfium, bitmap));
  pdfium._FPDFBitmap_Destroy(bitmap);
  return drawn;
}
