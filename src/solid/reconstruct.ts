import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { minBy } from '../geometry/statistics.js';
import type { Drawing } from '../model/drawing.js';
import type { Finding } from '../model/finding.js';
import { assemble, isValid, mirrorInDepth } from './cells/assemble.js';
import { type Answer, chooseExactly } from './cells/choose.js';
import { type Compromise, chooseNearly } from './cells/compromise.js';
import { type Angle, Puzzle } from './cells/puzzle.js';
import { splitIntoCells } from './cells/split.js';
import { featuresOf } from './features/index.js';
import type { Feature } from './features/skin.js';
import { answerFindings, finding, guessFindings, misfitFindings, unusedViewFindings } from './findings.js';
import { bodyOf } from './kernel/body.js';
import { attempt, type Kernel, volumeOf, withKernel } from './kernel/kernel.js';
import type { Triangle } from './kernel/mesh.js';
import { writeStep } from './kernel/step.js';
import { letteringFindings } from './lettering.js';
import { type Hints, type Plan, plansFor } from './plan.js';

/** Cutting a part up with more surfaces than this takes minutes. Flat and turned parts cut up simply. */
const MOST_TOOLS = { views: 160, turned: 400, flat: 1500 };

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

interface Candidate {
  plan: Plan;
  puzzle: Puzzle;
  answer: Answer;
}

const noSolid = (reason: string): Reconstruction => ({
  findings: [finding('no-solid', 'doubt', `No solid was built: ${reason}.`)],
});

const UNSETTLED = finding(
  'solid-ambiguous',
  'doubt',
  'The solid fits the views, but the search could not show that no other does.',
);

function puzzleOf(kernel: Kernel, { layout, tools }: Plan): Puzzle | undefined {
  const body = attempt(() => bodyOf(kernel, splitIntoCells(kernel, layout, tools), layout.size));
  return body?.cells ? new Puzzle(body, layout.views) : undefined;
}

/** The first plan that meets the views, or else the one that comes nearest. */
function bestCandidate(kernel: Kernel, plans: Plan[]): Candidate | undefined {
  const compromises: (Candidate & { answer: Compromise })[] = [];
  for (const plan of plans) {
    const puzzle = puzzleOf(kernel, plan);
    if (!puzzle) continue;
    const exact = chooseExactly(puzzle, plan.layout, plan.angles);
    if (exact) return { plan, puzzle, answer: exact };
    const answer = chooseNearly(puzzle, plan.layout, plan.angles);
    if (answer) compromises.push({ plan, puzzle, answer });
    if (answer?.close) break;
  }
  return minBy(compromises, ({ answer }) => answer.misfit);
}

/** Projects the finished solid, afresh from its own faces and edges, and compares it with each view. */
function verify(kernel: Kernel, drawing: Drawing, shape: TopoDS_Shape, { plan, answer }: Candidate): Finding[] {
  const whole = new Puzzle(bodyOf(kernel, [shape], plan.layout.size), plan.layout.views);
  const misfits = misfitFindings(drawing, whole.failures(whole.demands(answer.reading), [true]));
  const sound = isValid(kernel, shape) && volumeOf(kernel, shape) > 0;
  const invalid = sound ? [] : [finding('solid-invalid', 'fault', 'The faces of the solid do not close up properly.')];
  return [...invalid, ...misfits, ...guessFindings(drawing, plan, whole.body)];
}

function finish(kernel: Kernel, drawing: Drawing, candidate: Candidate): Reconstruction {
  const { plan, puzzle, answer } = candidate;
  const { views, ranges, size } = plan.layout;
  const { angle } = answer.reading;
  const unfolded = assemble(kernel, puzzle.body, answer.choice);
  const misfits = verify(kernel, drawing, unfolded, candidate);
  const shape = angle === 'first' ? mirrorInDepth(kernel, unfolded, (ranges[1][0] + ranges[1][1]) / 2) : unfolded;
  const body = bodyOf(kernel, [shape], size);
  const features = featuresOf(body);
  const findings = [
    ...misfits,
    ...('misfit' in answer && !misfits.length ? [UNSETTLED] : []),
    ...answerFindings(drawing, plan, answer),
    ...unusedViewFindings(drawing, plan),
    ...letteringFindings(drawing, plan, body, features),
  ];
  const solid: Solid = {
    method: plan.method,
    projection: plan.method === 'views' && answer.angleMatters ? angle : undefined,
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

/**
 * Cuts a block into cells with every surface that the views suggest, and chooses the cells whose union has just the
 * drawn visible lines, hidden lines and hatching (after Wesley and Markowsky, "Fleshing out projections", 1981).
 */
export async function reconstruct(
  drawing: Drawing,
  hints: Hints = { projection: 'auto', thickness: 0 },
): Promise<Reconstruction> {
  const plans = plansFor(drawing, hints);
  if (typeof plans === 'string') return noSolid(plans);
  const feasible = plans.filter(({ method, tools }) => tools.length <= MOST_TOOLS[method]);
  if (!feasible.length)
    return noSolid(
      `the views suggest ${plans[0].tools.length} surfaces, and the limit is ${MOST_TOOLS[plans[0].method]}`,
    );
  return withKernel((kernel) => {
    const candidate = bestCandidate(kernel, feasible);
    const result = candidate && attempt(() => finish(kernel, drawing, candidate));
    return result ?? noSolid('the lines of the views do not close up into a part');
  });
}
