import { distance, type Point, sub, unit } from '../../geometry/point.js';
import { arrowhead } from '../layout/arrowhead.js';
import type { Piece } from './pieces.js';

/** `points` start at the tip. */
export function leaderPieces(id: string, points: Point[], arrowLength: number): Piece[] {
  if (points.length < 2) return [];
  const shaft: Piece = { entity: { id, layer: 'ANNOTATION', shape: { type: 'polyline', points } } };
  if (!arrowLength || distance(points[0], points[1]) < arrowLength) return [shaft];
  const head = arrowhead(points[0], unit(sub(points[0], points[1])), arrowLength);
  return [shaft, { entity: { id, layer: 'ANNOTATION', shape: head, filled: true } }];
}
