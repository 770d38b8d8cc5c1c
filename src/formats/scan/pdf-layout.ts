import { type Box, boxAround, corners } from '../../geometry/box.js';
import { norm } from '../../geometry/point.js';
import { apply, chain, type Matrix, scaling } from '../../geometry/transform.js';
import { type Pdfium, received } from './pdfium.js';

export interface PlacedImage {
  handle: number;
  width: number;
  height: number;
  /** Leads from its pixels to the page as it is shown, in points from the top left. */
  toPage: Matrix;
}

/** What a PDF page shows. Sizes are in points. */
export interface PageLayout {
  width: number;
  height: number;
  images: PlacedImage[];
  /** True if there is more to see than the images: paths, text or annotations. */
  hasVectors: boolean;
  hasAnnotations: boolean;
  /** True if some image may show otherwise than it is stored: clipped, blended, on a layer, or as a stencil. */
  hasEffects: boolean;
}

export const POINTS_IN_INCH = 72;
const OBJECT = { text: 1, image: 3, form: 5 };
/** Text that recognition software lays over a scan. */
const INVISIBLE_TEXT = 3;

export const boxOnPage = ({ width, height, toPage }: PlacedImage): Box =>
  boxAround(corners({ minX: 0, minY: 0, maxX: width, maxY: height }).map((corner) => apply(toPage, corner)));

/** The resolution of an image along its own rows and its own columns. */
export const dpiOf = ({ toPage: [a, b, , d, e] }: PlacedImage): number[] =>
  [norm({ x: a, y: d }), norm({ x: b, y: e })].map((points) => POINTS_IN_INCH / points);

function matrixOf(pdfium: Pdfium, object: number): Matrix {
  const [a, b, c, d, e, f] = new Float32Array(received(pdfium, 24, (at) => pdfium._FPDFPageObj_GetMatrix(object, at)));
  return [a, c, e, b, d, f, 0, 0, 1];
}

/** Leads from the page's own coordinates, through its crop and its turn, to the page as it is shown. */
export function displayMatrix(pdfium: Pdfium, page: number): Matrix {
  const [left, top, right, foot] = new Float32Array(
    received(pdfium, 16, (at) => pdfium._FPDF_GetPageBoundingBox(page, at)),
  );
  const byQuarterTurns = [
    [1, 0, -left, 0, -1, top],
    [0, 1, -foot, 1, 0, -left],
    [-1, 0, right, 0, 1, -foot],
    [0, -1, top, -1, 0, right],
  ];
  return [...byQuarterTurns[pdfium._FPDFPage_GetRotation(page) & 3], 0, 0, 1];
}

/** PDFium drops a clipping rectangle that cuts nothing off. Content on a layer is marked. */
const isAltered = (pdfium: Pdfium, object: number): boolean =>
  pdfium._FPDFClipPath_CountPaths(pdfium._FPDFPageObj_GetClipPath(object)) > 0 ||
  pdfium._FPDFPageObj_HasTransparency(object) !== 0 ||
  pdfium._FPDFPageObj_CountMarks(object) > 0;

/** A stencil has one bit for each pixel, and no colour space. */
function isStencil(pdfium: Pdfium, image: number, page: number): boolean {
  const facts = new Uint32Array(received(pdfium, 28, (at) => pdfium._FPDFImageObj_GetImageMetadata(image, page, at)));
  return facts[4] === 1 && facts[5] === 0;
}

export function readLayout(pdfium: Pdfium, page: number): PageLayout {
  const hasAnnotations = pdfium._FPDFPage_GetAnnotCount(page) > 0;
  const layout: PageLayout = {
    width: pdfium._FPDF_GetPageWidthF(page),
    height: pdfium._FPDF_GetPageHeightF(page),
    images: [],
    hasVectors: hasAnnotations,
    hasAnnotations,
    hasEffects: false,
  };
  const visit = (handle: number, outer: Matrix): void => {
    const type = pdfium._FPDFPageObj_GetType(handle);
    if (type === OBJECT.form || type === OBJECT.image) layout.hasEffects ||= isAltered(pdfium, handle);
    if (type === OBJECT.image) layout.hasEffects ||= isStencil(pdfium, handle, page);
    if (type === OBJECT.form) {
      const inner = chain(matrixOf(pdfium, handle), outer);
      for (let i = 0; i < pdfium._FPDFFormObj_CountObjects(handle); i++)
        visit(pdfium._FPDFFormObj_GetObject(handle, i), inner);
    } else if (type === OBJECT.image) {
      const size = received(pdfium, 8, (at) => pdfium._FPDFImageObj_GetImagePixelSize(handle, at, at + 4));
      const [width, height] = new Uint32Array(size);
      // An image fills the unit square, with its first row at the top.
      const toUnit = chain(scaling(1 / width, 1 / height), [1, 0, 0, 0, -1, 1, 0, 0, 1]);
      if (width && height)
        layout.images.push({ handle, width, height, toPage: chain(toUnit, matrixOf(pdfium, handle), outer) });
    } else if (type !== OBJECT.text || pdfium._FPDFTextObj_GetTextRenderMode(handle) !== INVISIBLE_TEXT) {
      layout.hasVectors = true;
    }
  };
  const display = displayMatrix(pdfium, page);
  for (let i = 0; i < pdfium._FPDFPage_CountObjects(page); i++) visit(pdfium._FPDFPage_GetObject(page, i), display);
  return layout;
}
