import { boxAbout, boxAround, boxCentre } from '../../../geometry/box.js';
import { tangentAt } from '../../../geometry/carrier.js';
import { centroid } from '../../../geometry/fit.js';
import { cross, distance, dot, midpoint, type Point, step, sub, unit } from '../../../geometry/point.js';
import { boxOf, distanceTo, line } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { maxBy } from '../../../geometry/statistics.js';
import type { Raster } from '../../../model/image.js';
import type { PlotPath } from '../../../model/plot.js';
import type { Terminator } from '../../../model/tracing.js';
import { darkestIn, MARKED } from '../../../raster/darkest.js';
import type { Plotted } from './merge.js';

/** An arrowhead is this many times as long as it is wide, and this many text heights long. */
const [STUBBIEST, SLIMMEST] = [1.2, 9];
const [SHORTEST, LONGEST] = [0.25, 3];
/** Pixels by which the corners of an arrowhead may be off. */
const SLACK = 1.2;

/** The arrowhead that a path outlines: a slim triangle with two equal sides, whose base may be notched. */
function arrowheadOf({ points }: PlotPath, textHeight: number): Terminator | undefined {
  if (points.length > 7) return undefined;
  const corners = points.filter((p, i) => points.findIndex((q) => distance(p, q) < SLACK / 2) === i);
  if (corners.length < 3 || corners.length > 4) return undefined;
  const middle = centroid(corners);
  const tip = maxBy(corners, (p) => distance(p, middle)) ?? middle;
  const [a, b, notch] = corners.filter((p) => p !== tip).sort((p, q) => distance(q, tip) - distance(p, tip));
  const base = midpoint(a, b);
  const [length, width, direction] = [distance(tip, base), distance(a, b), unit(sub(tip, base))];
  if (notch && Math.abs(cross(direction, sub(notch, base))) > SLACK) return undefined;
  const isEven = Math.abs(distance(a, tip) - distance(b, tip)) < SLACK;
  const isSized = length > SHORTEST * textHeight && length < LONGEST * textHeight;
  if (!isEven || !isSized || length < STUBBIEST * width || length > SLIMMEST * width) return undefined;
  return { style: 'filled', tip, direction, length, confidence: 1 };
}

export interface Arrowheads {
  /** By the path that fills each. Its outline is no stroke. */
  heads: Map<PlotPath, Terminator>;
  outlines: Set<PlotPath>;
}

/** The filled arrowheads of a plot, and the paths that only outline them. */
export function arrowheadsOf(paths: PlotPath[], grey: Raster, textHeight: number): Arrowheads {
  const heads = new Map<PlotPath, Terminator>();
  for (const path of paths) {
    const head = path.fill !== undefined ? arrowheadOf(path, textHeight) : undefined;
    if (head && darkestIn(grey, boxAbout(centroid(path.points), 0)) < MARKED) heads.set(path, head);
  }
  const index = spatialIndex([...heads.keys()], ({ points }) => boxAround(points));
  const isOutline = ({ points }: PlotPath): boolean =>
    points.length < 8 &&
    index
      .near(boxCentre(boxAround(points)), SLACK)
      .some((head) => points.every((p) => head.points.some((corner) => distance(p, corner) < SLACK)));
  return { heads, outlines: new Set(paths.filter(isOutline)) };
}

/**
 * The arrowheads that stand on a line: text and shaded faces are filled with triangles too. Some programs stop
 * the line at the base of the head, so it is carried on to the tip.
 */
export function onShafts(heads: Terminator[], strokes: Plotted[]): { terminators: Terminator[]; shafts: Plotted[] } {
  const index = spatialIndex(strokes, ({ shape }) => boxOf(shape));
  const [terminators, shafts]: [Terminator[], Plotted[]] = [[], []];
  for (const head of heads) {
    const { tip, direction, length } = head;
    if (terminators.some((other) => distance(other.tip, tip) < SLACK && dot(other.direction, direction) > 0.99))
      continue;
    const base = step(tip, direction, -length);
    const runsAlong = ({ shape }: Plotted, at: Point): boolean => {
      const bend = shape.type === 'line' ? 0 : length / shape.radius;
      return (
        distanceTo(shape, at) < 1.5 * SLACK + (bend * length) / 2 &&
        Math.abs(cross(tangentAt(shape, at), direction)) < 0.08 + bend
      );
    };
    const [behind, ahead] = [base, tip].map((at) =>
      index.near(at, length / 2).filter((stroke) => runsAlong(stroke, at)),
    );
    const shaft = behind.find((stroke) => ahead.includes(stroke)) ?? behind[0] ?? ahead[0];
    if (!shaft) continue;
    terminators.push(head);
    if (!behind.includes(shaft) || !ahead.includes(shaft)) shafts.push({ ...shaft, shape: line(base, tip) });
  }
  return { terminators, shafts };
}
