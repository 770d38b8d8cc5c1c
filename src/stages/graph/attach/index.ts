import { boxAround, grow } from '../../../geometry/box.js';
import { cross, dot, midpoint, perp, radians, step, sub } from '../../../geometry/point.js';
import { direction, foot, type Line, line } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Dimension } from '../../../model/dimension.js';
import type { Drawing } from '../../../model/drawing.js';
import { modelPerPrinted } from '../../../model/enlargement.js';
import { type Attachment, isEdge, type LineCurve } from '../../../model/graph/graph.js';
import { evaluate } from '../../../solver/evaluate.js';
import { isLine, type Sketch } from '../sketch.js';
import { attachAngle } from './angle.js';
import { attachLinear } from './linear.js';
import { attachRound } from './round.js';
import { type Attached, Site, type VirtualCorner } from './site.js';

/** In tolerances: how far the middle of a diameter may be drawn from its axis. */
const OFF_AXIS = 2;
/** The sine of the angle by which an axis may be out of square with its diameter. */
const ALONG_AXIS = 0.05;

export interface Attachments {
  /** In the order of their ids. */
  attached: (Attached & Pick<Attachment, 'unit'>)[];
  corners: VirtualCorner[];
  /** For each diameter, thread or square across a side view, the axis that it is centred on. */
  axes: Map<Attached, LineCurve>;
}

const isCentred = ({ dimension, span }: Attached): boolean =>
  !!span &&
  !dimension.multiplier &&
  ['diameter', 'thread', 'square'].includes(dimension.callout.symbol ?? '') &&
  span.anchors.every((anchor) => anchor.curve.layer !== 'CENTER' && !anchor.rim);

/** The centre line through the middle of a diameter. Where none is drawn, the diameter implies one. */
function axisOf({ span, dimension, curves }: Attached, site: Site): LineCurve | undefined {
  const { sketch } = site;
  const view = sketch.views.get(curves[0].view);
  if (!span || !view) return undefined;
  const [a, b] = span.anchors.map(({ spot }) => ({
    x: evaluate(spot.x, sketch.drawn),
    y: evaluate(spot.y, sketch.drawn),
  }));
  const [middle, along] = [midpoint(a, b), perp(span.direction)];
  const size = Math.abs(
    dot(sub({ x: view.box.maxX, y: view.box.maxY }, { x: view.box.minX, y: view.box.minY }), along),
  );
  const tips = [step(middle, along, -size), step(middle, along, size)];
  const reach = OFF_AXIS * sketch.tolerance;
  const drawn = minBy([...site.within(grow(boxAround(tips), reach)), ...site.implied].filter(isLine), (curve) => {
    const shape = sketch.shapeOf(curve) as Line;
    const miss = Math.abs(dot(sub(foot(shape, middle), middle), span.direction));
    const fits =
      curve.layer === 'CENTER' && curve.view === view.id && Math.abs(cross(direction(shape), along)) < ALONG_AXIS;
    return fits && miss < reach ? Math.abs(dot(sub(midpoint(shape.a, shape.b), middle), along)) : Infinity;
  });
  if (drawn || (along.x && along.y)) return drawn;
  const [from, to] = tips.map((tip) => sketch.addPoint(tip));
  const axis: LineCurve = {
    id: `axis of ${dimension.id}`,
    layer: 'CENTER',
    view: view.id,
    type: 'line',
    a: from,
    b: to,
    drawn: line(sketch.at(from), sketch.at(to)),
  };
  site.implied.push(axis);
  return axis;
}

function attach(dimension: Dimension, length: number, site: Site): Attached | undefined {
  const { figure } = dimension;
  if (!figure) return undefined;
  if (figure.kind === 'angle') return attachAngle(dimension, figure, site);
  return 'tip' in figure ? attachRound(dimension, figure, site) : attachLinear(dimension, figure, length, site);
}

/** Finds what each dimension measures. Axes and bolt circles that dimensions imply are added to the sketch. */
export function attachDimensions(drawing: Drawing, sketch: Sketch): Attachments {
  const site = new Site(sketch);
  const views = new Map(drawing.views.map((view) => [view.id, view]));
  const unitOf = (dimension: Dimension, view: string | undefined): number =>
    modelPerPrinted(dimension, drawing.units, views.get(view ?? '')?.enlargement);
  const attached = drawing.dimensions
    .filter((dimension) => views.get(dimension.view ?? '')?.kind !== 'pictorial')
    .sort((p, q) => (p.id < q.id ? -1 : 1))
    .flatMap((dimension) => {
      const found = attach(dimension, dimension.callout.value * unitOf(dimension, dimension.view), site);
      if (!found) return [];
      return [
        { ...found, unit: dimension.figure?.kind === 'angle' ? radians(1) : unitOf(dimension, found.curves[0].view) },
      ];
    });
  const axes = new Map<Attached, LineCurve>();
  for (const diameter of attached.filter(isCentred)) {
    const axis = axisOf(diameter, site);
    if (axis) axes.set(diameter, axis);
  }
  for (const { line, point } of attached.flatMap(({ span }) => span?.anchors ?? [])) {
    if (!line && sketch.meeting.get(point)?.some(isEdge)) sketch.openEnds.delete(point);
  }
  sketch.curves.push(...site.implied);
  return { attached, corners: site.corners, axes };
}
