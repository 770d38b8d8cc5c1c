import { type Box, contains, distanceToBox } from '../../../geometry/box.js';
import { distance, type Point } from '../../../geometry/point.js';
import { distanceTo, ends, lengthOf, pointAt, type Shape } from '../../../geometry/shape.js';
import { maxBy, sum } from '../../../geometry/statistics.js';
import type { Figure } from '../../../model/dimension.js';
import { definitionPoints } from '../cad/measured.js';
import { distanceToText, indexOf, touching } from '../marks.js';
import type { LineWork } from '../roles/index.js';
import type { Role } from '../roles/role.js';
import type { Discrepancy } from './discrepancy.js';
import { DOUBT_WEIGHTS } from './doubt-weights.js';

/** A line that may be on the wrong side of the outline, with what speaks for and against that. */
export interface RoleDoubt {
  points: Point[];
  role: Role;
  otherRole: Role;
  traits: Record<keyof typeof DOUBT_WEIGHTS, number>;
}

/** A line is pointed out from this chance of being wrong. So is the likeliest of several that add up to it. */
const DOUBTED = 0.2;

const SIGNS: Role[] = ['symbol', 'break', 'lettering', 'noise', 'terminator', 'frame'];

const pointsOn = (shape: Shape): Point[] => [0, 0.25, 0.5, 0.75, 1].map((t) => pointAt(shape, t));

/** The pieces about which the network was in two minds, or whose pen speaks against their role. */
export function roleDoubts(
  edges: { shape: Shape }[],
  views: Box[],
  figures: Figure[],
  { stretches, measures }: LineWork,
): RoleDoubt[] {
  const { text, pen } = measures;
  const outline = indexOf(edges);
  const doubts = stretches
    .filter(({ verdict }) => verdict.zone === 'view')
    .flatMap((one) => one.doubts.map((doubt) => ({ ...doubt, ...one.verdict, whole: one.shape })));
  const measured = figures.flatMap(definitionPoints);
  const leftOut = indexOf(doubts.filter(({ role }) => role !== 'edge'));
  const reach = pen + 0.15 * text;
  const atStake = sum(doubts.map(({ shape, chance }) => chance * lengthOf(shape)));
  // Where much is in doubt, the networks are less to be trusted. This is about 0 on a middling sheet.
  const unrest = Math.log(0.003 + atStake / (text + sum(edges.map(({ shape }) => lengthOf(shape))))) + 3.5;
  /** Whether the outline is open at an end of the line, as it is and as it would be with the other role. */
  const gapsAt = (end: Point, role: Role): { now: boolean; after: boolean } => {
    const there = touching(outline, end, reach);
    const ending = there.filter(({ shape }) => ends(shape).some((p) => distance(p, end) < reach)).length;
    const now = there.length === 1 && ending === 1;
    if (role !== 'edge') return { now, after: !there.length && touching(leftOut, end, reach).length < 2 };
    return { now, after: there.length === 1 ? !ending : there.length === 2 && ending === 2 };
  };
  return doubts.flatMap(({ shape, whole, chance, penOdds, role, otherRole }): RoleDoubt[] => {
    const points = pointsOn(shape);
    const onOutline = points.slice(1, -1).filter((p) => touching(outline, p, pen / 2 + 0.07 * text).length).length;
    const length = (((role === 'edge' ? onOutline : 3 - onOutline) / 3) * lengthOf(shape)) / text;
    if (length < 0.2) return [];
    const gaps = ends(shape).map((end) => gapsAt(end, role));
    const is = (...roles: Role[]): number => Number(roles.includes(role));
    const traits = {
      bias: 1,
      odds: Math.min(3, Math.log(chance / (1.001 - chance))),
      pen: Math.max(-3, Math.min(3, penOdds)),
      short: Math.min(0, Math.log(length / 1.2)),
      long: Math.min(2, Math.max(0, Math.log(length / 1.2))),
      opens: gaps.filter(({ after }) => after).length,
      closes: gaps.filter(({ now }) => now).length,
      edge: is('edge'),
      thin: Number(role === 'thin' || (role === 'edge' && otherRole === 'thin')),
      patterned: is('hidden', 'hatch', 'centre'),
      sign: is(...SIGNS),
      measured: Number(role === 'edge' && measured.some((p) => distanceTo(whole, p) < reach)),
      orSign: Number(role === 'edge' && SIGNS.includes(otherRole)),
      unrest,
      aside: Number(views.every((view) => distanceToBox(view, points[2]) > text)),
    };
    return [{ points, role, otherRole: role === 'edge' ? otherRole : 'edge', traits }];
  });
}

const chanceOf = ({ traits }: RoleDoubt): number =>
  1 /
  (1 +
    Math.exp(
      -sum(Object.entries(DOUBT_WEIGHTS).map(([trait, weight]) => weight * traits[trait as keyof typeof traits])),
    ));

/** The doubts that are worth a look. */
export function doubtfulRoles(doubts: RoleDoubt[]): Discrepancy[] {
  const weighed = doubts.map((doubt): Discrepancy => ({ kind: 'role', ...doubt, weight: chanceOf(doubt) }));
  const likely = weighed.filter(({ weight }) => weight > DOUBTED);
  const likeliest = maxBy(weighed, ({ weight }) => weight);
  return !likely.length && likeliest && sum(weighed.map(({ weight }) => weight)) > DOUBTED ? [likeliest] : likely;
}

/** A balloon holds a number, and the ring round a detail has a letter. A circle in a view that has neither may be a hole. */
export function bareRings(views: Box[], { marks, letterings, measures: { text } }: LineWork): Discrepancy[] {
  return marks.symbol.flatMap(({ shape }): Discrepancy[] => {
    if (shape.type !== 'circle' || !views.some((view) => pointsOn(shape).every((p) => contains(view, p)))) return [];
    const isLabelled = letterings.some(
      (one) => one.text.length < 3 && distanceToText(one, shape.centre) < shape.radius + 4 * text,
    );
    return isLabelled
      ? []
      : [{ kind: 'role', points: pointsOn(shape), weight: 0.5, role: 'symbol', otherRole: 'edge' }];
  });
}
