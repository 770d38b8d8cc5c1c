import { groupBy } from '../../../geometry/statistics.js';
import type { Figure } from '../../../model/dimension.js';
import type { Lettering, TextBox } from '../../../model/tracing.js';
import type { Outline } from '../edges/index.js';
import { indexOf, without } from '../marks.js';
import type { Part } from '../parts.js';
import type { LineWork } from '../roles/index.js';
import { secondLook } from '../second-look.js';
import { anchor } from './anchor.js';
import { type Match, matchDimensions, matchPlainly } from './match.js';
import { pointerParts, unreadAmong } from './pointers.js';
import { sceneOf } from './scene.js';
import { hasCompany, standingOf } from './unattached.js';

/** The dimensions of a sheet, and what is left of the line work that belongs to them. */
export interface Dimensioning {
  /** A dimension without a figure was read, but what it measures was not found. */
  dimensions: { lettering: Lettering; figure?: Figure; rivals?: Match['rivals'] }[];
  /** Dimension lines whose text was not found. */
  unread: Figure[];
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
  const scene = sceneOf([...edges, ...thin, ...centreLines, ...guides], work.terminators, measures);
  const first = matchDimensions(scene, callouts);
  const letterings = await secondLook(callouts, first, measures.text, readAt);
  const { matches, spare } = letterings === callouts ? first : matchDimensions(scene, letterings);
  const features = {
    geometry: indexOf([...edges, ...thin, ...centreLines]),
    guides: indexOf([...marks.extension, ...centreLines]),
    measures,
  };
  const anchored = matches.map(({ candidate }) => anchor(candidate.figure, features));
  const notes = without(
    letterings,
    matches.map((match) => match.lettering),
  );
  const standing = groupBy(notes, (note) => standingOf(note, measures));
  return {
    dimensions: [
      ...matches.map(({ lettering, rivals }, i) => ({
        lettering,
        figure: anchored[i],
        rivals: rivals?.map((rival) => ({ ...rival, figure: anchor(rival.figure, features) })),
      })),
      ...(standing.get('dimension') ?? []).map((lettering) => ({ lettering })),
    ],
    unread: unreadAmong(spare).map(({ figure }) => figure),
    doubtful: (standing.get('doubt') ?? []).filter((one) => !hasCompany(one, notes, marks.symbol, measures)),
    parts: pointerParts(work, scene, matches, anchored),
    letterings,
  };
}
