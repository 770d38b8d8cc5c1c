import type { Callout } from '../../../model/callout.js';
import type { Figure } from '../../../model/dimension.js';

/** LibreCAD 2.2 ignores a dimension's block and its overrides, and redraws it from the definition points. */
export const DIALECTS = ['standard', 'librecad'] as const;
export type Dialect = (typeof DIALECTS)[number];

/** LibreCAD drops an ordinate, but shows the same distance as a linear dimension from the origin. */
export const figureIn = (dialect: Dialect, figure: Figure): Figure =>
  dialect === 'librecad' && figure.kind === 'ordinate' ? { ...figure, kind: 'linear' } : figure;

/** For `<>`, LibreCAD prints the drawn length as a plain decimal. */
export const printsNumber = (dialect: Dialect, { tolerance, notation }: Callout, factor: number): boolean =>
  dialect === 'standard' ||
  (factor === 1 && tolerance?.style !== 'limits' && (notation === 'point' || notation === 'comma'));
