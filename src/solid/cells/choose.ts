import { minBy } from '../../geometry/statistics.js';
import type { Literal } from '../logic/sat.js';
import type { Vec3 } from '../vector.js';
import { cutsOf } from '../views/sections.js';
import { isSection, type Layout, lift, project } from '../views/view.js';
import { customsOf } from './drafting-habits.js';
import type { Angle, Choice, Puzzle, Reading } from './puzzle.js';

export interface Answer {
  reading: Reading;
  choice: Choice;
  /** The customs without which it would not be the only answer. */
  assumed: string[];
  /** Set when another solid fits as well. `where` is inside one of the two only. */
  rival?: { cause: 'views' | 'angle' | 'cut'; where: Vec3[] };
  /** False when a mirror image in the other angle of projection is the same part. */
  angleMatters: boolean;
}

/** With several sections the readings multiply: more than this are not tried. */
const MOST_READINGS = 24;

/** The ways to read the sheet. Those that the hatching rules out are left out, unless it rules out all. */
export function readingsOf(puzzle: Puzzle, layout: Layout, angles: Angle[]): Reading[] {
  let readings = angles.map((angle): Reading => ({ angle, cuts: new Map() }));
  for (const section of layout.views.filter(isSection)) {
    readings = cutsOf(layout, section)
      .flatMap((cut) => readings.map(({ angle, cuts }) => ({ angle, cuts: new Map([...cuts, [section, cut]]) })))
      .slice(0, MOST_READINGS);
  }
  const plausible = readings.filter((reading) => puzzle.fitsHatching(reading));
  return plausible.length ? plausible : readings;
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

function exactFit(puzzle: Puzzle, layout: Layout, reading: Reading): Fit | 'impossible' | 'undecided' {
  let goal = puzzle.allOf(puzzle.demands(reading));
  let choice = puzzle.solve(goal);
  if (typeof choice === 'string') return choice;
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
  const outcomes = readingsOf(puzzle, layout, angles).map((reading) => exactFit(puzzle, layout, reading));
  const fits = outcomes.filter((outcome) => typeof outcome !== 'string');
  const best = minBy(fits, ({ oddness }) => oddness);
  if (!best || best.rival) return best;
  if (outcomes.includes('undecided')) return { ...best, rival: { cause: 'views', where: [] } };
  for (const other of fits.filter((fit) => fit !== best && fit.oddness === best.oddness)) {
    const where = disagreement(puzzle, layout, best, other);
    const cause = other.reading.angle === best.reading.angle ? 'cut' : 'angle';
    if (where.length) return { ...best, rival: { cause, where } };
    if (cause === 'angle') best.angleMatters = false;
  }
  return best;
}
