import { sum } from '../../../geometry/statistics.js';
import { lazyNetwork } from '../../../ocr/runtime.js';
import { featuresOf, ROW, type Traced } from './features.js';
import type { End } from './links.js';
import type { Piece } from './pieces.js';
import { ROLES, ZONES } from './role.js';

/** What the network makes of a piece. */
export interface Evidence {
  piece: Piece;
  ends: [End, End];
  /** Logarithms of the odds, in the order of `ROLES` and `ZONES`. */
  roles: number[];
  zones: number[];
  /** The chance that it is in the text of a dimension, if it is lettering at all. */
  value: number;
  /** For each end, the chance that a terminator has its tip there. */
  tips: [number, number];
  /** The log odds that its ink is that of the sheet's pen for edges, against the fine pen. */
  boldness?: number;
}

/** Two networks that learnt from different sheets. They err apart, and where they differ the result is in doubt. */
const NETWORKS = ['roles-a', 'roles-b'].map((name) =>
  lazyNetwork(new URL(`../../../../models/${name}.onnx`, import.meta.url)),
);
/** Where both are sure and differ, the second is followed: it has learnt for longer. */
const SAY = [0.4, 0.6];
const OUTPUTS = ROLES.length + ZONES.length + 2;

const chanceOf = (logit: number): number => 1 / (1 + Math.exp(-logit));

/** Chances that add up to 1. */
export function softmax(logits: number[]): number[] {
  const most = Math.max(...logits);
  const odds = logits.map((logit) => Math.exp(logit - most));
  const total = odds.reduce((all, one) => all + one);
  return odds.map((one) => one / total);
}

/** Weighs each piece's roles, by a network over the graph of the pieces. scripts/train/roles has its making. */
export async function evidenceOf(traced: Traced): Promise<Evidence[]> {
  const { pieces, ends } = traced;
  if (!pieces.length) return [];
  const rows = { data: featuresOf(traced), dims: [ends.length, ROW] };
  const outputs: ArrayLike<number>[] = [];
  for (const network of NETWORKS) outputs.push((await network(rows))[0].data);
  const mean = (of: (data: ArrayLike<number>) => number): number => sum(outputs.map((data, n) => SAY[n] * of(data)));
  return pieces.map((piece, i) => {
    const [first, second] = [2 * i * OUTPUTS, (2 * i + 1) * OUTPUTS];
    const both = (data: ArrayLike<number>, column: number): number =>
      (data[first + column] + data[second + column]) / 2;
    const pooled = (names: readonly string[], from: number): number[] => {
      const chances = outputs.map((data) => softmax(names.map((_, k) => both(data, from + k))));
      return names.map((_, k) => Math.log(sum(chances.map((own, n) => SAY[n] * own[k])) + 1e-12));
    };
    return {
      piece,
      ends: [ends[2 * i], ends[2 * i + 1]],
      roles: pooled(ROLES, 0),
      zones: pooled(ZONES, ROLES.length),
      value: mean((data) => chanceOf(both(data, OUTPUTS - 2))),
      tips: [mean((data) => chanceOf(data[first + OUTPUTS - 1])), mean((data) => chanceOf(data[second + OUTPUTS - 1]))],
    };
  });
}
