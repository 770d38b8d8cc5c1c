import { intersect } from '../../../geometry/intersect.js';
import { distance, dot, midpoint, type Point, perp, step, sub, unit } from '../../../geometry/point.js';
import { direction, distanceTo, ends, line, pointAt } from '../../../geometry/shape.js';
import { maxBy, minBy } from '../../../geometry/statistics.js';
import type { Terminator } from '../../../model/tracing.js';
import { SURE_HEAD } from '../dimensions/scene.js';
import { terminatorInk } from '../dimensions/terminator-ink.js';
import { isLine, type Mark, markLength, touching, without } from '../marks.js';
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
    .filter(
      (mark) =>
        !own.includes(mark) &&
        isLine(mark) &&
        (mark.pattern === 'solid' || mark.gaps.every((gap) => gapTo(gap) < slack)),
    )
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

/** The two pieces of an edge that end on either side of a solid triangle, and the edge as it was drawn. */
function faceUnder(
  base: Point,
  way: Point,
  marks: Mark[],
  { measures }: Field,
): { pieces: Mark[]; face: Mark } | undefined {
  const pieces = marks.filter(
    (mark) =>
      isLine(mark) && Math.abs(dot(direction(mark.shape), way)) < 0.1 && endsNear(mark, base, TRIANGLE * measures.text),
  );
  if (pieces.length !== 2) return undefined;
  const [[near, a], [otherNear, b]] = pieces.map((mark) => endsFrom(mark, base));
  const shape = line(a, b);
  const inLine = [near, otherNear].every((p) => distanceTo(shape, p) < 1.5 * measures.slack);
  return inLine ? { pieces, face: { ...pieces[0], shape } } : undefined;
}

/** The stem of a datum's box, and the triangle that stands on the datum face. */
export function datumFoot(gapTo: (p: Point) => number, own: Mark[], field: Field): Omit<Sign, 'mute'> {
  const { text, slack } = field.measures;
  const stem = minBy(stemsFrom(gapTo, own, field), ({ marks }) => marks.length);
  if (!stem) return { marks: [] };
  const [, back] = endsFrom(stem.marks[stem.marks.length - 1], stem.end);
  const way = unit(sub(stem.end, back));
  const side = TRIANGLE * text;
  // The stem is traced through a solid triangle, or only as far as its apex.
  const onward = line(step(stem.end, way, -0.5 * side), step(stem.end, way, 1.3 * side));
  const faces = field.index
    .near(stem.end, 1.3 * side)
    .filter((mark) => !own.includes(mark) && markLength(mark) > 1.6 * side);
  const feet = faces.flatMap(({ shape }) => intersect(onward, shape, side / 2));
  const base = minBy(feet, (p) => distance(p, stem.end)) ?? stem.end;
  const apex = step(base, way, -0.87 * side);
  const crumbs = field.index
    .near(base, side)
    .filter((mark) => !own.includes(mark) && !stem.marks.includes(mark))
    .filter(({ shape }) => ends(shape).every((p) => distance(p, midpoint(apex, base)) < 0.9 * side));
  const legs = crumbs.filter((mark) => endsNear(mark, stem.end, 2 * slack) && markLength(mark) > 0.7 * side);
  if (legs.length > 1 && distance(base, stem.end) > side / 2) return { marks: [...stem.marks, ...crumbs] };
  const corners = [1, -1].map((turn) => step(base, perp(way), (turn * side) / 2));
  const { pieces = [], face } = faceUnder(base, way, without(faces, stem.marks), field) ?? {};
  return { marks: stem.marks, spurs: [...crumbs, ...pieces], triangle: [apex, ...corners], face };
}
