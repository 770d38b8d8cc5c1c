import { distance } from '../../../geometry/point.js';
import { type Circle, ends, type Shape } from '../../../geometry/shape.js';
import { groupBy, sum } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import type { Measures } from '../marks.js';
import { likeliest } from './closure.js';
import type { Evidence } from './network.js';
import { ROLES, type Role } from './role.js';

/** What it takes off the logit of a role that the circle as a whole speaks against. */
const AGAINST = 5;
const DASHED: Role[] = ['hidden', 'centre'];

/** No edge runs through another. A circle that edges run into, with a capital beside it, rings a detail. */
function ringsDetail({ centre, radius }: Circle, edges: Shape[], letterings: Lettering[], text: number): boolean {
  const isLabel = (one: Lettering): boolean =>
    /^\p{Lu}$/u.test(one.text) && Math.abs(distance(one.centre, centre) - radius - 1.5 * text) < 1.2 * text;
  const runsIn = (edge: Shape): boolean => {
    const [near, far] = ends(edge)
      .map((end) => distance(end, centre))
      .sort((p, q) => p - q);
    return edge.type === 'line' && near < radius - text && far > radius + text;
  };
  return radius > 1.5 * text && letterings.some(isLabel) && edges.filter(runsIn).length > 1;
}

/** An unbroken circle was drawn at one go, so its pieces share their evidence, and it is no dashed line. */
export function weighCircles(evidence: Evidence[], letterings: Lettering[], { text }: Measures): void {
  const strokes = [
    ...new Set(evidence.filter((one) => likeliest(one) === 'edge').map(({ piece }) => piece.stroke.shape)),
  ];
  for (const [{ shape }, own] of groupBy(evidence, ({ piece }) => piece.stroke)) {
    // Half a circle that starts as an edge does not go on as a freehand line.
    if (shape.type === 'arc' && shape.sweep > Math.PI && own.some((one) => likeliest(one) === 'edge'))
      for (const { roles } of own) roles[ROLES.indexOf('break')] -= AGAINST;
    if (shape.type !== 'circle') continue;
    const shares = own.map(({ piece }) => (piece.to - piece.from) / (2 * Math.PI * shape.radius));
    const isRing = ringsDetail(shape, strokes, letterings, text);
    const logits = ROLES.map((role, k) => {
      const lean = isRing && role === 'symbol' ? 3 * AGAINST : DASHED.includes(role) ? -AGAINST : 0;
      return sum(own.map(({ roles }, i) => shares[i] * roles[k])) + lean;
    });
    for (const one of own) one.roles = [...logits];
  }
}
