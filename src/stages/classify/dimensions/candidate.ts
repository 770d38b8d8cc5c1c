import type { Line } from '../../../geometry/shape.js';
import type { Callout } from '../../../model/callout.js';
import type { Figure } from '../../../model/dimension.js';
import type { Lettering } from '../../../model/tracing.js';
import type { Mark } from '../marks.js';
import type { Head } from './scene.js';

/**
 * Line work that could be a dimension. Costs are roughly negative log odds: 0 is a textbook case, and 1 more is
 * about three times less likely.
 */
export interface Candidate {
  /** Its points are the tips of the terminators, not yet the features that extension lines lead to. */
  figure: Figure;
  heads: Head[];
  /** What its extension lines or the edges that it ends on were traced as, for each end. */
  landings: (Mark | undefined)[];
  /** The dimension line and its leader. */
  marks: Mark[];
  cost: number;
  /** Too little was drawn or seen to believe it, unless its length agrees with its value. */
  needsScale?: boolean;
  /** Lettering is looked for near these lines. */
  lines: Line[];
  /** What it costs for this lettering to be its text; infinite when it stands in the wrong place. */
  placement(lettering: Lettering): Placement;
}

/** Line work together with the lettering that gives its value. */
export interface Match {
  /** Some reading of the lettering agrees with the drawn size. */
  agreed?: boolean;
  /** The drawn length that this reading asks for. */
  wanted?: number;
  candidate: Candidate;
  lettering: Lettering;
  /** All of its line work but the extension lines. */
  marks: Mark[];
  /** Before the value is considered. */
  cost: number;
  /** Other line work that the lettering may belong to, best first, with its odds against this. */
  rivals?: { figure: Figure; odds: number }[];
}

export interface Placement {
  cost: number;
  /** The bends of a leader that lead to the text. */
  bends: Mark[];
}

export const headsCost = (heads: Head[]): number =>
  heads.reduce((total, head) => total - 0.6 * Math.log(Math.max(head.confidence, 0.01)), 0);

/** What it costs for a callout to belong to a figure of this kind. */
export function symbolCost({ symbol, chamferAngle, unit }: Callout, kind: Figure['kind']): number {
  if (kind === 'angle') return symbol === 'degree' ? 0 : symbol || chamferAngle || unit ? Infinity : 1.8;
  if (symbol === 'degree') return Infinity;
  if (kind === 'radius') return symbol === 'radius' ? 0 : symbol || chamferAngle ? Infinity : 1;
  if (kind === 'diameter') {
    return symbol === 'diameter' || symbol === 'thread' ? 0 : symbol || chamferAngle ? Infinity : 0.6;
  }
  return symbol === 'radius' ? 1.5 : 0;
}
