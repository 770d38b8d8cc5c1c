import type { Sum } from '../model/equation.js';
import { Effort } from './effort.js';
import { evaluate } from './evaluate.js';

/** Slopes below this are rounding left over from a cancellation. */
const ROUNDING = 1e-11;
/** A pivot may be this much smaller than the row's largest slope, when that saves fill (threshold pivoting). */
const PIVOT_SHARE = 0.3;
/** An equation with less than this share in a dependency is not part of it. */
const CYCLE_SHARE = 1e-6;
/** The effort of a row, apart from its slopes. */
const ROW_COST = 12;
/** A row with less novelty than this follows from the adopted ones. */
export const DEPENDENT = 1e-6;

/** `constant` plus the slopes times the steps of the free unknowns. */
export interface Linear {
  slopes: Map<number, number>;
  constant: number;
  /** Where on the tape the constant was last worked out. */
  entry: number;
}

/** An equation, linearised and written in the free unknowns. */
export interface Row extends Linear {
  /** The largest slope that is left. */
  size: number;
  /** `size` over the largest slope before anything cancelled: near 0 when the adopted equations imply this one. */
  novelty: number;
}

/** One step of the arithmetic on constants, kept so that it can be followed backwards. */
interface TapeEntry {
  equation?: Sum;
  /** Earlier entries and their factors, in turn. */
  inputs: number[];
}

/**
 * Sparse Gauss-Jordan elimination of equations linearised at one position, taken one at a time.
 * It tells whether an equation is new, which equations imply it if not, and what freedom is left.
 */
export class Elimination {
  /** The step of each bound unknown, in terms of the free ones. */
  readonly bound = new Map<number, Linear>();
  private readonly users = new Map<number, Set<Linear>>();
  private readonly tape: TapeEntry[] = [];

  constructor(
    private readonly position: ArrayLike<number>,
    private readonly effort = new Effort(Infinity),
  ) {}

  reduce(equation: Sum): Row {
    const slopes = new Map<number, number>();
    const inputs: number[] = [];
    let [carried, largest] = [0, ROUNDING];
    const gather = (index: number, slope: number): void => {
      largest = Math.max(largest, Math.abs(slope));
      slopes.set(index, (slopes.get(index) ?? 0) + slope);
    };
    const residual = evaluate(equation, this.position, (index, slope) => {
      if (Math.abs(slope) < ROUNDING) return;
      const step = this.bound.get(index);
      if (!step) return gather(index, slope);
      largest = Math.max(largest, Math.abs(slope));
      carried += slope * step.constant;
      inputs.push(step.entry, slope);
      this.effort.spend(step.slopes.size);
      for (const [free, factor] of step.slopes) gather(free, slope * factor);
    });
    this.effort.spend(ROW_COST);
    let size = 0;
    for (const [index, slope] of slopes) {
      if (Math.abs(slope) < ROUNDING * largest) slopes.delete(index);
      else size = Math.max(size, Math.abs(slope));
    }
    const entry = this.tape.push({ equation, inputs }) - 1;
    return { slopes, constant: residual + carried, entry, size, novelty: size / largest };
  }

  /** Takes in the row that `reduce` gave last, and returns the unknown that it binds. */
  adopt(row: Row): number {
    const pivot = this.choosePivot(row);
    const factor = -1 / (row.slopes.get(pivot) as number);
    const step: Linear = { slopes: new Map(), constant: 0, entry: this.tape.push({ inputs: [] }) - 1 };
    this.addTo(step, row, factor, pivot);
    for (const user of this.users.get(pivot) ?? []) {
      const share = user.slopes.get(pivot) as number;
      user.slopes.delete(pivot);
      this.addTo(user, step, share, pivot);
    }
    this.users.delete(pivot);
    this.bound.set(pivot, step);
    return pivot;
  }

  /** Adopts the equation unless it is implied already. */
  offer(equation: Sum): boolean {
    const row = this.reduce(equation);
    if (row.novelty > DEPENDENT) this.adopt(row);
    return row.novelty > DEPENDENT;
  }

  /** The adopted equations that imply a row, each with how much the row's constant grows with its residual. */
  cycleOf(row: Row): Map<Sum, number> {
    const shares = new Float64Array(row.entry + 1);
    const cycle = new Map<Sum, number>();
    shares[row.entry] = 1;
    for (let entry = row.entry; entry >= 0; entry--) {
      const share = shares[entry];
      if (Math.abs(share) < ROUNDING) continue;
      const { equation, inputs } = this.tape[entry];
      if (equation && entry !== row.entry && Math.abs(share) > CYCLE_SHARE) cycle.set(equation, share);
      for (let i = 0; i < inputs.length; i += 2) shares[inputs[i]] += share * inputs[i + 1];
    }
    return cycle;
  }

  /** Binding the least used unknown rewrites the fewest steps, as in union by size. */
  private choosePivot(row: Row): number {
    let [pivot, fewest] = [-1, Infinity];
    for (const [index, slope] of row.slopes) {
      const cost = (this.users.get(index)?.size ?? 0) - Math.abs(slope) / row.size;
      if (Math.abs(slope) >= PIVOT_SHARE * row.size && cost < fewest) [pivot, fewest] = [index, cost];
    }
    return pivot;
  }

  private addTo(target: Linear, source: Linear, factor: number, except: number): void {
    this.effort.spend(2 * source.slopes.size + 2);
    for (const [index, slope] of source.slopes) {
      if (index === except) continue;
      const total = (target.slopes.get(index) ?? 0) + factor * slope;
      const users = this.users.get(index) ?? new Set<Linear>();
      this.users.set(index, users);
      if (Math.abs(total) < ROUNDING) {
        target.slopes.delete(index);
        users.delete(target);
      } else {
        target.slopes.set(index, total);
        users.add(target);
      }
    }
    target.constant += factor * source.constant;
    target.entry = this.tape.push({ inputs: [target.entry, 1, source.entry, factor] }) - 1;
  }
}
