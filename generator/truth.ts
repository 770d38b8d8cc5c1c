import { writeFileSync } from 'node:fs';
import { corners } from '../src/geometry/box.js';
import type { Point } from '../src/geometry/point.js';
import type { Scanned } from './scan/index.js';
import type { Head, Line, Text } from './sheet/canvas.js';
import type { Sheet } from './sheet/index.js';

/** What a generated sheet shows, in millimetres on the paper, with y up. */
export interface Truth extends Pick<Sheet, 'paper' | 'views'> {
  units: 'mm' | 'in';
  wear: Scanned['wear'];
  /** The corners of the paper in the pixels of the scan, anticlockwise from the lower left. */
  scanned: Point[];
  strokes: Pick<Line, 'shape' | 'role' | 'zone'>[];
  terminators: Head[];
  dimensions: (NonNullable<Text['dimension']> & { text: string; at: Point })[];
}

export const truthOf = ({ canvas, paper, views }: Sheet, { wear, toPixels }: Scanned): Truth => ({
  units: canvas.office.units,
  wear,
  paper,
  views,
  scanned: corners(paper).map(toPixels),
  strokes: canvas.lines.map(({ shape, role, zone }) => ({ shape, role, zone })),
  terminators: canvas.heads,
  dimensions: canvas.texts.flatMap(({ dimension, block, centre }) =>
    dimension ? [{ ...dimension, text: block.text, at: centre }] : [],
  ),
});

const rounded = (_: string, value: unknown): unknown => (typeof value === 'number' ? Number(value.toFixed(4)) : value);

export const writeTruth = (file: string, truth: Truth): void => writeFileSync(file, JSON.stringify(truth, rounded));
