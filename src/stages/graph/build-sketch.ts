import { distanceToBox, unite } from '../../geometry/box.js';
import { isCarrier } from '../../geometry/carrier.js';
import { type Point, step } from '../../geometry/point.js';
import { boxOf, distanceTo, ends, type Line, lengthOf, pointAt, type Round } from '../../geometry/shape.js';
import { groupBy, minBy } from '../../geometry/statistics.js';
import type { Drawing, Entity } from '../../model/drawing.js';
import type { PointIndex } from '../../model/equation.js';
import { roughnessOf } from '../../model/graph/accuracy.js';
import { type Curve, endsOf, isEdge, pictorialViews } from '../../model/graph/graph.js';
import { findJoints, type Joint } from './joints.js';
import { across, extent, Sketch, sweepOf } from './sketch.js';

/** An entity that the graph can hold. */
interface Member {
  id: string;
  layer: Curve['layer'];
  view: string;
  drawn: Line | Round;
  points: PointIndex[];
}

type Edge = Member & { layer: 'CONTOUR' | 'HIDDEN' | 'THIN' };

/** In tolerances: how far an edge may stop short of an axis, or run past it. */
const SHORT_OF_AXIS = 3;
/** In tolerances: a shorter entity has no direction, and takes no part. */
const SHORTEST = 0.1;
/** In radians: a longer arc with open ends is a circle with a gap, not half of one. */
const LONGEST_HALF = 1.15 * Math.PI;
const GEOMETRY_LAYERS: readonly string[] = ['CONTOUR', 'HIDDEN', 'THIN', 'CENTER'];

const average = (points: Point[]): Point => points.reduce((sum, p) => step(sum, p, 1 / points.length), { x: 0, y: 0 });

/** An entity that names no view belongs to the nearest. */
function viewFinder(entities: Entity[]): (entity: Entity) => string {
  const named = entities.filter((entity) => entity.view !== undefined);
  if (named.length === entities.length) return (entity) => entity.view as string;
  const views = [...groupBy(named, (entity) => entity.view as string)].map(([id, members]) => ({
    id,
    box: unite(members.map((member) => boxOf(member.shape))),
  }));
  return ({ view, shape }) => view ?? minBy(views, ({ box }) => distanceToBox(box, pointAt(shape, 0.5)))?.id ?? '';
}

/** In the order of their ids, so that the order in the file decides nothing. */
function membersOf(drawing: Drawing): Member[] {
  const pictorial = pictorialViews(drawing);
  const entities = drawing.entities
    .filter(({ layer, shape }) => GEOMETRY_LAYERS.includes(layer) && isCarrier(shape))
    .filter(({ shape }) => lengthOf(shape) > SHORTEST * drawing.tolerance && Number.isFinite(lengthOf(shape)))
    .sort((p, q) => (p.id < q.id ? -1 : 1));
  const viewOf = viewFinder(entities);
  return entities
    .map((entity) => ({
      id: entity.id,
      layer: entity.layer as Curve['layer'],
      view: viewOf(entity),
      drawn: entity.shape as Line | Round,
      points: [],
    }))
    .filter((member) => !pictorial.has(member.view));
}

function addJoint(sketch: Sketch, joint: Joint<Edge>): PointIndex {
  const point = sketch.addPoint(joint.tangentPoint ?? average(joint.ends.map((end) => end.at)));
  for (const { stroke, side } of joint.ends) stroke.points[side] = point;
  if (joint.ends.length === 1 && !joint.hosts.length) sketch.openEnds.add(point);
  return point;
}

function addCurve(sketch: Sketch, { id, layer, view, drawn, points }: Member): Curve {
  if (layer === 'CENTER') {
    for (const [side, end] of ends(drawn).entries()) {
      points[side] = sketch.addPoint(end);
      sketch.openEnds.add(points[side]);
    }
  }
  if (drawn.type === 'line') return { id, layer, view, drawn, type: 'line', a: points[0], b: points[1] };

  const unknowns = { centre: sketch.addPoint(drawn.centre), radius: sketch.addUnknown(drawn.radius) };
  return { id, layer, view, drawn, type: 'round', ends: points, ...unknowns };
}

/** In a half view or a half section, edges stop on the axis. A centre mark is too short to be one. */
function landOnAxes(sketch: Sketch): void {
  const reach = SHORT_OF_AXIS * sketch.tolerance;
  for (const point of sketch.openEnds) {
    const [curve] = sketch.meeting.get(point) ?? [];
    const view = sketch.views.get(curve.view);
    if (!view || !isEdge(curve) || (curve.type === 'round' && sweepOf(curve) > LONGEST_HALF)) continue;
    const host = sketch.index.near(sketch.at(point), reach).find((axis) => {
      const level = isEdge(axis) ? undefined : sketch.levelAxis(axis);
      if (level === undefined || level === sketch.levelAxis(curve)) return false;
      const [from, to] = extent(view.box, across(level));
      return lengthOf(axis.drawn) > (to - from) / 2 && distanceTo(axis.drawn, sketch.at(point)) < reach;
    });
    if (!host) continue;
    sketch.openEnds.delete(point);
    sketch.landings.push({ point, curve, host });
  }
}

/** Gives every line, arc and circle its unknowns. Ends that meet become one point. */
export function buildSketch(drawing: Drawing): Sketch {
  const sketch = new Sketch(drawing.tolerance, drawing.source.type === 'scan', roughnessOf(drawing));
  const members = membersOf(drawing);
  const edges = members.filter((member): member is Edge => member.layer !== 'CENTER');
  const joints = findJoints(edges, sketch).map((joint) => ({ joint, point: addJoint(sketch, joint) }));
  const curves = new Map(members.map((member) => [member, addCurve(sketch, member)]));
  for (const curve of curves.values()) {
    sketch.curves.push(curve);
    for (const point of endsOf(curve)) sketch.meeting.set(point, [...(sketch.meeting.get(point) ?? []), curve]);
  }
  for (const { joint, point } of joints) {
    const curve = curves.get(joint.ends[0].stroke) as Curve;
    for (const host of joint.hosts) sketch.landings.push({ point, curve, host: curves.get(host) as Curve });
  }
  landOnAxes(sketch);
  return sketch;
}
