import type { Box } from '../../../geometry/box.js';
import { groupBy } from '../../../geometry/statistics.js';
import type { Figure } from '../../../model/dimension.js';
import type { Lettering, TextBox } from '../../../model/tracing.js';
import type { Part } from '../drawing/parts.js';
import type { Outline } from '../edges/index.js';
import { indexOf, without } from '../marks.js';
import type { LineWork } from '../roles/index.js';
import { anchor } from './anchor.js';
import type { Candidate } from './candidate.js';
import { withEqualsSigns } from './equal-halves.js';
import { type Match, matchDimensions, matchPlainly } from './match.js';
import { readPassedOver } from './passed-over.js';
import { pointerParts, unreadAmong } from './pointers.js';
import { sceneOf } from './scene.js';
import { secondLook } from './second-look.js';
import { hasCompany, standingOf, standsAlone } from './unattached.js';

/** The dimensions of a sheet, and what is left of the line work that belongs to them. */
export interface Dimensioning {
  /** A dimension without a figure was read, but what it measures was not found. */
  dimensions: { lettering: Lettering; figure?: Figure; rivals?: Match['rivals'] }[];
  /** Dimension lines whose text was not found. */
  unread: Figure[];
  /** Dimension lines that have words in place of a value. */
  worded: Figure[];
  /** Strokes that stand like a value, and could not be read. */
  unreadValues: Box[];
  /** Numbers that may be dimensions, but are too uncertain to report as such. */
  doubtful: Lettering[];
  parts: Part[];
  /** The lettering as it stands after a second look where values were missing. */
  letterings: Lettering[];
}

/** The plainest lengths of a sheet, between their terminators, with their values. */
export function plainLengths({
  marks,
  terminators,
  letterings,
  measures,
}: LineWork): { figure: Figure; value: number; rounding: number }[] {
  const lines = [...marks.edge, ...marks.centre, ...marks.extension, ...marks.dimension, ...marks.leader];
  return matchPlainly(sceneOf(lines, terminators, measures), letterings).map(({ candidate, lettering }) => {
    const { value, decimals } = lettering.readings[0].callout;
    // A value that ends in a zero, or has no decimals, is most likely exact.
    const isRounded = decimals > 0 && Math.round(value * 10 ** decimals) % 10 > 0;
    return { figure: candidate.figure, value, rounding: isRounded ? 0.5 * 10 ** -decimals : 0 };
  });
}

/** The chance, by its place, from which the value of a seeming symbol is taken for a dimension's. */
const PLACED_AS_VALUE = 0.8;

/** What it may cost that words stand where a dimension line has its text. */
const IN_ITS_PLACE = 0.8;

const asValueAfterAll = (one: Lettering): Lettering =>
  one.spareReadings && (one.asValue ?? 0) > PLACED_AS_VALUE ? { ...one, readings: one.spareReadings } : one;

export type Reader = (region: TextBox) => Promise<Lettering | undefined>;

export async function findDimensions(
  work: LineWork,
  outline: Outline,
  callouts: Lettering[],
  readAt: Reader,
): Promise<Dimensioning> {
  const { marks, measures } = work;
  const { edges, thin, centreLines } = outline;
  const guides = [...marks.extension, ...marks.dimension, ...marks.leader];
  const scraps = [...guides, ...marks.hidden, ...marks.symbol, ...marks.terminator, ...marks.lettering, ...marks.noise];
  const scene = sceneOf([...edges, ...thin, ...centreLines, ...guides], work.terminators, measures, scraps);
  const seen = withEqualsSigns(callouts, scene).map(asValueAfterAll);
  const first = matchDimensions(scene, seen);
  const looked = await secondLook(seen, first, measures.text, readAt);
  // A second look may take one value out of a row that held two.
  const passedOver = await readPassedOver(work, [...without(work.letterings, callouts), ...looked], readAt);
  const letterings = passedOver.found.length ? [...looked, ...passedOver.found] : looked;
  const { matches, spare } = letterings === seen ? first : matchDimensions(scene, letterings);
  const features = {
    geometry: indexOf([...edges, ...thin, ...centreLines]),
    guides: indexOf([...marks.extension, ...centreLines]),
    measures,
  };
  const anchored = matches.map(({ candidate, wanted }) => anchor(candidate.figure, features, wanted));
  const notes = without(
    letterings,
    matches.map((match) => match.lettering),
  );
  const standing = groupBy(notes, (note) => {
    const own = standingOf(note, measures);
    return own && standsAlone(note, guides, measures) ? 'doubt' : own;
  });
  const unread = unreadAmong(spare);
  const words = notes.filter(
    ({ text, certainty = 0, illegible }) => /\p{L}{4}/u.test(text) && certainty > 0.5 && !illegible,
  );
  const isWorded = (one: Candidate): boolean => words.some((lettering) => one.placement(lettering).cost < IN_ITS_PLACE);
  return {
    dimensions: [
      ...matches.map(({ lettering, rivals }, i) => ({
        lettering,
        figure: anchored[i],
        rivals: rivals?.map((rival) => ({ ...rival, figure: anchor(rival.figure, features) })),
      })),
      ...(standing.get('dimension') ?? []).map((lettering) => ({ lettering })),
    ],
    unread: unread.filter((one) => !isWorded(one)).map(({ figure }) => figure),
    worded: unread.filter(isWorded).map(({ figure }) => figure),
    unreadValues: passedOver.unread,
    doubtful: (standing.get('doubt') ?? []).filter((one) => !hasCompany(one, notes, marks.symbol, measures)),
    parts: pointerParts(work, scene, matches, anchored),
    letterings,
  };
}
