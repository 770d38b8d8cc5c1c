import { boxAround, boxCentre, contains, unite } from '../../../geometry/box.js';
import { rimsOf } from '../../../geometry/faces.js';
import { boxOf, distanceTo, pointAt } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy, maxBy } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { distanceToText, type Measures, textCorners } from '../marks.js';
import { viewBoxes } from '../sheet/views.js';
import { likeliest } from './closure.js';
import type { Evidence } from './network.js';
import { ROLES, type Role } from './role.js';

/** What it takes off the logit of a role that the figure as a whole speaks against. */
const AGAINST = 5;
const SIGNS: Role[] = ['lettering', 'symbol', 'noise', 'terminator', 'frame'];
/** Text heights: the sizes of a closed figure that could be taken for a letter. */
const [SMALLEST, LARGEST] = [0.2, 2.2];
/** It fills this share of its box, which a triangle or a 4 does not. */
const PLUMP = 0.62;
/** A reading that is less sure does not keep a figure from being a hole. */
const SURE_WORD = 0.55;

/** A small closed figure that stands in a view, away from all words, is a hole or a slot and no letter. Gives the lettering without those. */
export function weighSmallFigures<L extends Lettering>(
  evidence: Evidence[],
  letterings: L[],
  { text, pen }: Measures,
): L[] {
  const edges = evidence.filter((one) => likeliest(one) === 'edge').map(({ piece }) => piece.shape);
  const views = viewBoxes(edges, [], text).filter(({ minX, minY, maxX, maxY }) => maxX - minX + maxY - minY > 4 * text);
  const words = spatialIndex(
    letterings.filter(
      (one) =>
        /[^\s0OoQØ°⌖⊕φΦ@+.,-]/u.test(one.text) &&
        (one.text.length > 2 || one.confidence * (one.certainty ?? 1) > SURE_WORD),
    ),
    (one) => boxAround(textCorners(one)),
  );
  const circles = groupBy(
    evidence.filter(({ piece }) => piece.stroke.shape.type === 'circle'),
    ({ piece }) => piece.stroke,
  );
  const holes = [...groupBy(evidence, ({ piece }) => piece.cluster).values(), ...circles.values()].flatMap((own) => {
    const whole = unite(own.map(({ piece }) => boxOf(piece.shape)));
    const size = Math.max(whole.maxX - whole.minX, whole.maxY - whole.minY);
    const middle = boxCentre(whole);
    const isInView = views.some(
      (view) => contains(view, { x: whole.minX, y: whole.minY }) && contains(view, { x: whole.maxX, y: whole.maxY }),
    );
    if (size < SMALLEST * text || size > LARGEST * text || !isInView) return [];
    if (words.near(middle, text).some((word) => distanceToText(word, middle) < text)) return [];
    const rim = maxBy(
      rimsOf(
        own.map(({ piece }) => piece.shape),
        Math.min(1.5 * pen + 1, size / 5),
      ),
      ({ area }) => -area,
    );
    const box = boxAround(rim?.polygon ?? []);
    if (!rim || -rim.area < PLUMP * (box.maxX - box.minX) * (box.maxY - box.minY)) return [];
    for (const { piece, roles } of own)
      if (rim.edges.some((edge) => distanceTo(edge, pointAt(piece.shape, 0.5)) < 1))
        for (const role of SIGNS) roles[ROLES.indexOf(role)] -= AGAINST;
    return box;
  });
  return letterings.filter((one) => holes.every((box) => !contains(box, one.centre)));
}
