import type { Units } from '../../../model/drawing.js';
import type { TitleBlock } from '../../../model/title-block.js';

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

function unitsNamed(text: string): Units | undefined {
  const [inch, metric] = [/inch|zoll|^in\.?$/i.test(text), /mill?imet|(?<!\p{L})(?:mm|мм)(?!\p{L})/iu.test(text)];
  return inch === metric ? undefined : inch ? 'in' : 'mm';
}

/** The unit that the title block or a general note declares. */
export function declaredUnits(block: TitleBlock, texts: string[]): Units | undefined {
  const statements = texts.filter((text) =>
    /dimensions|dims|ma(?:ß|ss)e|bemassung|units?\b|\bare in|размеры/i.test(text),
  );
  const bare = texts.filter((text) => /^(?:mm|inch|inches)$/i.test(text.trim()));
  return [block.units ?? '', ...statements, ...bare].map(unitsNamed).find((units) => units);
}

/** The material, where the title block leaves it to a note: `1. MATL: 6061-T6 AL`. */
export function materialOf({ material }: TitleBlock, notes: string[]): string | undefined {
  if (material && !/^(?:see|siehe|см)(?!\p{L})/iu.test(material)) return material;
  const stated = notes.map(
    (note) => /^.{0,4}(?:mat'?l|material|werkstoff|материал)\.?\s*:[\s.]*(.+)/iu.exec(note)?.[1],
  );
  return stated.find((one) => one) ?? material;
}
