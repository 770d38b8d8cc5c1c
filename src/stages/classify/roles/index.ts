import { isCarrier, stretch } from '../../../geometry/carrier.js';
import type { Point } from '../../../geometry/point.js';
import { lengthOf, type Shape } from '../../../geometry/shape.js';
import { groupBy, maxBy, sum } from '../../../geometry/statistics.js';
import { apply, invert, type Matrix, transformShape } from '../../../geometry/transform.js';
import type { Lettering, Terminator, Tracing } from '../../../model/tracing.js';
import { areTwins } from '../edges/break-lines.js';
import type { Mark, Measures } from '../marks.js';
import { moveStroke, moveTerminator } from '../paper/upright.js';
import { withPlottedHeads } from '../plot/heads.js';
import { followPens } from '../plot/pens.js';
import { weighCircles } from './circles.js';
import { decideRoles } from './closure.js';
import { joinDashes } from './dashes.js';
import { sortFurniture } from './furniture.js';
import { weighHatchCorners } from './hatch-corners.js';
import { type PlacedLettering, reconcile } from './lettering.js';
import { linkedEnds } from './links.js';
import { type Evidence, evidenceOf, softmax } from './network.js';
import { weighOverhangs } from './overhangs.js';
import { Lens } from './patches.js';
import { weighDashes, weighPens } from './pens.js';
import { piecesOf } from './pieces.js';
import { ROLES, type Role, type Verdict, ZONES } from './role.js';
import { weighSmallFigures } from './small-figures.js';
import { terminatorsOf } from './terminators.js';

/** A stretch of one stroke that has one role. */
export interface Stretch {
  shape: Shape;
  width: number;
  verdict: Verdict;
  /** The chance that it is in the text of a dimension, if it is lettering. */
  asValue: number;
  /** Its parts that may be a visible edge though it is none, or the other way round, with the chance of that and the log odds that its pen gives it. */
  doubts: { shape: Shape; chance: number; penOdds: number }[];
  exact?: boolean;
}

/** All the ink of the upright sheet, by what it was drawn for. */
export interface LineWork {
  measures: Measures;
  stretches: Stretch[];
  /** The lines and arcs among them. The dashes of hidden lines and centre lines are joined. */
  marks: Record<Role, Mark[]>;
  terminators: Terminator[];
  letterings: PlacedLettering[];
  /** The ellipses and splines of a vector page. */
  curves?: Shape[];
  /** Whether the scan has ink at a point. */
  isInked(p: Point): boolean;
}

/** A smaller chance of the wrong role is not kept. */
const LEAST_DOUBT = 0.01;
/** A line is doubted however sure the network is, if its pen gives the other role these log odds. */
const OTHER_PEN = 2;

function doubtsIn(run: Evidence[], role: Role): Stretch['doubts'] {
  const spells: { from: number; to: number; mass: number; pen: number }[] = [];
  for (const { piece, roles, boldness = 0 } of run) {
    const edge = softmax(roles)[ROLES.indexOf('edge')];
    const [chance, penOdds] = role === 'edge' ? [1 - edge, -boldness] : [edge, boldness];
    if (chance < LEAST_DOUBT && penOdds < OTHER_PEN) continue;
    if (spells.at(-1)?.to !== piece.from) spells.push({ from: piece.from, to: piece.from, mass: 0, pen: 0 });
    const [last, length] = [spells[spells.length - 1], piece.to - piece.from];
    Object.assign(last, {
      to: piece.to,
      mass: last.mass + Math.max(LEAST_DOUBT, chance) * length,
      pen: last.pen + penOdds * length,
    });
  }
  const { shape } = run[0].piece.stroke;
  return spells.map(({ from, to, mass, pen }) => ({
    shape: isCarrier(shape) ? stretch(shape, from, to) : shape,
    chance: mass / (to - from),
    penOdds: pen / (to - from),
  }));
}

function stretchOver(run: Evidence[], role: Role): Stretch {
  const [{ stroke, from }, { to }] = [run[0].piece, run[run.length - 1].piece];
  const lengths = run.map(({ piece }) => piece.to - piece.from);
  const mean = (values: number[]): number => sum(values.map((value, i) => value * lengths[i])) / sum(lengths);
  const [roles, zones] = [run.map((one) => softmax(one.roles)), run.map((one) => softmax(one.zones))];
  const chanceOf = (name: Role): number => mean(roles.map((own) => own[ROLES.indexOf(name)]));
  const zone = maxBy(ZONES, (name) => mean(zones.map((own) => own[ZONES.indexOf(name)]))) ?? 'view';
  const otherRole = maxBy(ROLES, (name) => (name === role ? -1 : chanceOf(name))) ?? role;
  return {
    shape: isCarrier(stroke.shape)
      ? stretch(stroke.shape, from, from + (to > from ? to - from : sum(lengths)))
      : stroke.shape,
    width: stroke.width,
    ...(stroke.plotted && { exact: true }),
    verdict: { role, confidence: chanceOf(role), otherRole, edge: chanceOf('edge'), zone },
    asValue: mean(run.map(({ value }) => value)),
    doubts: doubtsIn(run, role),
  };
}

