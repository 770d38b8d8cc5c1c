import { fitCircle } from '../../../geometry/fit.js';
import { distance, heading, type Point, sub, TURN, wrap } from '../../../geometry/point.js';
import { type Circle, pointAt } from '../../../geometry/shape.js';
import { median, sum } from '../../../geometry/statistics.js';
import { indexOf, type Mark, type Measures, markLength, without } from '../marks.js';
import type { Pens } from '../pens.js';

/** The dashes of a hidden circle ink this share of it, and leave no gap wider than this many radians. */
const LEAST_INKED = 0.4;
const WIDEST_GAP = 1.1;
const FEWEST_PIECES = 6;
/** A hand-drawn circle strays from its neighbour's centre by up to this share of its radius. */
const ECCENTRIC = 0.04;

const pointsOf = ({ shape }: Mark): Point[] => [0, 0.5, 1].map((t) => pointAt(shape, t));

function circleOf(pieces: Mark[], centre: Point, radius: number): Circle | undefined {
  if (pieces.length < FEWEST_PIECES || sum(pieces.map(markLength)) < LEAST_INKED * TURN * radius) return undefined;
  const points = pieces.flatMap(pointsOf);
  const angles = points.map((p) => wrap(heading(sub(p, centre)))).sort((p, q) => p - q);
  const isWhole = angles.every((angle, i) => (angles[i + 1] ?? angles[0] + TURN) - angle < WIDEST_GAP);
  return isWhole ? fitCircle(points) : undefined;
}

/** Every piece of a polygon ends on the next. Dashes stand apart. */
function standApart(pieces: Mark[], { pen }: Measures): boolean {
  const tips = pieces.map((mark) => [0, 1].map((t) => pointAt(mark.shape, t)));
  const isLoose = (p: Point, i: number): boolean =>
    tips.every((other, k) => k === i || other.every((q) => distance(p, q) > 1.5 * pen));
  return tips.filter((own, i) => own.some((p) => isLoose(p, i))).length > pieces.length / 2;
}

/** Dashes too rough to follow one by one still show a hidden circle, if they ring the centre of a visible one. */
export function joinHiddenCircles(marks: Mark[], pens: Pens, measures: Measures): Mark[] {
  const index = indexOf(marks);
  const used = new Set<Mark>();
  const circles: Mark[] = [];
  for (const { shape } of marks) {
    if (shape.type !== 'circle' || shape.radius < measures.text) continue;
    const { centre } = shape;
    const pieces = index.near(centre, 2 * shape.radius).flatMap((mark) => {
      const radii = pointsOf(mark).map((p) => distance(p, centre));
      const radius = median(radii);
      const runsRound =
        Math.max(...radii) - Math.min(...radii) < Math.min(measures.slack + ECCENTRIC * radius, 0.3 * markLength(mark));
      return runsRound && !pens.isThick(mark) && markLength(mark) < 2 * radius && mark.shape.type !== 'circle'
        ? [{ mark, radius }]
        : [];
    });
    for (const { radius, mark } of pieces.toSorted((p, q) => markLength(q.mark) - markLength(p.mark))) {
      const ring = pieces
        .filter(
          (other) => !used.has(other.mark) && Math.abs(other.radius - radius) < measures.slack + ECCENTRIC * radius,
        )
        .map((other) => other.mark);
      const circle = circleOf(ring, centre, radius);
      if (!circle || !standApart(ring, measures)) continue;
      circles.push({ ...mark, shape: circle, pattern: 'dashed', gaps: ring.map((piece) => pointAt(piece.shape, 0)) });
      for (const piece of ring) used.add(piece);
    }
  }
  return [...without(marks, used), ...circles];
}
