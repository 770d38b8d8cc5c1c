import { type Box, boxCentre } from '../../src/geometry/box.js';
import { add, type Point, polar, TURN } from '../../src/geometry/point.js';
import { range, waveOf } from '../dice.js';
import type { Canvas } from './canvas.js';
import type { Pen } from './office.js';
import { phrase } from './words.js';

type Motif = (canvas: Canvas, centre: Point, radius: number, pen: Pen) => void;

function starOf({ dice }: Canvas, centre: Point): (radius: number) => Point[] {
  const [sides, dent, start] = [dice.oneOf([3, 4, 6, 6, 12, 24, 40]), dice.oneOf([0, 0, 0.25, 0.6]), dice.within(1)];
  return (radius) =>
    range(sides).map((i) => add(centre, polar(start + (i * TURN) / sides, radius * (i % 2 ? 1 - dent : 1))));
}

const emblem: Motif = (canvas, centre, radius) => {
  const star = starOf(canvas, centre);
  canvas.fill(star(radius), 'frame', canvas.dice.oneOf([1, 1, 0.6]));
  canvas.fill(star(radius * canvas.dice.real(0.2, 0.85)), 'frame', 0, true);
};

/** Free lines, some of them doubled, as a flag or an animal is drawn. */
const sketch: Motif = (canvas, centre, radius, pen) => {
  const { dice } = canvas;
  const anywhere = (): Point => add(centre, polar(dice.within(4), radius * Math.sqrt(dice.next())));
  for (const _ of range(dice.whole(2, 5))) {
    const [middle, size, wave, sweep] = [
      anywhere(),
      radius * dice.real(0.15, 0.5),
      waveOf(dice, 0.4, 2.5),
      dice.real(2, 9),
    ];
    const curve = range(25).map((i) => add(middle, polar(Math.min(TURN, sweep) * (i / 24), size * (1 + wave(i / 4)))));
    const corners = range(dice.whole(2, 5)).map(anywhere);
    const isCurved = dice.chance(0.5);
    for (const shift of dice.chance(0.4) ? [0, dice.real(0.6, 1.5)] : [0]) {
      const moved = (points: Point[]): Point[] => points.map((p) => add(p, { x: shift, y: shift / 2 }));
      if (isCurved) canvas.draw({ type: 'spline', points: moved(curve) }, 'frame', pen);
      else canvas.path(moved(corners), 'frame', pen);
    }
  }
};

/** Rings with a motto between them. */
const seal: Motif = (canvas, centre, radius, pen) => {
  const { dice, office } = canvas;
  const inner = radius * dice.real(0.6, 0.75);
  for (const r of [radius, inner]) canvas.draw({ type: 'circle', centre, radius: r }, 'frame', pen);
  const height = 0.55 * (radius - inner);
  [...phrase(dice, office, 2).toUpperCase().slice(0, 16)].forEach((letter, i) => {
    const angle = 2.8 - (1.1 * i * height) / inner;
    if (letter !== ' ')
      canvas.write(canvas.set(letter, height), add(centre, polar(angle, (radius + inner) / 2)), angle - TURN / 4);
  });
  dice.oneOf([sketch, sketch, emblem])(canvas, centre, 0.8 * inner, pen);
};

/** Bars, as of a fin or a flag. */
const stripes: Motif = (canvas, centre, radius, pen) => {
  const { dice } = canvas;
  const [count, half] = [dice.whole(3, 9), radius * dice.real(0.25, 0.9)];
  const bold = { ...pen, width: pen.width * dice.real(1, 2.5) };
  const at = (x: number, y: number): Point => add(centre, { x: x * half, y: y * 0.7 * radius });
  for (const i of range(count))
    canvas.path([at(-1, (2 * i) / (count - 1) - 1), at(1, (2 * i) / (count - 1) - 1)], 'frame', bold);
  for (const side of dice.chance(0.6) ? [-1, 1] : []) canvas.path([at(side, -1), at(side, 1)], 'frame', bold);
};

const outline: Motif = (canvas, centre, radius, pen) => {
  const star = starOf(canvas, centre);
  for (const r of canvas.dice.oneOf([[1], [1, 0.8]]))
    canvas.path([...star(r * radius), star(r * radius)[0]], 'frame', pen);
};

export function drawLogo(canvas: Canvas, cell: Box): void {
  const { dice, office } = canvas;
  const [wide, high] = [cell.maxX - cell.minX, cell.maxY - cell.minY];
  const radius = 0.44 * Math.min(wide, high);
  const spare = Math.max(0, wide / 2 - 1.15 * radius);
  const pen = { width: dice.oneOf([office.pens.edge.width, office.pens.edge.width, dice.size(0.2, 0.6)]), tone: 1 };
  const named = spare > radius && dice.chance(0.6);
  const centre = add(boxCentre(cell), { x: named ? -spare : dice.within(spare), y: 0 });
  for (const _ of range(dice.oneOf([1, 1, 2])))
    dice.oneOf([emblem, emblem, sketch, radius > 6 ? seal : sketch, radius > 6 ? seal : outline, stripes, outline])(
      canvas,
      centre,
      radius,
      pen,
    );
  if (!named) return;
  const name = phrase(dice, office, 1).toUpperCase().slice(0, dice.whole(3, 6));
  const height = Math.min(1.3 * radius, (1.7 * spare * office.text) / canvas.set(name).width);
  canvas.write(canvas.set(name, height), add(boxCentre(cell), { x: 1.1 * radius, y: 0 }));
}
