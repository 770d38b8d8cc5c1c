import type { Edge, Face } from 'replicad';
import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { cross, distance, dot, type Point, sub, unit } from '../../geometry/point.js';
import { isRound } from '../../geometry/shape.js';
import { maxBy } from '../../geometry/statistics.js';
import { attempt, type Kernel, partsOf } from '../kernel/kernel.js';
import { boolean, isValid, withFacesJoined } from '../kernel/modelling.js';
import { AXES, cross3, mainAxis, moved, scaled, spanOf, unit3, type Vec3 } from '../vector.js';
import { type Layout, lift } from '../views/view.js';
import type { Cut } from './cuts.js';
import type { Form, Prism } from './forms.js';
import { type Side, shapeOfSide } from './profile.js';

/** Millimetres by which a spline may miss its points; and the sine of the sharpest turn between two of its chords. */
const [SPLINE_TOLERANCE, SHARPEST] = [1e-3, 0.45];
/** Shares of the part's size within which OpenCascade takes surfaces to touch. The second is for a second try. */
const FUZZ = [2e-6, 1e-4];

function edgesOf({ replicad }: Kernel, loop: Side[], at: (p: Point) => Vec3, normal: Vec3): Edge[] {
  const [first, ...others] = loop.map(shapeOfSide);
  if (
    isRound(first) &&
    others.every((other) => isRound(other) && distance(other.centre, first.centre) < 1e-6 * first.radius)
  )
    return [replicad.makeCircle(first.radius, at(first.centre), normal)];
  const runs: Side[][] = [];
  for (const [i, side] of loop.entries()) {
    const [u, v] = [loop[i - 1] ?? side, side].map(({ a, b }) => unit(sub(b, a)));
    if (side.isChord && loop[i - 1]?.isChord && dot(u, v) > 0 && Math.abs(cross(u, v)) < SHARPEST)
      runs[runs.length - 1].push(side);
    else runs.push([side]);
  }
  return runs.map((run) => {
    const [{ a, b, via }] = run;
    if (run.length > 1)
      return replicad.makeBSplineApproximation([a, ...run.map((side) => side.b)].map(at), {
        tolerance: SPLINE_TOLERANCE,
      });
    return via && isRound(shapeOfSide(run[0]))
      ? replicad.makeThreePointArc(at(a), at(via), at(b))
      : replicad.makeLine(at(a), at(b));
  });
}

function faceOf(kernel: Kernel, loops: Side[][], at: (p: Point) => Vec3, normal: Vec3): Face {
  const { replicad, keep } = kernel;
  const [outer, ...holes] = loops.map((loop) =>
    keep(replicad.assembleWire(edgesOf(kernel, loop, at, normal).map(keep))),
  );
  const face = keep(replicad.makeFace(outer));
  return holes.length ? keep(replicad.addHolesInFace(face, holes)) : face;
}

function solidOf(kernel: Kernel, form: Form): TopoDS_Shape {
  const { oc, replicad, keep } = kernel;
  if (form.type === 'prism') {
    const { depth, range, profile } = form;
    const face = faceOf(kernel, profile.loops, (p) => lift(depth, p, range[0]), AXES[depth]);
    const through = keep(new oc.gp_Vec(...scaled(AXES[depth], spanOf(range))));
    return keep(keep(new oc.BRepPrimAPI_MakePrism(face.wrapped, through, false, true)).Shape());
  }
  const { origin, direction, profile } = form;
  const axis = mainAxis(direction);
  // A circle starts on the first axis of its view, and faces on one cylinder join best if they all do.
  const normal = unit3(cross3(direction, AXES[(axis + 1) % 3]));
  const outwards = cross3(normal, direction);
  const face = faceOf(kernel, profile.loops, ({ x, y }) => moved(moved(origin, direction, x), outwards, y), normal);
  const spindle = keep(replicad.makeAx1(origin, direction));
  return keep(keep(new oc.BRepPrimAPI_MakeRevol(face.wrapped, spindle, false)).Shape());
}

/** The stock in the shape of the outline with most sides, which spares a tangent cut along each side of the block. */
function stockOf(kernel: Kernel, { ranges }: Layout, outline?: Prism): TopoDS_Shape {
  if (outline) return solidOf(kernel, { ...outline, range: ranges[outline.depth] });
  const [low, high] = [0, 1].map((end) => ranges.map((range) => range[end]) as Vec3);
  return kernel.keep(kernel.replicad.makeBox(low, high)).wrapped;
}

function build(
  kernel: Kernel,
  layout: Layout,
  cuts: Cut[],
  fuzz: number,
  isStepwise: boolean,
): TopoDS_Shape | undefined {
  const outlines = cuts.flatMap(({ within, sparing }) => (!within.length && sparing?.type === 'prism' ? sparing : []));
  const main = maxBy(outlines, ({ profile }) => profile.runs.length);
  const common = (a: TopoDS_Shape, b: TopoDS_Shape): TopoDS_Shape => boolean(kernel, 'Common', a, [b], fuzz);
  const tools = cuts
    .filter(({ within }) => within.length)
    .map(({ within }) => within.map((form) => solidOf(kernel, form)).reduce(common));
  const stock = outlines
    .filter((outline) => outline !== main)
    .map((outline) => solidOf(kernel, outline))
    .reduce(common, stockOf(kernel, layout, main));
  const batches = isStepwise ? tools.map((tool) => [tool]) : tools.length ? [tools] : [];
  const solids = partsOf(
    kernel,
    batches.reduce((rest, batch) => boolean(kernel, 'Cut', rest, batch, fuzz), stock),
    'SOLID',
  );
  const shape = maxBy(solids, (solid) => partsOf(kernel, solid, 'FACE').length);
  return shape && withFacesJoined(kernel, shape, layout.size);
}

/** Does the cuts in the 3D kernel. It may go wrong without saying so, and is then asked in other ways until `isTrue` agrees. */
export function solidAfter(
  kernel: Kernel,
  layout: Layout,
  cuts: Cut[],
  isTrue: (shape: TopoDS_Shape) => boolean,
): TopoDS_Shape | undefined {
  const ways = [
    [FUZZ[0], false],
    [FUZZ[1], false],
    [FUZZ[0], true],
  ] as const;
  for (const [fuzz, isStepwise] of ways) {
    const shape = attempt(() => build(kernel, layout, cuts, fuzz * layout.size, isStepwise));
    if (shape && isValid(kernel, shape) && isTrue(shape)) return shape;
  }
  return undefined;
}
