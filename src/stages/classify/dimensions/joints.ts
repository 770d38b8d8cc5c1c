import { grow } from '../../../geometry/box.js';
import { alongOf, pointAlong } from '../../../geometry/carrier.js';
import { intersect } from '../../../geometry/intersect.js';
import { distance, type Point } from '../../../geometry/point.js';
import { boxOf, distanceTo, ends } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { minBy } from '../../../geometry/statistics.js';
import { isLine, type LineMark, liesAlong, type Mark, type Measures, markLength, slant, touching } from '../marks.js';
import type { Pens } from '../pens.js';

/** Text heights by which a hand-ruled edge runs past its corner, and an extension line past its arrow. */
const EDGE_OVERSHOOT = 0.35;
export const ARROW_OVERSHOOT = 1.5;

export interface Workings {
  index: SpatialIndex<Mark>;
  hatching: SpatialIndex<Mark>;
  tips: Map<Mark, Point[]>;
  /** Filled as they are asked for. */
  joints: Map<Mark, number[]>;
  pens: Pens;
  measures: Measures;
}

/** Where edges end on a line, or it ends on one. An extension line has such a joint at one end at most. */
function findJoints(mark: LineMark, { index, hatching, tips, pens, measures }: Workings): number[] {
  const { text, slack } = measures;
  const reach = 1.8 * slack;
  const isEdge = (other: Mark): boolean =>
    other !== mark &&
    other.pattern !== 'chain' &&
    markLength(other) > 0.3 * text &&
    !liesAlong(mark.shape, other.shape, reach) &&
    !(pens.isThin(other) && other.pattern === 'solid');
  const around = grow(boxOf(mark.shape), EDGE_OVERSHOOT * text);
  // An arrow may stand near the end of an edge. That end then stops on another line, not in mid-air.
  const isEnclosed = (one: Mark): boolean =>
    !pens.isThin(one) &&
    ends(one.shape).every((p) =>
      touching(index, p, reach).some((other) => other !== one && other.pattern === 'solid' && !pens.isThin(other)),
    );
  const innerEnds = (one: Mark): Point[] =>
    ends(one.shape).filter(
      (p) => !tips.get(one)?.some((tip) => distance(tip, p) < ARROW_OVERSHOOT * text) || isEnclosed(one),
    );
  const joints = index
    .within(around)
    .filter(isEdge)
    .flatMap((other) => {
      const ending = [...innerEnds(mark), ...innerEnds(other)];
      // An extension line that starts a little clear of its corner shows that corner, though the gap was closed.
      const gaps = mark.pattern === 'solid' && other.pattern === 'solid' ? [...mark.gaps, ...other.gaps] : [];
      const corners = intersect(mark.shape, other.shape, EDGE_OVERSHOOT * text).filter((at) =>
        [...ending, ...gaps].some((p) => distance(p, at) < EDGE_OVERSHOOT * text),
      );
      const tangents = isLine(other)
        ? []
        : ending.filter((p) => [mark, other].every((one) => distanceTo(one.shape, p) < reach));
      return [...corners, ...tangents];
    });
  const hatchEnds = hatching
    .within(around)
    .flatMap((other) => ends(other.shape).filter((p) => distanceTo(mark.shape, p) < slack));
  return [...joints, ...(hatchEnds.length > 2 && !pens.isThin(mark) ? hatchEnds : [])].map((p) =>
    alongOf(mark.shape, p),
  );
}

function plainJoints(mark: LineMark, workings: Workings): number[] {
  const joints = workings.joints.get(mark) ?? findJoints(mark, workings);
  workings.joints.set(mark, joints);
  return joints;
}

/** Whether a line that dimensions end on comes to `at` unbroken from a square joint, and goes on to its tips. */
function runsThrough(mark: LineMark, at: Point, workings: Workings): boolean {
  const { index, tips, pens, measures } = workings;
  const place = alongOf(mark.shape, at);
  const joint = minBy(plainJoints(mark, workings), (other) => Math.abs(other - place));
  if (joint === undefined || pens.isThin(mark) || mark.pattern !== 'solid') return false;
  const side = (p: Point): number => (alongOf(mark.shape, p) - place) * Math.sign(joint - place);
  const isSquare = (other: Mark): boolean => other === mark || (isLine(other) && slant(other.shape, mark.shape) > 0.99);
  const met = touching(index, pointAlong(mark.shape, joint), 2 * measures.slack);
  return (
    !!tips.get(mark)?.some((tip) => side(tip) < -measures.text) &&
    !mark.gaps.some((gap) => side(gap) > -measures.text && side(gap) < Math.abs(joint - place) + measures.text) &&
    met.every(isSquare)
  );
}

/** On each side beyond its joints, the outermost place where a line crosses another of its kind. */
function outerCrossings(mark: LineMark, workings: Workings): { other: LineMark; at: Point }[] {
  const { index, tips } = workings;
  const joints = plainJoints(mark, workings);
  const crossings = index
    .within(boxOf(mark.shape))
    .filter(isLine)
    .filter((other) => other !== mark && tips.has(other))
    .flatMap((other) => intersect(mark.shape, other.shape).map((at) => ({ other, at, place: alongOf(mark.shape, at) })))
    .filter(({ other, at }) => runsThrough(mark, at, workings) && runsThrough(other, at, workings));
  const outermost = [
    minBy(crossings, ({ place }) => (place < Math.min(...joints) ? place : Infinity)),
    minBy(crossings, ({ place }) => (place > Math.max(...joints) ? -place : Infinity)),
  ];
  return outermost.filter((crossing) => crossing !== undefined);
}

/**
 * The joints of a line, by their place along it. Where one pen has drawn two edges on as extension lines, their corner
 * is a plain crossing. At a fillet or a chamfer such lines cross too, but there they leave the outline at a slant.
 */
export function jointsOn(mark: LineMark, workings: Workings): number[] {
  const joints = plainJoints(mark, workings);
  if (workings.pens.isThin(mark) || !workings.tips.has(mark)) return joints;
  const corners = outerCrossings(mark, workings).filter(({ other }) =>
    outerCrossings(other, workings).some((crossing) => crossing.other === mark),
  );
  return [...joints, ...corners.map(({ at }) => alongOf(mark.shape, at))];
}
