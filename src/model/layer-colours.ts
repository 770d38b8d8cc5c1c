import type { Layer } from './drawing.js';

/** For whatever is drawn over a scan, on the review page or in a stage's picture. None can be taken for its grey. */
export const LAYER_COLOURS: Record<Layer, string> = {
  CONTOUR: '#1443c8',
  HIDDEN: '#00a0d8',
  CENTER: '#7b3fd0',
  DIMENSION: '#0c7a36',
  HATCH: '#c79a00',
  TEXT: '#7a4a00',
  FRAME: '#6577b5',
  ANNOTATION: '#6f8a00',
  UNRESOLVED: '#d010b0',
  THIN: '#008c82',
};
