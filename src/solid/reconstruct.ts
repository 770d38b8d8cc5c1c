import type { Drawing } from '../model/drawing.js';
import type { Finding } from '../model/finding.js';
import { draftOfCells } from './cells/index.js';
import type { Angle } from './cells/puzzle.js';
import { featuresOf } from './features/index.js';
import type { Feature } from './features/skin.js';
import { finding, unusedViewFindings } from './findings.js';
import { bodyOf } from './kernel/body.js';
import { attempt, type Kernel, volumeOf, withKernel } from './kernel/kernel.js';
import type { Triangle } from './kernel/mesh.js';
import { mirrorInDepth } from './kernel/modelling.js';
import { writeStep } from './kernel/step.js';
import { letteringFindings } from './lettering.js';
import { draftByMachining } from './machining/draft.js';
import { type Draft, type Hints, type Plan, plansFor } from './plan.js';
import { isSection, showsHidden } from './views/view.js';

/** All in millimetres. The front view looks along +y, with z up. */
export interface Solid {
  method: Plan['method'];
  /** Only where the other angle would not give the same part. */
  projection?: Angle;
  views: string[];
  /** It is valid, it projects to the drawing, and nothing about it is in doubt. */
  verified: boolean;
  volume: number;
  faces: number;
  features: Feature[];
  step: Uint8Array;
  mesh: Triangle[];
}

export interface Reconstruction {
  /** Missing when none could be built: the one finding then says why. */
  solid?: Solid;
  findings: Finding[];
}

const noSolid = (reason: string): Reconstruction => ({
  findings: [finding('no-solid', 'doubt', `No solid was built: ${reason}.`)],
});

/** The search over cells finds faces that no tool makes, and on exact lines it can show that no other solid fits. */
function bestDraft(kernel: Kernel, drawing: Drawing, plans: Plan[]): Draft | undefined {
  const machined = draftByMachining(kernel, drawing, plans);
  const fits = machined?.findings.every(({ code }) => code !== 'solid-mismatch');
  const isPlain =
    !machined?.findings.length && machined?.plan.layout.views.every((view) => isSection(view) || showsHidden(view));
  const isScanned = drawing.source.type === 'scan';
  const isExact = !isScanned || drawing.entities.every(({ loose }) => !loose);
  if ((fits && (isPlain || isScanned)) || !isExact) return machined;
  const cells = draftOfCells(kernel, drawing, plans);
  // Where the cells allow several solids, theirs is any one of them, and a machined one that fits is the plainest.
  const rival = cells?.findings.find(({ code }) => code === 'solid-ambiguous');
  return rival && machined && fits
    ? { ...machined, findings: [...machined.findings.filter(({ code }) => code !== rival.code), rival] }
    : (cells ?? machined);
}

function finish(kernel: Kernel, drawing: Drawing, draft: Draft): Reconstruction {
  const { plan, angle } = draft;
  const { views, ranges, size } = plan.layout;
  const shape = angle === 'first' ? mirrorInDepth(kernel, draft.shape, (ranges[1][0] + ranges[1][1]) / 2) : draft.shape;
  const body = bodyOf(kernel, [shape], size);
  const features = featuresOf(body);
  const findings = [
    ...draft.findings,
    ...unusedViewFindings(drawing, plan),
    ...letteringFindings(drawing, plan, body, features),
  ];
  const solid: Solid = {
    method: plan.method,
    projection: plan.method === 'views' && draft.angleMatters ? angle : undefined,
    views: views.map(({ id }) => id),
    verified: findings.every(({ severity }) => severity === 'note'),
    volume: volumeOf(kernel, shape),
    faces: body.faces.length,
    features,
    step: writeStep(kernel, shape, drawing.source.name.replace(/\.\w+$/, '')),
    mesh: body.mesh,
  };
  return { solid, findings };
}

/** Builds the part that the views of a drawing show. */
export async function reconstruct(
  drawing: Drawing,
  hints: Hints = { projection: 'auto', thickness: 0 },
): Promise<Reconstruction> {
  const plans = plansFor(drawing, hints);
  if (typeof plans === 'string') return noSolid(plans);
  return withKernel((kernel) => {
    const draft = bestDraft(kernel, drawing, plans);
    const result = draft && attempt(() => finish(kernel, drawing, draft));
    return result ?? noSolid('the lines of the views do not close up into a part');
  });
}
