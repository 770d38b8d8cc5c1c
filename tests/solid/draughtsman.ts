import { meetLines } from '../../src/geometry/intersect.js';
import { add, cross, distance, heading, midpoint, perp, sub, wrap } from '../../src/geometry/point.js';
import { line } from '../../src/geometry/shape.js';
import { transformShape, translation } from '../../src/geometry/transform.js';
import { loadKernel } from '../../src/solid/kernel/kernel.js';
import { blankDrawing } from '../support/drawing.js';

const { replicad, oc } = await loadKernel();
export const cad = replicad;

/** Towards the viewer, the sheet's right, and the place beside the front view in third angle. */
const VIEWS = {
  front: { eye: [0, -1, 0], right: [1, 0, 0], place: [0, 0] },
  top: { eye: [0, 0, 1], right: [1, 0, 0], place: [0, 1] },
  bottom: { eye: [0, 0, -1], right: [1, 0, 0], place: [0, -1] },
  right: { eye: [1, 0, 0], right: [0, 1, 0], place: [1, 0] },
  left: { eye: [-1, 0, 0], right: [0, -1, 0], place: [-1, 0] },
};
const PITCH = 400;

/** Hidden-line removal gives some circles as splines, a little off. The test parts have round sizes. */
function circleThrough(points) {
  const [a, b, c] = [points[0], points[8], points[16]];
  const bisector = (p, q) => line(midpoint(p, q), add(midpoint(p, q), perp(sub(q, p))));
  const tidy = (value) => Math.round(value * 10) / 10;
  const found = meetLines(bisector(a, b), bisector(b, c));
  const [centre, radius] = [{ x: tidy(found.x), y: tidy(found.y) }, tidy(distance(found, a))];
  return points.every((p) => Math.abs(distance(p, centre) - radius) < 2e-3) ? { centre, radius } : undefined;
}

function shapeOf(edge) {
  const curve = new oc.BRepAdaptor_Curve(edge.wrapped);
  const [from, to, type] = [curve.FirstParameter(), curve.LastParameter(), curve.GetType()];
  const flat = (point) => ({ x: point.X(), y: point.Y() });
  const at = (t) => flat(curve.Value(from + t * (to - from)));
  if (type === oc.GeomAbs_CurveType.GeomAbs_Line) return line(at(0), at(1));
  const points = Array.from({ length: 25 }, (_, i) => at(i / 24));
  const bend = cross(sub(points[8], points[0]), sub(points[16], points[0]));
  if (Math.abs(bend) < 1e-6) {
    const sorted = points.toSorted((p, q) => (Math.abs(p.x - q.x) > 1e-6 ? p.x - q.x : p.y - q.y));
    return line(sorted[0], sorted[24]);
  }
  const round =
    type === oc.GeomAbs_CurveType.GeomAbs_Circle
      ? { centre: flat(curve.Circle().Location()), radius: curve.Circle().Radius() }
      : circleThrough(points);
  if (!round) return { type: 'spline', points };
  if (distance(points[0], points[24]) < 1e-6) return { type: 'circle', ...round };
  const [start, end] = (bend > 0 ? [0, 24] : [24, 0]).map((i) => heading(sub(points[i], round.centre)));
  return { type: 'arc', ...round, start, sweep: wrap(end - start) };
}

/** By OpenCascade's own hidden-line removal, which the product does not use. Tangent edges are left out. */
function linesOf(shape, { eye, right }) {
  const removal = new oc.HLRBRep_Algo();
  removal.Add(shape.wrapped, 0);
  removal.Projector(new oc.HLRAlgo_Projector(cad.makeAx2([0, 0, 0], eye, right)));
  removal.Update();
  removal.Hide();
  const found = new oc.HLRBRep_HLRToShape(removal);
  const shapes = (...compounds) =>
    compounds
      .flatMap((compound) => (compound.IsNull() ? [] : cad.cast(compound).edges))
      .map((edge) => oc.BRepLib.BuildCurves3d(edge.wrapped) && shapeOf(edge));
  return {
    CONTOUR: shapes(found.VCompound(), found.OutLineVCompound()),
    HIDDEN: shapes(found.HCompound(), found.OutLineHCompound()),
  };
}

/**
 * A drawing of a solid. `sections` maps a view to the block that is cut away for it and the coordinate, towards its
 * viewer, of the cutting plane.
 */
export function draw(
  solid,
  { views = ['front', 'top', 'right'], angle = 'third', hidden = true, sections = {}, units = 'mm' } = {},
) {
  const drawing = blankDrawing({ units, textHeight: units === 'mm' ? 3.5 : 0.125, tolerance: 1e-4 });
  const k = units === 'in' ? 1 / 25.4 : 1;
  for (const id of views) {
    const { eye, place } = VIEWS[id];
    const [x, y] = place.map((step) => step * PITCH * (angle === 'third' ? k : -k));
    const onSheet = (shape) =>
      transformShape(translation({ x, y }), transformShape([k, 0, 0, 0, k, 0, 0, 0, 1], shape));
    const section = sections[id];
    const shown = section ? solid.cut(section.block) : solid;
    drawing.views.push({ id, kind: 'orthographic', enlargement: 1 });
    for (const [layer, shapes] of Object.entries(linesOf(shown, VIEWS[id]))) {
      if (layer === 'HIDDEN' && (section || !hidden)) continue;
      for (const shape of shapes)
        drawing.entities.push({ id: `e${drawing.entities.length}`, layer, view: id, shape: onSheet(shape) });
    }
    const isCut = (face) =>
      face.geomType === 'PLANE' &&
      face.normalAt().dot(new cad.Vector(eye)) > 0.99 &&
      Math.abs(face.center.dot(new cad.Vector(eye)) - section.at) < 1e-6;
    for (const face of section ? shown.faces.filter(isCut) : []) {
      const loops = [linesOf(face, VIEWS[id]).CONTOUR.map(onSheet)];
      drawing.hatches.push({ id: `h${drawing.hatches.length}`, loops, angles: [Math.PI / 4], spacing: 2, view: id });
    }
  }
  return drawing;
}
