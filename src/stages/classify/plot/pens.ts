import { freeEnds } from '../../../geometry/free-ends.js';
import { lengthOf } from '../../../geometry/shape.js';
import { groupBy, maxBy, sum } from '../../../geometry/statistics.js';
import type { Lettering, Stroke } from '../../../model/tracing.js';
import type { Measures } from '../marks.js';
import { glyphTest } from '../roles/lettering.js';
import { type Evidence, softmax } from '../roles/network.js';
import { ROLES, type Role, ZONES } from '../roles/role.js';

/** What a pen takes from the logit of a role that it is not used for. */
const VETO = 14;
/** The roles of thin lines, which no CAD program draws with the pen of its edges unless it has only one. */
const THIN_ROLES: Role[] = ['dimension', 'extension', 'leader', 'hatch', 'centre', 'thin', 'hidden', 'break'];
/** The roles that tell nothing about what a pen is used for in the views. */
const APART: Role[] = ['frame', 'lettering', 'noise', 'terminator'];
/** A pen draws the edges if this share of its line work looks like edges, and none if less than the second does. */
const [MOSTLY, HARDLY] = [0.55, 0.35];
/** A pen is not used for a role if it has less than this share of all such lines. */
const STRAY_SHARE = 0.3;

/** Text heights; and the share of a pen's strokes that end freely if it draws dashes. */
const [LONGEST_DASH, DASHED_SHARE] = [4, 0.3];

/** The length that is likely to have each role in the views. */
function usageOf(evidence: Evidence[]): Record<Role, number> {
  const lengths = ROLES.map(() => 0);
  for (const { piece, roles, zones } of evidence) {
    const length = (piece.to - piece.from) * (1 - softmax(zones)[ZONES.indexOf('furniture')]);
    for (const [i, chance] of softmax(roles).entries()) lengths[i] += chance * length;
  }
  return Object.fromEntries(ROLES.map((role, i) => [role, lengths[i]])) as Record<Role, number>;
}

/** Some programs plot each dash as a solid stroke. A dash is short, and some end of it meets no other of its pen. */
function dashTest(members: Evidence[], text: number): (stroke: Stroke) => boolean {
  const strokes = [...new Set(members.map(({ piece }) => piece.stroke))];
  const short = strokes.filter(({ shape }) => lengthOf(shape) < LONGEST_DASH * text);
  const loose = new Set(freeEnds(short, strokes, 1).map(({ item }) => item));
  const isLong = (stroke: Stroke): boolean => lengthOf(stroke.shape) >= LONGEST_DASH * text;
  // Where the pen draws few dashes with free ends, the rest are no dashes either.
  const drawsDashes = loose.size > DASHED_SHARE * strokes.length;
  return (stroke) => loose.has(stroke) || (drawsDashes && !isLong(stroke));
}

/**
 * A plot's pens are exact, and each kind of line has one. So the network is asked what each pen is used for, and
 * a stroke then loses the roles that its pen does not have.
 */
export function followPens(evidence: Evidence[], letterings: Lettering[], measures: Measures): void {
  const { text } = measures;
  // A hole reads as an O, and no stroke belongs to the text layer.
  const isRead = glyphTest(
    letterings.filter((one) => !one.typeset && !/^[0OoQØ°]$/.test(one.text)),
    measures,
  );
  for (const { piece, roles } of evidence) if (piece.stroke.lettered) roles[ROLES.indexOf('lettering')] += VETO;
  const plotted = evidence.filter(({ piece }) => piece.stroke.plotted);
  const pens = [...groupBy(plotted, ({ piece }) => piece.stroke.plotted?.pen).values()].map((members) => {
    const usage = usageOf(members);
    const share = usage.edge / sum(ROLES.map((role) => (APART.includes(role) ? 0 : usage[role]))) || 0;
    return { members, usage, share, dashed: !!members[0].piece.stroke.plotted?.dashed };
  });
  const all = usageOf(plotted);
  const lettered = usageOf(evidence).lettering;
  const main = maxBy(pens, ({ usage, dashed }) => (dashed ? -1 : usage.edge));
  const dimensioning = ({ dimension, extension }: Record<Role, number>): number => dimension + extension;
  const isOwnPen = !!main && main.share > MOSTLY && dimensioning(main.usage) < STRAY_SHARE * dimensioning(all);
  for (const pen of pens) {
    const { members, usage, share, dashed } = pen;
    const vetoed: Role[] = ['noise'];
    if (dashed) vetoed.push('edge', 'dimension', 'extension', 'leader', 'lettering', 'terminator');
    else if (isOwnPen && pen === main)
      vetoed.push(
        'terminator',
        ...THIN_ROLES.filter((role) => usage[role] < Math.max(STRAY_SHARE * all[role], 0.1 * usage.edge)),
      );
    else if (isOwnPen && share < HARDLY) vetoed.push('edge');
    const drawsNoText = isOwnPen && pen === main && usage.lettering < STRAY_SHARE * lettered;
    const mayBeDash = dashed || vetoed.includes('hidden') ? undefined : dashTest(members, text);
    for (const { roles, piece } of members) {
      for (const role of vetoed) roles[ROLES.indexOf(role)] -= VETO;
      if (drawsNoText && !isRead(piece.stroke.shape)) roles[ROLES.indexOf('lettering')] -= VETO;
      if (mayBeDash && !mayBeDash(piece.stroke)) roles[ROLES.indexOf('hidden')] -= VETO;
    }
  }
}
