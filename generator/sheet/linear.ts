import {
  add,
  cross,
  distance,
  dot,
  heading,
  lerp,
  type Point,
  perp,
  polar,
  signedAngle,
  step,
  sub,
  times,
  unit,
} from '../../src/geometry/point.js';
import { minBy } from '../../src/geometry/statistics.js';
import type { Figure } from '../../src/model/dimension.js';
import type { Canvas } from './canvas.js';
import type { Block } from './typesetting.js';
import type { Printed } from './values.js';

/** Text is read from the bottom or from the right. */
export const readingAngle = (along: Point): number => signedAngle(heading(along) - 0.01, Math.PI) + 0.01;

/** Half the extent of a block that lies at an angle, in the direction `u`. */
export const reachOf = (block: Block, angle: number, u: Point): number =>
  (Math.abs(dot(polar(angle), u)) * block.width + Math.abs(cross(polar(angle), u)) * block.height) / 2;

export function drawExtension(canvas: Canvas, from: Point, tip: Point): void {
  const { gap, overrun } = canvas.office.extension;
  const out = unit(sub(tip, from));
  if (distance(from, tip) > gap + 0.2) canvas.path([step(from, out, gap), step(tip, out, overrun)], 'extension');
}

/** A dimension from `a` to `b` along `u`, whose line passes through `lineAt`. */
export function drawLinear(
  canvas: Canvas,
  a: Point,
  b: Point,
  u: Point,
  lineAt: Point,
  { value, markup }: Printed,
): void {
  const { office, dice } = canvas;
  const [p, q] = [a, b]
    .map((end) => step(lineAt, u, dot(sub(end, lineAt), u)))
    .sort((one, other) => dot(sub(one, other), u));
  const length = distance(p, q);
  const block = canvas.set(markup);
  const angle = office.textPlace === 'level' ? 0 : readingAngle(u);
  const half = reachOf(block, angle, u) + 0.25 * office.text;
  const above = office.textPlace === 'above';
  const lift = above ? times(perp(polar(angle)), block.height / 2 + office.text * dice.real(0.2, 0.6)) : { x: 0, y: 0 };
  const { length: arrow } = office.arrow;
  const blunt = office.terminator === 'tick' || office.terminator === 'dot';
  const outside =
    !blunt &&
    (length < 2.3 * arrow + (above ? 0 : Math.min(2 * half, arrow)) || dice.chance(length < 8 * arrow ? 0.12 : 0.02));
  const tail = arrow * dice.real(1.5, 2.3);
  const room = length / 2 - half - (outside || above ? 0 : arrow);
  const beyond = half + (outside ? tail - (above ? 0.6 * arrow : 0) : arrow) + office.text * dice.size(0.2, 5);
  const places = [
    ...(room > (above ? -0.4 * office.text : 0)
      ? [0, dice.within(room), dice.within(room)].map((shift, i) => [length / 2 + shift, i * 0.2 + dice.real(0, 0.4)])
      : []),
    ...[-beyond, length + beyond, -beyond - 2 * half, length + beyond + 2 * half].map((at, i) => [
      at,
      1.2 + (i >> 1) + dice.within(room > 6 ? 1.1 : 1.3),
    ]),
  ];
  const textAt = (along: number): Point => add(step(p, u, along), lift);
  const [along] =
    minBy(places, ([at, cost]) => cost + canvas.crowding({ block, centre: textAt(at), angle })) ?? places[0];
  if (!canvas.hasRoom({ block, centre: textAt(along), angle })) return;
  const isBetween = along > 0 && along < length;
  const stub = outside ? tail : 0;
  const runs =
    outside && office.standard === 'ansi'
      ? [
          [-stub, 0],
          [length, length + stub],
        ]
      : [[-stub, length + stub]];
  if (along < 0) runs[0][0] = Math.min(-stub, along + (above ? -half : half));
  if (along > length) runs[runs.length - 1][1] = Math.max(length + stub, along + (above ? half : -half));
  const broken = (run: number[]): number[][] =>
    isBetween && !above
      ? [
          [run[0], Math.min(run[1], along - half)],
          [Math.max(run[0], along + half), run[1]],
        ]
      : [run];
  for (const [from, to] of runs.flatMap(broken))
    if (to > from) canvas.path([step(p, u, from), step(p, u, to)], 'dimension');
  let centre = textAt(along);
  if (!isBetween && !above && !angle && Math.abs(u.x) < 0.9 && dice.chance(0.5)) {
    // Level text at the end of an upright line stands on a shoulder.
    const [end, side] = [step(p, u, along < 0 ? runs[0][0] : runs[runs.length - 1][1]), dice.oneOf([-1, 1])];
    canvas.path([end, step(end, polar(0), side * office.text)], 'dimension');
    centre = step(end, polar(0), side * (1.3 * office.text + block.width / 2));
  }
  canvas.terminator(p, times(u, outside ? 1 : -1));
  canvas.terminator(q, times(u, outside ? -1 : 1));
  for (const end of [a, b]) drawExtension(canvas, end, step(lineAt, u, dot(sub(end, lineAt), u)));
  const figure: Figure = { kind: 'linear', a, b, direction: heading(u), lineAt: lerp(p, q, 0.5) };
  canvas.write(block, centre, angle, { value, figure, tips: [p, q] });
}

/** Values from a common origin along `u`, each at the end of its own line, which jogs where they crowd. */
export function drawOrdinates(
  canvas: Canvas,
  stations: (Printed & { at: Point })[],
  u: Point,
  out: Point,
  level: number,
): void {
  const { office, dice } = canvas;
  const origin = stations[0].at;
  const onLine = (p: Point): Point => step(p, out, level - dot(p, out));
  const joined = office.standard !== 'ansi' && dice.chance(0.5);
  const angle = readingAngle(out);
  const [tail, underlined] = [dice.real(0.5, 2.5), office.textPlace === 'above' && dice.chance(0.4)];
  let free = -Infinity;
  const [spacing, sense] = [office.text * dice.real(1.4, 2.6), dice.oneOf([1, -1])];
  const ordered = stations.toSorted((p, q) => sense * dot(sub(p.at, q.at), u));
  for (const { at, value, markup } of ordered) {
    const block = canvas.set(markup);
    const [knee, jog] = [onLine(at), Math.max(0, free - sense * dot(at, u))];
    free = sense * dot(at, u) + jog + spacing;
    const bend = step(step(knee, out, (jog ? 2.4 : 1.4) * office.text), u, sense * jog);
    const end = step(bend, out, (jog ? tail : 0.01) * office.text + (underlined ? block.width : 0));
    canvas.path(
      [step(at, out, office.extension.gap), ...(jog ? [step(knee, out, 0.7 * office.text), bend] : []), end],
      'extension',
    );
    const figure: Figure = { kind: 'ordinate', a: origin, b: at, direction: heading(u), lineAt: end };
    const centre = underlined
      ? step(step(end, out, -block.width / 2), perp(polar(angle)), 0.9 * office.text)
      : step(end, out, block.width / 2 + 0.3 * office.text);
    canvas.write(block, centre, angle, { value, figure, tips: [at] });
    if (joined && value) canvas.terminator(knee, times(u, Math.sign(dot(sub(at, origin), u))));
  }
  if (!joined) return;
  canvas.path([onLine(ordered[0].at), onLine(ordered[ordered.length - 1].at)], 'dimension');
  canvas.draw(
    { type: 'circle', centre: onLine(origin), radius: 0.25 * office.text },
    'terminator',
    office.pens.dimension,
  );
}
