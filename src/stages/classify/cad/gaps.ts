import { boxAround, grow } from '../../../geometry/box.js';
import { alongOf, isCarrier, stretch } from '../../../geometry/carrier.js';
import { type FreeEnd, freeEnds } from '../../../geometry/free-ends.js';
import { meetCarriers } from '../../../geometry/intersect.js';
import { distance, type Point } from '../../../geometry/point.js';
import { closestPoint, ends, lengthOf, line, type Shape } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { minBy } from '../../../geometry/statistics.js';
import { mapFigure, measure } from '../../../model/dimension.js';
import type { Drawing, Entity, Units } from '../../../model/drawing.js';
import type { Finding } from '../../../model/finding.js';
import { indexOf } from '../marks.js';

/** A gap up to this wide, and up to this share of the edges beside it, is a slip of the mouse and no slit. */
const WIDEST_GAP: Record<Units, number> = { mm: 0.1, in: 0.004 };
const SHARE_OF_EDGE = 0.05;

/** The edge with the end that was at `from` led to `to`. */
function ledTo(shape: Shape, from: Point, to: Point): Shape {
  const [start, end] = ends(shape);
  const isStart = distance(start, from) < distance(end, from);
  if (shape.type === 'line') return isStart ? line(to, end) : line(start, to);
  if (shape.type !== 'arc') return shape;
  return isStart ? stretch(shape, alongOf(shape, to), lengthOf(shape)) : stretch(shape, 0, alongOf(shape, to));
}

/** Where an end should be to meet the other edge: where their carriers cross, so that neither turns. */
function meeting({ item: { shape }, at }: FreeEnd<Entity>, other: Shape, widest: number): Point | undefined {
  const crossings = isCarrier(shape) && isCarrier(other) ? meetCarriers(shape, other) : [];
  const crossing = crossings.find((p) => distance(p, at) <= widest && distance(p, closestPoint(other, p)) <= widest);
  return crossing ?? (shape.type === 'line' ? closestPoint(other, at) : undefined);
}

interface Gap {
  at: Point;
  width: number;
  ids: string[];
}

function noteOn(gaps: Gap[], { units, textHeight }: Drawing): Finding[] {
  if (!gaps.length) return [];
  const widest = `${Number(Math.max(...gaps.map(({ width }) => width)).toPrecision(2))} ${units}`;
  const message =
    gaps.length > 1
      ? `${gaps.length} gaps of up to ${widest} in the outline were closed.`
      : `A gap of ${widest} in the outline was closed.`;
  const [entities, at] = [
    [...new Set(gaps.flatMap(({ ids }) => ids))],
    grow(boxAround(gaps.map((gap) => gap.at)), textHeight),
  ];
  return [{ code: 'gap-closed', severity: 'note', message, dimensions: [], entities, at, stage: 'classify' }];
}

/** Closes tiny gaps in the outline, unless that would change what a dimension measures. */
export function closeGaps(drawing: Drawing): Drawing {
  const { tolerance, units } = drawing;
  const edges = drawing.entities.filter(({ layer }) => layer === 'CONTOUR');
  const open = freeEnds(edges, edges, tolerance);
  const [index, openIndex] = [indexOf(edges), spatialIndex(open, ({ at }) => boxAround([at]))];
  const shapes = new Map<Entity, Shape>();
  const now = (edge: Entity): Shape => shapes.get(edge) ?? edge.shape;
  const closed: Gap[] = [];
  let { dimensions } = drawing;
  for (const end of open) {
    const { item, at } = end;
    const widest = Math.min(WIDEST_GAP[units], SHARE_OF_EDGE * lengthOf(item.shape));
    const gapTo = (edge: Entity): number => distance(at, closestPoint(now(edge), at));
    const other = minBy(index.near(at, widest), (edge) =>
      edge !== item && gapTo(edge) <= widest ? gapTo(edge) : Infinity,
    );
    if (!other) continue;
    const facing = openIndex.near(at, 2 * widest).find((one) => one.item === other);
    const isClosed = facing && ends(now(other)).some((p) => distance(p, at) <= tolerance);
    const to = isClosed ? undefined : meeting(end, now(other), widest);
    if (!to || distance(to, at) <= tolerance) continue;
    const follow = (p: Point): Point => (distance(p, at) <= tolerance ? to : p);
    const moved = dimensions.map((one) => (one.figure ? { ...one, figure: mapFigure(one.figure, follow) } : one));
    const sizeOf = ({ figure }: (typeof moved)[number]): number => (figure ? measure(figure) : 0);
    if (moved.some((one, i) => Math.abs(sizeOf(one) - sizeOf(dimensions[i])) > tolerance)) continue;
    dimensions = moved;
    shapes.set(item, ledTo(now(item), at, to));
    closed.push({ at, width: distance(to, at), ids: [item.id, other.id] });
  }
  const entities = drawing.entities.map((entity) => (shapes.has(entity) ? { ...entity, shape: now(entity) } : entity));
  return { ...drawing, entities, dimensions, findings: [...drawing.findings, ...noteOn(closed, drawing)] };
}
