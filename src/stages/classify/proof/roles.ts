import { distance, type Point } from '../../../geometry/point.js';
import { ends, lengthOf, pointAt, type Shape } from '../../../geometry/shape.js';
import { limitFor } from '../../../model/graph/accuracy.js';
import { indexOf, touching } from '../marks.js';
import type { LineWork } from '../roles/index.js';
import type { Discrepancy } from './discrepancy.js';

/** A line is doubted from this chance that it is on the wrong side of the outline, at one text height of length. */
const DOUBTED = { plotted: 0.1, byHand: 0.2 };
/** The other role is this much less likely for each end that it would leave in the open. */
const LOOSE_END = 0.3;

/** The pieces about which the network was in two minds, or whose pen speaks against their role, where the other role would give an outline that is as whole. */
export function doubtfulRoles(edges: { shape: Shape }[], { stretches, measures }: LineWork): Discrepancy[] {
  const { text, pen } = measures;
  const outline = indexOf(edges);
  const doubts = stretches
    .filter(({ verdict }) => verdict.zone === 'view')
    .flatMap((one) => one.doubts.map((doubt) => ({ ...doubt, ...one.verdict })));
  const leftOut = indexOf(doubts.filter(({ role }) => role !== 'edge'));
  const doubted = limitFor({ tolerance: measures.accuracy ?? 0, textHeight: text }, DOUBTED);
  const reach = pen + 0.15 * text;
  const wouldOpen = (end: Point, doubt: (typeof doubts)[number]): boolean => {
    const there = touching(outline, end, reach);
    if (doubt.role !== 'edge') return !there.length && touching(leftOut, end, reach).length < 2;
    const ending = there.filter(({ shape }) => ends(shape).some((p) => distance(p, end) < reach));
    return there.length === 1 ? !ending.length : there.length === 2 && ending.length === 2;
  };
  return doubts.flatMap((doubt): Discrepancy[] => {
    const { shape, chance, role, otherRole } = doubt;
    const points = [0, 0.25, 0.5, 0.75, 1].map((t) => pointAt(shape, t));
    const onOutline = points.slice(1, -1).filter((p) => touching(outline, p, pen / 2 + 0.07 * text).length).length;
    const wrong = (role === 'edge' ? onOutline : 3 - onOutline) / 3;
    const odds = (chance / (1.001 - chance)) * LOOSE_END ** ends(shape).filter((end) => wouldOpen(end, doubt)).length;
    const weight = (odds / (1 + odds)) * Math.min(1.5, ((wrong * lengthOf(shape)) / text) ** 2);
    return weight > doubted
      ? [{ kind: 'role', points, weight, role, otherRole: role === 'edge' ? otherRole : 'edge' }]
      : [];
  });
}
