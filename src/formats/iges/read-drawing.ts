import { type Box, distanceToBox } from '../../geometry/box.js';
import { minBy, sum } from '../../geometry/statistics.js';
import {
  apply,
  chain,
  IDENTITY,
  invert,
  type Matrix,
  rotation,
  scaling,
  translation,
} from '../../geometry/transform.js';
import { measuredPoints, type Piece, projectPiece } from '../cad/pieces.js';
import { scaleOf } from '../cad/project.js';
import { type IgesEntity, numberOf, pointOf, runOf } from './file.js';

/** In form 1 of a drawing, each view has an angle too. */
const strideOf = ({ form }: IgesEntity): number => (form === 1 ? 4 : 3);

/** The parameters of a drawing that point to its own annotation. */
export function annotationOf(drawing: IgesEntity): number[] {
  const at = 2 + numberOf(drawing, 1) * strideOf(drawing);
  return runOf(drawing, at + 1, numberOf(drawing, at));
}

/** For each view of a drawing that looks down on the model, the matrix from the drawing to the model. */
export function viewsOf(
  drawing: IgesEntity,
  part: (index: number) => IgesEntity | undefined,
  matrixOf: (view: IgesEntity) => Matrix,
): Matrix[] {
  if (!numberOf(drawing, 1)) return [IDENTITY];
  return runOf(drawing, 2, numberOf(drawing, 1), strideOf(drawing)).flatMap((at) => {
    const view = part(at);
    if (!view || view.form || Math.abs(scaleOf(matrixOf(view)) - 1) > 1e-6) return [];
    const turned = rotation(drawing.form === 1 ? numberOf(drawing, at + 3) : 0);
    return [
      invert(chain(matrixOf(view), scaling(numberOf(view, 2) || 1), turned, translation(pointOf(drawing, at + 1)))),
    ];
  });
}

/** Takes annotation from a drawing into the model: a dimension through the view where it meets the part. */
export function intoModel(piece: Piece, views: Matrix[], model: Box): Piece {
  const points = 'dimension' in piece ? measuredPoints(piece.dimension) : [];
  const view = minBy(views, (m) => sum(points.map((p) => distanceToBox(model, apply(m, p))))) ?? views[0];
  if (!view) return { skipped: 'annotation of a view in space', matters: 'dimension' in piece };
  const placed = projectPiece(view, piece);
  // Its text states the true size, whatever the scale of the view.
  return 'dimension' in placed ? { dimension: { ...placed.dimension, enlargement: 1 } } : placed;
}
