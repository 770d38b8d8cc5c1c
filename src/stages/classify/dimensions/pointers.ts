import { boxAround, contains, grow } from '../../../geometry/box.js';
import { distance, lerp, type Point, step, sub, unit } from '../../../geometry/point.js';
import { line, pointAt, type Shape } from '../../../geometry/shape.js';
import type { Figure } from '../../../model/dimension.js';
import { arrowheadPart, on, type Part } from '../drawing/parts.js';
import { distanceToText, indexOf, type Mark, markLength, textCorners, touching, without } from '../marks.js';
import type { LineWork } from '../roles/index.js';
import type { Candidate, Match } from './candidate.js';
import { type Head, type Scene, SURE_HEAD } from './scene.js';

/** Two sure arrowheads that land on lines make a dimension, whether or not its text was read. */
export const isPlainDimension = ({ figure, heads, cost }: Candidate): boolean =>
  figure.kind === 'linear' &&
  heads.length === 2 &&
  cost < 0.6 &&
  heads.every((head) => head.landing && head.confidence > SURE_HEAD);

/** The dimension lines that found no text, each terminator serving once. */
export function unreadAmong(spare: Candidate[]): Candidate[] {
  const taken = new Set<Head>();
  return spare
    .filter(isPlainDimension)
    .sort((p, q) => p.cost - q.cost)
    .filter(({ heads }) => !heads.some((head) => taken.has(head)) && heads.every((head) => taken.add(head)));
}

/** Text heights: how far an extension line may run past its arrow, and beside its ink it may be drawn anew. */
const [PAST_ARROW, BESIDE] = [2, 0.45];
/** Text heights. Less of a line than this that no dimension draws again is not missed. */
const CRUMB = 0.8;

/** The extension lines that a dimension is drawn with, from its figure at the tips and on the geometry. */
function extensionLinesOf(atTips: Figure, anchored: Figure, text: number): Shape[] {
  if (!('a' in atTips && 'a' in anchored))
    return 'tip' in atTips ? [line(atTips.tip, lerp(atTips.tip, atTips.centre, 2))] : [];
  const reaching = (from: Point, tip: Point): Shape =>
    line(from, distance(from, tip) ? step(tip, unit(sub(tip, from)), PAST_ARROW * text) : tip);
  return (['a', 'b'] as const).map((end) =>
    reaching(anchored.kind === 'angle' ? anchored.vertex : anchored[end], atTips[end]),
  );
}

/** Text heights: how far a dimension line runs on past its arrows and its value. */
const LONGEST_TAIL = 4;

/** The line work of a match, less what merely carries on from its dimension line. */
function marksOf({ marks, candidate: { figure }, lettering }: Match, text: number): Mark[] {
  if (figure.kind !== 'linear') return marks;
  const reach = grow(boxAround([figure.a, figure.b, ...textCorners(lettering)]), LONGEST_TAIL * text);
  return marks.filter(({ shape }) => contains(reach, pointAt(shape, 0.5)));
}

/** Leaders, and whatever of the dimension lines no dimension will draw again, stay as they were drawn. */
export function pointerParts(
  { marks }: LineWork,
  { heads, measures }: Scene,
  matches: Match[],
  anchored: Figure[],
): Part[] {
  const { text } = measures;
  const own = matches.flatMap((match) => [
    ...marksOf(match, text),
    ...match.candidate.landings.filter((mark) => !!mark),
  ]);
  const redrawn = indexOf([
    ...matches.flatMap((match, i) =>
      extensionLinesOf(match.candidate.figure, anchored[i], text).map((shape) => ({ shape })),
    ),
    ...own,
  ]);
  const isRedrawn = ({ shape }: Mark): boolean =>
    [0.1, 0.5, 0.9].every((t) => touching(redrawn, pointAt(shape, t), BESIDE * text).length > 0) ||
    matches.some(({ lettering }) => [0, 1].every((t) => distanceToText(lettering, pointAt(shape, t)) < 1.5 * text));
  const left = (some: Mark[]): Mark[] =>
    without(some, own).filter((mark) => markLength(mark) > CRUMB * text && !isRedrawn(mark));
  const used = matches.flatMap(({ candidate }) => candidate.heads);
  const isEcho = (head: Head): boolean => used.some(({ tip }) => distance(tip, head.tip) < BESIDE * text);
  return [
    ...on('DIMENSION', left([...marks.dimension, ...marks.extension])),
    ...on('ANNOTATION', left(marks.leader)),
    ...heads.filter((head) => head.confidence > SURE_HEAD && !isEcho(head)).map(arrowheadPart),
  ];
}
