import { boxAround, contains } from '../../../geometry/box.js';
import { pointAt } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy, sum } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { distanceToText, type Measures, textCorners } from '../marks.js';
import { viewBoxes } from '../sheet/views.js';
import { likeliest } from './closure.js';
import type { Evidence } from './network.js';
import { ROLES, type Role } from './role.js';

/** What it takes off the logit of a role that the circle as a whole speaks against. */
const AGAINST = 5;
/** Text heights: the radius of the largest circle that could be a letter. */
const LETTER = 0.65;
const DASHED: Role[] = ['hidden', 'centre'];
const SMALL_SIGNS: Role[] = ['lettering', 'symbol', 'noise', 'terminator', 'frame'];

/**
 * An unbroken circle was drawn at one go, so its pieces share their evidence, and it is no dashed line.
 * A small one that stands in a view, away from all lettering, is a hole and no letter.
 */
export function weighCircles(evidence: Evidence[], letterings: Lettering[], { text }: Measures): void {
  const edges = evidence.filter((one) => likeliest(one) === 'edge').map(({ piece }) => piece.shape);
  const views = viewBoxes(edges, [], text).filter(({ minX, minY, maxX, maxY }) => maxX - minX + maxY - minY > 4 * text);
  const words = spatialIndex(
    letterings.filter(({ text: written }) => /[^\s0OoQØ°⌖⊕φΦ@+.,-]/u.test(written)),
    (one) => boxAround(textCorners(one)),
  );
  for (const [{ shape }, own] of groupBy(evidence, ({ piece }) => piece.stroke)) {
    if (shape.type !== 'circle') continue;
    const shares = own.map(({ piece }) => (piece.to - piece.from) / (2 * Math.PI * shape.radius));
    const isHole =
      shape.radius < LETTER * text &&
      views.some((view) => [0, 0.25, 0.5, 0.75].every((t) => contains(view, pointAt(shape, t)))) &&
      words.near(shape.centre, text).every((word) => distanceToText(word, shape.centre) > text);
    const logits = ROLES.map((role, k) => {
      const isAgainst = DASHED.includes(role) || (isHole && SMALL_SIGNS.includes(role));
      return sum(own.map(({ roles }, i) => shares[i] * roles[k])) - (isAgainst ? AGAINST : 0);
    });
    for (const one of own) one.roles = [...logits];
  }
}
