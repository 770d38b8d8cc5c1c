import { distance, lerp, type Point, step, sub, times } from './point.js';

/** A rational B-spline. */
export interface Nurbs {
  degree: number;
  knots: number[];
  controls: Point[];
  /** May be empty: all are then 1. */
  weights: number[];
}

/** A spline as a CAD file defines it. */
export interface SplineDefinition extends Nurbs {
  /** The points that it was drawn through, if it was. */
  fit?: Point[];
  closed?: boolean;
  periodic?: boolean;
}

/** Enough that the chords between the samples cannot be told from the curve. */
const SAMPLES = { perSpan: 12, atLeast: 96 };
/** CAD programs stop at 11 or 25; the work grows with its square. */
const HIGHEST_DEGREE = 25;

type Weighted = number[];

const weighted = ({ x, y }: Point, weight = 1): Weighted => [x * weight, y * weight, weight];
const plain = ([x, y, weight]: Weighted): Point => ({ x: x / weight, y: y / weight });
const mixed = (p: Weighted, q: Weighted, share: number): Weighted => p.map((v, i) => (1 - share) * v + share * q[i]);

/** De Boor's algorithm within the span that starts at knot `span`, with a parameter for each level: the blossom. */
function blossom({ degree, knots, controls, weights }: Nurbs, span: number, at: (level: number) => number): Weighted {
  const column = controls.slice(span - degree, span + 1).map((p, i) => weighted(p, weights[span - degree + i]));
  for (let level = 1; level <= degree; level++) {
    for (let i = degree; i >= level; i--) {
      const from = knots[span - degree + i];
      column[i] = mixed(column[i - 1], column[i], (at(level) - from) / (knots[span + 1 + i - level] - from));
    }
  }
  return column[degree];
}

/** The knots at which its spans start, or none if its knots do not suit its control points. */
function spansOf({ degree, knots, controls }: Nurbs): number[] {
  const sound = Number.isInteger(degree) && degree >= 1 && degree <= HIGHEST_DEGREE;
  if (!sound || knots.length !== controls.length + degree + 1) return [];
  return [...controls.keys()].filter((span) => span >= degree && knots[span + 1] > knots[span]);
}

/** Points along the curve, each knot among them. An unsound curve has none. */
export function sampleSpline(curve: Nurbs): Point[] {
  const [spans, { degree, knots }] = [spansOf(curve), curve];
  const steps = degree === 1 ? 1 : Math.max(SAMPLES.perSpan, Math.ceil(SAMPLES.atLeast / spans.length));
  return spans.flatMap((span, index) =>
    Array.from({ length: index === spans.length - 1 ? steps + 1 : steps }, (_, i) =>
      plain(blossom(curve, span, () => knots[span] + ((knots[span + 1] - knots[span]) * i) / steps)),
    ),
  );
}

/** The same curve between two parameters, as a chain of Bézier pieces. One that lies within them is left alone. */
export function trimSpline(curve: Nurbs, from: number, to: number): Nurbs {
  const { degree, knots } = curve;
  const slack = 1e-9 * Math.abs(to - from);
  if (!(to > from) || (from <= knots[degree] + slack && to >= knots[curve.controls.length] - slack)) return curve;
  const pieces = spansOf(curve)
    .map((span) => ({ span, start: Math.max(from, knots[span]), end: Math.min(to, knots[span + 1]) }))
    .filter(({ start, end }) => end > start + slack);
  const controls = pieces.flatMap(({ span, start, end }, index) =>
    Array.from({ length: degree + 1 }, (_, i) => blossom(curve, span, (level) => (level <= i ? end : start))).slice(
      index ? 1 : 0,
    ),
  );
  const joints = pieces.flatMap(({ start, end }, index) => (index ? [end] : [start, end]));
  return {
    degree,
    knots: joints.flatMap((t, i) => Array<number>(i && i < pieces.length ? degree : degree + 1).fill(t)),
    controls: controls.map(plain),
    weights: curve.weights.length ? controls.map(([, , weight]) => weight) : [],
  };
}

/** Each sweep at least halves the error, since a row's diagonal is twice the rest of it. */
const SWEEPS = 60;

/**
 * The cubic spline through the points with knots spaced by chord length, as CAD programs draw it. A closed one is
 * smooth all round. An open one has the unit tangents that are given at its ends, or else no curvature there.
 */
export function splineThrough(fit: Point[], closed: boolean, tangents: (Point | undefined)[] = []): Nurbs {
  const points = (closed ? [...fit, fit[0]] : fit).filter((p, i, all) => !i || distance(p, all[i - 1]));
  const last = points.length - 1;
  if (last < 1) return { degree: 3, knots: [], controls: [], weights: [] };
  const chords = points.slice(1).map((p, i) => distance(points[i], p));
  const slopes = chords.map((chord, i) => times(sub(points[i + 1], points[i]), 1 / chord));
  const velocities = points.map((_, i) => slopes[Math.min(i, last - 1)]);
  const velocityAt = (i: number): Point => {
    if (!closed && !i) return tangents[0] ?? lerp(velocities[1], slopes[0], 1.5);
    if (!closed && i === last) return tangents[1] ?? lerp(velocities[last - 1], slopes[last - 1], 1.5);
    const [before, after] = [(i + last - 1) % last, i % last];
    const share = chords[before] / (chords[before] + chords[after]);
    const neighbours = lerp(velocities[before], velocities[after + 1], share);
    return lerp(neighbours, lerp(slopes[before], slopes[after], share), 1.5);
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) for (let i = 0; i <= last; i++) velocities[i] = velocityAt(i);
  const parameters = [0];
  for (const chord of chords) parameters.push(parameters[parameters.length - 1] + chord);
  // The control point of an inner knot lies on the line through the two inner Bézier points of the span after it.
  const inner = chords.map((chord, i) => {
    const [near, far] = [step(points[i], velocities[i], chord / 3), step(points[i + 1], velocities[i + 1], -chord / 3)];
    return lerp(near, far, -(chords[i - 1] ?? 0) / chord);
  });
  const controls = [points[0], ...inner, step(points[last], velocities[last], -chords[last - 1] / 3), points[last]];
  return {
    degree: 3,
    controls,
    knots: [0, 0, 0, ...parameters, ...Array<number>(3).fill(parameters[last])],
    weights: [],
  };
}
