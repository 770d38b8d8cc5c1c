import { distance, dot, type Point, sub, unit } from '../../geometry/point.js';
import { ends, line, pointAt } from '../../geometry/shape.js';
import type { SpatialIndex } from '../../geometry/spatial-index.js';
import { minBy } from '../../geometry/statistics.js';
import type { Lettering } from '../../model/tracing.js';
import {
  distanceToText,
  indexOf,
  inTextFrame,
  isLine,
  type LineMark,
  type Mark,
  type Measures,
  markLength,
  slant,
  touching,
} from './marks.js';

/** Line work that belongs to some lettering. */
interface Sign {
  marks: Mark[];
  /** Whether the lettering can still be a dimension, as a boxed one is. */
  measures: boolean;
}

/** A ring that a part number or a note number nearly fills. */
function balloonAround(lettering: Lettering, index: SpatialIndex<Mark>): Sign | undefined {
  const { centre, letterHeight, width } = lettering;
  const ring = index.near(centre, 0).find(({ shape }) => {
    const tight = shape.type === 'circle' && shape.radius < 2.1 * letterHeight && 2 * shape.radius > width;
    return tight && distance(shape.centre, centre) < 0.35 * shape.radius;
  });
  return ring && /^\w{1,3}$/.test(lettering.text) ? { marks: [ring], measures: false } : undefined;
}

/** A box of one cell marks a basic dimension or a datum. More cells make a tolerance frame. */
function boxAround(lettering: Lettering, index: SpatialIndex<Mark>, { slack }: Measures): Sign | undefined {
  const { centre, angle, width, height, letterHeight } = lettering;
  const baseline = line(centre, { x: centre.x + Math.cos(angle), y: centre.y + Math.sin(angle) });
  const nearby = index.near(centre, width / 2 + 12 * letterHeight);
  const local = (mark: Mark): Point[] =>
    [0, 1].map((t) => inTextFrame(lettering, pointAt(mark.shape, t))).sort((p, q) => p.x - q.x);
  const [bottom, top] = [-1, 1].map((side) =>
    minBy(nearby.filter(isLine), (mark) => {
      const [from, to] = local(mark);
      const gap = (side * (from.y + to.y)) / 2 - height / 2;
      const covers = from.x < -width / 2 + letterHeight && to.x > width / 2 - letterHeight;
      return covers && gap > -0.2 * letterHeight && gap < 0.9 * letterHeight && slant(mark.shape, baseline) < 0.08
        ? gap
        : Infinity;
    }),
  );
  if (!bottom || !top) return undefined;
  const short = markLength(top) < markLength(bottom) ? top : bottom;
  const [{ x: left }, { x: right }] = local(short);
  const [low, high] = [local(bottom)[0].y, local(top)[0].y];
  const within = (p: Point): boolean =>
    p.x > left - 2 * slack && p.x < right + 2 * slack && p.y > low - 2 * slack && p.y < high + 2 * slack;
  const inside = nearby.filter((mark) => local(mark).every(within));
  const posts = inside
    .filter(isLine)
    .filter((mark) => slant(mark.shape, baseline) > 0.98 && markLength(mark) > 0.75 * (high - low));
  const closes = (x: number): boolean => posts.some((post) => Math.abs(local(post)[0].x - x) < 3 * slack);
  if (!closes(left) || !closes(right) || right - left > width + 14 * letterHeight) return undefined;
  const cells =
    posts.filter((post) => local(post)[0].x > left + letterHeight && local(post)[0].x < right - letterHeight).length +
    1;
  return cells > 1 || right - left < width + 2.5 * letterHeight ? { marks: inside, measures: cells === 1 } : undefined;
}

/** The tick of a surface texture symbol: a short and a long leg at 60°, with any bars. */
function roughnessMarks(
  marks: Mark[],
  index: SpatialIndex<Mark>,
  { text, slack }: Measures,
): { marks: Mark[]; mouth: Point }[] {
  const reach = 2.5 * slack;
  const isLeg = (mark: Mark): mark is LineMark =>
    isLine(mark) && markLength(mark) > 0.5 * text && markLength(mark) < 5 * text;
  const farEnd = (mark: Mark, p: Point): Point => ends(mark.shape).sort((a, b) => distance(b, p) - distance(a, p))[0];
  return marks.filter(isLeg).flatMap((long) =>
    ends(long.shape).flatMap((point) => {
      const top = farEnd(long, point);
      const short = touching(index, point, reach)
        .filter(isLeg)
        .filter((mark) => ends(mark.shape).some((p) => distance(p, point) < reach))
        .find((mark) => {
          const ratio = markLength(long) / markLength(mark);
          const [u, v] = [unit(sub(top, point)), unit(sub(farEnd(mark, point), point))];
          return ratio > 1.5 && ratio < 3.2 && Math.abs(dot(u, v) - 0.5) < 0.12;
        });
      if (!short) return [];
      const shoulder = farEnd(short, point);
      const opening = unit(
        sub({ x: top.x + 2 * shoulder.x, y: top.y + 2 * shoulder.y }, { x: 3 * point.x, y: 3 * point.y }),
      );
      const isBar = (mark: Mark): boolean =>
        isLine(mark) &&
        Math.abs(dot(unit(sub(mark.shape.b, mark.shape.a)), opening)) < 0.25 &&
        markLength(mark) < 10 * text;
      const [atShoulder, atTop] = [shoulder, top].map((p) =>
        touching(index, p, reach).filter((mark) => mark !== long && mark !== short),
      );
      const bars = [...atShoulder, ...atTop];
      if (!bars.every(isBar) || atShoulder.some((bar) => markLength(bar) > 1.4 * markLength(short))) return [];
      return [{ marks: [long, short, ...bars], mouth: shoulder }];
    }),
  );
}

/** Symbols whose line work is no edge, and the lettering in them that is no dimension. */
export function findSymbols(
  marks: Mark[],
  letterings: Lettering[],
  measures: Measures,
): { marks: Mark[]; basic: Mark[]; mute: Lettering[] } {
  const index = indexOf(marks);
  const found = { marks: [] as Mark[], basic: [] as Mark[], mute: [] as Lettering[] };
  for (const lettering of letterings) {
    const sign = balloonAround(lettering, index) ?? boxAround(lettering, index, measures);
    if (!sign) continue;
    found[sign.measures && lettering.readings.length ? 'basic' : 'marks'].push(...sign.marks);
    if (!sign.measures) found.mute.push(lettering);
  }
  for (const { marks: own, mouth } of roughnessMarks(marks, index, measures)) {
    found.marks.push(...own);
    const value = minBy(letterings, (lettering) => distanceToText(lettering, mouth));
    if (value && distanceToText(value, mouth) < 1.2 * measures.text) found.mute.push(value);
  }
  return found;
}
