/** A point is named by the index of its x among the unknowns; its y is the next one. */
export type PointIndex = number;

export type Quantity =
  | { type: 'unknown'; index: number }
  | { type: 'distance'; a: PointIndex; b: PointIndex }
  /** How far `point` lies to the left of the line from `a` to `b`. */
  | { type: 'offset'; point: PointIndex; a: PointIndex; b: PointIndex }
  /** How far `to` lies beyond `from`, in the direction from `a` to `b`. */
  | { type: 'along'; from: PointIndex; to: PointIndex; a: PointIndex; b: PointIndex }
  /** The direction from `a` to `b`, in radians, within half a turn of `near`. */
  | { type: 'heading'; a: PointIndex; b: PointIndex; near: number };

/** A weighted sum of quantities. As an equation, it says that the sum is zero. */
export interface Sum {
  terms: { weight: number; quantity: Quantity }[];
  constant: number;
}

const single = (quantity: Quantity): Sum => ({ terms: [{ weight: 1, quantity }], constant: 0 });

export const constant = (value: number): Sum => ({ terms: [], constant: value });
export const unknown = (index: number): Sum => single({ type: 'unknown', index });
export const distanceBetween = (a: PointIndex, b: PointIndex): Sum => single({ type: 'distance', a, b });
export const headingOf = (a: PointIndex, b: PointIndex, near: number): Sum => single({ type: 'heading', a, b, near });

export const offsetFrom = ({ a, b }: { a: PointIndex; b: PointIndex }, point: PointIndex): Sum =>
  single({ type: 'offset', point, a, b });

export const advanceAlong = ({ a, b }: { a: PointIndex; b: PointIndex }, from: PointIndex, to: PointIndex): Sum =>
  single({ type: 'along', from, to, a, b });

export const scaled = (sum: Sum, factor: number): Sum => ({
  terms: factor === 0 ? [] : sum.terms.map(({ weight, quantity }) => ({ weight: weight * factor, quantity })),
  constant: sum.constant * factor,
});

export function plus(...sums: Sum[]): Sum {
  const total = constant(0);
  for (const sum of sums) {
    total.terms.push(...sum.terms);
    total.constant += sum.constant;
  }
  return total;
}

export const minus = (left: Sum, right: Sum): Sum => plus(left, scaled(right, -1));
export const mean = (...sums: Sum[]): Sum => scaled(plus(...sums), 1 / sums.length);

/** The equation that says two unknowns are equal. */
export const same = (i: number, j: number): Sum => minus(unknown(i), unknown(j));
