import type { Drawing } from '../../../model/drawing.js';
import { withAdditions } from './additions.js';
import type { Side } from './mirror.js';
import { withoutShadedPictures } from './shaded-pictures.js';

export { readRightSide } from './mirror.js';

/** Brings into a drawing what is known of its paper: the side that was scanned, additions, bends and shaded pictures. */
export function withPaper(drawing: Drawing, { tracing: { bitmap }, findings }: Side): Drawing {
  const told = { ...drawing, findings: [...drawing.findings, ...findings] };
  return withAdditions(withoutShadedPictures(told, bitmap), bitmap);
}
