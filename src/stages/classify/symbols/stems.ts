import { distance, dot, type Point, perp, step, sub, unit } from '../../../geometry/point.js';
import { distanceTo, ends, pointAt } from '../../../geometry/shape.js';
import { maxBy, minBy } from '../../../geometry/statistics.js';
import type { Terminator } from '../../../model/tracing.js';
import { terminatorInk } from '../dimensions/claims.js';
import { SURE_HEAD } from '../dimensions/scene.js';
import { type Mark, markLength, touching, without } from '../marks.js';
import { endsFrom, endsNear, type Field, type Sign } from './sign.js';

/** Text heights: how far from the end of its line a terminator is found, and the side of a datum triangle. */
const HEAD_REACH = 0.9;
const TRIANGLE = 1;
const MOST_LEGS = 3;

/** The line from a symbol to what it speaks of. */
interface Stem {
  marks: Mark[];
  end: Point;
  head?: Terminator;
}

function headAt(end: Point, way: Point, { heads, measures }: Field): Terminator | undefined {
  return maxBy(heads, (head) => {
    const fits = distance(head.tip, end) < HEAD_REACH * measures.text && head.style !== 'tick';
    return fits && (head.style === 'dot' || dot(head.direction, way) > 0.9) ? head.confidence : -Infinity;
  });
}

/** A line with an arrowhead that does not point at its far end is a dimension line, which a symbol may hang on. */
const isDimensionLine = (mark: Mark, end: Point, { heads, measures }: Field): boolean =>
  heads.some(
    ({ tip, direction, length, confidence }) =>
      confidence > SURE_HEAD &&
      distance(tip, end) > 1.5 * measures.text &&
      [tip, step(tip, direction, -length)].every((p) => distanceTo(mark.shape, p) < 0.2 * length + measures.slack),
  );

function follow(first: Mark, start: Point, field: Field): Stem | undefined {
  const reach = 2.5 * field.measures.slack;
  const marks = [first];
  for (let from = start; ; ) {
    const last = marks[marks.length - 1];
    const [, end] = endsFrom(last, from);
    if (isDimensionLine(last, end, field)) return undefined;
    const head = headAt(end, unit(sub(end, from)), field);
    const met = touching(field.index, end, reach).filter(
      (mark) => !marks.includes(mark) && markLength(mark) > field.measures.text,
    );
    const bends = met.length === 1 && endsNear(met[0], end, reach) && met[0].width < 1.3 * last.width;
    if ((head && head.confidence > 0.3) || !bends || marks.length === MOST_LEGS) return { marks, end, head };
    marks.push(met[0]);
    from = end;
  }
}

/** The lines that leave an outline, given as the distance of a point from it. */
function stemsFrom(gapTo: (p: Point) => number, own: Mark[], field: Field): Stem[] {
  const { text, slack } = field.measures;
  const near = new Set(own.flatMap(({ shape }) => field.index.near(pointAt(shape, 0.5), markLength({ shape }))));
  return [...near]
    .filter((mark) => !own.includes(mark) && mark.shape.type === 'line' && mark.pattern === 'solid')
    .flatMap((mark) => {
      const [start, end] = ends(mark.shape).sort((p, q) => gapTo(p) - gapTo(q));
      return (gapTo(start) < 2.5 * slack && gapTo(end) > 0.4 * text && follow(mark, start, field)) || [];
    });
}

/** The leaders of a balloon or a tolerance frame, with their terminators. */
export function leadersFrom(gapTo: (p: Point) => number, own: Mark[], field: Field): Omit<Sign, 'mute'> {
  const stems = stemsFrom(gapTo, own, field);
  const heads = stems.flatMap(({ head }) => head ?? []);
  const marks = stems.flatMap((stem) => stem.marks);
  return { marks, heads, spurs: without(terminatorInk(heads, field.index, field.measures), marks) };
}

/** The stem of a datum's box, and the triangle that stands on the datum face. */
export function datumFoot(gapTo: (p: Point) => number, own: Mark[], field: Field): Omit<Sign, 'mute'> {
  const { text, slack } = field.measures;
  const stem = minBy(stemsFrom(gapTo, own, field), ({ marks }) => marks.length);
  if (!stem) return { marks: [] };
  const [, back] = endsFrom(stem.marks[stem.marks.length - 1], stem.end);
  const way = unit(sub(stem.end, back));
  const side = TRIANGLE * text;
  const ahead = step(stem.end, way, side / 2);
  const crumbs = field.index
    .near(ahead, side)
    .filter((mark) => !own.includes(mark) && !stem.marks.includes(mark) && markLength(mark) < 1.6 * side)
    .filter(({ shape }) => ends(shape).every((p) => distance(p, ahead) < 1.3 * side));
  const legs = crumbs.filter((mark) => endsNear(mark, stem.end, 2 * slack) && markLength(mark) > 0.7 * side);
  const marks = [...stem.marks, ...crumbs];
  if (legs.length > 1) return { marks };
  const base = [1, -1].map((turn) => step(stem.end, perp(way), (turn * side) / 2));
  return { marks: stem.marks, spurs: crumbs, triangle: [step(stem.end, way, -0.87 * side), ...base] };
}
