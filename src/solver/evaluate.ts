import { signedAngle } from '../geometry/point.js';
import type { Quantity, Sum } from '../model/equation.js';

/** Receives the derivative by one unknown. The same unknown may be reported more than once. */
export type SlopeSink = (index: number, slope: number) => void;

/** Keeps the direction of a collapsed line finite. */
const SHORTEST = 1e-12;

/** Reports a weighted gradient by the vector from one point to another. */
function byVector(sink: SlopeSink | undefined, weight: number, from: number, to: number, gx: number, gy: number): void {
  if (!sink) return;
  sink(to, weight * gx);
  sink(to + 1, weight * gy);
  sink(from, -weight * gx);
  sink(from + 1, -weight * gy);
}

function addQuantity(quantity: Quantity, weight: number, x: ArrayLike<number>, sink?: SlopeSink): number {
  if (quantity.type === 'unknown') {
    sink?.(quantity.index, weight);
    return weight * x[quantity.index];
  }
  const { a, b } = quantity;
  const [dx, dy] = [x[b] - x[a], x[b + 1] - x[a + 1]];
  const length = Math.max(Math.sqrt(dx * dx + dy * dy), SHORTEST);
  const [ux, uy] = [dx / length, dy / length];

  if (quantity.type === 'distance') {
    byVector(sink, weight, a, b, ux, uy);
    return weight * length;
  }
  if (quantity.type === 'heading') {
    byVector(sink, weight, a, b, -uy / length, ux / length);
    return weight * (quantity.near + signedAngle(Math.atan2(dy, dx) - quantity.near));
  }
  const [from, to] = quantity.type === 'offset' ? [a, quantity.point] : [quantity.from, quantity.to];
  const [vx, vy] = [x[to] - x[from], x[to + 1] - x[from + 1]];
  const [ahead, aside] = [ux * vx + uy * vy, ux * vy - uy * vx];
  const byTurn = (quantity.type === 'offset' ? -ahead : aside) / length;
  byVector(sink, weight, a, b, -uy * byTurn, ux * byTurn);
  if (quantity.type === 'offset') byVector(sink, weight, from, to, -uy, ux);
  else byVector(sink, weight, from, to, ux, uy);
  return weight * (quantity.type === 'offset' ? aside : ahead);
}

/** The value of a sum where the unknowns are `x`. Its gradient goes to `sink`. */
export function evaluate(sum: Sum, x: ArrayLike<number>, sink?: SlopeSink): number {
  let total = sum.constant;
  for (const { weight, quantity } of sum.terms) total += addQuantity(quantity, weight, x, sink);
  return total;
}

/** Every unknown that the sum involves, some of them repeatedly. */
export function unknownsOf(sum: Sum, x: ArrayLike<number>): number[] {
  const indices: number[] = [];
  evaluate(sum, x, (index) => indices.push(index));
  return indices;
}
