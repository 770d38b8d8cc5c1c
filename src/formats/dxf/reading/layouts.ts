import { type Box, contains, corners, diagonal, grow } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import { boxOf } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import { apply, translation } from '../../../geometry/transform.js';
import { tidy } from '../../../model/callout/numbers.js';
import { extentOfPieces, measuredPoints, type Piece, projectPiece } from '../../cad/pieces.js';
import { scaleOf } from '../../cad/project.js';
import type { DxfDocument } from './document.js';
import { EntityReader } from './entities.js';
import type { Item } from './item.js';
import { type Viewport, viewportsOf } from './viewport.js';

/** As a share of a drawing's size: the room between two layouts, and how far round the part a note belongs to it. */
const MARGIN = 0.25;

const isDrawn = (piece: Piece): boolean => 'entity' in piece;
const leftOut = (what: string, matters: boolean): Piece => ({ skipped: `${what}, in paper space`, matters });

const viewportAt = (viewports: Viewport[], points: Point[]): Viewport | undefined =>
  minBy(viewports, ({ box }) => (points.every((p) => contains(grow(box, 1e-6), p)) ? diagonal(box) : Infinity));

function placeOf(piece: Piece): Point[] {
  if ('dimension' in piece) return measuredPoints(piece.dimension);
  if ('entity' in piece) return corners(boxOf(piece.entity.shape));
  return 'note' in piece ? [piece.note.at] : [];
}

/** What a layout adds to the model that it shows. Its frame and title block lie off the part, and are left out. */
function overModel(items: Item[], reader: EntityReader, model: Box): Piece[] {
  const viewports = viewportsOf(items);
  const scaleAt = (points: Point[]): number | undefined => {
    const viewport = viewportAt(viewports, points);
    return viewport && scaleOf(viewport.toModel);
  };
  return items.flatMap((item) =>
    reader.readOnPaper(item, scaleAt).map((piece): Piece => {
      if ('skipped' in piece || 'finding' in piece) return piece;
      const points = placeOf(piece);
      const viewport = points.length ? viewportAt(viewports, points) : undefined;
      if (!viewport) return leftOut(item.type, 'dimension' in piece);
      const placed = projectPiece(viewport.toModel, piece);
      if ('dimension' in placed) return { dimension: { ...placed.dimension, throughViewport: true } };
      const isEdge = 'entity' in piece && (piece.entity.layer === 'CONTOUR' || piece.entity.layer === 'HIDDEN');
      const near = grow(model, isEdge ? 0 : MARGIN * diagonal(model));
      const isOnPart = points.every((p) => contains(near, apply(viewport.toModel, p)));
      return isOnPart && !isEdge ? placed : leftOut(item.type, isOnPart);
    }),
  );
}

/** Two layouts often give the same size. That is no over-dimensioning, so it is kept once. */
function withoutRepeats(layouts: Piece[][]): Piece[] {
  const keyOf = (piece: Piece): string | undefined => {
    if (!('dimension' in piece)) return undefined;
    const places = measuredPoints(piece.dimension).map(({ x, y }) => [x, y].map((v) => tidy(Math.round(v * 1e4))));
    return [piece.dimension.kind, piece.dimension.callout.text, ...places.sort()].join();
  };
  const seen = new Set<string | undefined>();
  return layouts.flatMap((pieces) => {
    const kept = pieces.map((piece): Piece => {
      const key = keyOf(piece);
      return key && seen.has(key) ? { skipped: 'DIMENSION, repeated in another layout', matters: false } : piece;
    });
    for (const piece of pieces) seen.add(keyOf(piece));
    return kept;
  });
}

function sideBySide(sheets: Piece[][]): Piece[] {
  let right: number | undefined;
  return sheets.flatMap((pieces) => {
    if (!pieces.some(isDrawn)) return pieces;
    const box = extentOfPieces(pieces);
    const x = right === undefined ? 0 : right - box.minX;
    right = box.maxX + x + MARGIN * diagonal(box);
    return x ? pieces.map((piece) => projectPiece(translation({ x, y: 0 }), piece)) : pieces;
  });
}

/** Model space with what the layouts add to it. Where nothing is drawn there, the layouts are the drawing. */
export function readSpaces(document: DxfDocument): { pieces: Piece[]; text: string } {
  const reader = new EntityReader(document);
  const model = document.model.flatMap((item) => reader.read(item));
  const layouts = document.layouts.map((items) => items.flatMap((item) => reader.readOnPaper(item)));
  const text = [model, ...layouts].flat().flatMap((piece) => ('note' in piece ? piece.note.text : []));
  const pieces = model.some(isDrawn)
    ? withoutRepeats([model, ...document.layouts.map((items) => overModel(items, reader, extentOfPieces(model)))])
    : sideBySide([model, ...layouts]);
  return { pieces, text: text.join('\n') };
}
