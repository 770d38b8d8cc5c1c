import type { Sum } from '../../model/equation.js';
import type { Constraint, GraphedDrawing, Standing } from '../../model/graph/graph.js';
import { evaluate, unknownsOf } from '../../solver/evaluate.js';
import { type Solution, solve } from '../../solver/solve.js';
import { type Demand, equationFor } from './demands.js';
import { allowedDrift, straysOf } from './strays.js';
import { isUpright, tiersOf, weightsOf } from './tiers.js';

/** In tolerances: how far a convention may be bent before the dimension against it is the one at fault. */
export const MOST_BENDING = 3;
/** In tolerances: equations agree when they differ by less. A scan's values are exact; a CAD file's are rounded. */
const SLACK = { scan: 1e-3, cad: 2 };
/** Each round may bring to light one more convention behind the last, or more rules that lead off the ink. */
const MOST_ROUNDS = 6;
/** The solver's steps, for one connected part of a scan and for all its rounds. A second is some twenty million. */
export const SCAN_BUDGET = { each: 5e6, left: 16e6 };
/** A CAD file may be far larger, and is solved once. */
export const CAD_BUDGET = { each: 4e8, left: 8e8 };
/** The order in which a stray edge is freed of its rules. */
const FREED_OF: Standing[][] = [['coincidence', 'assumption'], ['convention'], ['certain']];

export type Budget = typeof SCAN_BUDGET;

export interface Settlement extends Solution {
  /** The rules that took part, and how each was ranked in the end. */
  standings: Map<Constraint, Standing>;
  /** The rule behind each equation that is not a dimension's. */
  owners: Map<Sum, Constraint>;
  /** The curves that their rules would have taken off their ink, and how often each was freed of some. */
  released: Map<string, number>;
}

export const slackOf = ({ source, tolerance }: GraphedDrawing): number =>
  tolerance * (source.type === 'scan' ? SLACK.scan : SLACK.cad);

function standingsOf({ graph, ruleSwitches }: GraphedDrawing): Map<Constraint, Standing> {
  const standings = new Map<Constraint, Standing>();
  for (const constraint of graph.constraints.toSorted((p, q) => q.probability - p.probability)) {
    const wish = ruleSwitches?.[constraint.id];
    if (wish !== false) standings.set(constraint, wish ? 'certain' : constraint.standing);
  }
  return standings;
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

/** Frees stray curves of their guesses, then of their conventions, and at last of the curves that they land on. */
function release(strays: Set<string>, standings: Map<Constraint, Standing>, released: Map<string, number>): boolean {
  const before = standings.size;
  for (let step = 0; step < FREED_OF.length && standings.size === before; step++) {
    for (const id of strays) released.set(id, (released.get(id) ?? 0) + 1);
    for (const [rule, standing] of standings) {
      const mayGo = standing === 'certain' ? rule.kind === 'on-curve' : !isUpright(rule);
      const isDue = (id: string): boolean =>
        strays.has(id) && FREED_OF.slice(0, released.get(id)).flat().includes(standing);
      if (mayGo && rule.entities.some(isDue)) standings.delete(rule);
    }
  }
  return standings.size < before;
}

/** What will not settle is tried again with no more than holds it together. */
function simplify({ unsettled, standings, position }: Settlement): boolean {
  const before = standings.size;
  for (const [rule, standing] of unsettled.size ? standings : []) {
    const isLinear = rule.equations.every(({ terms }) => terms.every(({ quantity }) => quantity.type === 'unknown'));
    const isNeeded = standing === 'certain' || (standing === 'convention' && isLinear);
    if (!isNeeded && rule.equations.some((equation) => unsettled.has(unknownsOf(equation, position)[0])))
      standings.delete(rule);
  }
  return standings.size < before;
}

export const heldAsDrawn = (demand: Demand): Demand => ({
  ...demand,
  target: demand.pictured,
  equation: equationFor(demand.attachment, demand.pictured),
});

/**
 * Solves rules and dimensions together. A convention that a dimension overrules is ranked behind the dimensions.
 * On a scan the rules are hypotheses. They are tested without the values that are off scale, and those that
 * take an edge off its ink are dropped.
 */
export function settle(drawing: GraphedDrawing, demands: Demand[], isVariant: boolean, budget: Budget): Settlement {
  const standings = standingsOf(drawing);
  const owners = new Map(
    [...standings.keys()].flatMap((rule) => rule.equations.map((equation) => [equation, rule] as const)),
  );
  const released = new Map<string, number>();
  const problem = { start: drawing.graph.drawn, weights: weightsOf(drawing), slack: slackOf(drawing), budget };
  const solved = (some: Demand[], varies: boolean): Settlement => ({
    ...solve({ ...problem, tiers: tiersOf(drawing, standings, some, varies) }),
    standings,
    owners,
    released,
  });
  if (drawing.source.type !== 'scan') return solved(demands, isVariant);
  const isOffScale = ({ withheld, discord }: Demand): boolean => !withheld && discord > 1;
  const tame = demands.map((demand) => (isOffScale(demand) ? { ...demand, withheld: 'wild' as const } : demand));
  const reach = allowedDrift(drawing, tame);
  const overrule = (some: Demand[], settlement: Settlement): boolean => {
    const overruled = yielding(some, settlement, drawing);
    for (const rule of overruled) standings.set(rule, 'assumption');
    return overruled.length > 0;
  };
  let settlement = solved(tame, false);
  for (let round = 1; round < MOST_ROUNDS; round++) {
    if (!simplify(settlement)) {
      if (budget.left < budget.each) break;
      const bends = overrule(tame, settlement);
      if (!release(straysOf(drawing, reach, settlement.position), standings, released) && !bends) break;
    }
    settlement = solved(tame, false);
  }
  if (!isVariant && !demands.some(isOffScale)) return settlement;
  budget.left = Math.max(budget.left, budget.each);
  settlement = solved(demands, isVariant);
  return overrule(demands, settlement) ? solved(demands, isVariant) : settlement;
}

export const isMet = (equation: Sum, { verdicts }: Solution): boolean =>
  ['independent', 'implied'].includes(verdicts.get(equation)?.outcome ?? '');
