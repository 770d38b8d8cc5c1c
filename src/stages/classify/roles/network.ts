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
}

const network = lazyNetwork(new URL('../../../../models/roles.onnx', import.meta.url));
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
  const [{ data }] = await network({ data: featuresOf(traced), dims: [ends.length, ROW] });
  return pieces.map((piece, i) => {
    const [first, second] = [2 * i * OUTPUTS, (2 * i + 1) * OUTPUTS];
    const both = (column: number): number => (data[first + column] + data[second + column]) / 2;
    return {
      piece,
      ends: [ends[2 * i], ends[2 * i + 1]],
      roles: ROLES.map((_, k) => both(k)),
      zones: ZONES.map((_, k) => both(ROLES.length + k)),
      value: chanceOf(both(OUTPUTS - 2)),
      tips: [chanceOf(data[first + OUTPUTS - 1]), chanceOf(data[second + OUTPUTS - 1])],
    };
  });
}
