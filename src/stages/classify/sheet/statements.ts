import { type Caption, type Entries, type Entry, entryOf } from './entries.js';

const RATIO = /(?<![\d.,/])(\d{1,3}(?:[.,]\d)?)\s*[:/]\s*(\d{1,3}(?:[.,]\d)?)(?![\d/])/;

/** Drawn length over true length, from `2:1`, `SCALE 1/2` or `FULL SIZE`. */
export function ratioIn(text: string): number | undefined {
  if (/\bfull\b/i.test(text)) return 1;
  if (/\bhalf\b/i.test(text)) return 0.5;
  const [, drawn, real] = RATIO.exec(text.replace(/(?<!\p{L})[Il|](?!\p{L})/gu, '1')) ?? [];
  const ratio = Number(drawn?.replace(',', '.')) / Number(real?.replace(',', '.'));
  return ratio > 0 && Number.isFinite(ratio) ? ratio : undefined;
}

/** Whether the text states a scale, as a ratio or as in `1/4" = 1'`. */
export const isRatio = (text: string): boolean => !!ratioIn(text) || /\d.*=.*\d/.test(text);

const MATERIAL_NOTE = /^.{0,4}(?:mat'?l|materiale?|matière|werkstoff|материал)\.?\s*[:-][\s.]*(.+)/iu;

/** The material, where the title block leaves it to a note: `1. MATL: 6061-T6 AL`. */
export function materialOf({ material }: Entries, notes: Caption[]): Entry | undefined {
  if (material && !/^(?:see|siehe|voir|ver|см)(?!\p{L})/iu.test(material.text)) return material;
  const note = notes.find(({ text }) => MATERIAL_NOTE.test(text));
  return note ? entryOf([{ ...note, text: note.text.replace(MATERIAL_NOTE, '$1') }], 1) : material;
}
