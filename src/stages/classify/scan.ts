import { boxAround, corners } from '../../geometry/box.js';
import { distance, midpoint } from '../../geometry/point.js';
import { apply, chain, invert, type Matrix } from '../../geometry/transform.js';
import type { Drawing, Units } from '../../model/drawing.js';
import type { Lettering, TextBox, Tracing } from '../../model/tracing.js';
import { assemble } from './assemble.js';
import type { Candidate } from './dimensions/candidate.js';
import { matchDimensions } from './dimensions/match.js';
import { isPlainDimension } from './dimensions/pointers.js';
import { explain } from './explain.js';
import { distanceToText, measuresOf, without } from './marks.js';
import { type Ink, survey } from './survey.js';
import type { SheetText } from './text/index.js';
import { moveStroke, moveTerminator, moveText, uprightMatrix } from './upright.js';

/** At most this many dimension lines get a second look for their text, to bound the time on a ruined sheet. */
const SECOND_LOOKS = 12;

function uprightInk({ bitmap, strokes, terminators }: Tracing, text: SheetText, upright: Matrix): Ink {
  const page = corners({ minX: 0, minY: 0, maxX: bitmap.ink.width, maxY: bitmap.ink.height });
  return {
    page: boxAround(page.map((p) => apply(upright, p))),
    strokes: strokes.map((stroke) => moveStroke(upright, stroke)),
    terminators: terminators.map((terminator) => moveTerminator(upright, terminator)),
    letterings: text.letterings.map((lettering) => moveText(upright, lettering)),
    measures: measuresOf(text.textHeight, bitmap.pens.thin),
  };
}

/** Where the text of a dimension line should be: about its middle, on either side. */
function textRegion({ figure }: Candidate, textHeight: number): TextBox[] {
  if (!('direction' in figure)) return [];
  const width = Math.max(3 * textHeight, Math.min(12 * textHeight, distance(figure.a, figure.b)));
  return [{ centre: midpoint(figure.a, figure.b), angle: figure.direction, width, height: 4 * textHeight }];
}

/** Turns a traced and read sheet into a drawing. */
export async function classifyScan(tracing: Tracing, text: SheetText, units?: Units): Promise<Drawing> {
  const { bitmap } = tracing;
  const upright = uprightMatrix(tracing, text.quarterTurns, text.textHeight);
  const toBitmap = invert(upright);
  const ink = uprightInk(tracing, text, upright);
  let sheet = survey(ink);
  let { matches, spare } = matchDimensions(sheet.scene, sheet.callouts);

  const matched = matches.filter((match) => match.agreed).map((match) => match.lettering);
  // Text that disagrees with the picture may have been found only in part.
  const doubted = matches.filter((match) => !match.agreed && !match.lettering.readings[0].callout.notToScale);
  const regions = [
    ...doubted.map(({ lettering }) => ({ ...lettering, width: lettering.width + 2 * text.textHeight })),
    ...spare.filter(isPlainDimension).flatMap((candidate) => textRegion(candidate, text.textHeight)),
  ];
  const overlap = (p: Lettering, q: Lettering): boolean => !distanceToText(p, q.centre) || !distanceToText(q, p.centre);
  const before = ink.letterings;
  for (const region of regions.slice(0, SECOND_LOOKS)) {
    const read = await text.readAt(moveText(toBitmap, region));
    const fresh = read?.readings.length ? moveText(upright, read) : undefined;
    if (
      !fresh ||
      ink.letterings.some(
        (known) => overlap(known, fresh) && known.text.length >= fresh.text.length && known.readings.length,
      )
    )
      continue;
    if (matched.some((known) => overlap(known, fresh))) continue;
    ink.letterings = [
      ...without(
        ink.letterings,
        ink.letterings.filter((known) => overlap(known, fresh)),
      ),
      fresh,
    ];
  }
  if (ink.letterings !== before) {
    sheet = survey(ink);
    ({ matches, spare } = matchDimensions(sheet.scene, sheet.callouts));
  }

  return assemble(explain(sheet, matches, spare), {
    source: { type: 'scan', name: bitmap.name, page: bitmap.page },
    letterings: sheet.letterings,
    illegible: sheet.illegible,
    frame: sheet.frame,
    measures: ink.measures,
    toScan: chain(toBitmap, bitmap.toScan),
    dpi: bitmap.dpi,
    units,
  });
}
