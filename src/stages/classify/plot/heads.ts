import { boxAbout } from '../../../geometry/box.js';
import { dot } from '../../../geometry/point.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import type { Terminator } from '../../../model/tracing.js';
import type { Measures } from '../marks.js';

/** With this many filled arrowheads, a plot draws them so, and what else looks like one is rarely one. */
const HABIT = 4;
const AGAINST_HABIT = 0.3;

/** The exact arrowheads of a vector page, and those others that the network `sees` apart from them. */
export function withPlottedHeads(seen: Terminator[], traced: Terminator[], { text }: Measures): Terminator[] {
  const exact = traced.filter(({ plotted }) => plotted);
  const index = spatialIndex(exact, ({ tip }) => boxAbout(tip, 0));
  const others = seen.filter(
    ({ tip, direction }) => !index.near(tip, 0.8 * text).some((head) => dot(head.direction, direction) > 0.9),
  );
  const doubted = (one: Terminator): Terminator =>
    exact.length >= HABIT && one.confidence < 0.9 ? { ...one, confidence: AGAINST_HABIT * one.confidence } : one;
  return [...exact, ...others.map(doubted)];
}
