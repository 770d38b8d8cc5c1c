import type { Box } from '../../src/geometry/box.js';
import {
  cross,
  degrees,
  distance,
  heading,
  type Point,
  perp,
  polar,
  signedAngle,
  step,
  sub,
  TURN,
  times,
  wrap,
} from '../../src/geometry/point.js';
import { direction, ends, isRound, type Line, lengthOf, pointAt, type Round } from '../../src/geometry/shape.js';
import { groupBy, minBy } from '../../src/geometry/statistics.js';
import type { Bore } from '../parts/part.js';
import { seenBy } from '../parts/projection.js';
import type { Canvas } from './canvas.js';
import { bestLeader, drawAngle, drawLeader, drawRadial, slantOf } from './leaders.js';
import { type Dimensioning, dimensionLengths, dimensionSlope } from './lengths.js';
import { drawLinear } from './linear.js';
import { counted, embellished, numberOf, type Printed } from './values.js';
import { isShown, onPaper, seenBores, type View } from './view.js';

/** Whether a size is to be stated now. It is not stated again. */
function takes({ dice }: Canvas, { stated, share }: Dimensioning, name: string, keenness = 1): boolean {
  return !stated.has(name) && dice.chance(keenness * share) && Boolean(stated.add(name));
}

function holeNote({ office, dice }: Canvas, bore: Bore, { factor }: Dimensioning): Printed {
  const number = (size: number): string => numberOf(size * factor, office).markup;
  const depth = bore.blind ? ` ↧${number(bore.length)}` : dice.oneOf(['', '', ' THRU', ' THRU ALL']);
  if (bore.thread && office.units === 'mm') {
    const { value } = numberOf(bore.thread.diameter * factor, office);
    return { value, markup: `M${value}${dice.oneOf(['', ' - 6H'])}${depth}` };
  }
  const mouth = bore.counterbore
    ? `\n⌴Ø${number(bore.counterbore.diameter)} ↧${number(bore.counterbore.depth)}`
    : bore.countersink
      ? `\n⌵Ø${number(bore.countersink)} X 90°`
      : '';
  return { value: numberOf(bore.diameter * factor, office).value, markup: `Ø${number(bore.diameter)}${depth}${mouth}` };
}

function dimensionRounds(canvas: Canvas, view: View, box: Box, how: Dimensioning): void {
  const { dice, office } = canvas;
  const bores = seenBores(view).filter(({ along }) => !along);
  const hubs = bores.flatMap(({ bore, at }): Round[] => {
    const centre = bore.around && seenBy(view.projection, bore.around);
    return centre && office.centreMarks !== 'none' ? [{ type: 'circle', centre, radius: distance(centre, at) }] : [];
  });
  const rounds = [...view.projection.visible.filter(isRound), ...hubs].filter((round) =>
    [0, 0.5, 1].every((t) => isShown(view, pointAt(round, t))),
  );
  const kindOf = (round: Round): 'radius' | 'diameter' =>
    round.type === 'circle' || round.sweep > 3.5 ? 'diameter' : 'radius';
  for (const [name, alike] of [...groupBy(rounds, (round) => `${kindOf(round)} ${round.radius.toFixed(2)}`)].slice(
    0,
    9,
  )) {
    const round = dice.oneOf(alike);
    const bore = bores.find(({ at, bore }) => !bore.main && distance(at, round.centre) < 0.02)?.bore;
    const isMouth = [bore?.countersink, bore?.counterbore?.diameter].some(
      (size) => size && Math.abs(size - 2 * round.radius) < 0.02,
    );
    if (isMouth || round.radius * view.scale < 0.4 || !takes(canvas, how, name, 1.3)) continue;
    const kind = kindOf(round);
    const isHole = bore && Math.abs(bore.diameter - 2 * round.radius) < 0.02;
    const size = numberOf((kind === 'radius' ? 1 : 2) * round.radius * how.factor, office);
    const { value, markup } = isHole
      ? holeNote(canvas, bore, how)
      : embellished(size, kind === 'radius' ? 'R' : 'Ø', dice, office, how);
    const isHub = hubs.includes(round);
    const printed = {
      value,
      markup: isHub || (kind === 'radius' && dice.chance(0.6)) ? markup : counted(markup, alike.length, office),
    };
    const [centre, radius] = [onPaper(view, round.centre), round.radius * view.scale];
    if (isHub && !canvas.lines.some(({ shape }) => isRound(shape) && Math.abs(shape.radius - radius) < 0.02)) {
      if (dice.chance(0.5)) {
        // Of a pitch circle that is not drawn, a radius gets a stub to end on.
        const stub = {
          type: 'arc',
          centre,
          radius,
          start: slantOf(canvas),
          sweep: Math.min(1, (2 * office.text) / radius),
        } as const;
        canvas.draw(stub, 'extension', office.pens.dimension);
        drawRadial(
          canvas,
          stub,
          'radius',
          embellished(numberOf(round.radius * how.factor, office), 'R', dice, office, how),
          box,
        );
        continue;
      }
      canvas.draw({ type: 'circle', centre, radius }, 'centre', office.pens.centre);
    }
    if (round.type === 'arc' && radius > 2 * office.text && dice.chance(0.3)) {
      // An arc that is too short for its arrow, or the tips of some teeth, are carried on by a thin line.
      const sweep = Math.min(TURN - round.sweep, dice.size(0.3, 12));
      const onward = { type: 'arc', centre, radius, start: round.start + round.sweep, sweep } as const;
      canvas.draw(onward, 'extension', office.pens.dimension);
      drawRadial(canvas, onward, kind, printed, box);
    } else if (round.type === 'circle' && !markup.includes('\n') && !bore?.thread && dice.chance(0.15)) {
      const u = dice.oneOf([polar(0), { x: 0, y: 1 }]);
      const lineAt = step(centre, perp(u), (radius + office.tier * dice.real(0.8, 2.5)) * dice.oneOf([1, -1]));
      drawLinear(canvas, step(centre, u, -radius), step(centre, u, radius), u, lineAt, printed);
    } else drawRadial(canvas, { ...round, centre, radius }, kind, printed, box);
  }
}

