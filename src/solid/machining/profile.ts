import { type Box, boxAround } from '../../geometry/box.js';
import type { Carrier } from '../../geometry/carrier.js';
import { arcThrough, fitCircle } from '../../geometry/fit.js';
import { distance, type Point, polar, step, sub, unit, wrap } from '../../geometry/point.js';
import { direction, line } from '../../geometry/shape.js';
import { keyPoints } from '../views/view.js';

/** From `a` to `b`: straight, or on the arc through `via`. */
export interface Side {
  a: Point;
  b: Point;
  via?: Point;
  /** It is a chord of a spline or an ellipse. */
  isChord?: boolean;
}

/** A stretch of a side that turns back in neither direction. */
interface Run {
  a: Point;
  b: Point;
  side: Side;
  round?: { centre: Point; radius: number; middle: Point };
}

/** A flat figure. Each loop's sides follow each other exactly, and the first loop holds the others. */
export interface Profile {
  loops: Side[][];
  box: Box;
  runs: Run[];
}

/** Where a line passes the boundary of a profile. `bend` is the curvature there. */
export interface Passage {
  at: number;
  side: Side;
  normal: Point;
  bend: number;
}

export function shapeOfSide({ a, b, via }: Side): Carrier {
  const circle = via && fitCircle([a, via, b]);
  return via && circle ? arcThrough(circle, [a, via, b]) : line(a, b);
}

function runsOf(side: Side): Run[] {
  const shape = shapeOfSide(side);
  if (shape.type !== 'arc') return [{ a: side.a, b: side.b, side }];
  const { centre, radius, start, sweep } = shape;
  const turns = [0, 1, 2, 3].map((i) => wrap((i * Math.PI) / 2 - start)).filter((t) => t > 1e-9 && t < sweep - 1e-9);
  const bounds = [0, ...turns.sort((p, q) => p - q), sweep];
  const at = (turn: number): Point => step(centre, polar(start + turn), radius);
  const [first, last] = distance(at(0), side.a) < distance(at(0), side.b) ? [side.a, side.b] : [side.b, side.a];
  return bounds.slice(1).map((to, i) => ({
    a: i ? at(bounds[i]) : first,
    b: i === turns.length ? last : at(to),
    side,
    round: { centre, radius, middle: at((bounds[i] + to) / 2) },
  }));
}

export function profileOf(loops: Side[][]): Profile {
  const runs = loops.flat().flatMap(runsOf);
  return { loops, runs, box: boxAround(runs.flatMap(({ a, b }) => [a, b])) };
}

/** The figure between a side and the line on which the coordinate `axis` is `level`. */
export function besideSide(side: Side, axis: keyof Point, level: number): Profile {
  const [p, q] = [side.b, side.a].map((end) => ({ ...end, [axis]: level }));
  const closing = [line(side.b, p), line(p, q), line(q, side.a)].filter(({ a, b }) => distance(a, b) > 1e-9);
  return profileOf([[side, ...closing.map(({ a, b }) => ({ a, b }))]]);
}

/** The corners of a profile, and the points where its arcs reach furthest. */
export const cornersOf = ({ loops }: Profile): Point[] => loops.flat().flatMap((side) => keyPoints(shapeOfSide(side)));

/** The passages of the line on which the coordinate `fixed` has a value, in order along it. */
export function passagesOf({ runs }: Profile, fixed: keyof Point, value: number): Passage[] {
  const isUpright = fixed === 'x';
  const found: Passage[] = [];
  for (const { a, b, side, round } of runs) {
    const from = isUpright ? a.x : a.y;
    const to = isUpright ? b.x : b.y;
    if (from < value === to < value) continue;
    const free = isUpright ? 'y' : 'x';
    if (round) {
      const { centre, radius, middle } = round;
      const half = Math.sqrt(Math.max(0, radius ** 2 - (value - centre[fixed]) ** 2));
      const at = centre[free] + Math.sign(middle[free] - centre[free]) * half;
      const normal = unit(sub(isUpright ? { x: value, y: at } : { x: at, y: value }, centre));
      found.push({ at, side, normal, bend: 1 / radius });
    } else {
      const { x, y } = direction(line(a, b));
      found.push({
        at: a[free] + ((b[free] - a[free]) * (value - from)) / (to - from),
        side,
        normal: { x: y, y: -x },
        bend: 0,
      });
    }
  }
  return found.sort((p, q) => p.at - q.at);
}

export function isInside(profile: Profile, { x, y }: Point): boolean {
  const { minX, minY, maxX, maxY } = profile.box;
  if (x < minX || x > maxX || y < minY || y > maxY) return false;
  return passagesOf(profile, 'x', x).filter(({ at }) => at < y).length % 2 === 1;
}
