import { type Box, diagonal, grow, unite } from '../../geometry/box.js';
import { DisjointSets } from '../../geometry/disjoint-sets.js';
import { boxOf, lengthOf, type Shape } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import { sum } from '../../geometry/statistics.js';
import type { Measures } from './marks.js';
import type { Part } from './parts.js';
import { viewBoxes } from './sheet/views.js';

/** Text heights. Unexplained ink that is shorter is a speck, or a crumb of something else. */
export const CRUMB = 0.7;
/** Text heights: strokes this close are one blot, and a blot this far from every view is on bare paper. */
const [ONE_BLOT, BARE_PAPER] = [0.5, 8];
/** On bare paper, so few strokes are a scratch or a fold. More may be a note or a view that was missed. */
const SCRATCH = 3;
/** Text heights of ink. So many crumbs in one blot are lettering that was not read. */
const WRITING = 5;
/** Within a view, this much is enough for a small feature or a few dashes of a hidden edge. */
const FEATURE = 1.3;

function blotsOf(shapes: Shape[], reach: number): Shape[][] {
  const boxes = shapes.map(boxOf);
  const index = spatialIndex([...shapes.keys()], (i) => boxes[i]);
  const sets = new DisjointSets(shapes.length);
  for (const [i, box] of boxes.entries()) for (const j of index.within(grow(box, reach))) sets.join(i, j);
  return sets.groups().map((group) => group.map((i) => shapes[i]));
}

/** The ink that nothing explained. What cannot be a feature, a dimension or a note is marked harmless. */
export function unresolvedParts(shapes: Shape[], explained: Part[], { text }: Measures): Part[] {
  const edges = explained.filter(({ layer }) => layer === 'CONTOUR' || layer === 'HIDDEN').map(({ shape }) => shape);
  const views = spatialIndex(viewBoxes(edges, [], text), (box: Box) => box);
  return blotsOf(shapes, ONE_BLOT * text).flatMap((blot) => {
    const box = unite(blot.map(boxOf));
    const isSlight = diagonal(box) < 3 * text || blot.every(({ type }) => type === 'line');
    const isScratch =
      blot.length <= SCRATCH && isSlight && !!edges.length && !views.within(grow(box, BARE_PAPER * text)).length;
    const most = views.within(box).length ? FEATURE : WRITING;
    const addsUp = sum(blot.map(lengthOf)) > most * text;
    return blot.map((shape): Part => {
      const harmless = isScratch || (lengthOf(shape) < CRUMB * text && !addsUp);
      return { layer: 'UNRESOLVED', shape, ...(harmless && { harmless }) };
    });
  });
}
