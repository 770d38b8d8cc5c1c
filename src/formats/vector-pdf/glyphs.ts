import { boxAround } from '../../geometry/box.js';
import { cross, heading, unit } from '../../geometry/point.js';
import { apply, chain, type Matrix } from '../../geometry/transform.js';
import type { Glyph } from '../../model/plot.js';
import { mapVector } from '../cad/project.js';
import { inFont } from '../dxf/reading/text-codes.js';
import type { Scratch } from './scratch.js';

/** The render modes of text that paints nothing, such as that which recognition software lays over a scan. */
const UNPAINTED = [3, 7];
const UNKNOWN = '\ufffd';

function signOf(code: number, font: string): string {
  const sign = code > 0x1f && code <= 0x10ffff ? String.fromCodePoint(code) : UNKNOWN;
  // Symbol fonts keep their codes in the private area.
  const plain = code >= 0xf020 && code <= 0xf0ff ? String.fromCharCode(code - 0xf000) : sign;
  const shown = inFont(plain, font);
  return shown !== plain ? shown : /\p{C}/u.test(sign) ? UNKNOWN : sign.replace(/[∅⌀]/, 'Ø');
}

/** The characters of a page's text layer, without blanks. */
export function readGlyphs(scratch: Scratch, page: number, toPixels: Matrix): Glyph[] {
  const { pdfium, at } = scratch;
  const text = pdfium._FPDFText_LoadPage(page);
  const glyphs: Glyph[] = [];
  const runs = new Map<number, number>();
  for (let i = 0; i < pdfium._FPDFText_CountChars(text); i++) {
    const object = pdfium._FPDFText_GetTextObject(text, i);
    if (!object || pdfium._FPDFText_IsGenerated(text, i) === 1) continue;
    if (UNPAINTED.includes(pdfium._FPDFTextObj_GetTextRenderMode(object))) continue;
    const name = scratch.text((address, size) => pdfium._FPDFText_GetFontInfo(text, i, address, size, 0));
    const font = name.replace(/^[A-Z]{6}\+/, '');
    const code = pdfium._FPDFText_IsHyphen(text, i) === 1 ? 0x2d : pdfium._FPDFText_GetUnicode(text, i);
    const sign = signOf(code, font);
    if (!sign.trim()) continue;
    pdfium._FPDFText_GetMatrix(text, i, at);
    const m = chain(scratch.matrix(), toPixels);
    const along = unit(mapVector(m, { x: 1, y: 0 }));
    const size = Math.abs(pdfium._FPDFText_GetFontSize(text, i) * cross(along, mapVector(m, { x: 0, y: 1 })));
    pdfium._FPDFText_GetCharOrigin(text, i, at, at + 8);
    const origin = apply(toPixels, { x: scratch.double(0), y: scratch.double(1) });
    pdfium._FPDFText_GetCharBox(text, i, at, at + 8, at + 16, at + 24);
    const box = boxAround([0, 1].map((k) => apply(toPixels, { x: scratch.double(k), y: scratch.double(k + 2) })));
    if (!runs.has(object)) runs.set(object, runs.size);
    if (size > 0) glyphs.push({ sign, font, run: runs.get(object) ?? 0, origin, angle: heading(along), size, box });
  }
  pdfium._FPDFText_ClosePage(text);
  return glyphs;
}
