import { minBy } from '../../geometry/statistics.js';
import type { Layout } from '../views/view.js';
import { type Answer, readingsOf } from './choose.js';
import type { Condition } from './conditions.js';
import { customsOf } from './customs.js';
import type { Angle, Choice, Puzzle, Reading } from './puzzle.js';

/** Only this many readings are searched for their best compromise, each with at most this many questions. */
const MOST_READINGS = 3;
const MOST_QUESTIONS = 150;
/** Points at which a close compromise may differ from the drawing. */
const CLOSE = 2;

/** One order forgives a stray line, the other a missing one. */
const ORDERS: Condition['kind'][][] = [
  ['hatch', 'edge', 'hidden-edge', 'line'],
  ['hatch', 'line', 'edge', 'hidden-edge'],
];

const checksOf = (conditions: Condition[]): Condition['checks'] => conditions.flatMap(({ checks }) => checks);

/** A line that cannot be met as a whole may be met in part: the draughtsman drew it too long. */
function halvesOf(conditions: Condition[]): Condition[][] {
  const halves = <Item>(items: Item[]): Item[][] => [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
  if (conditions.length > 1) return halves(conditions);
  const [only] = conditions;
  const divisible = only?.kind === 'line' && only.checks.length > 2;
  return divisible ? halves(only.checks).map((checks) => [{ ...only, checks }]) : [];
}

/** Takes the conditions in order, and leaves out each that cannot be met along with those before it. */
function meetInOrder(puzzle: Puzzle, conditions: Condition[]): Choice | undefined {
  const { logic } = puzzle;
  let [goal, questions] = [logic.yes, 0];
  let best: Choice | undefined;
  const take = (some: Condition[]): void => {
    const stricter = logic.all([goal, puzzle.allOf(some)]);
    const met = best && logic.judge(best)(puzzle.allOf(some));
    if (!met && questions++ >= MOST_QUESTIONS) return;
    const choice = met ? best : puzzle.solve(stricter);
    // A question that is given up has cost as much as many others.
    if (choice === 'undecided') questions += MOST_QUESTIONS / 5;
    if (typeof choice !== 'string') [goal, best] = [stricter, choice];
    else for (const half of halvesOf(some)) take(half);
  };
  take(conditions);
  return best;
}

/** What a reading demands, each statement once, without the points that no choice can meet. */
function wishesOf(puzzle: Puzzle, reading: Reading): Condition[] {
  const conditions = puzzle.demands(reading).map((condition) => ({
    ...condition,
    checks: condition.checks.filter(({ holds }) => holds !== -puzzle.logic.yes),
  }));
  const distinct = new Map(
    conditions.map((condition) => [`${condition.kind} ${puzzle.allOf([condition])}`, condition]),
  );
  return [...distinct.values()].sort((a, b) => b.checks.length - a.checks.length);
}

export interface Compromise extends Answer {
  /** The number of points at which it differs from the drawing. */
  misfit: number;
  /** It fails at a point or two, and not for want of a surface: more surfaces would not mend it. */
  close: boolean;
}

/** The choice that comes nearest, for views that no choice meets. */
export function chooseNearly(puzzle: Puzzle, layout: Layout, angles: Angle[]): Compromise | undefined {
  const hopeless = (reading: Reading): number =>
    checksOf(puzzle.demands(reading)).filter(({ holds }) => holds === -puzzle.logic.yes).length;
  const readings = readingsOf(puzzle, layout, angles).map((reading) => ({ reading, lost: hopeless(reading) }));
  const found: Compromise[] = [];
  for (const { reading, lost } of readings.sort((a, b) => a.lost - b.lost).slice(0, MOST_READINGS)) {
    const wishes = wishesOf(puzzle, reading);
    const customs = customsOf(puzzle, layout, reading).map(
      ({ holds }): Condition => ({
        kind: 'omitted-edge',
        view: layout.views[0],
        checks: [{ at: { x: 0, y: 0 }, holds }],
      }),
    );
    for (const order of ORDERS) {
      const choice = meetInOrder(puzzle, [
        ...order.flatMap((kind) => wishes.filter((wish) => wish.kind === kind)),
        ...customs,
      ]);
      if (!choice) continue;
      const misfit = checksOf(puzzle.failures(puzzle.demands(reading), choice)).length;
      found.push({ reading, choice, assumed: [], angleMatters: true, misfit, close: !lost && misfit <= CLOSE });
    }
    if (found.some(({ close }) => close)) break;
  }
  return minBy(found, ({ misfit }) => misfit);
}
