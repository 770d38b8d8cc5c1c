import { boxAround, grow } from '../../../geometry/box.js';
import { maxBy } from '../../../geometry/statistics.js';
import type { Lettering, TextBox } from '../../../model/tracing.js';
import { FAINT_CORE, type FoundLine } from '../../../ocr/cores.js';
import { detectLines } from '../../../ocr/detector.js';
import { assemble } from './assemble.js';
import { lookAtAll, phrasesOf } from './direction.js';
import { letteringOf } from './lettering.js';
import { cornersOf, holds, type Page, type Phrase } from './phrase.js';
import { bareOnes, probe } from './probe.js';
import { calloutShare, type Habits } from './readings.js';

/** What reading the whole sheet has shown. */
export interface SheetLettering extends Page {
  textHeight: number;
  upright: number;
  habits: Habits;
}

/** The detector is shown this many letter heights around the region, and tries these sizes of lettering in turn. */
const SURROUNDINGS = 3;
const SIZES = [0.75, 1.25];
/** The least merit of a find, and that which ends the search. */
const [LEAST_CONFIDENCE, SURE] = [0.3, 0.7];

const merit = ({ confidence, readings }: Lettering): number => confidence * (readings[0]?.confidence ?? 0);

/** Looks harder for dimension text whose centre lies in `region`. */
export async function readAt(sheet: SheetLettering, region: TextBox): Promise<Lettering | undefined> {
  const { grey, textHeight, upright, habits } = sheet;
  const within = grow(boxAround(cornersOf(region)), SURROUNDINGS * textHeight);
  const found: Lettering[] = [];
  const read = async (lines: FoundLine[]): Promise<Phrase[]> => {
    const inside = await lookAtAll(
      grey,
      lines.filter(({ centre }) => holds(region, centre)),
    );
    return phrasesOf(sheet, inside, upright);
  };
  const keep = (phrases: Phrase[]): void => {
    found.push(...phrases.flatMap((phrase) => letteringOf(phrase, habits) ?? []));
  };
  for (const size of SIZES)
    keep(assemble(await read(await detectLines(grey, size * textHeight, { within, level: FAINT_CORE }))));
  if (!found.some((one) => merit(one) > SURE))
    keep(
      (await read(await probe(grey, region, upright, textHeight))).filter(
        ({ spellings }) => calloutShare(spellings) > 0.5,
      ),
    );
  if (!found.some((one) => merit(one) > SURE)) keep(bareOnes(sheet, region, upright, textHeight));
  // A part of a value reads as surely as the whole.
  const best = maxBy(found, (one) => merit(one) * one.text.length ** 0.3);
  return best && merit(best) >= LEAST_CONFIDENCE ? best : undefined;
}
