import type { Edge, Face, Shape3D } from 'replicad';
import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { boxCentre } from '../../geometry/box.js';
import { cross, distance, dot, lerp, type Point, sub, unit } from '../../geometry/point.js';
import { isRound } from '../../geometry/shape.js';
import { maxBy } from '../../geometry/statistics.js';
import { attempt, type Kernel, partsOf, volumeOf } from '../kernel/kernel.js';
import { boolean, isValid, withFacesJoined } from '../kernel/modelling.js';
import { AXES, cross3, mainAxis, moved, scaled, spanOf, unit3, type Vec3 } from '../vector.js';
import { type Layout, lift } from '../views/view.js';
import type { Cut } from './cuts.js';
import type { Form, Prism } from './forms.js';
import { profileOf, type Side, shapeOfSide } from './profile.js';

/** Millimetres by which a spline may miss its points; and the sine of the sharpest turn between two of its chords. */
const [SPLINE_TOLERANCE, SHARPEST] = [1e-3, 0.45];
/** `fuzz` is the share of the part's size within which OpenCascade takes surfaces to touch. */
const WAYS = [
  { fuzz: 2e-6, widening: 0, isStepwise: false },
  { fuzz: 2e-5, widening: 3e-4, isStepwise: false },
  { fuzz: 2e-6, widening: 1e-3, isStepwise: true },
];
type Way = (typeof WAYS)[number];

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
    const { depth, range, profile, bevel } = form;
    const face = faceOf(kernel, profile.loops, (p) => lift(depth, p, range[0]), AXES[depth]);
    const through = keep(new oc.gp_Vec(...scaled(AXES[depth], spanOf(range))));
    const prism = keep(keep(new oc.BRepPrimAPI_MakePrism(face.wrapped, through, false, true)).Shape());
    if (!bevel) return prism;
    const plane = keep(new replicad.Plane(scaled(AXES[depth], range[bevel.end]), null, AXES[depth]));
    const solid = keep(replicad.cast(prism)) as Shape3D;
    return keep(solid[bevel.isRound ? 'fillet' : 'chamfer'](bevel.size, (edges) => edges.inPlane(plane))).wrapped;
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

/** A step of the work: what is kept of the solid so far, or cut from it. */
type Step = ['Common' | 'Cut', TopoDS_Shape[]];

/** Outlines that touch each other at a tangent confound the kernel, and no longer do when some are a hair larger. */
function widened(outline: Prism, share: number): Prism {
  const middle = boxCentre(outline.profile.box);
  const out = (p: Point): Point => lerp(middle, p, 1 + share);
  const loops = outline.profile.loops.map((loop) =>
    loop.map((side) => ({ ...side, a: out(side.a), b: out(side.b), via: side.via && out(side.via) })),
  );
  return { ...outline, profile: profileOf(loops) };
}

function build(
  kernel: Kernel,
  layout: Layout,
  cuts: Cut[],
  way: Way,
): { shape: TopoDS_Shape; isWhole: boolean } | undefined {
  const fuzz = way.fuzz * layout.size;
  const outlines = cuts.flatMap(({ within, sparing }) => (!within.length && sparing?.type === 'prism' ? sparing : []));
  const distinct = [...new Map(outlines.map((one) => [one.profile, one])).values()];
  const main = maxBy(distinct, ({ profile }) => profile.runs.length);
  const toolOf = ({ within, sparing }: Cut): TopoDS_Shape => {
    const whole = within.map((form) => solidOf(kernel, form)).reduce((a, b) => boolean(kernel, 'Common', a, [b], fuzz));
    return sparing ? boolean(kernel, 'Cut', whole, [solidOf(kernel, sparing)], fuzz) : whole;
  };
  const tools = cuts.filter(({ within }) => within.length).flatMap((cut) => attempt(() => toolOf(cut)) ?? []);
  const steps = [
    ...distinct
      .filter((outline) => outline !== main)
      .map((outline, i): Step => ['Common', [solidOf(kernel, widened(outline, (i + 1) * way.widening))]]),
    ...(way.isStepwise ? tools.map((tool): Step => ['Cut', [tool]]) : tools.length ? [['Cut', tools] as Step] : []),
  ];
  let [rest, isWhole] = [stockOf(kernel, layout, main), tools.length + outlines.length === cuts.length];
  for (const [kind, shapes] of steps) {
    const next = attempt(() => boolean(kernel, kind, rest, shapes, fuzz));
    if (next && partsOf(kernel, next, 'SOLID').length && (!way.isStepwise || isValid(kernel, next))) rest = next;
    else isWhole = false;
  }
  const shape = maxBy(partsOf(kernel, rest, 'SOLID'), (solid) => partsOf(kernel, solid, 'FACE').length);
  return shape && { shape: withFacesJoined(kernel, shape, layout.size), isWhole };
}

/**
 * Does the cuts in the 3D kernel. It may go wrong without saying so, and is then asked in other ways until `isTrue`
 * agrees. The last way leaves out the cuts that fail.
 */
export function solidAfter(
  kernel: Kernel,
  layout: Layout,
  cuts: Cut[],
  isTrue: (shape: TopoDS_Shape) => boolean,
): ReturnType<typeof build> {
  for (const way of WAYS) {
    const built = attempt(() => build(kernel, layout, cuts, way));
    if (!built || !isValid(kernel, built.shape) || !(volumeOf(kernel, built.shape) > 0)) continue;
    const isWhole = built.isWhole && isTrue(built.shape);
    if (isWhole || way.isStepwise) return { ...built, isWhole };
  }
  return undefined;
}
