import type { NCollection_List_TopoDS_Shape, TopoDS_Shape } from 'replicad-opencascadejs';
import { attempt, type Kernel, volumeOf } from './kernel.js';

/** Share of the volume that merging faces may change before it counts as having gone wrong. */
const VOLUME_SLACK = 1e-6;

export const isValid = ({ oc, keep }: Kernel, shape: TopoDS_Shape): boolean =>
  keep(new oc.BRepCheck_Analyzer(shape, true, false, false)).IsValid();

function listOf({ oc, keep }: Kernel, shapes: TopoDS_Shape[]): NCollection_List_TopoDS_Shape {
  const list = keep(new oc.NCollection_List_TopoDS_Shape());
  for (const shape of shapes) keep(list.Append(shape));
  return list;
}

/** Cuts tools from a shape, keeps what it shares with them, or splits it by them. Surfaces within `fuzz` touch. */
export function boolean(
  kernel: Kernel,
  kind: 'Cut' | 'Common' | 'Splitter',
  shape: TopoDS_Shape,
  tools: TopoDS_Shape[],
  fuzz: number,
): TopoDS_Shape {
  const operation = kernel.keep(new kernel.oc[`BRepAlgoAPI_${kind}`]());
  operation.SetArguments(listOf(kernel, [shape]));
  operation.SetTools(listOf(kernel, tools));
  operation.SetFuzzyValue(fuzz);
  operation.SetToFillHistory(false);
  operation.Build();
  if (operation.HasErrors()) throw new Error(`OpenCascade's ${kind} failed`);
  return kernel.keep(operation.Shape());
}

/** The solid with the pieces of each face joined again, where that does it no harm. */
export function withFacesJoined(kernel: Kernel, solid: TopoDS_Shape, size: number): TopoDS_Shape {
  const { oc, keep } = kernel;
  const merged = attempt(() => {
    const unifier = keep(new oc.ShapeUpgrade_UnifySameDomain(solid, true, true, false));
    unifier.SetLinearTolerance(1e-7 * size);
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
