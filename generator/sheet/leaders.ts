import { type Box, contains, grow } from '../../src/geometry/box.js';
import { stretch } from '../../src/geometry/carrier.js';
import { distance, heading, type Point, perp, polar, step, sub, times, wrap } from '../../src/geometry/point.js';
import type { Round } from '../../src/geometry/shape.js';
import { minBy } from '../../src/geometry/statistics.js';
import type { Figure } from '../../src/model/dimension.js';
import type { Role } from '../../src/stages/classify/roles/role.js';
import { range } from '../dice.js';
import type { Canvas, Text } from './canvas.js';
import { drawExtension, reachOf, readingAngle } from './linear.js';
import type { Block } from './typesetting.js';
import type { Printed } from './values.js';

/** A line from a tip outwards, round any bend, and the text at its end. */
export interface Leader extends Pick<Text, 'block' | 'centre' | 'angle'> {
  tip: Point;
  out: Point;
  points: Point[];
}

function leaderAlong(
  canvas: Canvas,
  block: Block,
  tip: Point,
  out: Point,
  length: number,
  along: boolean,
  underline: boolean,
): Leader {
  const { text } = canvas.office;
  const knee = step(tip, out, length);
  const angle = along ? readingAngle(out) : 0;
  const way = along ? out : polar(0, out.x < 0 ? -1 : 1);
  const up = perp(polar(angle));
  const shoulder = underline ? block.width + 0.6 * text : along ? 0 : text;
  const lift = block.text.includes('\n') && underline && text > 3 ? 0 : block.height / 2 + 0.3 * text;
  const centre = underline
    ? step(step(knee, way, shoulder / 2), up, lift)
    : step(knee, way, shoulder + 0.3 * text + block.width / 2);
  const end = step(knee, way, shoulder);
  return { block, centre, angle, tip, out, points: along ? [tip, end] : [tip, knee, end] };
}

/** The clearest of some leaders from places that `start` offers. Most reach beyond the view. */
export function bestLeader(
  canvas: Canvas,
  block: Block,
  view: Box,
  start: () => [tip: Point, out: Point],
  along = false,
  underline = canvas.office.underline,
): Leader {
  const { dice, office } = canvas;
  const leaders = range(10).map(() => {
    const [tip, out] = start();
    let length = office.text * dice.size(1.8, office.leader);
    if (dice.chance(0.75))
      while (contains(grow(view, 1), step(tip, out, length))) length += office.text * dice.real(0.5, 3);
    return leaderAlong(canvas, block, tip, out, length, along, underline);
  });
  return (
    minBy(leaders, (one) => canvas.crowding(one) + distance(one.tip, one.centre) / office.leader ** 2.3) ?? leaders[0]
  );
}

/** An angle that is well off the horizontal and the vertical. */
export const slantOf = ({ dice }: Canvas): number => (dice.whole(0, 3) + dice.real(0.15, 0.85)) * (Math.PI / 2);

export function drawLeader(canvas: Canvas, leader: Leader, role: Role, dimension?: Text['dimension']): void {
  if (!canvas.hasRoom(leader)) return;
  canvas.path(leader.points, role);
  canvas.arrow(leader.tip, times(leader.out, -1));
  canvas.write(leader.block, leader.centre, leader.angle, dimension);
}

