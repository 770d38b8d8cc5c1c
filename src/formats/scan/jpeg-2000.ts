import type { Point } from '../../geometry/point.js';
import { pageOf } from '../../raster/colour.js';
import { bufferOf, checkSize, type DecodedPage, damaged, type PageRequest, truncated } from './page.js';
import { pixelsOf, render, withDocument } from './pdfium.js';

/** The markers that begin a codestream and give its size, and the one that ends it (ITU-T T.800, annex A). */
const [START_AND_SIZE, END] = [Buffer.from('ff4fff51', 'hex'), Buffer.from('ffd9', 'hex')];
/** The box that names that colour space. */
const CMYK = 'colr\x01\0\0\0\0\0\f';
const SIZE_BYTES = 42;
const METRES_IN_INCH = 0.0254;

/** From the box for the resolution of capture, or else of display. */
function resolutionOf(boxes: Buffer): Point | undefined {
  const at = ['resc', 'resd'].map((name) => boxes.indexOf(`\0\0\0\x12${name}`) + 8).find((found) => found >= 8);
  if (at === undefined || at + 10 > boxes.length) return undefined;
  const [y, x] = [0, 1].map((i) => {
    const perMetre = boxes.readUInt16BE(at + 4 * i) / boxes.readUInt16BE(at + 4 * i + 2);
    return perMetre * 10 ** boxes.readInt8(at + 8 + i) * METRES_IN_INCH;
  });
  return { x, y };
}

/** A PDF whose one page holds the picture. */
function asPdf(bytes: Uint8Array, width: number, height: number, entries: string): Uint8Array {
  const content = `${width} 0 0 ${height} 0 0 cm /I Do`;
  const image = `/Subtype/Image/Width ${width}/Height ${height}${entries}/Filter/JPXDecode/Length ${bytes.length}`;
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Count 1/Kids[3 0 R]>>',
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 ${width} ${height}]/Contents 4 0 R/Resources<</XObject<</I 5 0 R>>>>>>`,
    `<</Length ${content.length}>>\nstream\n${content}\nendstream`,
  ];
  let [head, table] = ['%PDF-1.5\n', 'xref\n0 6\n0000000000 65535 f \n'];
  for (const [i, body] of [...objects.map((object) => `${object}\nendobj`), `<<${image}>>\nstream`].entries()) {
    table += `${String(head.length).padStart(10, '0')} 00000 n \n`;
    head += `${i + 1} 0 obj\n${body}\n`;
  }
  const close = '\nendstream\nendobj\n';
  const end = `trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n${head.length + bytes.length + close.length}\n%%EOF\n`;
  return Buffer.concat([Buffer.from(head), bytes, Buffer.from(close + table + end)]);
}

/** A JP2 file or a bare codestream. PDFium has the decoder that sharp's builds leave out. */
export function decodeJpeg2000(bytes: Uint8Array, request: PageRequest): Promise<DecodedPage> {
  const file = bufferOf(bytes);
  const start = file.indexOf(START_AND_SIZE);
  if (start < 0 || !file.includes(END, start + SIZE_BYTES)) throw truncated(request.title);
  const [right, foot, left, top] = [8, 12, 16, 20].map((at) => file.readUInt32BE(start + at));
  const [width, height] = [right - left, foot - top];
  checkSize(width, height, request);
  const [components, boxes] = [file.readUInt16BE(start + 40), file.subarray(0, start)];
  // A bare codestream names no colour space. Opacity is applied only when the page is drawn.
  const hasOpacity = components % 2 === 0 && !boxes.includes(CMYK);
  const space = start === 0 || hasOpacity ? `/ColorSpace/Device${components < 3 ? 'Gray' : 'RGB'}` : '';
  return withDocument(
    asPdf(bytes, width, height, hasOpacity ? `${space}/SMaskInData 1` : space),
    request.title,
    (pdfium, document) => {
      const page = pdfium._FPDF_LoadPage(document, 0);
      const bitmap = pdfium._FPDFImageObj_GetBitmap(pdfium._FPDFPage_GetObject(page, 0));
      try {
        if (!bitmap) throw damaged(request.title, 'its JPEG 2000 data cannot be decoded');
        const decoded = hasOpacity
          ? render(pdfium, page, width, height, request.title)
          : pageOf(pixelsOf(pdfium, bitmap));
        return { ...decoded, dpi: resolutionOf(boxes) };
      } finally {
        pdfium._FPDFBitmap_Destroy(bitmap);
        pdfium._FPDF_ClosePage(page);
      }
    },
  );
}
