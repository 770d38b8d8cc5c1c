import type { Box } from '../../../geometry/box.js';
import { distance, type Point } from '../../../geometry/point.js';
import { maxBy, minBy } from '../../../geometry/statistics.js';
import type { TitleBlock, Units } from '../../../model/drawing.js';

/** One line of lettering on an upright sheet. */
export interface Caption {
  text: string;
  centre: Point;
  letterHeight: number;
}

/** What the cells of a title block are called in English, German, Russian, French and Swedish. */
const LABELS: Record<keyof TitleBlock, RegExp> = {
  number:
    /^(?:(?:nasa\s*)?(?:drawing|dwg|drg|part)\.?\s*(?:n[o0]|nr|number)|zeichnungs-?\s*(?:nr|nummer)|sach-?\s*(?:nr|nummer)|обозначение)/i,
  title: /^(?:title|description|benennung|bezeichnung|titre|наименование)/i,
  material: /^(?:material|matl|werkstoff|mati[eè]re|материал)/i,
  scale: /^(?:scale|ma(?:ß|ss|b)stab|[eé]chelle|масштаб)/i,
  units: /^(?:units?|einheit(?:en)?)\b/i,
};
/** What may follow a label before its value: the same word in a second language, and punctuation. */
const LABEL_TAIL = /^(?:\s*\/\s*\p{L}+)?[\s.:]*/u;

const RATIO = /(?<![\d.,/])(\d{1,3}(?:[.,]\d)?)\s*[:/]\s*(\d{1,3}(?:[.,]\d)?)(?![\d/])/;

/** Drawn length over true length, from `2:1`, `SCALE 1/2` or `FULL SIZE`. */
export function ratioIn(text: string): number | undefined {
  if (/\bfull\b/i.test(text)) return 1;
  if (/\bhalf\b/i.test(text)) return 0.5;
  const [, drawn, real] = RATIO.exec(text.replace(/(?<!\p{L})[Il|](?!\p{L})/gu, '1')) ?? [];
  const ratio = Number(drawn?.replace(',', '.')) / Number(real?.replace(',', '.'));
  return ratio > 0 && Number.isFinite(ratio) ? ratio : undefined;
}

/** The unit that the title block or a general note declares. */
export function declaredUnits(block: TitleBlock, texts: string[]): Units | undefined {
  const named = (text: string): Units | undefined => {
    const [inch, metric] = [/inch|zoll|^in\.?$/i.test(text), /mill?imet|\bmm\b|\bмм\b/i.test(text)];
    return inch === metric ? undefined : inch ? 'in' : 'mm';
  };
  const statements = texts.filter((text) => /dimensions|dims|ma(?:ß|ss)e|bemassung|units?\b|размеры/i.test(text));
  const bare = texts.filter((text) => /^(?:mm|inch|inches)$/i.test(text.trim()));
  return [block.units ?? '', ...statements, ...bare].map(named).find((units) => units);
}

const isLabel = ({ text }: Caption): boolean => Object.values(LABELS).some((label) => label.test(text));
const sameCell = (p?: Box, q?: Box): boolean =>
  !!p && !!q && Math.abs(p.minX - q.minX) + Math.abs(p.minY - q.minY) < 0.25 * (p.maxY - p.minY);

function valueFor(label: Caption, captions: Caption[], cellAt: (p: Point) => Box | undefined): string | undefined {
  const cell = cellAt(label.centre);
  const others = captions.filter((other) => other !== label && !isLabel(other));
  if (!cell) {
    const follows = ({ centre }: Caption): boolean =>
      centre.y < label.centre.y + label.letterHeight && centre.x > label.centre.x - 3 * label.letterHeight;
    const next = minBy(others.filter(follows), (other) => distance(other.centre, label.centre));
    return next && distance(next.centre, label.centre) < 15 * label.letterHeight ? next.text : undefined;
  }
  const inCell = (box?: Box): Caption[] => others.filter((other) => sameCell(box, cellAt(other.centre)));
  const below = cellAt({ x: label.centre.x, y: cell.minY - label.letterHeight });
  const beside = cellAt({ x: cell.maxX + label.letterHeight, y: label.centre.y });
  const tight = cell.maxY - cell.minY < 2.8 * label.letterHeight;
  const unlabelled = (box?: Box): boolean => !captions.some((c) => isLabel(c) && sameCell(box, cellAt(c.centre)));
  const cells = [cell, ...(tight ? [beside, below].filter(unlabelled) : [])];
  const values = cells.map(inCell).find((found) => found.length) ?? [];
  const tallest = Math.max(...values.map((value) => value.letterHeight));
  const lines = values.filter((value) => value.letterHeight > 0.7 * tallest);
  const row = (caption: Caption): number => Math.round((label.centre.y - caption.centre.y) / tallest);
  lines.sort((p, q) => row(p) - row(q) || p.centre.x - q.centre.x);
  return lines.map((value) => value.text).join(' ') || undefined;
}

/** The fields of a title block, each found by its label. Where a label occurs twice, the lower right one counts. */
export function readTitleBlock(captions: Caption[], cellAt: (p: Point) => Box | undefined): TitleBlock {
  const block: TitleBlock = {};
  for (const [field, pattern] of Object.entries(LABELS) as [keyof TitleBlock, RegExp][]) {
    const labels = captions.filter(({ text }) => pattern.test(text));
    const label = maxBy(labels, ({ centre }) => centre.x - 2 * centre.y);
    if (!label) continue;
    const value = label.text.replace(pattern, '').replace(LABEL_TAIL, '') || valueFor(label, captions, cellAt);
    if (value) block[field] = value;
  }
  return block;
}
