import { type Box, boxCentre, contains, diagonal, grow } from '../../../geometry/box.js';
import { lengthOf, pointAt } from '../../../geometry/shape.js';
import { sum } from '../../../geometry/statistics.js';
import type { Lettering, TextBox } from '../../../model/tracing.js';
import { distanceToText } from '../marks.js';
import type { LineWork } from '../roles/index.js';
import { glyphTest } from '../roles/lettering.js';
import { viewBoxes } from '../sheet/views.js';

/** At most this many are read, to bound the time on a ruined sheet. */
const MOST_LOOKS = 8;
/** Text heights: the least ink of a digit, and the sizes of a value. */
const [LEAST_INK, SMALLEST, LARGEST] = [0.8, 0.7, 8];
/** The chance that such strokes are a value: enough to read them, and enough to ask for a look if that fails. */
const [LIKELY, PLAIN] = [0.4, 0.85];

/** Strokes that look like a value, by their shape and their place, and that the reader has passed over. The likeliest first. */
function unreadValues({ stretches, measures }: LineWork, letterings: Lettering[]): { box: Box; chance: number }[] {
  const { text } = measures;
  const isRead = glyphTest(letterings, measures);
  const strokes = stretches.filter(
    ({ verdict, shape }) => verdict.role === 'lettering' && verdict.zone === 'view' && !isRead(shape),
  );
  return viewBoxes(
    strokes.map(({ shape }) => shape),
    [],
    text,
  )
    .filter((box) => diagonal(box) > SMALLEST * text && diagonal(box) < LARGEST * text)
    .filter((box) => letterings.every((one) => distanceToText(one, boxCentre(box)) > 0.4 * text))
    .flatMap((box) => {
      const own = strokes.filter(({ shape }) => contains(grow(box, 1), pointAt(shape, 0.5)));
      const ink = sum(own.map(({ shape }) => lengthOf(shape)));
      const chance =
        sum(own.map(({ shape, asValue, verdict }) => lengthOf(shape) * asValue * verdict.confidence)) / ink;
      return ink > LEAST_INK * text && chance > LIKELY ? { box, chance } : [];
    })
    .sort((p, q) => q.chance - p.chance)
    .slice(0, MOST_LOOKS);
}

/** The detector misses lone digits, whose strokes the role network still sees. `unread` is where reading them fails. */
export async function readPassedOver(
  work: LineWork,
  letterings: Lettering[],
  readAt: (region: TextBox) => Promise<Lettering | undefined>,
): Promise<{ found: Lettering[]; unread: Box[] }> {
  const { text } = work.measures;
  const [found, unread]: [Lettering[], Box[]] = [[], []];
  for (const { box, chance } of unreadValues(work, letterings)) {
    const [width, height] = [box.maxX - box.minX, box.maxY - box.minY];
    // A digit is a text height tall, and one alone is narrower than that.
    const isTurned = Math.abs(width / text - 1) < Math.abs(height / text - 1);
    const read = await readAt({
      centre: boxCentre(box),
      angle: isTurned ? Math.PI / 2 : 0,
      width: Math.max(width, height) + 2 * text,
      height: 1.6 * text,
    });
    const isNew =
      read &&
      distanceToText(read, boxCentre(box)) === 0 &&
      letterings.every((one) => distanceToText(one, read.centre) > 0);
    if (isNew && read.readings.length) found.push({ ...read, asValue: chance });
    else if (chance > PLAIN) unread.push(box);
  }
  return { found, unread };
}
