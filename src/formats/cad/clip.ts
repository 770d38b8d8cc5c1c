import { clipShape, insideRegion, type Region } from '../../geometry/clip.js';
import type { Piece } from './pieces.js';

const HIDDEN: Piece = { skipped: 'outside a clip boundary', matters: false };

/** What is shown of a piece within a clip boundary. Lettering and dimensions are shown whole or not at all. */
export function clipPiece(piece: Piece, region: Region): Piece[] {
  if ('entity' in piece) {
    const shapes = clipShape(piece.entity.shape, region);
    return shapes.length ? shapes.map((shape) => ({ entity: { ...piece.entity, shape } })) : [HIDDEN];
  }
  if ('hatch' in piece) {
    const isWhole = piece.hatch.loops.flat().every((edge) => clipShape(edge, region)[0] === edge);
    return [isWhole ? piece : { skipped: 'hatching across a clip boundary', matters: false }];
  }
  const at =
    'note' in piece ? piece.note.at : 'dimension' in piece ? piece.dimension.textAt : 'point' in piece && piece.point;
  return [!at || insideRegion(region, at) ? piece : HIDDEN];
}
