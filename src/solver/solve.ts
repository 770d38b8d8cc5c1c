import { DisjointSets } from '../geometry/disjoint-sets.js';
import { groupBy } from '../geometry/statistics.js';
import type { Sum } from '../model/equation.js';
import { Effort, Exhausted } from './effort.js';
import { DEPENDENT, type Row } from './elimination.js';
import { evaluate, unknownsOf } from './evaluate.js';
import { converge, type Linearised, linearise, type Space } from './newton.js';

/** Residuals are driven below this share of the largest unknown: a few thousand times the rounding of a double. */
const PRECISION = 1e-12;
/** Each round settles the faint equations that it meets; more than a few rounds means that they take turns. */
const MOST_ROUNDS = 4;

/** Any set of unknowns gets this much, which is enough for a small one. */
const LEAST_EFFORT = 3e4;

/** Equations of one rank, the most trusted first. */
export interface Tier {
  equations: Sum[];
  /** An equation that would move something further than this, beyond what earlier tiers moved, is refused. */
  reach: number;
  /** What earlier tiers moved does not add to the reach. */
  isStrict?: boolean;
}

export type Verdict =
  /** It takes away one freedom, and is met. */
  | { outcome: 'independent' }
  /** No position nearby meets it together with the ones before it. */
  | { outcome: 'unsolvable' }
  /** The ones before it decide its residual: `implied` when that is within the slack. */
  | { outcome: 'implied' | 'conflict'; residual: number; cycle(): Map<Sum, number> };

export interface Problem {
  start: ArrayLike<number>;
  /** How much each unknown resists moving. */
  weights: ArrayLike<number>;
  tiers: Tier[];
  /** The largest residual of an equation that counts as implied by others. */
  slack: number;
  /** What may be spent on one connected set of unknowns, and on all. Without it, there is no limit. */
  budget?: { each: number; left: number };
}

export interface Solution {
  position: Float64Array;
  verdicts: Map<Sum, Verdict>;
  /** The unknowns of the sets that used up their budget. They are where they started, and their equations have no verdict. */
  unsettled: Set<number>;
}

const demand = (row: Row): number => Math.abs(row.constant) / row.size;

/** The equations over one connected set of unknowns. */
class Component {
  private basis: Sum[] = [];
  private implied: Sum[] = [];
  private readonly faint = new Set<Sum>();

  constructor(
    private readonly unknowns: number[],
    private readonly space: Space,
    private readonly problem: Problem,
    private readonly verdicts: Map<Sum, Verdict>,
  ) {}

  impose({ equations, reach, isStrict }: Tier): void {
    if (!equations.length) return;
    const { position } = this.space;
    const moved = this.unknowns.reduce((most, i) => Math.max(most, Math.abs(position[i] - this.problem.start[i])), 0);
    const saved = this.unknowns.map((index) => position[index]);
    const open = new Set(equations);
    for (let batch = 1; open.size; batch *= 2) {
      const { met, state } = this.attempt(open, isStrict ? reach : reach + 4 * moved);
      if (met) {
        this.record(open, state);
        return;
      }
      this.unknowns.forEach((index, i) => {
        position[index] = saved[i];
      });
      const strain = (equation: Sum): number => {
        const row = state.adopted.get(equation);
        return row ? demand(row) : 0;
      };
      const suspects = [...open].reverse().sort((p, q) => strain(q) - strain(p));
      for (const equation of suspects.slice(0, Math.ceil(batch / 4))) this.refuse(equation, open);
    }
  }

  /** An equation may be implied only in a special position, and come undone when a later tier leaves it. */
  reimpose(): void {
    const isUndone = (equation: Sum): boolean => Math.abs(evaluate(equation, this.space.position)) > this.problem.slack;
    const undone = this.implied.filter(isUndone);
    if (!undone.length) return;
    this.implied = this.implied.filter((equation) => !isUndone(equation));
    this.impose({ equations: undone, reach: Infinity });
  }

  private refuse(equation: Sum, open: Set<Sum>): void {
    open.delete(equation);
    this.verdicts.set(equation, { outcome: 'unsolvable' });
  }

  private attempt(open: Set<Sum>, reach: number): { met: boolean; state: Linearised } {
    for (let round = 1; ; round++) {
      const first = this.withinReach(open, reach);
      const { met, state } = converge([...this.basis, ...open], this.faint, this.space, first);
      const waiting = [...state.passedOver].filter(([, row]) => row.novelty > DEPENDENT);
      if (!met || !waiting.length || round === MOST_ROUNDS) return { met, state };
      for (const [equation] of waiting) this.faint.add(equation);
    }
  }

  /** Linearises, after refusing the equations that ask for too much. */
  private withinReach(open: Set<Sum>, reach: number): Linearised {
    for (let round = 1; ; round++) {
      const state = linearise([...this.basis, ...open], this.faint, this.space);
      const greedy = [...state.adopted].filter(([equation, row]) => open.has(equation) && demand(row) > reach);
      if (!greedy.length || round === MOST_ROUNDS) return state;
      for (const [equation] of greedy) this.refuse(equation, open);
    }
  }

  private record(open: Set<Sum>, { elimination, passedOver }: Linearised): void {
    for (const equation of open) {
      const row = passedOver.get(equation);
      if (!row) {
        this.basis.push(equation);
        this.verdicts.set(equation, { outcome: 'independent' });
        continue;
      }
      const outcome = Math.abs(row.constant) <= this.problem.slack ? 'implied' : 'conflict';
      if (outcome === 'implied') this.implied.push(equation);
      this.verdicts.set(equation, { outcome, residual: row.constant, cycle: () => elimination.cycleOf(row) });
    }
  }
}

/** Meets as many equations as it can, earlier ones before later ones, moving the unknowns as little as it can. */
export function solve(problem: Problem): Solution {
  const position = Float64Array.from(problem.start);
  const largest = position.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  const space = { position, weights: problem.weights, precision: PRECISION * largest };
  const sets = new DisjointSets(position.length);
  const anchors = new Map<Sum, number>();
  for (const equation of problem.tiers.flatMap((tier) => tier.equations)) {
    const [anchor = 0, ...others] = unknownsOf(equation, position);
    for (const index of others) sets.join(anchor, index);
    anchors.set(equation, anchor);
  }
  const tiers = problem.tiers.map((tier) => ({
    tier,
    byComponent: groupBy(tier.equations, (equation) => sets.find(anchors.get(equation) as number)),
  }));
  const [verdicts, unsettled] = [new Map<Sum, Verdict>(), new Set<number>()];
  for (const unknowns of position.length ? sets.groups() : [[0]]) {
    const own = tiers.map(({ tier, byComponent }) => ({ ...tier, equations: byComponent.get(unknowns[0]) ?? [] }));
    const { budget = { each: Infinity, left: Infinity } } = problem;
    const allowed = Math.max(LEAST_EFFORT, Math.min(budget.each, budget.left));
    const effort = new Effort(allowed);
    const component = new Component(unknowns, { ...space, effort }, problem, verdicts);
    try {
      for (const tier of own) {
        component.impose(tier);
        component.reimpose();
      }
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
      for (const index of unknowns) position[index] = problem.start[index];
      for (const index of unknowns) unsettled.add(index);
      for (const equation of own.flatMap((tier) => tier.equations)) verdicts.delete(equation);
    }
    budget.left -= effort.spent;
  }
  return { position, verdicts, unsettled };
}
