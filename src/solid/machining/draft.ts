import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { distance } from '../../geometry/point.js';
import type { Shape } from '../../geometry/shape.js';
import { minBy } from '../../geometry/statistics.js';
import type { Drawing } from '../../model/drawing.js';
import { raysThrough } from '../cells/rays.js';
import { answerFindings, finding, misfitFindings } from '../findings.js';
import { type Body, bodyOf } from '../kernel/body.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Draft, Plan } from '../plan.js';
import { project } from '../views/view.js';
import { solidAfter } from './build.js';
import { lengthOfCore } from './cuts.js';
import { doubtsOf, gridOver, misfitsOf } from './doubts.js';
import { machinedParts, misfitOf } from './index.js';
import type { Workpiece } from './workpiece.js';

/** Of the lines of sight, this share may graze a face and so pass more than this share of the part's size differently. */
const [GRAZING, DIFFERENT] = [0.02, 0.01];
/** What it costs an arrangement of the views that it leaves one out, as a share of misfitting probes. */
const VIEW_LEFT_OUT = 0.15;

/** In tolerances: how far from its edge a scanned line may lie, where two have run together. */
const TRACED_BESIDE = 2.5;

/** Whether the kernel has made what was asked of it. */
function isAsPlanned(body: Body, piece: Workpiece): boolean {
  const rays = raysThrough(body);
  const misses = [0, 1, 2].flatMap((depth) =>
    gridOver(piece.layout, depth).map((at) => {
      const built = rays.hits(depth, at).reduce((total, { level, below }) => total + (below === 0 ? level : -level), 0);
      return Math.abs(built - lengthOfCore(piece.coreAt(depth, at))) > DIFFERENT * body.size;
    }),
  );
  return misses.filter(Boolean).length <= GRAZING * misses.length;
}

const edgesSeenAlong = ({ edges }: Body, depth: number): Shape[] =>
  edges
    .map(({ points }) => points.map((p) => project(depth, p)))
    .filter((points) => points.some((p) => distance(p, points[0]) > 0))
    .map((points) => ({ type: 'polyline', points }));

/** The part as a machinist would read it, with all that speaks against it. */
export function draftByMachining(kernel: Kernel, drawing: Drawing, plans: Plan[]): Draft | undefined {
  const ranked = minBy(
    plans.map((plan) => machinedParts(drawing, plan)),
    ([best]) => misfitOf(best) / best.piece.readings.length - VIEW_LEFT_OUT * best.plan.layout.views.length,
  );
  if (!ranked) return undefined;
  const [{ plan, piece, angle }] = ranked;
  const bodyFor = (shape: TopoDS_Shape): Body => bodyOf(kernel, [shape], piece.layout.size);
  const cuts = piece.operations.flatMap((operation) => operation.cuts);
  const real = cuts.filter(({ shownIn }) => !shownIn);
  const built = solidAfter(kernel, piece.layout, real, (made) => isAsPlanned(bodyFor(made), piece));
  if (!built) return undefined;
  const { shape, isWhole } = built;
  const [body, isScanned] = [bodyFor(shape), drawing.source.type === 'scan'];
  const readings = [
    ...piece.readings.map((reading) => (isScanned ? piece.readLoosely(reading, TRACED_BESIDE) : reading)),
    ...piece.readBlanks((depth) => edgesSeenAlong(body, depth)),
  ];
  const misfits = misfitsOf(readings, isScanned);
  const doubts = doubtsOf(ranked, misfits.length > 0);
  const findings = [
    ...(isWhole
      ? []
      : [finding('solid-mismatch', 'fault', 'The 3D kernel could not make every cut, and the solid lacks some.')]),
    ...misfitFindings(drawing, misfits),
    ...answerFindings(drawing, plan, doubts, real.length < cuts.length),
  ];
  return { plan, shape, angle, angleMatters: doubts.angleMatters, findings };
}
