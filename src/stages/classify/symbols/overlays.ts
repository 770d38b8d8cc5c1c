import { offsetFrom } from '../../../geometry/fit.js';
import { intersect } from '../../../geometry/intersect.js';
import { distance, midpoint, type Point } from '../../../geometry/point.js';
import { boxOf, distanceTo, ends, isRound, line, pointAt, type Round } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { sum } from '../../../geometry/statistics.js';
import type { Figure } from '../../../model/dimension.js';
import type { Lettering } from '../../../model/tracing.js';
import {
  distanceToText,
  indexOf,
  isAxial,
  isLine,
  type LineMark,
  type Mark,
  type Measures,
  markLength,
  slant,
  touching,
} from '../marks.js';
import type { Pens } from '../pens.js';
import { isDetailCaption } from '../sheet/captions.js';
import { endsNear } from './sign.js';

/** What is known of a sheet when its edges have been picked. */
export interface Setting {
  figures: Figure[];
  centreLines: Mark[];
  /** The lettering among the views that is no dimension. */
  notes: Lettering[];
  pens: Pens;
  measures: Measures;
}

/** Text heights: how far from its ring the letter of a detail stands, and the caption from the detail itself. */
const [LETTER_REACH, CAPTION_REACH] = [3, 5];

const middleOf = ({ shape }: LineMark): Point => midpoint(shape.a, shape.b);

/** The two diagonals that mark a flat on a turned part. */
function flatCrosses(index: SpatialIndex<Mark>, lines: LineMark[], { pens, measures }: Setting): Mark[] {
  const reach = 3 * measures.slack;
  const diagonals = lines.filter(
    (mark) => !pens.isThick(mark) && !isAxial(mark.shape) && markLength(mark) > 1.5 * measures.text,
  );
  const isSide = (p: Point, q: Point): boolean =>
    touching(index, midpoint(p, q), reach).some((side) => isLine(side) && slant(side.shape, line(p, q)) < 0.1);
  const crosses = (one: LineMark, other: Mark): boolean =>
    isLine(other) &&
    diagonals.includes(other) &&
    slant(one.shape, other.shape) > 0.15 &&
    distance(middleOf(one), middleOf(other)) < reach + 0.05 * markLength(one) &&
    Math.abs(markLength(one) / markLength(other) - 1) < 0.12 &&
    ends(one.shape).flatMap((p) => ends(other.shape).filter((q) => isSide(p, q))).length > 2;
  return diagonals.filter((one) => index.near(middleOf(one), reach).some((other) => crosses(one, other)));
}

/** The two short strokes across the end of an axis, which say that half of the view is left out. */
function symmetryMarks(lines: LineMark[], { centreLines, measures: { text } }: Setting): Mark[] {
  const short = indexOf(lines.filter((mark) => markLength(mark) > 0.5 * text && markLength(mark) < 2.2 * text));
  return centreLines.filter(isLine).flatMap(({ shape: axis }) =>
    ends(axis).flatMap((end) => {
      const across = short
        .near(end, 2 * text)
        .filter((mark) => slant(mark.shape, axis) > 0.97 && distanceTo(axis, middleOf(mark)) < text)
        .filter(
          (mark) =>
            slant(line(middleOf(mark), midpoint(axis.a, axis.b)), axis) * markLength({ shape: axis }) < 0.5 * text,
        );
      const isTwin = (p: LineMark, q: LineMark): boolean => p !== q && distance(middleOf(p), middleOf(q)) < 0.7 * text;
      return across.filter((mark) => across.some((other) => isTwin(mark, other)));
    }),
  );
}

/** The arcs that share a circle with this one, as lettering and crossings break a ring. */
function ringThrough(
  { shape }: Mark,
  index: SpatialIndex<Mark>,
  { slack }: Measures,
): { shape: Round; pieces: Mark[] } | undefined {
  if (!isRound(shape) || (shape.type === 'arc' && shape.sweep < 1.2)) return undefined;
  const pieces = index
    .near(shape.centre, shape.radius + slack)
    .filter(
      (other) =>
        isRound(other.shape) &&
        [0, 0.5, 1].every((t) => Math.abs(offsetFrom(shape, pointAt(other.shape, t))) < 1.5 * slack),
    );
  const sweep = sum(pieces.map(markLength)) / shape.radius;
  return { shape: sweep > 4.5 ? { type: 'circle', centre: shape.centre, radius: shape.radius } : shape, pieces };
}

