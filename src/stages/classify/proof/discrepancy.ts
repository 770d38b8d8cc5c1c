import type { Point } from '../../../geometry/point.js';
import type { Role } from '../roles/role.js';

/** A place where the result and the scan disagree, in the pixels of the sheet. */
export type Discrepancy = { points: Point[]; weight: number } & (
  | /** Ink with nothing on it. */ { kind: 'ink' }
  | /** A visible edge with no ink under it. */ { kind: 'no-ink' }
  | /** One wide stroke that was taken for two edges. */ { kind: 'double' }
  /** A line that may be a visible edge and is not drawn as one, or the other way round. */
  | { kind: 'role'; role: Role; otherRole: Role }
);
