import type { Sum } from '../model/equation.js';
import type { Effort } from './effort.js';
import { DEPENDENT, Elimination, type Row } from './elimination.js';
import { evaluate } from './evaluate.js';
import { shortestStep } from './least-squares.js';

/**
 * Away from a solution, an equation that follows from others by a theorem looks slightly new. So one with less
 * novelty than this waits until the others are met, where the difference between slightly and not at all is plain.
 */
const PLAINLY_NEW = 0.05;
const MOST_ITERATIONS = 30;
/** Equations that take turns at being independent go round in circles: so many steps without a new low show it. */
const MOST_STALLS = 4;
const SHORTEST_STRIDE = 1 / 64;

export interface Space {
  /** Moved in place. */
  position: Float64Array;
  /** How much each unknown resists moving. */
  weights: ArrayLike<number>;
  /** A residual below this counts as zero. */
  precision: number;
  effort: Effort;
}

/** The equations linearised at the present position. */
export interface Linearised {
  elimination: Elimination;
  adopted: Map<Sum, Row>;
  passedOver: Map<Sum, Row>;
}

/** Takes the equations in order. Those in `faint` are known to be new, however little. */
export function linearise(equations: readonly Sum[], faint: ReadonlySet<Sum>, space: Space): Linearised {
  const state: Linearised = {
    elimination: new Elimination(space.position, space.effort),
    adopted: new Map(),
    passedOver: new Map(),
  };
  for (const equation of equations) {
    const row = state.elimination.reduce(equation);
    const isNew = row.novelty > (faint.has(equation) ? DEPENDENT : PLAINLY_NEW);
    if (isNew) state.elimination.adopt(row);
    (isNew ? state.adopted : state.passedOver).set(equation, row);
  }
  return state;
}

function misfit(equations: Iterable<Sum>, position: Float64Array): number {
  let total = 0;
  for (const equation of equations) total += evaluate(equation, position) ** 2;
  return Math.sqrt(total);
}

/** Goes as far along the Gauss-Newton step as makes things better. False when no stride does. */
function stepDownhill(
  { elimination, adopted }: Linearised,
  { position, weights, effort }: Space,
  before: number,
): boolean {
  const step = [...shortestStep(elimination.bound, weights, effort)];
  const start = step.map(([index]) => position[index]);
  for (let stride = 1; stride >= SHORTEST_STRIDE; stride /= 2) {
    step.forEach(([index, change], i) => {
      position[index] = start[i] + stride * change;
    });
    if (misfit(adopted.keys(), position) <= (1 - stride / 4) * before) return true;
  }
  return false;
}

/** Moves by shortest steps until the independent equations are met. `first` is their state at the start. */
export function converge(
  equations: readonly Sum[],
  faint: ReadonlySet<Sum>,
  space: Space,
  first: Linearised,
): { met: boolean; state: Linearised } {
  let [state, lowest, stalls] = [first, Infinity, 0];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const before = misfit(state.adopted.keys(), space.position);
    if (before <= space.precision) return { met: true, state };
    stalls = before < (1 - SHORTEST_STRIDE / 4) * lowest ? 0 : stalls + 1;
    lowest = Math.min(lowest, before);
    if (stalls === MOST_STALLS || !stepDownhill(state, space, before)) break;
    state = linearise(equations, faint, space);
  }
  return { met: false, state };
}
