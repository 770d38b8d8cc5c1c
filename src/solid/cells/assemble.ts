import type { TopoDS_Shape } from 'replicad-opencascadejs';
import type { Body } from '../kernel/body.js';
import type { Kernel } from '../kernel/kernel.js';
import { withFacesJoined } from '../kernel/modelling.js';
import type { Choice } from './puzzle.js';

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
  return withFacesJoined(kernel, solid, body.size);
}
