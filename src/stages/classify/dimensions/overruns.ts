import { alongOf, pointAlong } from '../../../geometry/carrier.js';
import { distance, lerp, type Point, step, sub, unit } from '../../../geometry/point.js';
import { ends, line, type Shape } from '../../../geometry/shape.js';
import { groupBy } from '../../../geometry/statistics.js';
import type { Figure } from '../../../model/dimension.js';
import {
  indexOf,
  isLine,
  type LineMark,
  type Mark,
  type Measures,
  markLength,
  partOf,
  slant,
  textCorners,
  touching,
} from '../marks.js';
import type { Match } from './candidate.js';

/** Text heights: how far an extension line may run past its arrow, and past its feature. */
const [PAST_ARROW, PAST_FEATURE] = [3.5, 1.5];
/** Text heights beside its ink at which an extension line may be drawn anew. */
const BESIDE = 0.45;

/** The extension lines that a dimension is drawn with, from its figure at the tips and on the geometry. */
function extensionLinesOf(atTips: Figure, anchored: Figure, text: number): Shape[] {
  if (!('a' in atTips && 'a' in anchored)) return [];
  const reaching = (from: Point, tip: Point): Shape =>
    line(from, distance(from, tip) ? step(tip, unit(sub(tip, from)), PAST_ARROW * text) : tip);
  return (['a', 'b'] as const).map((end) =>
    reaching(anchored.kind === 'angle' ? anchored.vertex : anchored[end], atTips[end]),
  );
}

/**
 * The stretches of the extension lines that no dimension will draw again. They may be edges that were claimed with
 * them, and must not vanish. `drawn` is the other line work that is kept.
 */
export function extensionOverruns(
  extensionLines: Mark[],
  figures: [atTips: Figure, anchored: Figure][],
  drawn: { shape: Shape }[],
  { text }: Measures,
): Mark[] {
  const redrawn = figures.flatMap(([atTips, anchored]) => extensionLinesOf(atTips, anchored, text));
  const index = indexOf([...redrawn.map((shape) => ({ shape })), ...drawn]);
  return extensionLines.flatMap((mark) => {
    const length = markLength(mark);
    const steps = Math.ceil((2 * length) / text);
    const stretches: [number, number][] = [];
    for (let i = 0, start = 0; i <= steps + 1; i++) {
      const at = (Math.min(i, steps) * length) / steps;
      if (i <= steps && !touching(index, pointAlong(mark.shape, at), BESIDE * text).length) continue;
      if (at - start > (PAST_FEATURE + 2 * BESIDE) * text) stretches.push([start, at]);
      start = at;
    }
    return stretches.map(([from, to]) => partOf(mark, from, to));
  });
}

/** The points that a dimension's own lines have to reach: its ends, its text, and the bends of its leader. */
function reachOf({ candidate: { figure }, lettering, marks }: Match, mark: LineMark): Point[] {
  const measured = 'a' in figure ? [figure.a, figure.b] : [figure.tip, lerp(figure.tip, figure.centre, 2)];
  const legs = marks.filter(isLine).filter((other) => slant(other.shape, mark.shape) > 0.08);
  return [...measured, ...textCorners(lettering), ...legs.flatMap((leg) => ends(leg.shape))];
}

/** The stretches of dimension lines that run well past all the dimensions on them. */
export function dimensionOverruns(matches: Match[], { text }: Measures): Mark[] {
  const uses = matches.flatMap((match) => match.marks.filter(isLine).map((mark) => ({ mark, match })));
  return [...groupBy(uses, ({ mark }) => mark)].flatMap(([mark, own]) => {
    const places = own.flatMap(({ match }) => reachOf(match, mark)).map((p) => alongOf(mark.shape, p));
    const [from, to] = [Math.min(...places) - PAST_ARROW * text, Math.max(...places) + PAST_ARROW * text];
    const whole = markLength(mark);
    return [
      [0, Math.min(from, whole)],
      [Math.max(to, 0), whole],
    ].flatMap(([start, end]) => (end - start > PAST_FEATURE * text ? [partOf(mark, start, end)] : []));
  });
}
