import { lengthOf } from '../../../geometry/shape.js';
import { distanceBetween, minus } from '../../../model/equation.js';
import { evaluate } from '../../../solver/evaluate.js';
import type { Proposal, Scene } from './rule.js';

/** `□20` between two sides of a square gives the length of those sides too. */
export function* square({ attached, sketch }: Scene): Iterable<Proposal> {
  for (const { dimension, span, measure } of attached) {
    if (dimension.callout.symbol !== 'square') continue;
    for (const { line } of span?.anchors ?? []) {
      if (!line) continue;
      const equations = [minus(distanceBetween(line.a, line.b), measure)];
      const misfit = Math.abs(evaluate(equations[0], sketch.drawn)) / (2 * sketch.toleranceOver(lengthOf(line.drawn)));
      yield { kind: 'square', standing: 'assumption', curves: [line], dimension: dimension.id, equations, misfit };
    }
  }
}
