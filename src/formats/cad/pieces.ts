import { type Box, diagonal, unite } from '../../geometry/box.js';
import { norm, type Point, perp, polar } from '../../geometry/point.js';
import { boxOf } from '../../geometry/shape.js';
import { apply, type Matrix } from '../../geometry/transform.js';
import type { Dimension } from '../../model/dimension.js';
import type { Entity, Hatch, Note } from '../../model/drawing.js';
import type { Finding } from '../../model/finding.js';
import { mapAngle, mapVector, projectFigure, projectShape, scaleOf } from './project.js';
import type { Unit } from './units.js';

/** A dimension as a CAD file holds it. */
export interface CadDimension extends Dimension {
  /** Drawn length over the length that is printed. */
  enlargement: number;
  textHeight: number;
  /** The unit that its text or its style names. */
  unit?: Unit;
  /** Its number is the measurement, and was not typed. */
  measured?: boolean;
  /** It stands in a layout, on a view of model space. */
  throughViewport?: boolean;
}

/** What a reader makes of a CAD entity. Ids may still repeat, as they do when a block is inserted twice. */
export type Piece =
  | { entity: Entity }
  | { note: Note }
  | { hatch: Hatch }
  | { dimension: CadDimension }
  | { point: Point; id: string }
  | { finding: Finding }
  /** `matters` is true for what may be a part of the shape or its dimensioning. */
  | { skipped: string; matters: boolean };

export const remark = (code: string, severity: Finding['severity'], message: string): Finding => ({
  code,
  severity,
  message,
  dimensions: [],
  entities: [],
  stage: 'load',
});

export const entitiesOf = (pieces: Piece[]): Entity[] =>
  pieces.flatMap((piece) => ('entity' in piece ? piece.entity : []));
export const dimensionsOf = (pieces: Piece[]): CadDimension[] =>
  pieces.flatMap((piece) => ('dimension' in piece ? piece.dimension : []));
export const extentOfPieces = (pieces: Piece[]): Box => unite(entitiesOf(pieces).map(({ shape }) => boxOf(shape)));
export const sizeOf = (pieces: Piece[]): number => diagonal(extentOfPieces(pieces));

/** Where a dimension touches the part. */
export const measuredPoints = ({ figure, textAt }: Pick<Dimension, 'figure' | 'textAt'>): Point[] =>
  !figure ? [textAt] : 'tip' in figure ? [figure.tip] : [figure.a, figure.b];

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
