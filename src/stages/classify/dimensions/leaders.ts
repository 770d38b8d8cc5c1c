import { dot } from '../../../geometry/point.js';
import { direction, line } from '../../../geometry/shape.js';
import { maxBy, minBy } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { distanceToText, isAxial, isLine, type Mark, markLength } from '../marks.js';
import { headsCost } from './candidate.js';
import { atEnd, onLine, onTails, type Tail, tailOf } from './placement.js';
import { axisOf, bendsFrom, type Head, mayBeShaft, runAlong, type Scene } from './scene.js';

/** An arrow that leads to some lettering. */
export interface Leader {
  head: Head;
  marks: Mark[];
  cost: number;
}

/** A leader is believed with an arrowhead this sure, and its text at no greater cost than this. */
const LEAST_CONFIDENCE = 0.35;
const MOST_COST = 1.2;

const shafts = new WeakMap<Head, { marks: Mark[]; tail?: Tail }>();

/** The line behind an arrowhead, with the bends that follow it. */
export function shaftBehind(scene: Scene, head: Head): { marks: Mark[]; tail?: Tail } {
  const known = shafts.get(head);
  if (known) return known;
  const run = runAlong(scene, axisOf(scene, head), 2 * scene.measures.pen);
  const shaft = { marks: run.marks, tail: tailOf(scene, line(head.tip, run.extent.a), [head.landing]) };
  shafts.set(head, shaft);
  return shaft;
}

/** How sure an arrowhead is that was not seen, but that a leader must have. */
export const UNSEEN_HEAD = 0.2;
/** Text heights: a sloping leader is broken where it passes other lines. */
const LEADER_BREAK = 1.5;

/** The leaders of some lettering, followed from the text to where they end. Their arrowheads may not have been seen. */
export function leadersFrom(scene: Scene, lettering: Lettering): Leader[] {
  const { marks, measures } = scene;
  const { text, pen } = measures;
  const shoulders = marks
    .near(lettering.centre, lettering.width / 2 + 2 * text)
    .filter(isLine)
    .filter(mayBeShaft)
    .filter((mark) => markLength(mark) > 0.5 * text);
  return shoulders.flatMap((mark) =>
    [mark.shape, line(mark.shape.b, mark.shape.a)].flatMap((away): Leader[] => {
      const cost = Math.min(
        atEnd(lettering, line(away.b, away.a), measures),
        distanceToText(lettering, away.a) < 1.5 * text ? onLine(lettering, away, measures) + 0.25 : Infinity,
      );
      if (cost > MOST_COST) return [];
      const first = runAlong(scene, away, isAxial(away) ? 2 * pen : LEADER_BREAK * text);
      const [bend] = isAxial(away) ? bendsFrom(scene, first.extent) : [];
      const last = bend ? runAlong(scene, bend.leg, isAxial(bend.leg) ? 2 * pen : LEADER_BREAK * text) : first;
      const [tip, way] = [last.extent.b, direction(last.extent)];
      const seen = maxBy(scene.headIndex.near(tip, 0.7 * text), (head) =>
        dot(head.direction, way) > 0.95 ? head.confidence : -Infinity,
      );
      const head: Head =
        seen && seen.confidence > UNSEEN_HEAD
          ? seen
          : { style: 'open', tip, direction: way, length: text, confidence: UNSEEN_HEAD };
      return distanceToText(lettering, tip) > text
        ? [{ head, marks: [...new Set([...first.marks, ...last.marks])], cost }]
        : [];
    }),
  );
}

export function leaderTo(scene: Scene, lettering: Lettering, taken?: ReadonlySet<Head>): Leader | undefined {
  const leaders = scene.headIndex
    .near(lettering.centre, 40 * scene.measures.text)
    .filter((head) => head.confidence >= LEAST_CONFIDENCE && head.style !== 'tick' && !taken?.has(head))
    .flatMap((head) => {
      const { marks, tail } = shaftBehind(scene, head);
      const { cost, bends } = onTails(lettering, tail ? [tail] : [], scene.measures);
      return cost <= MOST_COST ? [{ head, marks: [...marks, ...bends], cost }] : [];
    });
  return minBy(leaders, (leader) => leader.cost + headsCost([leader.head]));
}
