import { norm, type Point, perp, polar } from '../../geometry/point.js';
import { apply, type Matrix } from '../../geometry/transform.js';
import type { Dimension } from '../../model/dimension.js';
import type { Entity, Hatch, Note } from '../../model/drawing.js';
import { mapAngle, mapVector, projectFigure, projectShape, scaleOf } from './project.js';

/** A dimension as a CAD file holds it. */
export interface CadDimension extends Dimension {
  /** Drawn length over the length that is printed. */
  enlargement: number;
  textHeight: number;
}

/** What a reader makes of a CAD entity. Ids may still repeat, as they do when a block is inserted twice. */
export type Piece =
  | { entity: Entity }
  | { note: Note }
  | { hatch: Hatch }
  | { dimension: CadDimension }
  | { point: Point; id: string }
  /** `matters` is true for what may be a part of the shape or its dimensioning. */
  | { skipped: string; matters: boolean };

function projectNote(m: Matrix, note: Note): Note {
  const along = polar(note.angle);
  const width = note.width && note.width * norm(mapVector(m, along));
  const height = note.height * norm(mapVector(m, perp(along)));
  return { ...note, at: apply(m, note.at), angle: mapAngle(m, note.angle), height, width };
}

const projectHatch = (m: Matrix, hatch: Hatch): Hatch => ({
  ...hatch,
  loops: hatch.loops.map((loop) => loop.map((edge) => projectShape(m, edge))),
  angles: hatch.angles.map((angle) => mapAngle(m, angle)),
  spacing: hatch.spacing * scaleOf(m),
});

const projectDimension = (m: Matrix, dimension: CadDimension): CadDimension => ({
  ...dimension,
  figure: dimension.figure && projectFigure(m, dimension.figure),
  textAt: apply(m, dimension.textAt),
  textAngle: mapAngle(m, dimension.textAngle),
  textHeight: dimension.textHeight * scaleOf(m),
  enlargement: dimension.enlargement * scaleOf(m),
});

export function projectPiece(m: Matrix, piece: Piece): Piece {
  if ('entity' in piece) return { entity: { ...piece.entity, shape: projectShape(m, piece.entity.shape) } };
  if ('note' in piece) return { note: projectNote(m, piece.note) };
  if ('hatch' in piece) return { hatch: projectHatch(m, piece.hatch) };
  if ('dimension' in piece) return { dimension: projectDimension(m, piece.dimension) };
  return 'point' in piece ? { ...piece, point: apply(m, piece.point) } : piece;
}