function angleBetween(canvas: Canvas, vertex: Point, a: Point, b: Point): void {
  const [from, to] = cross(sub(a, vertex), sub(b, vertex)) > 0 ? [a, b] : [b, a];
  const turn = degrees(wrap(heading(sub(to, vertex)) - heading(sub(from, vertex))));
  const { value, markup } = numberOf(turn, { ...canvas.office, units: 'mm', fewestDecimals: 0 });
  if (turn > 8 && turn < 172) drawAngle(canvas, vertex, from, to, { value, markup: `${markup}°` });
}

/** Chamfers get a note, and other slopes an angle or their length. */
function dimensionSlopes(canvas: Canvas, view: View, box: Box, how: Dimensioning): void {
  const { dice, office } = canvas;
  const lines = view.projection.visible.filter(
    (shape): shape is Line => shape.type === 'line' && ends(shape).every((p) => isShown(view, p)),
  );
  const tiltOf = (one: Line): number => Math.abs(signedAngle(heading(direction(one)), Math.PI / 2));
  for (const slope of dice.shuffled(lines.filter((one) => tiltOf(one) > 0.05)).slice(0, 3)) {
    const [a, b] = dice.shuffled([slope.a, slope.b]);
    if (!takes(canvas, how, `slope ${tiltOf(slope).toFixed(2)} ${lengthOf(slope).toFixed(1)}`)) continue;
    if (Math.abs(tiltOf(slope) - Math.PI / 4) < 1e-3 && lengthOf(slope) < 8) {
      const { value, markup } = numberOf(Math.abs(a.x - b.x) * how.factor, office);
      const tip = onPaper(view, pointAt(slope, 0.5));
      const block = canvas.set(office.standard === 'jis' ? `C${markup}` : `${markup}${dice.oneOf(['x', ' X '])}45°`);
      const leader = bestLeader(
        canvas,
        block,
        box,
        () => [tip, times(perp(direction(slope)), dice.oneOf([1, -1]))],
        office.alongLeader,
      );
      drawLeader(canvas, leader, 'leader', { value, tips: [tip] });
    } else if (lengthOf(slope) * view.scale > 8 && dice.chance(0.3)) dimensionSlope(canvas, view, a, b, how);
    else {
      const vertex = onPaper(view, a);
      const neighbour = lines.find((one) => one !== slope && ends(one).some((p) => distance(p, a) < 0.01));
      const u = neighbour ? direction(neighbour) : polar(dice.oneOf([0, Math.PI / 2]));
      const far = neighbour && minBy(ends(neighbour), (p) => -distance(p, a));
      angleBetween(
        canvas,
        vertex,
        onPaper(view, b),
        far && dice.chance(0.5) ? onPaper(view, far) : step(vertex, u, dice.oneOf([0.1, -0.1])),
      );
    }
  }
  const [first, second] = seenBores(view).filter(({ bore, along, at }) => bore.around && !along && isShown(view, at));
  if (first?.bore.around && second && takes(canvas, how, 'pitch', 0.7)) {
    const hub = onPaper(view, seenBy(view.projection, first.bore.around));
    for (const { at } of [first, second]) canvas.path([hub, onPaper(view, at)], 'centre', office.pens.centre);
    angleBetween(canvas, hub, onPaper(view, first.at), onPaper(view, second.at));
  }
}

/** Dimensions what the sheet has not yet stated of a view, which lies in `box` on the paper. */
export function dimensionView(canvas: Canvas, view: View, box: Box, how: Dimensioning): void {
  dimensionLengths(canvas, view, box, 'right', how);
  dimensionLengths(canvas, view, box, 'up', how);
  dimensionSlopes(canvas, view, box, how);
  dimensionRounds(canvas, view, box, how);
}