/** The ring that picks out a detail cuts across edges. The one round the enlarged detail has edges ending on it. */
function isDetailRing(mark: Mark, ring: Round, index: SpatialIndex<Mark>, setting: Setting): boolean {
  const { figures, notes, pens, measures } = setting;
  const { text, slack } = measures;
  if (ring.radius < 0.7 * text || (ring.type === 'arc' && ring.sweep < 2.8)) return false;
  if (figures.some((figure) => 'tip' in figure && distanceTo(ring, figure.tip) < 2 * slack)) return false;
  const others = index.within(boxOf(ring)).filter((other) => other !== mark && other.pattern === 'solid');
  const isConcentric = ({ shape }: Mark): boolean =>
    isRound(shape) &&
    distance(shape.centre, ring.centre) < 2 * slack &&
    Math.abs(shape.radius - ring.radius) > 2 * slack;
  if (others.some(isConcentric)) return false;
  const meetings = others
    .filter(isLine)
    .flatMap((other) => intersect(ring, other.shape, 2 * slack).map((at) => endsNear(other, at, 3 * slack)));
  const [ending, crossing] = [true, false].map((kind) => meetings.filter((one) => one === kind).length);
  const within =
    (reach: number) =>
    (note: Lettering): boolean =>
      distanceToText(note, ring.centre) < ring.radius + reach * text;
  const lettered = notes.filter(within(LETTER_REACH)).some((note) => /^\p{Lu}$/u.test(note.text));
  const captioned = notes.filter(within(CAPTION_REACH)).some((note) => isDetailCaption(note.text));
  const hasAxis = setting.centreLines.some((axis) => distanceTo(axis.shape, ring.centre) < slack);
  const picksOut = lettered && (ring.type === 'circle' || ring.sweep > 4.5);
  const bounds = ending > 1 && ring.radius > 2 * text;
  if (pens.isThin(mark)) return (crossing > 0 && picksOut) || (bounds && (captioned || lettered));
  return (
    !hasAxis &&
    ((crossing > 1 && picksOut) || (bounds && captioned && (!pens.isThick(mark) || (ending > 2 && lettered))))
  );
}

/** The cone and its two circles, which say whether the views are in first or third angle. */
function projectionSymbols(marks: Mark[], index: SpatialIndex<Mark>, { figures, measures }: Setting): Mark[] {
  const { text, slack } = measures;
  return marks.flatMap((outer) => {
    if (outer.shape.type !== 'circle' || outer.shape.radius > 2.2 * text) return [];
    const { centre, radius } = outer.shape;
    const group = index.near(centre, 5 * radius);
    const inner = group.find(
      ({ shape }) =>
        shape.type === 'circle' &&
        distance(shape.centre, centre) < slack &&
        Math.abs(shape.radius / radius - 0.5) < 0.12,
    );
    const lines = group.filter(isLine).filter((mark) => markLength(mark) > 0.6 * radius);
    const hasEnd = (length: number): boolean =>
      lines.some((mark) => isAxial(mark.shape, slack) && Math.abs(markLength(mark) - length) < 0.25 * radius);
    const isCone =
      lines.length <= 6 &&
      lines.every((mark) => markLength(mark) < 3 * radius) &&
      hasEnd(radius) &&
      hasEnd(2 * radius) &&
      lines.filter((mark) => !isAxial(mark.shape, slack)).length === 2;
    const measured = figures.some((figure) => distance('a' in figure ? figure.a : figure.tip, centre) < 8 * radius);
    return inner && isCone && !measured ? [outer, inner, ...lines] : [];
  });
}

/** The symbols that are drawn like edges, and can only be told from them by what lies around. */
export function findOverlays(marks: Mark[], setting: Setting): Mark[] {
  const index = indexOf(marks);
  const lines = marks.filter(isLine).filter((mark) => mark.pattern === 'solid');
  return [
    ...flatCrosses(index, lines, setting),
    ...symmetryMarks(lines, setting),
    ...marks.flatMap((mark) => {
      const ring = ringThrough(mark, index, setting.measures);
      return ring && isDetailRing(mark, ring.shape, index, setting) ? ring.pieces : [];
    }),
    ...projectionSymbols(marks, index, setting),
  ];
}
