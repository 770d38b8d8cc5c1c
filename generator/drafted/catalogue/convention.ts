import type { LinearOptions, Part } from '../part.js';
import type { Point } from '../plane.js';
import type { Style } from '../style.js';

/** A small sheet that shows one way of drawing, and the habits that go with it. */
export interface Convention {
  style?: Partial<Style>;
  draw: (part: Part) => unknown;
}

export const AMERICAN: Partial<Style> = {
  standard: 'ansi',
  units: 'in',
  size: 0.04,
  extensionGap: true,
  textHeightMm: 3,
};

interface PlateWording {
  width?: LinearOptions;
  height?: LinearOptions;
  hole?: string;
  others?: LinearOptions;
}

/** A plate of 70 by 44 with one hole, completely dimensioned. */
export function plate(part: Part, { width, height, hole = 'Ø#', others }: PlateWording = {}, origin?: Point) {
  const view = part.view('front', origin);
  view.box(0, 0, 70, 44);
  view.below([0, 0], [27, 25], others).below([0, 0], [70, 0], { ...others, row: 2.2, ...width });
  view.left([0, 0], [27, 25], others).right([70, 0], [70, 44], { ...others, ...height });
  return view.diameter(view.hole([27, 25], 12), 55, { text: hole });
}

/** A strip of 30 in height with holes along it. The holes' places along it are left to the caller. */
export function strip(part: Part, length: number, columns: number[], note: string) {
  const view = part.view();
  view.box(0, 0, length, 30);
  const holes = columns.map((x) => view.hole([x, 17], 8));
  view.left([0, 0], [columns[0], 17]).right([length, 0], [length, 30]);
  return view.diameter(holes[1], 60, { text: note });
}

/** A staircase that falls to the right. Its heights are dimensioned; returns the corners that fix its lengths. */
export function stairs(part: Part, ends: number[]) {
  const view = part.view();
  const heights = ends.map((_, index) => 14 + 13 * (ends.length - 1 - index) + index);
  const treads = ends.flatMap((x, index): Point[] => [
    [ends[index - 1] ?? 0, heights[index]],
    [x, heights[index]],
  ]);
  view.outline([[0, 0], ...treads, [ends[ends.length - 1], 0]]);
  view.left([0, 0], treads[0]);
  for (let index = 1; index < ends.length; index++) {
    view.right([ends[ends.length - 1], 0], treads[2 * index + 1], { row: ends.length - index });
  }
  return { view, corners: [treads[0], ...treads.filter((_, index) => index % 2 === 1)] };
}
