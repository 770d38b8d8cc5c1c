import { type Box, boxAround, contains, grow, unite } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { boxOf, pointAt } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy, sum } from '../../../geometry/statistics.js';
import { isAxial, type Measures } from '../marks.js';
import { type Evidence, softmax } from './network.js';
import { projectionSymbols } from './projection-symbol.js';
import { ROLES, ZONES } from './role.js';

const [FRAME, LETTERING] = [ROLES.indexOf('frame'), ROLES.indexOf('lettering')];
const FURNITURE = ZONES.indexOf('furniture');
/** What the whole of a figure adds to the logits of its pieces, at most. */
const SAY = 5;
/** Text heights: the tallest cell of a table, and the widest. */
const [TALLEST_CELL, WIDEST_CELL] = [22, 45];

const lengthOf = ({ piece }: Evidence): number => piece.to - piece.from;

function lean(one: Evidence, by: number): void {
  one.zones[FURNITURE] += by;
  one.roles[FRAME] += by;
  if (by > 0) one.roles[LETTERING] += by;
}

/** Whether sure rules of a table close in a box on all four sides, as they do a logo. */
function cellTest(evidence: Evidence[], { text, pen }: Measures): (box: Box) => boolean {
  const rules = evidence.flatMap(({ piece: { shape }, roles }) =>
    shape.type === 'line' && isAxial(shape, pen) && softmax(roles)[FRAME] > 0.7 ? [boxOf(shape)] : [],
  );
  const index = spatialIndex(rules, (box) => grow(box, pen));
  return (box) => {
    const [x, y] = [(box.minX + box.maxX) / 2, (box.minY + box.maxY) / 2];
    const column = index.within(
      boxAround([
        { x, y: y - TALLEST_CELL * text },
        { x, y: y + TALLEST_CELL * text },
      ]),
    );
    const row = index.within(
      boxAround([
        { x: x - WIDEST_CELL * text, y },
        { x: x + WIDEST_CELL * text, y },
      ]),
    );
    const high =
      Math.min(...column.map(({ minY }) => (minY > box.maxY - pen ? minY : Infinity))) -
      Math.max(...column.map(({ maxY }) => (maxY < box.minY + pen ? maxY : -Infinity)));
    const wide =
      Math.min(...row.map(({ minX }) => (minX > box.maxX - pen ? minX : Infinity))) -
      Math.max(...row.map(({ maxX }) => (maxX < box.minX + pen ? maxX : -Infinity)));
    return high < TALLEST_CELL * text && wide < WIDEST_CELL * text;
  };
}

/** Clusters of strokes, each with those that lie within it. A border, which holds everything, stands alone. */
function figuresOf(evidence: Evidence[]): { members: Evidence[]; box: Box; hasBorder: boolean }[] {
  const clusters = [...groupBy(evidence, ({ piece }) => piece.cluster).values()].map((members) => ({
    members,
    box: unite(members.map(({ piece }) => boxOf(piece.shape))),
    isBorder: sum(members.map((one) => lengthOf(one) * softmax(one.roles)[FRAME])) > 0.3 * sum(members.map(lengthOf)),
  }));
  const index = spatialIndex([...clusters.keys()], (i) => clusters[i].box);
  const sets = new DisjointSets(clusters.length);
  for (const [i, { box, members }] of clusters.entries()) {
    const holds = (j: number): boolean =>
      !clusters[j].isBorder &&
      contains(clusters[j].box, { x: box.minX, y: box.minY }) &&
      contains(clusters[j].box, { x: box.maxX, y: box.maxY });
    for (const j of index.near(pointAt(members[0].piece.shape, 0.5), 0).filter(holds)) sets.join(i, j);
  }
  return sets.groups().map((group) => ({
    members: group.flatMap((i) => clusters[i].members),
    box: unite(group.map((i) => clusters[i].box)),
    hasBorder: group.some((i) => clusters[i].isBorder),
  }));
}

/** Whether some of a figure looks like rules, and these hold no lettering. */
function isBlank(members: Evidence[], evidence: Evidence[]): boolean {
  const rules = members.filter(({ roles }) => softmax(roles)[FRAME] > 0.5);
  if (!rules.length) return false;
  const box = unite(rules.map(({ piece }) => boxOf(piece.shape)));
  return !evidence.some(({ ends, roles }) => contains(box, ends[0].at) && softmax(roles)[LETTERING] > 0.5);
}

/**
 * A figure is a view or furniture as a whole. What stands in a cell of a table and has no dimension is furniture,
 * however much it looks like a part; and no stretch of a view is a table's rule because it looks like one.
 */
export function sortFurniture(evidence: Evidence[], measures: Measures): void {
  const isInCell = cellTest(evidence, measures);
  for (const { members, box, hasBorder } of figuresOf(evidence)) {
    const share = sum(members.map((one) => lengthOf(one) * softmax(one.zones)[FURNITURE])) / sum(members.map(lengthOf));
    const isDimensioned = members.flatMap(({ tips }) => tips.filter((tip) => tip > 0.8)).length > 1;
    const isLarge = Math.max(box.maxX - box.minX, box.maxY - box.minY) > 1.5 * measures.text;
    if (!isLarge) continue;
    const leaning = (): number => {
      // A table has lettering in its cells.
      if (isDimensioned && isBlank(members, evidence)) return -2 * SAY;
      if (!isDimensioned && isInCell(box)) return 2 * SAY;
      if (share < 0.3) return -SAY;
      return share > 0.7 && !isDimensioned ? SAY : 0;
    };
    const by = leaning();
    // A view may touch the border.
    const isOfView = ({ zones }: Evidence): boolean => by === SAY && hasBorder && softmax(zones)[FURNITURE] < 0.2;
    for (const one of members) if (!isOfView(one)) lean(one, by);
  }
  for (const one of projectionSymbols(evidence, measures)) lean(one, 3 * SAY);
}
