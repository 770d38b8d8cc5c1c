import { fitEllipse, offsetFromEllipse, parameterAt } from '../../../../geometry/ellipse.js';
import { norm, type Point, TURN, wrap } from '../../../../geometry/point.js';
import { type Ellipse, pointAt } from '../../../../geometry/shape.js';
import type { SpatialIndex } from '../../../../geometry/spatial-index.js';
import { maxBy, sum } from '../../../../geometry/statistics.js';
import { isLine, type Mark, type Measures, markLength } from '../../marks.js';

/** A rounder ellipse is a circle on stretched paper; a flatter one is two lines. */
const [FLATTEST, ROUNDEST] = [0.12, 0.92];
/** Radians of its parameter. Any two arcs fit a shorter stretch of some ellipse. */
const LEAST_SWEEP = 2.3;
/** A slot or a rounded rectangle is straight for more than this share of its outline. */
const MOST_STRAIGHT = 0.3;

const SAMPLES = [0.1, 0.3, 0.5, 0.7, 0.9];

function pointsOf(mark: Mark, { text }: Measures): Point[] {
  const count = Math.max(3, Math.min(20, Math.round((4 * markLength(mark)) / text)));
  return Array.from({ length: count }, (_, i) => pointAt(mark.shape, (i + 0.5) / count));
}

function liesOn(ellipse: Ellipse, mark: Mark, { slack }: Measures): boolean {
  const offsets = SAMPLES.map((t) => Math.abs(offsetFromEllipse(ellipse, pointAt(mark.shape, t))));
  // The longer an arc that stands for part of an ellipse, the further it strays from it.
  const give = slack + 0.005 * markLength(mark);
  return Math.max(...offsets) < 0.8 * give && sum(offsets) < 0.45 * give * SAMPLES.length;
}

/** The stretch of the ellipse that the marks cover, bridging all gaps but the widest. */
function covered(ellipse: Ellipse, marks: Mark[], { text }: Measures): Ellipse {
  const places = marks
    .flatMap(({ shape }) => Array.from({ length: 21 }, (_, i) => wrap(parameterAt(ellipse, pointAt(shape, i / 20)))))
    .sort((p, q) => p - q);
  const gaps = places.map((start, i) => ({ start, width: wrap(start - (places.at(i - 1) ?? 0)) }));
  const { start, width } = maxBy(gaps, (gap) => gap.width) ?? gaps[0];
  return width < 0.25 || width * norm(ellipse.major) < 0.6 * text
    ? ellipse
    : { ...ellipse, start, sweep: TURN - width };
}

/** Grows an ellipse from a few marks, over all that lie on it. */
export function growEllipse(
  seed: Mark[],
  index: SpatialIndex<Mark>,
  taken: ReadonlySet<Mark>,
  measures: Measures,
): { shape: Ellipse; marks: Mark[] } | undefined {
  for (let marks = seed, round = 0; ; round++) {
    const ellipse = fitEllipse(marks.flatMap((mark) => pointsOf(mark, measures)));
    if (!ellipse || ellipse.ratio < FLATTEST || ellipse.ratio > ROUNDEST) return undefined;
    const on = index
      .near(ellipse.centre, norm(ellipse.major) + measures.slack)
      .filter((mark) => !taken.has(mark) && mark.pattern === seed[0].pattern && liesOn(ellipse, mark, measures));
    if (!seed.every((mark) => on.includes(mark))) return undefined;
    if (on.length > marks.length && round < 5) {
      marks = on;
      continue;
    }
    const shape = covered(ellipse, on, measures);
    const straight = sum(on.filter(isLine).map(markLength)) / sum(on.map(markLength));
    const mayBeStraight = MOST_STRAIGHT + Math.max(0, 2 * (0.45 - ellipse.ratio));
    const arcs = on.length - on.filter(isLine).length;
    const isCurved = straight < mayBeStraight && arcs >= (on.length > arcs && ellipse.ratio > 0.45 ? 3 : 2);
    return on.length > 2 && shape.sweep > LEAST_SWEEP && isCurved ? { shape, marks: on } : undefined;
  }
}
