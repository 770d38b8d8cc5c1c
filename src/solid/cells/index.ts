import type { TopoDS_Shape } from 'replicad-opencascadejs';
import type { Drawing } from '../../model/drawing.js';
import type { Finding } from '../../model/finding.js';
import { answerFindings, finding, guessFindings, misfitFindings } from '../findings.js';
import { bodyOf } from '../kernel/body.js';
import { attempt, type Kernel, volumeOf } from '../kernel/kernel.js';
import { isValid } from '../kernel/modelling.js';
import type { Draft, Plan } from '../plan.js';
import { assemble } from './assemble.js';
import { type Answer, chooseExactly } from './choose.js';
import { Puzzle } from './puzzle.js';
import { splitIntoCells } from './split.js';
import { flatTools, type Tool, toolSets, turnedTools } from './tools.js';

/** Cutting a part up with more surfaces than this takes too long. Flat and turned parts cut up simply. */
const MOST_TOOLS = { views: 45, turned: 400, flat: 1500 };

/** A free curve takes the kernel as long as this many other tools, where it meets round ones. */
const SPLINE_TOOLS = 8;

const burdenOf = (tools: Tool[], { method }: Plan): number =>
  tools.reduce(
    (total, tool) =>
      total + (method === 'views' && tool.type === 'prism' && tool.shape.type === 'spline' ? SPLINE_TOOLS : 1),
    0,
  );

const toolsFor = ({ layout, method, turning }: Plan): Tool[][] =>
  turning ? [turnedTools(layout, turning.axis)] : method === 'flat' ? [flatTools(layout)] : toolSets(layout);

/** Projects the finished solid, afresh from its own faces and edges, and compares it with each view. */
function verify(kernel: Kernel, drawing: Drawing, shape: TopoDS_Shape, plan: Plan, answer: Answer): Finding[] {
  const whole = new Puzzle(bodyOf(kernel, [shape], plan.layout.size), plan.layout.views);
  const misfits = misfitFindings(drawing, whole.failures(whole.demands(answer.reading), [true]));
  const sound = isValid(kernel, shape) && volumeOf(kernel, shape) > 0;
  const invalid = sound ? [] : [finding('solid-invalid', 'fault', 'The faces of the solid do not close up properly.')];
  return [...invalid, ...misfits, ...guessFindings(drawing, plan, whole.body)];
}

function draftWith(kernel: Kernel, drawing: Drawing, plan: Plan, tools: Tool[]): Draft | undefined {
  const { layout, angles } = plan;
  const body = bodyOf(kernel, splitIntoCells(kernel, layout, tools), layout.size);
  const answer = body.cells ? chooseExactly(new Puzzle(body, layout.views), layout, angles) : undefined;
  if (!answer) return undefined;
  const shape = assemble(kernel, body, answer.choice);
  const hasDetours = [...answer.reading.cuts.values()].some(({ detours }) => detours.length);
  const findings = [
    ...verify(kernel, drawing, shape, plan, answer),
    ...answerFindings(drawing, plan, answer, hasDetours),
  ];
  return { plan, shape, angle: answer.reading.angle, angleMatters: answer.angleMatters, findings };
}

/**
 * Cuts a block into cells with every surface that the views suggest, and chooses the cells whose union has just the
 * drawn visible lines, hidden lines and hatching (after Wesley and Markowsky, "Fleshing out projections", 1981).
 * It needs views that agree exactly.
 */
export function draftOfCells(kernel: Kernel, drawing: Drawing, plans: Plan[]): Draft | undefined {
  const tries = plans
    .filter(({ layout }) => layout.views.every(({ isRemoved }) => !isRemoved))
    .flatMap((plan) => toolsFor(plan).map((tools, rank) => ({ plan, tools, rank })));
  for (const { plan, tools } of tries.sort((p, q) => p.rank - q.rank)) {
    const draft =
      burdenOf(tools, plan) <= MOST_TOOLS[plan.method] && attempt(() => draftWith(kernel, drawing, plan, tools));
    if (draft) return draft;
  }
  return undefined;
}
