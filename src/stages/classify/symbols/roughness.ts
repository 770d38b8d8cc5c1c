import { add, distance, dot, lerp, type Point, step, sub, unit } from '../../../geometry/point.js';
import { direction, ends, pointAt } from '../../../geometry/shape.js';
import type { Lettering } from '../../../model/tracing.js';
import { distanceToText, isLine, type Mark, markLength, touching } from '../marks.js';
import { endsFrom, endsNear, type Field, type Sign } from './sign.js';

/** Text heights. The symbol for all surfaces, in a corner of the sheet, is drawn half as large again as the others. */
const [SHORTEST_LEG, LONGEST_LEG, LONGEST_BAR] = [0.5, 7, 12];

/** A short and a long leg at 60°. */
interface Tick {
  long: Mark;
  short: Mark;
  point: Point;
  top: Point;
  shoulder: Point;
}

function ticksOf({ marks, index, measures: { text, slack } }: Field): Tick[] {
  const isLeg = (mark: Mark): boolean =>
    isLine(mark) && markLength(mark) > SHORTEST_LEG * text && markLength(mark) < LONGEST_LEG * text;
  return marks.filter(isLeg).flatMap((long) =>
    ends(long.shape).flatMap((point) =>
      index
        .near(point, 3 * slack)
        .filter((short) => isLeg(short) && endsNear(short, point, 3 * slack))
        .map((short) => ({ long, short, point, top: endsFrom(long, point)[1], shoulder: endsFrom(short, point)[1] }))
        .filter(({ short, top, shoulder }) => {
          const ratio = markLength(long) / markLength(short);
          const cosine = dot(unit(sub(top, point)), unit(sub(shoulder, point)));
          return ratio > 1.5 && ratio < 3.4 && Math.abs(cosine - 0.5) < 0.13;
        }),
    ),
  );
}

function signOf({ long, short, point, top, shoulder }: Tick, { index, letterings, measures }: Field): Sign[] {
  const { text, slack } = measures;
  const reach = 2.5 * slack;
  const opening = unit(add(unit(sub(top, point)), unit(sub(shoulder, point))));
  const isBar = (mark: Mark, longest: number): boolean =>
    isLine(mark) && Math.abs(dot(direction(mark.shape), opening)) < 0.25 && markLength(mark) < longest;
  const [atShoulder, atTop] = [shoulder, top].map((p) =>
    touching(index, p, reach).filter((mark) => mark !== long && mark !== short),
  );
  const closers = atShoulder.filter((mark) => isBar(mark, 1.4 * markLength(short)));
  const flags = atTop.filter((mark) => isBar(mark, LONGEST_BAR * text) && endsNear(mark, top, reach));
  const mouth = step(point, opening, 1.2 * markLength(short));
  const underFlag = flags.flatMap((flag) =>
    [0.2, 0.5, 0.8].map((t) => step(pointAt(flag.shape, t), opening, -0.25 * markLength(long))),
  );
  const isValue = (lettering: Lettering): boolean =>
    [mouth, ...underFlag].some((p) => distanceToText(lettering, p) < 0.7 * lettering.letterHeight);
  const mute = letterings.filter(isValue);
  // Another line may happen to pass one end, but an edge of the part is held at both.
  const strangers = [atShoulder.length - closers.length, atTop.length - flags.length].filter((count) => count).length;
  if (strangers > (mute.length ? 1 : 0)) return [];
  const middle = lerp(point, mouth, 0.5);
  const rings = index
    .near(middle, 0)
    .filter(
      ({ shape }) => shape.type === 'circle' && distance(shape.centre, middle) + shape.radius < markLength(short),
    );
  const written = mute.map((value) => ({ ...value, text: value.text.replace(/^[/\\]\s*(?=.)/, '') }));
  return [{ marks: [long, short, ...closers, ...flags, ...rings], mute, written }];
}

/** Surface texture symbols, with their bars, the ring that forbids machining, and their values. */
export const roughnessSigns = (field: Field): Sign[] => ticksOf(field).flatMap((tick) => signOf(tick, field));
