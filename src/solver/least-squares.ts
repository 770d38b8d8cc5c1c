import type { Effort } from './effort.js';
import type { Linear } from './elimination.js';

/** An unfinished run only leaves the free unknowns a little off their best place: the equations hold regardless. */
const MOST_ITERATIONS = 60;
/** What a step through an array costs, beside one through a map. */
const ARRAY_STEP = 0.05;
const RESIDUAL_SHARE = 1e-12;

/** The bound steps as a sparse matrix over the free unknowns, row after row. */
interface Matrix {
  free: number[];
  rows: { index: number; constant: number; columns: number[]; values: number[] }[];
}

function matrixOf(bound: Map<number, Linear>): Matrix {
  const columnOf = new Map<number, number>();
  const column = (index: number): number => {
    if (!columnOf.has(index)) columnOf.set(index, columnOf.size);
    return columnOf.get(index) as number;
  };
  const rows = [...bound].map(([index, { constant, slopes }]) => ({
    index,
    constant,
    columns: [...slopes.keys()].map(column),
    values: [...slopes.values()],
  }));
  return { free: [...columnOf.keys()], rows };
}

function rowTimes({ columns, values }: Matrix['rows'][number], vector: Float64Array): number {
  let total = 0;
  for (let k = 0; k < columns.length; k++) total += values[k] * vector[columns[k]];
  return total;
}

function inner(p: Float64Array, q: Float64Array): number {
  let total = 0;
  for (let i = 0; i < p.length; i++) total += p[i] * q[i];
  return total;
}

/** Conjugate gradients (Hestenes and Stiefel, 1952) with a diagonal preconditioner. */
function conjugateGradients(
  times: (vector: Float64Array) => Float64Array,
  diagonal: Float64Array,
  right: Float64Array,
): Float64Array {
  const solution = new Float64Array(right.length);
  const residual = right.slice();
  const direction = residual.map((value, i) => value / diagonal[i]);
  let energy = inner(residual, direction);
  const enough = energy * RESIDUAL_SHARE;
  for (let iteration = 0; iteration < MOST_ITERATIONS && energy > enough; iteration++) {
    const image = times(direction);
    const stride = energy / inner(direction, image);
    let next = 0;
    for (let i = 0; i < right.length; i++) {
      solution[i] += stride * direction[i];
      residual[i] -= stride * image[i];
      next += residual[i] ** 2 / diagonal[i];
    }
    for (let i = 0; i < right.length; i++) direction[i] = residual[i] / diagonal[i] + (next / energy) * direction[i];
    energy = next;
  }
  return solution;
}

/** Of all steps that meet the eliminated equations, the one of least weighted square sum, by unknown. */
export function shortestStep(
  bound: Map<number, Linear>,
  weights: ArrayLike<number>,
  effort: Effort,
): Map<number, number> {
  const { free, rows } = matrixOf(bound);
  const own = Float64Array.from(free, (index) => weights[index]);
  const [diagonal, right] = [own.slice(), new Float64Array(free.length)];
  for (const { index, constant, columns, values } of rows) {
    columns.forEach((column, k) => {
      diagonal[column] += weights[index] * values[k] ** 2;
      right[column] -= weights[index] * values[k] * constant;
    });
  }
  const entries = rows.reduce((total, { columns }) => total + columns.length, 0);
  const normalTimes = (vector: Float64Array): Float64Array => {
    effort.spend(entries * ARRAY_STEP);
    const image = vector.map((value, i) => value * own[i]);
    for (const row of rows) {
      const pull = weights[row.index] * rowTimes(row, vector);
      for (let k = 0; k < row.columns.length; k++) image[row.columns[k]] += row.values[k] * pull;
    }
    return image;
  };
  const solution = conjugateGradients(normalTimes, diagonal, right);
  const step = new Map(free.map((index, i) => [index, solution[i]]));
  for (const row of rows) step.set(row.index, row.constant + rowTimes(row, solution));
  return step;
}