/** A radius or a diameter, in one of the usual ways: from outside, from the centre, or across. */
export function drawRadial(
  canvas: Canvas,
  round: Round,
  kind: 'radius' | 'diameter',
  { value, markup }: Printed,
  view: Box,
): void {
  const { dice, office } = canvas;
  const { centre, radius } = round;
  const block = canvas.set(markup);
  const { length: arrow } = office.arrow;
  const inwards = kind === 'radius' && dice.chance(0.25);
  const isSquare = dice.chance(0.12);
  const start = (): [Point, Point] => {
    const anyWay = isSquare ? (dice.whole(0, 3) * Math.PI) / 2 : slantOf(canvas);
    const u = polar(round.type === 'arc' ? round.start + round.sweep * dice.real(0.2, 0.8) : anyWay);
    return [step(centre, u, radius), times(u, inwards ? -1 : 1)];
  };
  const leader = bestLeader(canvas, block, view, start, office.alongLeader && !markup.includes('\n'));
  const { tip, out } = leader;
  // A thread's note points at its hole, which is not the size that it states.
  const figure: Figure | undefined = /M\d/.test(markup) ? undefined : { kind, centre, tip };
  const far = kind === 'diameter' ? step(centre, out, -radius) : centre;
  const through = !inwards && !markup.includes('\n') && dice.chance(office.standard === 'ansi' ? 0.2 : 0.6);
  if (!through || !canvas.hasRoom(leader)) {
    drawLeader(canvas, leader, 'dimension', { value, figure, tips: [tip] });
    return;
  }
  const inside = distance(far, tip) > (kind === 'diameter' ? 3 : 1.5) * arrow && dice.chance(0.8);
  const sense = inside ? 1 : -1;
  const angle = readingAngle(out);
  const within = step(step(centre, out, radius / 2), perp(polar(angle)), block.height / 2 + 0.3 * office.text);
  const fits = inside && office.textPlace === 'above' && radius > block.width + 2 * arrow && dice.chance(0.5);
  const beyond = kind === 'diameter' && !inside ? step(far, out, -1.8 * arrow) : far;
  canvas.path([beyond, ...(fits ? [tip] : leader.points.slice(1))], 'dimension');
  canvas.arrow(tip, times(out, sense));
  if (kind === 'diameter') canvas.arrow(far, times(out, -sense));
  const dimension = { value, figure, tips: kind === 'diameter' ? [tip, far] : [tip] };
  canvas.write(block, fits ? within : leader.centre, fits ? angle : leader.angle, dimension);
}

/** The angle at `vertex`, turning positively from the leg through `a` to the leg through `b`. */
export function drawAngle(canvas: Canvas, vertex: Point, a: Point, b: Point, { value, markup }: Printed): void {
  const { dice, office } = canvas;
  const start = heading(sub(a, vertex));
  const sweep = wrap(heading(sub(b, vertex)) - start);
  const block = canvas.set(markup);
  const { length: arrow } = office.arrow;
  const middle = polar(start + sweep / 2);
  const angle = office.textPlace === 'level' ? 0 : readingAngle(perp(middle));
  const half = reachOf(block, angle, perp(middle)) + 0.3 * office.text;
  const isTight = (r: number): boolean => r * sweep < 2.4 * arrow + (office.textPlace === 'above' ? 0 : 2 * half);
  const lift = (r: number): number =>
    office.textPlace === 'above' || isTight(r) ? reachOf(block, angle, middle) + 0.35 * office.text : 0;
  const textAt = (r: number): Point => step(vertex, middle, r + lift(r));
  const reach = Math.max(distance(vertex, a), distance(vertex, b));
  const radii = range(5).map(() =>
    Math.max(2.5 * office.text, reach * dice.real(0.6, 1.1) + office.text * dice.size(1, 12)),
  );
  const radius = minBy(radii, (r) => canvas.crowding({ block, centre: textAt(r), angle })) ?? radii[0];
  if (!canvas.hasRoom({ block, centre: textAt(radius), angle })) return;
  const [from, to] = [start * radius, (start + sweep) * radius];
  const stub = isTight(radius) ? 1.8 * arrow : 0;
  const runs = lift(radius)
    ? [[from - stub, to + stub]]
    : [
        [from, (from + to) / 2 - half],
        [(from + to) / 2 + half, to],
      ];
  for (const [low, high] of runs)
    canvas.draw(stretch({ type: 'circle', centre: vertex, radius }, low, high), 'dimension', office.pens.dimension);
  const tips = [start, start + sweep].map((at, i) => {
    const sense = (i ? 1 : -1) * (stub ? -1 : 1);
    const tip = step(vertex, polar(at), radius);
    canvas.arrow(tip, times(perp(polar(at - (sense * arrow) / radius / 2)), sense));
    if (distance(vertex, i ? b : a) < radius) drawExtension(canvas, i ? b : a, tip);
    return tip;
  });
  const figure: Figure = { kind: 'angle', vertex, a, b, lineAt: step(vertex, middle, radius) };
  canvas.write(block, textAt(radius), angle, { value, figure, tips });
}
