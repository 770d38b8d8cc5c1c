import type { Drawing, View } from '../../model/drawing.js';
import { capitalised, namesIn } from '../../model/graph/names.js';

/** `under-dimensioned` as `Under dimensioned`. */
export const spoken = (code: string): string =>
  code.charAt(0).toUpperCase() + code.slice(1).toLowerCase().replaceAll('-', ' ');

export const rounded = (value: number, decimals = 3): string => String(Number(value.toFixed(decimals)));

/** Signs that keyboards lack can be typed as `d12` or `o12`, `+-0.1` and `45deg`, or by their CAD codes. */
export const withSigns = (typed: string): string =>
  typed
    .replace(/%%c|(?<=^|^\d+ ?[x×] ?|^\()[do](?= ?[\d.])/gi, 'Ø')
    .replace(/%%p|\+\/?-/gi, '±')
    .replace(/%%d|(?<=\d) ?deg\b/gi, '°')
    .replace(/(?<=^|^\d+ ?[x×] ?)r(?= ?[\d.])/, 'R')
    .trim();

/** A ratio such as `1:2`, as paper length over true length. */
export function ratioOf(text: string): number | undefined {
  const [paper, part] = text.split(':').map((side) => Number(side.replace(',', '.')));
  return paper > 0 && part > 0 && Number.isFinite(paper / part) ? paper / part : undefined;
}

export const ratioText = (ratio: number): string =>
  ratio >= 1 ? `${rounded(ratio, 2)}:1` : `1:${rounded(1 / ratio, 2)}`;

/** The numbers of a text such as `2`, `2,5` or `10x3`. None unless all of it is numbers. */
export function numbersIn(text: string): number[] {
  const numbers = text.split(/[x×;<]/i).map((part) => (part.trim() ? Number(part.replace(',', '.')) : Number.NaN));
  return numbers.every(Number.isFinite) ? numbers : [];
}

/** As the messages of findings have it, without the article. */
export function viewName(drawing: Drawing, { id, label }: View): string {
  return label ?? capitalised(namesIn(drawing).view(id).replace(/^the /, ''));
}
