import { line } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import type { Mark } from '../marks.js';
import { headsCost } from './candidate.js';
import { onTails, type Tail, tailOf } from './placement.js';
import { axisOf, type Head, runAlong, type Scene } from './scene.js';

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
