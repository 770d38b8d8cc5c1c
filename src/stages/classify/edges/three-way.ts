import { boxAbout } from '../../../geometry/box.js';
import { meetLines } from '../../../geometry/intersect.js';
import { distance } from '../../../geometry/point.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { isLine, type Mark, markLength, slant } from '../marks.js';

/** The sine of the flattest angle between two of the three, and the length of the shortest in pen widths. */
const [FLATTEST, SHORTEST] = [0.35, 2.5];

/**
 * Where three lines end within a pen's width of each other, as at a chamfer, their ink is one blot, and they meet in
 * one point. That is the corner of the two longest, since a short line tells its direction poorly.
 */
export function meetThreeWay(marks: Mark[]): Mark[] {
  const lines = new Map(
    marks
      .filter(isLine)
      .filter(({ exact, pattern }) => !exact && pattern === 'solid')
      .map((mark) => [mark as Mark, { ...mark.shape }]),
  );
  const all = [...lines].flatMap(([mark, shape]) =>
    (['a', 'b'] as const).map((end) => ({ mark, shape, end, at: shape[end] })),
  );
  const index = spatialIndex(all, ({ at }) => boxAbout(at, 0));
  for (const { mark, at } of all) {
    const three = index.near(at, 1.3 * mark.width).sort((p, q) => markLength(q.mark) - markLength(p.mark));
    if (three.length !== 3 || three.some((one, i) => slant(one.shape, three[(i + 1) % 3].shape) < FLATTEST)) continue;
    const corner = meetLines(three[0].shape, three[1].shape);
    if (
      !corner ||
      markLength(three[2].mark) < SHORTEST * mark.width ||
      three.some((one) => distance(one.at, corner) > 1.3 * mark.width)
    )
      continue;
    for (const { shape, end } of three) shape[end] = corner;
  }
  return marks.map((mark) => ({ ...mark, shape: lines.get(mark) ?? mark.shape }));
}
