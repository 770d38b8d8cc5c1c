import { DisjointSets } from '../../geometry/disjoint-sets.js';
import { type Body, OUTSIDE } from '../kernel/body.js';
import { Logic } from '../logic/logic.js';
import type { Literal } from '../logic/sat.js';
import type { Cut } from '../views/sections.js';
import type { View } from '../views/view.js';
import { type Condition, hatchConditions, outlineConditions } from './conditions.js';
import { type Rays, raysThrough } from './rays.js';
import { skinOf, slicesOf, type Trace, tracesOf } from './traces.js';
import { cutLevel, type Sight } from './visibility.js';

export type Angle = 'first' | 'third';

/** One way to read the sheet. A first-angle sheet shows the mirror image of the body, from the opposite sides. */
export interface Reading {
  angle: Angle;
  cuts: ReadonlyMap<View, Cut>;
}

/** For each cell, whether it is material. */
export type Choice = boolean[];

/** One view, read in one way. Its lines cost the most, so they are compared only when needed. */
interface Look {
  sight: Sight;
  slices: Trace[];
  hatching: Condition[];
  outline?: Condition[];
}

/** Loose pieces and closed cavities are ruled out one at a time, at most this often for one question. */
const MOST_REPAIRS = 50;

/** Which cells of a body make the part that the views show? */
export class Puzzle {
  readonly logic: Logic;
  readonly rays: Rays;
  private readonly skin: Literal[];
  private readonly looks = new Map<string, Look>();
  /** By the depth of the view. */
  private readonly traces: Trace[][] = [];

  constructor(
    readonly body: Body,
    readonly views: View[],
  ) {
    this.logic = new Logic(body.cells);
    this.rays = raysThrough(body);
    this.skin = skinOf(body, this.logic);
    this.logic.insist(Array.from({ length: body.cells }, (_, cell) => this.logic.input(cell)));
    // Two lumps that touch only along an edge cannot be made, and would have more than two faces there.
    for (const { faces } of body.edges) {
      const around = faces.map(({ face }) => -this.skin[face]);
      for (const [i, a] of around.entries()) {
        for (const [j, b] of around.slice(0, i).entries())
          for (const c of around.slice(0, j)) this.logic.insist([a, b, c]);
      }
    }
  }

  private lookAt(view: View, angle: Angle, cut?: Cut): Look {
    const { body, rays, logic, skin } = this;
    const key = JSON.stringify([this.views.indexOf(view), angle, cut]);
    const known = this.looks.get(key);
    if (known) return known;
    const sight = { body, rays, logic, view, side: angle === 'third' ? view.side : -view.side, cut };
    const slices = cut ? slicesOf(body, skin, view.depth, cutLevel(sight, cut)) : [];
    const look = { sight, slices, hatching: cut ? hatchConditions(sight, cut, slices) : [] };
    this.looks.set(key, look);
    return look;
  }

  conditionsIn(view: View, angle: Angle, cut?: Cut): Condition[] {
    const look = this.lookAt(view, angle, cut);
    this.traces[view.depth] ??= tracesOf(this.body, this.logic, this.skin, view.depth);
    look.outline ??= outlineConditions(look.sight, [...this.traces[view.depth], ...look.slices]);
    return [...look.outline, ...look.hatching];
  }

  /** A quick test of a reading: no cell that its cuts pass through is hatched in one place and bare in another. */
  fitsHatching({ angle, cuts }: Reading): boolean {
    return this.allOf([...cuts].flatMap(([view, cut]) => this.lookAt(view, angle, cut).hatching)) !== -this.logic.yes;
  }

  /** What the drawing demands. A view without hidden lines demands nothing of hidden edges. */
  demands({ angle, cuts }: Reading, views: View[] = this.views): Condition[] {
    return views
      .flatMap((view) => this.conditionsIn(view, angle, cuts.get(view)))
      .filter(({ kind }) => kind !== 'omitted-edge');
  }

  allOf(conditions: Condition[]): Literal {
    return this.logic.all(conditions.flatMap(({ checks }) => checks.map(({ holds }) => holds)));
  }

  /** The conditions that a choice fails, each with only its failing checks. */
  failures(conditions: Condition[], choice: Choice): Condition[] {
    const judge = this.logic.judge(choice);
    return conditions
      .map((condition) => ({ ...condition, checks: condition.checks.filter(({ holds }) => !judge(holds)) }))
      .filter(({ checks }) => checks.length);
  }

  /** A choice that meets the goal and is one piece without a closed cavity. */
  solve(goal: Literal): Choice | 'impossible' | 'undecided' {
    for (let repairs = 0; repairs < MOST_REPAIRS; repairs++) {
      const choice = this.logic.solve(goal);
      if (typeof choice === 'string') return choice;
      const islands = new Set(this.forbidIslands(choice));
      const tidied = choice.map((filled, cell) => filled !== islands.has(cell));
      if (!islands.size || (this.logic.judge(tidied)(goal) && !this.forbidIslands(tidied).length)) return tidied;
    }
    return 'undecided';
  }

  /** Returns their cells: material apart from the rest, or air apart from the outside. */
  private forbidIslands(choice: Choice): number[] {
    const { body, logic } = this;
    const place = (cell: number): number => (cell === OUTSIDE ? body.cells : cell);
    const sets = new DisjointSets(body.cells + 1);
    for (const { inner, outer } of body.faces) if (!choice[inner] === !choice[outer]) sets.join(inner, place(outer));
    const groups = sets.groups().sort((a, b) => b.length - a.length);
    const main = groups.find(([cell]) => choice[cell]) ?? [];
    const islands = groups.filter((group) => group !== main && !group.includes(body.cells));
    for (const island of islands) {
      const sign = choice[island[0]] ? 1 : -1;
      const members = new Set(island);
      const shore = body.faces.flatMap(({ inner, outer }) =>
        members.has(inner) === members.has(outer) ? [] : sign * logic.input(members.has(inner) ? outer : inner),
      );
      const mainIsGone = sign > 0 ? [-logic.input(main[0])] : [];
      for (const cell of island) logic.insist([-sign * logic.input(cell), ...shore, ...mainIsGone]);
    }
    return islands.flat();
  }
}
