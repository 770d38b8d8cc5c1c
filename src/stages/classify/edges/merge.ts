import { grow } from '../../../geometry/box.js';
import { alongOf, type Carrier, stretch } from '../../../geometry/carrier.js';
import { fitCircle, fitLine, offsetFrom } from '../../../geometry/fit.js';
import { heading, type Point, sub, TURN, wrap } from '../../../geometry/point.js';
import { boxOf, distanceTo, ends, lengthOf, pointAt } from '../../../geometry/shape.js';
import { indexOf, type Mark, type Measures, markLength } from '../marks.js';
import { isSlot } from './slot-gap.js';

/** Text heights: the widest break in an edge that is closed again. */
const WIDEST_BREAK = 0.45;
const WIDEST_DASH_GAP = 0.75;
/** Text heights: between straight strokes that are longer, a gap as wide as a dash's is a dropout. */
const LONG_STROKE = 4;

function pointsOn(shape: Carrier, spacing: number): Point[] {
  const steps = Math.max(2, Math.ceil(lengthOf(shape) / spacing));
  return Array.from({ length: steps + 1 }, (_, i) => pointAt(shape, i / steps));
}

/** The arc that leaves out the widest gap between some points round a circle, or the circle if that gap is small. */
function roundOver(points: Point[], gap: number): Carrier | undefined {
  const circle = fitCircle(points);
  if (!circle) return undefined;
  const angles = points.map((p) => wrap(heading(sub(p, circle.centre)))).sort((p, q) => p - q);
  const gaps = angles.map((angle, i) => (i ? angle - angles[i - 1] : angle + TURN - angles[angles.length - 1]));
  const widest = Math.max(...gaps);
  if (widest * circle.radius <= gap) return circle;
  return { ...circle, type: 'arc', start: angles[gaps.indexOf(widest)], sweep: TURN - widest };
}

/** Two lines that overlap for most of the shorter one, a pen's width apart, were two strokes. */
function runSideBySide({ shape: p, width }: Mark, { shape: q, pattern }: Mark): boolean {
  if (p.type !== 'line' || q.type !== 'line' || pattern !== 'solid' || lengthOf(q) < 6 * width) return false;
  const places = [0.2, 0.8].map((t) => pointAt(q, t));
  return places.every(
    (at) => alongOf(p, at) > 0 && alongOf(p, at) < lengthOf(p) && Math.abs(offsetFrom(p, at)) > 0.9 * width,
  );
}

function united(long: Mark, short: Mark, { text, slack, waver = Infinity }: Measures): Carrier | undefined {
  const [p, q] = [long.shape, short.shape];
  const areLong = p.type === 'line' && lengthOf(q) > LONG_STROKE * text;
  const gap =
    (long.pattern === 'solid' && short.pattern === 'solid' && !areLong ? WIDEST_BREAK : WIDEST_DASH_GAP) * text;
  if (
    ![...ends(q).map((end) => distanceTo(p, end)), ...ends(p).map((end) => distanceTo(q, end))].some((d) => d <= gap)
  ) {
    return undefined;
  }
  if (runSideBySide(long, short)) return undefined;
  const points = [p, q].flatMap((shape) => pointsOn(shape, gap / 2));
  const fit = p.type === 'line' ? fitLine(points) : roundOver(points, gap);
  if (!fit) return undefined;
  const warp =
    fit.type === 'line' ? Math.min(0.002 * lengthOf(fit), 3 * waver) : 0.025 * Math.min(fit.radius, lengthOf(fit) / 4);
  const step = Math.min(...ends(q).map((end) => Math.abs(offsetFrom(p, end))));
  if (step > 1.2 * slack + warp / 2 && q.type !== 'circle') return undefined;
  if (points.some((point) => Math.abs(offsetFrom(fit, point)) > 0.6 * slack + warp)) return undefined;
  // A short piece of line beside an arc may be a chord of it, or the start of a tangent.
  if (p.type === 'line' || q.type !== 'line' || fit.type === 'circle') return fit;
  const places = ends(q).map((end) => alongOf(p, end));
  return lengthOf(q) < 0.3 * p.radius && ends(q).every((end) => Math.abs(offsetFrom(p, end)) < 1.2 * slack + warp)
    ? stretch(p, Math.min(0, ...places), Math.max(lengthOf(p), ...places))
    : undefined;
}

const closed = (shape: Carrier, gap: number): Carrier =>
  shape.type === 'arc' && (TURN - shape.sweep) * shape.radius < Math.min(gap, 0.5 * shape.radius)
    ? stretch(shape, 0, Infinity)
    : shape;

/** Makes one edge of the pieces that continue or overlap each other. */
export function mergePieces(marks: Mark[], measures: Measures): Mark[] {
  const index = indexOf(marks);
  const done = new Set<Mark>();
  const merged: Mark[] = [];
  for (const first of marks.toSorted((p, q) => markLength(q) - markLength(p))) {
    if (done.has(first)) continue;
    done.add(first);
    let whole = first;
    for (let before = -1; before !== done.size; ) {
      before = done.size;
      for (const other of index.within(grow(boxOf(whole.shape), WIDEST_DASH_GAP * measures.text))) {
        const shape =
          done.has(other) || isSlot(whole, other, index, measures) ? undefined : united(whole, other, measures);
        if (!shape) continue;
        whole = { ...whole, shape };
        done.add(other);
      }
    }
    merged.push({ ...whole, shape: closed(whole.shape, WIDEST_BREAK * measures.text) });
  }
  return merged;
}

/** The same, less what is no longer than a dot. */
export const wholes = (marks: Mark[], measures: Measures): Mark[] =>
  mergePieces(marks, measures).filter((mark) => markLength(mark) > 1.5 * measures.pen);
