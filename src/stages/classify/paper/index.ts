import type { Drawing } from '../../../model/drawing.js';
import { withAdditions } from './additions.js';
import type { Side } from './mirror.js';
import { findingsOnRepairs, onBentScan } from './repairs.js';
import { withoutShadedPictures } from './shaded-pictures.js';

export { readRightSide } from './mirror.js';

/** Brings into a drawing what is known of its paper: the side that was scanned, repairs, additions and shaded pictures. */
export function withPaper(drawing: Drawing, { tracing: { bitmap }, findings }: Side): Drawing {
  const repairs = drawing.toScan ? findingsOnRepairs(bitmap, drawing.toScan) : [];
  const { bend } = bitmap;
  const dimensions = bend ? drawing.dimensions.map((one) => onBentScan(one, bend)) : drawing.dimensions;
  const told = { ...drawing, dimensions, findings: [...drawing.findings, ...findings, ...repairs] };
  return withAdditions(withoutShadedPictures(told, bitmap), bitmap);
}
