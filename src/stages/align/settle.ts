import type { Sum } from '../../model/equation.js';
import type { Constraint, GraphedDrawing, Standing } from '../../model/graph/graph.js';
import { evaluate } from '../../solver/evaluate.js';
import { type Solution, solve, type Tier } from '../../solver/solve.js';
import type { Demand } from './demands.js';
import { proportionsOf, unchanged } from './proportions.js';
import { straysOf } from './strays.js';

/** In tolerances: an implicit rule that would move something further than this was seen wrongly. */
const RULE_REACH = 12;
/** In tolerances: how far a convention may be bent before the dimension against it is the one at fault. */
export const MOST_BENDING = 3;
/** In tolerances: equations agree when they differ by less. A scan's values are exact; a CAD file's are rounded. */
const SLACK = { scan: 1e-3, cad: 2 };
/** Each round may bring to light one more convention behind the last. */
const MOST_ROUNDS = 4;
/** How much an end that nobody dimensions resists moving, beside any other point. */
const OPEN_END_WEIGHT = 0.01;

export interface Settlement extends Solution {
  /** The rules that took part, and how each was ranked in the end. */
  standings: Map<Constraint, Standing>;
  /** The rule behind each equation that is not a dimension's. */
  owners: Map<Sum, Constraint>;
  /** The curves that their rules would have thrown far from where they were drawn, and which were freed of them. */
  released: Set<string>;
}

export const slackOf = ({ source, tolerance }: GraphedDrawing): number =>
  tolerance * (source.type === 'scan' ? SLACK.scan : SLACK.cad);

export function weightsOf({ graph }: GraphedDrawing): Float64Array {
  const weights = new Float64Array(graph.drawn.length).fill(1);
  for (const point of graph.openEnds) weights.fill(OPEN_END_WEIGHT, point, point + 2);
  return weights;
}

const isUpright = ({ kind }: Constraint): boolean => kind === 'horizontal' || kind === 'vertical';

function standingsOf({ graph, ruleSwitches }: GraphedDrawing): Map<Constraint, Standing> {
  const standings = new Map<Constraint, Standing>();
  for (const constraint of graph.constraints.toSorted((p, q) => q.probability - p.probability)) {
    const wish = ruleSwitches?.[constraint.id];
    if (wish !== false) standings.set(constraint, wish ? 'certain' : constraint.standing);
  }
  return standings;
}

/** Views stay in projection; and when sizes change, they keep their distance rather than run into each other. */
function layoutOf({ graph }: GraphedDrawing, isVariant: boolean): Sum[] {
  return graph.links.flatMap(({ inLine, gap }) => [
    ...(inLine ? [inLine] : []),
    ...(gap && isVariant ? [unchanged(gap, graph.drawn)] : []),
  ]);
}

function tiersOf(
  drawing: GraphedDrawing,
  standings: Map<Constraint, Standing>,
  demands: Demand[],
  isVariant: boolean,
): Tier[] {
  const reach = RULE_REACH * drawing.tolerance;

  const of = (standing: Standing, test: (rule: Constraint) => boolean = () => true): Sum[] =>
    [...standings].flatMap(([rule, ranked]) => (ranked === standing && test(rule) ? rule.equations : []));
  return [
    // Squaring up first is one linear step, and leaves most of the other equations linear too.
    { reach, equations: of('convention', isUpright) },
    { reach, equations: [...of('certain'), ...of('convention', (rule) => !isUpright(rule))] },
    { reach: Infinity, equations: demands.filter((demand) => !demand.withheld).map((demand) => demand.equation) },
    { reach, equations: of('assumption') },
    { reach, equations: of('coincidence') },
    { reach, equations: isVariant ? proportionsOf(drawing) : [] },
    { reach: Infinity, equations: layoutOf(drawing, isVariant) },
  ];
}

/** The conventions in the way of a dimension which the picture shows bent just as the dimension would have them. */
function yielding(
  demands: Demand[],
  { verdicts, owners, standings }: Settlement,
  { graph, tolerance }: GraphedDrawing,
): Constraint[] {
  return demands.flatMap(({ equation }) => {
    const verdict = verdicts.get(equation);
    if (verdict?.outcome !== 'conflict') return [];
    return [...verdict.cycle()].flatMap(([member, share]) => {
      const rule = owners.get(member);
      if (!rule || standings.get(rule) !== 'convention') return [];
      const [needed, drawn] = [verdict.residual / share, evaluate(member, graph.drawn)];
      return Math.abs(needed) < MOST_BENDING * tolerance && Math.abs(needed - drawn) < Math.abs(drawn) ? [rule] : [];
    });
  });
}

/** Frees stray curves of their implicit rules and, when they stray again, of the curves that they land on. */
function release(strays: Set<string>, standings: Map<Constraint, Standing>, released: Set<string>): boolean {
  const before = standings.size;
  for (const [rule, standing] of standings) {
    const own = rule.entities.filter((id) => strays.has(id));
    const goes =
      standing === 'certain' ? rule.kind === 'on-curve' && own.some((id) => released.has(id)) : !isUpright(rule);
    if (own.length && goes) standings.delete(rule);
  }
  const known = released.size;
  for (const id of strays) released.add(id);
  return standings.size < before || released.size > known;
}

/** Solves rules and dimensions together. A convention that a dimension overrules is ranked behind the dimensions. */
export function settle(drawing: GraphedDrawing, demands: Demand[], isVariant: boolean): Settlement {
  const standings = standingsOf(drawing);
  const owners = new Map(
    [...standings.keys()].flatMap((rule) => rule.equations.map((equation) => [equation, rule] as const)),
  );
  const released = new Set<string>();
  const problem = { start: drawing.graph.drawn, weights: weightsOf(drawing), slack: slackOf(drawing) };
  for (let round = 1; ; round++) {
    const settlement = {
      ...solve({ ...problem, tiers: tiersOf(drawing, standings, demands, isVariant) }),
      standings,
      owners,
      released,
    };
    const overruled =
      round < MOST_ROUNDS && drawing.source.type === 'scan' ? yielding(demands, settlement, drawing) : [];
    for (const rule of overruled) standings.set(rule, 'assumption');
    if (overruled.length) continue;
    const strays = round < MOST_ROUNDS ? straysOf(drawing, demands, settlement.position) : new Set<string>();
    if (!release(strays, standings, released)) return settlement;
  }
}

export const isMet = (equation: Sum, { verdicts }: Solution): boolean =>
  ['independent', 'implied'].includes(verdicts.get(equation)?.outcome ?? '');
