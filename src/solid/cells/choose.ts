import { minBy } from '../../geometry/statistics.js';
import type { Literal } from '../logic/sat.js';
import type { Vec3 } from '../vector.js';
import { cutsOf } from '../views/sections.js';
import { isSection, type Layout, lift, project } from '../views/view.js';
import type { Condition } from './conditions.js';
import { customsOf } from './customs.js';
import { type Angle, type Choice, type Puzzle, type Reading, weightOf } from './puzzle.js';

export interface Answer {
  reading: Reading;
  choice: Choice;
  /** 0 when the choice meets everything that the views demand. */
  misfit: number;
  /** The customs without which it would not be the only answer. */
  assumed: string[];
  /** Set when another solid fits as well. `where` is inside one of the two only. */
  rival?: { cause: 'views' | 'angle' | 'cut'; where: Vec3[] };
  /** False when a mirror image in the other angle of projection is the same part. */
  angleMatters: boolean;
}

/** With several sections the readings multiply: more than this are not tried. */
const MOST_READINGS = 24;
/** Of the readings that fail, only this many are searched for their best compromise. */
const MOST_COMPROMISES = 4;

function readingsOf(layout: Layout, angles: Angle[]): Reading[] {
  let readings = angles.map((angle): Reading => ({ angle, cuts: new Map() }));
  for (const section of layout.views.filter(isSection)) {
    readings = cutsOf(layout, section)
      .flatMap((cut) => readings.map(({ angle, cuts }) => ({ angle, cuts: new Map([...cuts, [section, cut]]) })))
      .slice(0, MOST_READINGS);
  }
  return readings;
}

const differences = (puzzle: Puzzle, a: Choice, b: Choice): Vec3[] =>
  puzzle.rays.cores().flatMap((core, cell) => (core && a[cell] !== b[cell] ? [core] : []));

/** Where a second choice that meets the goal differs from this one; nothing when there is surely none. */
function secondAnswer(puzzle: Puzzle, goal: Literal, choice: Choice): Vec3[] | undefined {
  const { logic } = puzzle;
  const same = logic.all(choice.map((filled, cell) => (filled ? 1 : -1) * logic.input(cell)));
  const other = puzzle.solve(logic.all([goal, -same]));
  if (other === 'impossible') return undefined;
  return other === 'undecided' ? [] : differences(puzzle, choice, other);
}

interface Fit extends Answer {
  /** How many customs and plain readings it goes against. */
  oddness: number;
}

function exactFit(puzzle: Puzzle, layout: Layout, reading: Reading): Fit | undefined {
  let goal = puzzle.allOf(puzzle.demands(reading));
  let choice = puzzle.solve(goal);
  if (typeof choice === 'string') return undefined;
  let where = secondAnswer(puzzle, goal, choice);
  let oddness = [...reading.cuts.values()].filter(({ detours }) => detours.length).length;
  const assumed = new Set<string>();
  for (const custom of customsOf(puzzle, layout, reading)) {
    const stricter = puzzle.logic.all([goal, custom.holds]);
    const customary = puzzle.solve(stricter);
    if (typeof customary === 'string') {
      oddness++;
      continue;
    }
    if (where && puzzle.solve(puzzle.logic.all([goal, -custom.holds])) !== 'impossible') assumed.add(custom.words);
    [goal, choice] = [stricter, customary];
    where &&= secondAnswer(puzzle, goal, choice);
  }
  return {
    reading,
    choice,
    misfit: 0,
    assumed: [...assumed],
    rival: where && { cause: 'views', where },
    angleMatters: true,
    oddness,
  };
}

/** Where two answers differ. Those of opposite angles are the same part when one is the other's mirror image. */
function disagreement(puzzle: Puzzle, { ranges }: Layout, a: Answer, b: Answer): Vec3[] {
  if (a.reading.angle === b.reading.angle) return differences(puzzle, a.choice, b.choice);
  const mirrored = ranges.map(([low, high], axis) =>
    [
      [a, b],
      [b, a],
    ].flatMap(([first, second]) =>
      puzzle.rays.cores().flatMap((core, cell) => {
        const image = core && lift(axis, project(axis, core), low + high - core[axis]);
        return image && first.choice[cell] !== Boolean(second.choice[puzzle.rays.cellAt(image)]) ? [core] : [];
      }),
    ),
  );
  return minBy(mirrored, ({ length }) => length) ?? [];
}

/** The choice that meets every demand of the views, if there is one. */
export function chooseExactly(puzzle: Puzzle, layout: Layout, angles: Angle[]): Answer | undefined {
  const fits = readingsOf(layout, angles).flatMap((reading) => exactFit(puzzle, layout, reading) ?? []);
  const best = minBy(fits, ({ oddness }) => oddness);
  if (!best || best.rival) return best;
  for (const other of fits.filter((fit) => fit !== best && fit.oddness === best.oddness)) {
    const where = disagreement(puzzle, layout, best, other);
    const cause = other.reading.angle === best.reading.angle ? 'cut' : 'angle';
    if (where.length) return { ...best, rival: { cause, where } };
    if (cause === 'angle') best.angleMatters = false;
  }
  return best;
}

/** Takes the conditions in order, and leaves out each that cannot be met along with those before it. */
function meetInOrder(puzzle: Puzzle, conditions: Condition[]): Choice | undefined {
  let goal = puzzle.logic.yes;
  let best: Choice | undefined;
  const take = (some: Condition[]): void => {
    const stricter = puzzle.logic.all([goal, puzzle.allOf(some)]);
    const choice = best && puzzle.logic.judge(best)(puzzle.allOf(some)) ? best : puzzle.solve(stricter);
    if (typeof choice !== 'string') [goal, best] = [stricter, choice];
    else if (some.length > 1) {
      take(some.slice(0, some.length >> 1));
      take(some.slice(some.length >> 1));
    }
  };
  take(conditions);
  return best;
}

/** One order forgives a stray line, the other a missing one. */
const ORDERS: Condition['kind'][][] = [
  ['hatch', 'edge', 'hidden-edge', 'line', 'omitted-edge'],
  ['hatch', 'line', 'edge', 'hidden-edge', 'omitted-edge'],
];

/** The choice that comes nearest, for views that no choice meets. */
export function chooseNearly(puzzle: Puzzle, layout: Layout, angles: Angle[]): Answer | undefined {
  const hopeless = (reading: Reading): number =>
    puzzle
      .demands(reading)
      .flatMap(({ checks }) => checks)
      .filter(({ holds }) => holds === -puzzle.logic.yes).length;
  const readings = readingsOf(layout, angles).sort((a, b) => hopeless(a) - hopeless(b));
  const answers = readings.slice(0, MOST_COMPROMISES).flatMap((reading) => {
    const conditions = layout.views
      .flatMap((view) => puzzle.conditionsIn(view, reading.angle, reading.cuts.get(view)))
      .sort((a, b) => b.checks.length - a.checks.length);
    return ORDERS.flatMap((order): Answer[] => {
      const choice = meetInOrder(
        puzzle,
        order.flatMap((kind) => conditions.filter((condition) => condition.kind === kind)),
      );
      if (!choice) return [];
      return [
        {
          reading,
          choice,
          misfit: weightOf(puzzle.failures(puzzle.demands(reading), choice)),
          assumed: [],
          angleMatters: true,
        },
      ];
    });
  });
  return minBy(answers, ({ misfit }) => misfit);
}
