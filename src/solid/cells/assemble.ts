import type { TopoDS_Shape } from 'replicad-opencascadejs';
import type { Body } from '../kernel/body.js';
import { attempt, type Kernel, volumeOf } from '../kernel/kernel.js';
import type { Choice } from './puzzle.js';

/** Share of the volume that merging faces may change before it counts as having gone wrong. */
const VOLUME_SLACK = 1e-6;

export const isValid = ({ oc, keep }: Kernel, shape: TopoDS_Shape): boolean =>
  keep(new oc.BRepCheck_Analyzer(shape, true, false, false)).IsValid();

/** The skin of the chosen cells as one solid, with the pieces of each face joined again. */
export function assemble(kernel: Kernel, body: Body, choice: Choice): TopoDS_Shape {
  const { oc, keep } = kernel;
  const builder = keep(new oc.TopoDS_Builder());
  const [shell, solid] = [keep(new oc.TopoDS_Shell()), keep(new oc.TopoDS_Solid())];
  builder.MakeShell(shell);
  for (const { shape, inner, outer } of body.faces) {
    if (!choice[inner] !== !choice[outer]) builder.Add(shell, choice[inner] ? shape : keep(shape.Reversed()));
  }
  shell.Closed(true);
  builder.MakeSolid(solid);
  builder.Add(solid, shell);
  const merged = attempt(() => {
    const unifier = keep(new oc.ShapeUpgrade_UnifySameDomain(solid, true, true, false));
    unifier.SetLinearTolerance(1e-7 * body.size);
    unifier.SetAngularTolerance(1e-6);
    unifier.Build();
    return keep(unifier.Shape());
  });
  const sound =
    merged &&
    isValid(kernel, merged) &&
    Math.abs(volumeOf(kernel, merged) / volumeOf(kernel, solid) - 1) < VOLUME_SLACK;
  return sound ? merged : solid;
}

/** The mirror image in the plane y = `middle`. */
export function mirrorInDepth({ oc, replicad, keep }: Kernel, shape: TopoDS_Shape, middle: number): TopoDS_Shape {
  const mirror = keep(new oc.gp_Trsf());
  mirror.SetMirror(keep(replicad.makeAx2([0, middle, 0], [0, 1, 0])));
  return keep(keep(new oc.BRepBuilderAPI_Transform(shape, mirror, true, false)).Shape());
}
