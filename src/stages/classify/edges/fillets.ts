import { offsetFrom } from '../../../geometry/fit.js';
import { meetLines } from '../../../geometry/intersect.js';
import { cross, distance, heading, sub, wrap } from '../../../geometry/point.js';
import { distanceTo, ends, foot, isRound, line, nearest } from '../../../geometry/shape.js';
import type { Figure } from '../../../model/dimension.js';
import { isLine, type Mark, type Measures, markLength, slant, without } from '../marks.js';

function rounded(edges: Mark[], figure: Figure, { slack, text }: Measures): Mark[] {
  if (figure.kind !== 'radius') return edges;
  const { centre, tip } = figure;
  const radius = distance(centre, tip);
  if (edges.some(({ shape }) => isRound(shape) && distance(shape.centre, centre) < 0.01 * slack)) return edges;
  const [first, ...others] = edges
    .filter(isLine)
    .filter(
      ({ shape }) =>
        Math.abs(Math.abs(offsetFrom(shape, centre)) - radius) < 0.01 * slack &&
        distanceTo(shape, centre) < radius + text,
    );
  const second = others.find((other) => slant(other.shape, first.shape) > 0.1);
  const corner = second && meetLines(first.shape, second.shape);
  if (!corner) return edges;
  const feet = [first, second].map(({ shape }) => foot(shape, centre));
  const trimmed = [first, second].map((mark, i) => {
    const near = nearest(ends(mark.shape), corner);
    return { ...mark, shape: line(near === mark.shape.a ? mark.shape.b : mark.shape.a, feet[i]) };
  });
  const [from, to] = cross(sub(feet[0], centre), sub(feet[1], centre)) > 0 ? feet : feet.toReversed();
  const start = wrap(heading(sub(from, centre)));
  const fillet: Mark = {
    ...first,
    shape: { type: 'arc', centre, radius, start, sweep: wrap(heading(sub(to, centre)) - start) },
  };
  const reach = distance(corner, from) + 2 * slack;
  const standIns = edges.filter(
    (mark) =>
      markLength(mark) < 2 * reach &&
      ends(mark.shape).length &&
      ends(mark.shape).every((p) => distance(p, corner) < reach),
  );
  return [...without(edges, [first, second, ...standIns]), ...trimmed, fillet];
}

/** Rounds the corners that a radius points at, where the fillet was too small to be traced. */
export const roundCorners = (edges: Mark[], figures: Figure[], measures: Measures): Mark[] =>
  figures.reduce((all, figure) => rounded(all, figure, measures), edges);
