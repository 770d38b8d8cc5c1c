import { boxAround, grow } from '../../../geometry/box.js';
import { maxBy } from '../../../geometry/statistics.js';
import type { Lettering, TextBox } from '../../../model/tracing.js';
import { detectLines } from '../../../ocr/detector.js';
import { assemble } from './assemble.js';
import { lookAtAll, phrasesOf } from './direction.js';
import { letteringOf } from './lettering.js';
import { cornersOf, holds, type Page } from './phrase.js';
import type { Habits } from './readings.js';

/** What reading the whole sheet has shown. */
export interface SheetLettering extends Page {
  textHeight: number;
  upright: number;
  habits: Habits;
}

/** The detector is shown this many letter heights around the region, and tries these sizes of lettering in turn. */
const SURROUNDINGS = 3;
const SIZES = [0.75, 1.25];
/** A core this faint, out of 255, is worth reading where text is expected. */
const FAINT_CORE = 35;
const LEAST_CONFIDENCE = 0.3;

/** Looks harder for dimension text whose centre lies in `region`. */
export async function readAt(sheet: SheetLettering, region: TextBox): Promise<Lettering | undefined> {
  const { grey, textHeight, upright, habits } = sheet;
  const within = grow(boxAround(cornersOf(region)), SURROUNDINGS * textHeight);
  const found: Lettering[] = [];
  for (const size of SIZES) {
    const lines = await detectLines(grey, size * textHeight, { within, level: FAINT_CORE });
    const inside = await lookAtAll(
      grey,
      lines.filter(({ centre }) => holds(region, centre)),
    );
    const phrases = await phrasesOf(sheet, inside, upright);
    found.push(...assemble(phrases).flatMap((phrase) => letteringOf(phrase, habits) ?? []));
  }
  const merit = ({ confidence, readings }: Lettering): number => confidence * (readings[0]?.confidence ?? 0);
  const best = maxBy(found, merit);
  return best && merit(best) >= LEAST_CONFIDENCE ? best : undefined;
}
