import { boxCentre } from '../../geometry/box.js';
import { sum } from '../../geometry/statistics.js';
import { mainAxis, type Vec3 } from '../vector.js';
import { lift, type Range } from '../views/view.js';
import type { Operation } from './cuts.js';
import { boxIn, extentsOf } from './forms.js';
import { beyond, slab } from './operations/ranges.js';
import type { Workpiece } from './workpiece.js';

/** Scores this close are a tie. */
export const TIE = 0.25;

/** The operations whose depth no view shows. */
export interface Guesses {
  /** Some were taken to go through, as is the custom. */
  assumesThrough: boolean;
  /** The middles of the others, which are left undone. */
  leftOut: Vec3[];
}

/** Whether the views would fit as well if an operation stopped short at one of its ends. Gives its middle if so. */
function freeEnd(piece: Workpiece, operation: Operation): Vec3 | undefined {
  const { layout } = piece;
  const [form] = operation.cuts[0].within;
  const depth = form.type === 'prism' ? form.depth : mainAxis(form.direction);
  const [whole, extents] = [layout.ranges[depth], extentsOf(form)];
  const [low, high] = [Math.max(whole[0], extents[depth][0]), Math.min(whole[1], extents[depth][1])];
  const [outside, short] = [beyond(layout, depth), 0.37 * (high - low)];
  const isThrough = operation.basis === 'through';
  const slabs: Range[] = [
    ...(isThrough || low > whole[0] ? [[outside[0] - 1, low + short] as Range] : []),
    ...(isThrough || high < whole[1] ? [[high - short, outside[1] + 1] as Range] : []),
  ];
  piece.undo(operation);
  /** Its gain, and what it mends of the drawn lines alone. */
  const worthOf = (one: Operation): number[] => {
    const { gain, changes } = piece.attempt(one);
    return [gain, sum(changes.map(([before, after]) => before.misfit - after.misfit))];
  };
  const full = worthOf(operation);
  const isFree = slabs.some((range) => {
    const sparing = slab(layout, depth, range);
    const shortened = { ...operation, cuts: operation.cuts.map((cut) => ({ ...cut, sparing })) };
    return worthOf(shortened).every((worth, i) => worth > full[i] - TIE);
  });
  piece.perform(operation);
  return isFree ? lift(depth, boxCentre(boxIn(depth, extents)), (low + high) / 2) : undefined;
}

/** Takes back each operation of which nothing gives the depth, so that what remains is certain. `spindle` is a shaft's axis. */
export function takeBackGuesses(piece: Workpiece, isFlat: boolean, spindle?: number): Guesses {
  const guesses: Guesses = { assumesThrough: false, leftOut: [] };
  for (const operation of piece.operations.filter(({ site, basis }) => site && !(basis === 'through' && isFlat))) {
    const [at, [form]] = [freeEnd(piece, operation), operation.cuts[0].within];
    if (!at) continue;
    // A closed outline on a shaft is a keyseat or a flat.
    if (operation.basis === 'through' && (form.type === 'turning' || spindle === undefined || form.depth === spindle)) {
      guesses.assumesThrough = true;
    } else {
      piece.undo(operation);
      guesses.leftOut.push(at);
    }
  }
  return guesses;
}
