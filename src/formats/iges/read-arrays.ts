import { boxCentre } from '../../geometry/box.js';
import { add, distance, heading, polar, sub, times } from '../../geometry/point.js';
import { chain, type Matrix, rotation, scaling, translation } from '../../geometry/transform.js';
import type { Budget } from '../cad/budget.js';
import { entitiesOf, extentOfPieces, type Piece, projectPiece, remark } from '../cad/pieces.js';
import { TYPE } from './entity-types.js';
import { type IgesEntity, numberOf, pointOf, runOf } from './file.js';

/** As a share of an array's radius: a base entity this near to its circle is drawn in place. */
const ON_THE_CIRCLE = 0.25;

/** The places that are shown, from 0. At `list`, an array names those to draw or those to leave out, from 1. */
function shown(array: IgesEntity, count: number, list: number): number[] {
  const listed = new Set(runOf(array, list + 2, numberOf(array, list)).map((i) => numberOf(array, i)));
  const leavesOut = !listed.size || numberOf(array, list + 1) === 1;
  return Array.from({ length: count }, (_, i) => i).filter((i) => listed.has(i + 1) !== leavesOut);
}

const copies = (base: Piece[], places: Matrix[]): Piece[] =>
  places.flatMap((m) => base.map((piece) => projectPiece(m, piece)));

/** Places are counted up each column, from the lower left. */
function rectangular(array: IgesEntity, base: Piece[], budget: Budget): Piece[] {
  const [columns, rows, across, up, angle] = [6, 7, 8, 9, 10].map((i) => numberOf(array, i));
  budget.spend(Math.abs(columns * rows) * base.length);
  const places = shown(array, columns * rows, 11).map((i) => {
    const cell = translation({ x: Math.floor(i / rows) * across, y: (i % rows) * up });
    return chain(scaling(numberOf(array, 2) || 1), cell, rotation(angle), translation(pointOf(array, 3)));
  });
  return copies(base, places);
}

/** Some programs draw the base entity on the circle, to be turned about its centre. Others draw it at the origin. */
function circular(array: IgesEntity, base: Piece[], budget: Budget): Piece[] {
  const [count, radius, start, pitch] = [2, 6, 7, 8].map((i) => numberOf(array, i));
  budget.spend(Math.abs(count) * base.length);
  const [centre, middle] = [pointOf(array, 3), boxCentre(extentOfPieces(base))];
  const angles = shown(array, count, 9).map((i) => start + i * pitch);
  const offCircle = Math.abs(distance(middle, centre) - radius);
  if (offCircle < Math.min(ON_THE_CIRCLE * radius, distance(middle, { x: 0, y: 0 }))) {
    const own = start + pitch * Math.round((heading(sub(middle, centre)) - start) / pitch || 0);
    const turned = (angle: number): Matrix =>
      chain(translation(times(centre, -1)), rotation(angle - own), translation(centre));
    return copies(base, angles.map(turned));
  }
  const placed = copies(
    base,
    angles.map((angle) => translation(add(centre, polar(angle, radius)))),
  );
  const isRound = entitiesOf(base).every(({ shape }) => shape.type === 'circle' && !shape.centre.x && !shape.centre.y);
  const message = `The circular array at directory line ${array.pointer} does not say whether its copies turn. They are not turned.`;
  return isRound ? placed : [...placed, { finding: remark('array-assumed', 'doubt', message) }];
}

/** By entity type: the copies of its base entity. */
export const ARRAYS: Record<number, (array: IgesEntity, base: Piece[], budget: Budget) => Piece[]> = {
  [TYPE.rectangularArray]: rectangular,
  [TYPE.circularArray]: circular,
};
