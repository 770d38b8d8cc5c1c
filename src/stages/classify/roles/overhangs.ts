import { boxAbout, contains, corners as cornersOf, grow, unite } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { boxOf, ends, lengthOf } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy, sum } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import type { Measures } from '../marks.js';
import { likeliest } from './closure.js';
import type { Evidence } from './network.js';
import { ROLES, ZONES } from './role.js';

/** Text heights: the shortest side of such a view, and the rim of it into which a table's lettering may reach. */
const [SHORTEST_SIDE, RIM] = [7, 2];
/** It is at most this share of the ink that it touches. */
const MOST_SHARE = 0.3;
/** The odds of an edge against a rule, which leave it in doubt. */
const ODDS = 2;

/**
 * A view that touches the border or a table is easily taken for part of it. But long sides that turn at corners of
 * their own, and hold no lettering, are no table: its rules end on each other, and its cells have entries.
 */
export function weighOverhangs(evidence: Evidence[], letterings: Lettering[], { text, slack }: Measures): void {
  const strokes = groupBy(evidence, ({ piece }) => piece.stroke.shape);
  const clusters = groupBy(evidence, ({ piece }) => piece.cluster);
  const sides = [...strokes.keys()].filter((shape) => shape.type === 'line' && lengthOf(shape) > SHORTEST_SIDE * text);
  const corners = sides.flatMap((shape, side) => ends(shape).map((at) => ({ at, side })));
  const index = spatialIndex(corners, ({ at }) => boxAbout(at, 0));
  const sets = new DisjointSets(sides.length);
  for (const { at, side } of corners) for (const other of index.near(at, 2 * slack)) sets.join(side, other.side);
  const inkOf = (some: Evidence[]): number => sum(some.map(({ piece }) => piece.to - piece.from));
  for (const group of sets.groups().filter((own) => own.length > 2)) {
    const inside = grow(unite(group.map((side) => boxOf(sides[side]))), -RIM * text);
    const own = group.flatMap((side) => strokes.get(sides[side]) ?? []);
    const isRoomy = Math.min(inside.maxX - inside.minX, inside.maxY - inside.minY) > (SHORTEST_SIDE - 2 * RIM) * text;
    if (!isRoomy || letterings.some(({ centre }) => contains(inside, centre))) continue;
    const touched = clusters.get(own[0].piece.cluster) ?? [];
    const whole = unite(touched.map(({ piece }) => boxOf(piece.shape)));
    // The tracer may have cut the border in two.
    if (cornersOf(inside).filter((p) => !contains(grow(whole, -1.5 * RIM * text), p)).length > 3) continue;
    if (inkOf(own) > MOST_SHARE * inkOf(touched)) continue;
    for (const { roles, zones } of own.filter((one) => likeliest(one) === 'frame')) {
      roles[ROLES.indexOf('edge')] = Math.max(...roles) + Math.log(ODDS);
      zones[ZONES.indexOf('view')] = Math.max(...zones) + Math.log(ODDS);
    }
  }
}
