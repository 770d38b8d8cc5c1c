import { boxAround, contains } from '../../../geometry/box.js';
import { distance } from '../../../geometry/point.js';
import { type Circle, ends, pointAt, type Shape } from '../../../geometry/shape.js';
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

/**
 * An unbroken circle was drawn at one go, so its pieces share their evidence, and it is no dashed line.
 * A small one that stands in a view, away from all lettering, is a hole and no letter. Gives the lettering without those.
 */
export function weighCircles<L extends Lettering>(evidence: Evidence[], letterings: L[], { text }: Measures): L[] {
  const edges = evidence.filter((one) => likeliest(one) === 'edge').map(({ piece }) => piece.shape);
  const views = viewBoxes(edges, [], text).filter(({ minX, minY, maxX, maxY }) => maxX - minX + maxY - minY > 4 * text);
  const words = spatialIndex(
    letterings.filter(({ text: written }) => /[^\s0OoQØ°⌖⊕φΦ@+.,-]/u.test(written)),
    (one) => boxAround(textCorners(one)),
  );
  const holes: Circle[] = [];
  const strokes = [
    ...new Set(evidence.filter((one) => likeliest(one) === 'edge').map(({ piece }) => piece.stroke.shape)),
  ];
  for (const [{ shape }, own] of groupBy(evidence, ({ piece }) => piece.stroke)) {
    if (shape.type !== 'circle') continue;
    const shares = own.map(({ piece }) => (piece.to - piece.from) / (2 * Math.PI * shape.radius));
    const isHole =
      shape.radius < LETTER * text &&
      views.some((view) => [0, 0.25, 0.5, 0.75].every((t) => contains(view, pointAt(shape, t)))) &&
      words.near(shape.centre, text).every((word) => distanceToText(word, shape.centre) > text);
    if (isHole) holes.push(shape);
    const isRing = ringsDetail(shape, strokes, letterings, text);
    const logits = ROLES.map((role, k) => {
      const isAgainst = DASHED.includes(role) || (isHole && SMALL_SIGNS.includes(role));
      const lean = isRing && role === 'symbol' ? 3 * AGAINST : isAgainst ? -AGAINST : 0;
      return sum(own.map(({ roles }, i) => shares[i] * roles[k])) + lean;
    });
    for (const one of own) one.roles = [...logits];
  }
  return letterings.filter((one) => holes.every(({ centre, radius }) => distance(centre, one.centre) > radius));
}
