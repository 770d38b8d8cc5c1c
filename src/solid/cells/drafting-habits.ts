import { add, distance, sub } from '../../geometry/point.js';
import type { Literal } from '../logic/sat.js';
import type { Vec3 } from '../vector.js';
import { isSection, type Layout, lift, project, SAME, showsHidden } from '../views/view.js';
import type { Puzzle, Reading } from './puzzle.js';
import { areAlike, spindlesOf } from './revolutions.js';

/** What a reader takes for granted where the views are silent. */
export interface Custom {
  /** Completes "It is assumed that". */
  words: string;
  holds: Literal;
}

/** Each cell is like the one at the image of its core, where it has an image. */
function invariant({ logic, rays }: Puzzle, imageOf: (core: Vec3) => Vec3 | undefined): Literal {
  return logic.all(
    rays.cores().flatMap((core, cell) => {
      const image = core && imageOf(core);
      return image ? -logic.differ(logic.input(cell), logic.input(rays.cellAt(image))) : [];
    }),
  );
}

function equalHoles(puzzle: Puzzle, { views, size }: Layout): Custom[] {
  return views.flatMap((view) => {
    const circles = { ...view, shapes: view.shapes.filter(({ type }) => type === 'circle') };
    const spindles = spindlesOf(circles);
    const patterns = spindles
      .map((spindle) => spindles.filter((other) => areAlike(spindle, other, SAME * size)))
      .filter((pattern, i) => pattern.length > 1 && pattern[0] === spindles[i]);
    return patterns.map((pattern) => {
      const radius = Math.max(...pattern[0].radii);
      const holds = invariant(puzzle, (core) => {
        const at = project(view.depth, core);
        const own = pattern.findIndex(({ centre }) => distance(centre, at) < radius);
        if (own < 0) return undefined;
        const next = pattern[(own + 1) % pattern.length];
        return lift(view.depth, add(next.centre, sub(at, pattern[own].centre)), core[view.depth]);
      });
      return { words: 'equal circles are equal holes', holds };
    });
  });
}

/** In the order in which they are trusted. None is needed when every view has its hidden lines. */
export function customsOf(puzzle: Puzzle, layout: Layout, { angle, cuts }: Reading): Custom[] {
  if (layout.views.every(showsHidden)) return [];
  const nothingOmitted = layout.views
    .filter((view) => !isSection(view) && !showsHidden(view))
    .map((view) => ({
      words: 'a view without hidden lines hides no edge',
      holds: puzzle.allOf(puzzle.conditionsIn(view, angle).filter(({ kind }) => kind === 'omitted-edge')),
    }));
  const symmetric = [...cuts].map(([{ depth }, { level }]) => ({
    words: 'the part is symmetric about its cutting plane',
    holds: invariant(puzzle, (core) => lift(depth, project(depth, core), 2 * level - core[depth])),
  }));
  return [...nothingOmitted, ...equalHoles(puzzle, layout), ...symmetric];
}