/** Puts the pieces of each stroke together again, as far as they share a role. */
function stretchesOf(evidence: Evidence[], roles: Role[]): Stretch[] {
  return [...groupBy(evidence.keys(), (i) => evidence[i].piece.stroke)].flatMap(([{ shape }, numbers]) => {
    const runs: number[][] = [];
    for (const i of numbers) {
      if (runs.length && roles[i] === roles[i - 1]) runs[runs.length - 1].push(i);
      else runs.push([i]);
    }
    const wraps =
      shape.type === 'circle' && runs.length > 1 && roles[numbers[0]] === roles[numbers[numbers.length - 1]];
    if (wraps) runs[0].unshift(...(runs.pop() ?? []));
    return runs.map((run) =>
      stretchOver(
        run.map((i) => evidence[i]),
        roles[run[0]],
      ),
    );
  });
}

/** The two sides of a break run alike, so a wavy edge beside a break line is its other side. */
function withTwinBreaks(stretches: Stretch[], text: number): Stretch[] {
  const isWave = ({ shape }: Stretch): boolean => shape.type === 'arc' && shape.sweep < Math.PI / 2;
  const breaks = stretches.filter((one) => one.verdict.role === 'break' && isWave(one));
  return stretches.map((one) =>
    one.verdict.role === 'edge' && isWave(one) && breaks.some(({ shape }) => areTwins(shape, one.shape, text))
      ? { ...one, verdict: { ...one.verdict, role: 'break', otherRole: 'edge' }, doubts: [] }
      : one,
  );
}

const PATTERNS: Partial<Record<Role, Mark['pattern']>> = { hidden: 'dashed', centre: 'chain' };

/** Sorts the stretches by role. */
export function lineWorkOf(
  stretches: Stretch[],
  terminators: Terminator[],
  letterings: PlacedLettering[],
  measures: Measures,
  isInked: LineWork['isInked'],
): LineWork {
  const byRole = groupBy(stretches, ({ verdict }) => verdict.role);
  const centres = (byRole.get('edge') ?? []).flatMap(({ shape }) => (shape.type === 'circle' ? [shape.centre] : []));
  const marksOf = (role: Role): Mark[] => {
    const own = (byRole.get(role) ?? []).flatMap(({ shape, width, verdict, exact }): Mark[] =>
      isCarrier(shape) && lengthOf(shape) > 0 ? [{ shape, width, verdict, exact, pattern: 'solid', gaps: [] }] : [],
    );
    const pattern = PATTERNS[role];
    return pattern ? joinDashes(own, pattern, measures, role === 'hidden' ? centres : []) : own;
  };
  const marks = Object.fromEntries(ROLES.map((role) => [role, marksOf(role)])) as LineWork['marks'];
  return { measures, stretches, marks, terminators, letterings, isInked };
}

/** Says what each stroke was drawn for. `letterings` and the result are on the sheet that `upright` leads to. */
export async function weighRoles(
  tracing: Tracing,
  upright: Matrix,
  letterings: Lettering[],
  measures: Measures,
): Promise<LineWork> {
  const { text, pen } = measures;
  const pieces = piecesOf(
    tracing.strokes.map((stroke) => moveStroke(upright, stroke)),
    text,
  );
  const traced = tracing.terminators.map((terminator) => moveTerminator(upright, terminator));
  const { grey, ink } = tracing.bitmap;
  const toBitmap = invert(upright);
  const lens = new Lens(grey, toBitmap, text, pen);
  const evidence = await evidenceOf({ pieces, ends: linkedEnds(pieces, text), terminators: traced, lens, text, pen });
  sortFurniture(evidence, measures);
  followPens(evidence, letterings, measures);
  weighPens(evidence, lens, measures);
  weighDashes(evidence);
  weighHatchCorners(evidence, measures);
  const believed = weighSmallFigures(evidence, reconcile(letterings, evidence, measures), measures);
  weighCircles(evidence, believed, measures);
  weighOverhangs(evidence, believed, measures);
  const stretches = withTwinBreaks(stretchesOf(evidence, decideRoles(evidence, measures)), text);
  const terminators = withPlottedHeads(terminatorsOf(evidence, traced, measures), traced, measures);
  const curves = tracing.curves?.map((curve) => transformShape(upright, curve));
  const isInked = (p: Point): boolean => {
    const { x, y } = apply(toBitmap, p);
    return ink.data[Math.floor(y) * ink.width + Math.floor(x)] > 0;
  };
  return { ...lineWorkOf(stretches, terminators, believed, measures, isInked), curves };
}
