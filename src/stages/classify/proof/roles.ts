import { distance, type Point } from '../../../geometry/point.js';
import { ends, lengthOf, pointAt, type Shape } from '../../../geometry/shape.js';
import { weightedQuantile } from '../../../geometry/statistics.js';
import { limitFor } from '../../../model/graph/accuracy.js';
import { indexOf, markLength, touching } from '../marks.js';
import type { LineWork, Stretch } from '../roles/index.js';
import type { Role } from '../roles/role.js';
import type { Discrepancy } from './discrepancy.js';

/** A line is doubted from this chance that it is on the wrong side of the outline, at one text height of length. */
const DOUBTED = { plotted: 0.1, byHand: 0.2 };
/** The other role is this much less likely for each end that it would leave in the open. */
const LOOSE_END = 0.3;

/** The chance that a role is wrong if its line is drawn with the other pen. */
const WRONG_PEN = 0.33;
/** Two pens can be told apart from this ratio of their widths. */
const TWO_PENS = 1.35;
const FINE: Role[] = ['thin', 'centre', 'extension', 'dimension', 'leader', 'hatch'];

/** On a sheet with two pens, tells the edges that are fine, and the fine lines that are as bold as the edges. */
function penTest({ marks, measures }: LineWork): (stretch: Stretch) => boolean {
  const [bold, fine] = [marks.edge, [...marks.extension, ...marks.dimension]].map((own) =>
    weightedQuantile(
      own.map((mark) => [mark.width, markLength(mark)]),
      0.5,
    ),
  );
  return ({ shape, width, verdict: { role } }) => {
    if (!(bold > TWO_PENS * fine) || lengthOf(shape) < 0.7 * measures.text) return false;
    const boldness = (width - fine) / (bold - fine);
    return role === 'edge'
      ? boldness < 0.3
      : FINE.includes(role) && boldness > 0.8 && lengthOf(shape) > 2 * measures.text;
  };
}

/** The pieces about which the network was in two minds, or whose pen speaks against their role, where the other role would give an outline that is as whole. */
export function doubtfulRoles(edges: { shape: Shape }[], work: LineWork): Discrepancy[] {
  const { stretches, measures } = work;
  const { text, pen } = measures;
  const outline = indexOf(edges);
  const againstPen = penTest(work);
  const doubts = stretches
    .filter(({ verdict }) => verdict.zone === 'view')
    .flatMap((one) =>
      [...one.doubts, ...(againstPen(one) ? [{ shape: one.shape, chance: WRONG_PEN }] : [])].map((doubt) => ({
        ...doubt,
        ...one.verdict,
      })),
    );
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
