import type { Units } from '../../model/drawing.js';

/** The distance between the lines of the pattern ANSI31 at scale 1, in a metric and in an imperial drawing. */
export const ANSI31_SPACING: Record<Units, number> = { mm: 3.175, in: 0.125 };
