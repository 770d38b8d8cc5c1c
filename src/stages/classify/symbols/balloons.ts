import { offsetFrom } from '../../../geometry/fit.js';
import { intersect } from '../../../geometry/intersect.js';
import { distance, type Point, polar, step, TURN } from '../../../geometry/point.js';
import { distanceTo, isRound, line, pointAt } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { distanceToText, isAxial, isLine, type Mark, markLength } from '../marks.js';
import type { Field, Sign } from './sign.js';
import { leadersFrom } from './stems.js';

/** Letter heights: the most paper between an item number and its outline. */
const ROOM = 2.1;
/** An outline is closed when all but one of so many rays from its middle meet it. */
const RAYS = 12;
/** Text heights: the radius of a round balloon. */
const [SMALLEST, LARGEST] = [0.7, 2.2];

/** The join of a ring and its leader looks a little like an arrowhead. A true one is surer than this. */
const CLEAR_HEAD = 0.85;

const SAMPLES = [0, 0.25, 0.5, 0.75, 1];
const gapTo =
  (outline: Mark[]) =>
  (p: Point): number =>
    Math.min(...outline.map(({ shape }) => distanceTo(shape, p)));

/** A hole has centre lines through it. */
const hasAxis = (centre: Point, size: number, { index }: Field): boolean =>
  index
    .near(centre, 0.3 * size)
    .some((mark) => markLength(mark) > 1.7 * size && distanceTo(mark.shape, centre) < 0.3 * size);

/** A dimension line ends on a hole, and runs beneath the number in it. No arrow touches a balloon. */
function isMeasured(outline: Mark[], centre: Point, { heads, index, measures: { text } }: Field): boolean {
  const size = gapTo(outline)(centre);
  const isAcross = (mark: Mark): boolean =>
    isLine(mark) &&
    !outline.includes(mark) &&
    markLength(mark) > 1.5 * size &&
    distanceTo(mark.shape, centre) < 0.7 * size;
  return (
    index.near(centre, size).some(isAcross) ||
    heads.some(
      ({ tip, confidence }) =>
        confidence > CLEAR_HEAD && gapTo(outline)(tip) < 0.3 * text && distance(tip, centre) < 3 * size,
    )
  );
}

/** The ring is easily read as a pair of brackets. */
function unbracketed(lettering: Lettering): Lettering {
  const text = lettering.text.replace(/^\(|\)$/g, '');
  return { ...lettering, text, width: (lettering.width * (1 + text.length / lettering.text.length)) / 2 };
}

/** A ring, an oval, a triangle or a hexagon that an item number or a revision letter nearly fills. */
function balloonAround(number: Lettering, field: Field): Sign[] {
  const { centre, letterHeight, width } = number;
  if (!/^\(?[\p{L}\d]{1,3}\)?$/u.test(number.text) || number.confidence < 0.5) return [];
  const reach = width / 2 + ROOM * letterHeight;
  const close = field.index
    .near(centre, reach)
    .filter(({ shape }) => SAMPLES.every((t) => distanceToText(number, pointAt(shape, t)) < ROOM * letterHeight));
  const hits = Array.from({ length: RAYS }, (_, i) => {
    const ray = line(
      step(centre, polar((i * TURN) / RAYS), 0.45 * letterHeight),
      step(centre, polar((i * TURN) / RAYS), reach),
    );
    return minBy(close, ({ shape }) =>
      Math.min(...intersect(shape, ray, field.measures.slack).map((p) => distance(p, centre))),
    );
  }).filter((mark) => mark !== undefined);
  const outline = [...new Set(hits)];
  const isRuled = outline.every((mark) => isLine(mark) && isAxial(mark.shape, field.measures.slack));
  if (hits.length < RAYS - 1 || isRuled || hasAxis(centre, 1.2 * letterHeight, field)) return [];
  if (isMeasured(outline, centre, field)) return [];
  const leaders = leadersFrom(gapTo(outline), outline, field);
  return [{ ...leaders, marks: [...outline, ...leaders.marks], mute: [number], written: [unbracketed(number)] }];
}

/** A ring whose number was not read. Only a leader that points away from it tells it from a hole. */
function unreadBalloon(ring: Mark, field: Field): Sign[] {
  const { shape } = ring;
  const { text } = field.measures;
  if (!isRound(shape) || (shape.type === 'arc' && shape.sweep < 5)) return [];
  const { centre, radius } = shape;
  if (radius < SMALLEST * text || radius > LARGEST * text || hasAxis(centre, radius, field)) return [];
  const inside = field.index
    .near(centre, radius)
    .filter((mark) => SAMPLES.every((t) => distance(pointAt(mark.shape, t), centre) < 0.8 * radius));
  if (!inside.some((mark) => markLength(mark) > 0.4 * radius)) return [];
  const leaders = leadersFrom(gapTo([ring]), [ring, ...inside], field);
  const [leader] = leaders.marks;
  const isRadial =
    leader && isLine(leader) && !isAxial(leader.shape) && Math.abs(offsetFrom(leader.shape, centre)) < 0.25 * radius;
  const isLed = (leaders.heads?.length || (isRadial && ring.width < 1.3 * leader.width)) && leaders.marks.length <= 2;
  return isLed ? [{ ...leaders, marks: [ring, ...inside, ...leaders.marks], mute: [] }] : [];
}

/** Item numbers in their outlines, with their leaders. */
export function balloonSigns(field: Field): Sign[] {
  const read = field.letterings.flatMap((lettering) => balloonAround(lettering, field));
  const taken = new Set(read.flatMap((sign) => sign.marks));
  return [...read, ...field.marks.flatMap((mark) => (taken.has(mark) ? [] : unreadBalloon(mark, field)))];
}
