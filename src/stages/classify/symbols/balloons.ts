import { distance } from '../../../geometry/point.js';
import { distanceTo, isRound, pointAt, type Round } from '../../../geometry/shape.js';
import type { Lettering } from '../../../model/tracing.js';
import { type Mark, markLength } from '../marks.js';
import type { Field, Sign } from './sign.js';
import { leadersFrom } from './stems.js';

/** Text heights: the radius of a balloon. */
const [SMALLEST, LARGEST] = [0.7, 3];

/** The ring is easily read as a pair of brackets. */
const unbracketed = (lettering: Lettering): Lettering => ({
  ...lettering,
  text: lettering.text.replace(/^\(|\)$/g, ''),
  width: lettering.width * (1 - (0.5 * (lettering.text.match(/[()]/g)?.length ?? 0)) / lettering.text.length),
});

function balloonOf(mark: Mark, ring: Round, field: Field): Sign[] {
  const { centre, radius } = ring;
  const near = field.index.near(centre, radius).filter((other) => other !== mark);
  const inside = near.filter(({ shape }) =>
    [0, 0.5, 1].every((t) => distance(pointAt(shape, t), centre) < 0.8 * radius),
  );
  const isAxis = (other: Mark): boolean =>
    markLength(other) > 1.7 * radius && distanceTo(other.shape, centre) < 0.3 * radius;
  if (near.some(isAxis)) return [];
  const number = field.letterings.find(
    (one) =>
      distance(one.centre, centre) < 0.4 * radius &&
      /^\(?[\p{L}\d]{1,3}\)?$/u.test(one.text) &&
      one.confidence > 0.5 &&
      radius > 0.7 * one.letterHeight &&
      radius < 2.1 * one.letterHeight,
  );
  if (!number && !inside.some((other) => markLength(other) > 0.4 * radius)) return [];
  const leaders = leadersFrom((p) => Math.abs(distance(p, centre) - radius), [mark, ...inside], field);
  // Without a legible number, only a leader that points away from it tells a balloon from a hole.
  if (!number && !(leaders.heads?.length && leaders.marks.length <= 2)) return [];
  const marks = [mark, ...inside, ...leaders.marks];
  return [{ ...leaders, marks, mute: number ? [number] : [], written: number && [unbracketed(number)] }];
}

/** Rings that an item number nearly fills, with their leaders. A hole would have centre lines through it. */
export function balloonSigns(field: Field): Sign[] {
  const { text } = field.measures;
  return field.marks.flatMap((mark) => {
    const { shape } = mark;
    const isRing = isRound(shape) && (shape.type === 'circle' || shape.sweep > 5);
    return isRing && shape.radius > SMALLEST * text && shape.radius < LARGEST * text
      ? balloonOf(mark, shape, field)
      : [];
  });
}
