import { grow } from '../../../geometry/box.js';
import { alongOf, type Carrier, pointAlong, stretch } from '../../../geometry/carrier.js';
import { fitCircle, offsetFrom } from '../../../geometry/fit.js';
import { TURN } from '../../../geometry/point.js';
import { boxOf, lengthOf, line, pointAt } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { ROUNDING } from './fit.js';

/** A line or arc of a plot, with the pen that drew it. */
export interface Plotted {
  shape: Carrier;
  width: number;
  pen: number;
  dashed: boolean;
}

type Span = [from: number, to: number];

const PROBES = [0, 0.25, 0.5, 0.75, 1];

/** Where along `base` another shape lies, if it lies on the same line or circle. */
function spanOn(base: Carrier, other: Carrier, slack: number): Span | undefined {
  if (PROBES.some((t) => Math.abs(offsetFrom(base, pointAt(other, t))) > slack)) return undefined;
  const middle = alongOf(base, pointAt(other, 0.5));
  return [middle - lengthOf(other) / 2, middle + lengthOf(other) / 2];
}

/** On a circle, a span lies a turn before and a turn after too. */
const turnsOf = (base: Carrier, [from, to]: Span): Span[] =>
  base.type === 'line'
    ? [[from, to]]
    : [0, -TURN, TURN].map((turn) => [from + turn * base.radius, to + turn * base.radius]);

function united(long: Carrier, short: Carrier): Carrier | undefined {
  if (long.type === 'line' && short.type !== 'line') return undefined;
  const length = lengthOf(long);
  const touches = ([from, to]: Span): boolean => from <= length + 2 * ROUNDING && to >= -2 * ROUNDING;
  // A short piece gives its direction and radius poorly, so the two are tested against their common fit.
  const rough = spanOn(long, short, ROUNDING * (2 + (4 * lengthOf(short)) / length));
  const span = rough && turnsOf(long, rough).find(touches);
  if (!span) return undefined;
  const [from, to] = [Math.min(0, span[0]), Math.max(length, span[1])];
  const points = [long, short].flatMap((shape) => PROBES.map((t) => pointAt(shape, t)));
  const endAt = (along: number): ReturnType<typeof pointAt> =>
    points.reduce((best, p) => (Math.abs(alongOf(long, p) - along) < Math.abs(alongOf(long, best) - along) ? p : best));
  const fit = long.type === 'line' ? line(endAt(from), endAt(to)) : fitCircle(points);
  if (!fit || points.some((p) => Math.abs(offsetFrom(fit, p)) > ROUNDING)) return undefined;
  if (fit.type === 'line' || long.type === 'line') return fit;
  // A tangent line is no part of the arc that it runs into.
  if (short.type === 'line' && (span[0] < -ROUNDING || span[1] > length + ROUNDING) && lengthOf(short) > 6 * ROUNDING)
    return undefined;
  if (to - from > TURN * long.radius - 2 * ROUNDING) return fit;
  const [start, end] = [from, to].map((along) => alongOf(fit, pointAlong(long, along)));
  const whole = end > start ? end - start : end + TURN * fit.radius - start;
  // The common fit of two flat arcs may bend the other way.
  return Math.abs(whole - (to - from)) < 0.1 * (to - from) ? stretch(fit, start, start + whole) : undefined;
}

/** Makes one stroke of those of one pen that continue or overlap each other. */
export function merged(strokes: Plotted[]): Plotted[] {
  const index = spatialIndex(strokes, ({ shape }) => boxOf(shape));
  const done = new Set<Plotted>();
  return strokes
    .toSorted((p, q) => lengthOf(q.shape) - lengthOf(p.shape))
    .flatMap((first) => {
      if (done.has(first)) return [];
      done.add(first);
      let { shape } = first;
      for (let before = -1; before !== done.size; ) {
        before = done.size;
        for (const other of index.within(grow(boxOf(shape), 3 * ROUNDING))) {
          const whole = other.pen === first.pen && !done.has(other) && united(shape, other.shape);
          if (!whole) continue;
          shape = whole;
          done.add(other);
        }
      }
      return { ...first, shape };
    });
}

/** Takes out what lies under a wider pen, or under a solid line of the same width, as the paper would not show it. */
export function withoutOverdrawn(strokes: Plotted[]): Plotted[] {
  const index = spatialIndex(strokes, ({ shape }) => boxOf(shape));
  return strokes.flatMap((stroke) => {
    const { shape, width, dashed } = stroke;
    const isAbove = (other: Plotted): boolean =>
      !other.dashed && (other.width > 1.05 * width || (dashed && other.width > 0.95 * width));
    const covers = index
      .within(grow(boxOf(shape), 1))
      .filter(isAbove)
      .flatMap((other): Span[] => {
        if (lengthOf(other.shape) < lengthOf(shape)) {
          const span = lengthOf(other.shape) > 2 * other.width && spanOn(shape, other.shape, 2 * ROUNDING);
          return span ? turnsOf(shape, span) : [];
        }
        const span = spanOn(other.shape, shape, 2 * ROUNDING);
        if (!span) return [];
        const shared = turnsOf(other.shape, span)
          .map(([from, to]): Span => [Math.max(0, from), Math.min(lengthOf(other.shape), to)])
          .filter(([from, to]) => to > from);
        return shared.flatMap(([from, to]) => {
          const middle = alongOf(shape, pointAlong(other.shape, (from + to) / 2));
          return turnsOf(shape, [middle - (to - from) / 2, middle + (to - from) / 2]);
        });
      });
    const length = lengthOf(shape);
    const within = covers.filter(([from, to]) => to > 0 && from < length).sort((p, q) => p[0] - q[0]);
    if (!within.length) return stroke;
    const bare: Plotted[] = [];
    let reached = 0;
    for (const [from, to] of [...within, [length, length]]) {
      if (from - reached > width) bare.push({ ...stroke, shape: stretch(shape, reached, from) });
      reached = Math.max(reached, to);
    }
    return bare;
  });
}
