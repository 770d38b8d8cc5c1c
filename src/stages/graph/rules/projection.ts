import { minus, scaled, unknown } from '../../../model/equation.js';
import type { Proposal, Scene } from './rule.js';

/** A feature that two views show is in the same place in both. */
export function* projection({ pairs }: Scene): Iterable<Proposal> {
  for (const { sense, shift, matches, from } of pairs) {
    for (const { levels, misfit, isSure } of matches) {
      yield {
        kind: 'projection',
        standing: isSure ? 'convention' : 'assumption',
        curves: levels.flat().map((level) => level.curve),
        aspect: `${from.axis ? 'y' : 'x'}${levels
          .flat()
          .map((level) => level.name)
          .join('')}`,
        equations: levels.map(([own, other]) => minus(minus(own.sum, scaled(other.sum, sense)), unknown(shift))),
        misfit,
      };
    }
  }
}
