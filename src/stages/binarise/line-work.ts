import { type Point, polar } from '../../geometry/point.js';
import type { Raster } from '../../model/image.js';
import { type Labelling, spreadPixels } from '../../raster/runs.js';

/** Ink that runs straight on for this many thin pens is a line. No stem of a letter does, nor a chance row of specks. */
const LINE_PENS = 18;
/** Even a sheet of notes in a frame, or one that is thick with specks, has more of its ink in lines than this share. */
const LEAST_LINE_SHARE = 0.01;
/** Dense dots run together into lines by chance: a share of them up to this many times the page's share of ink. */
const CHANCE_LINES = 0.5;
/** Times the page's perimeter. Ink that makes a shorter stroke is quickly traced, whatever it may be. */
const MUCH_INK = 2;
const SAMPLES = 1000;
/** Close enough for one of them to stay within a stroke for the length of a line. */
const DIRECTIONS = Array.from({ length: 60 }, (_, i) => polar((i * Math.PI) / 60));

/** How far ink goes on from a pixel, forwards (1) or backwards (-1) along a direction, up to `most`. */
function inkRun({ width, height, data }: Raster, level: number, p: Point, u: Point, way: number, most: number): number {
  let run = 0;
  for (; run < most; run++) {
    const x = p.x + 0.5 + way * (run + 1) * u.x;
    const y = p.y + 0.5 + way * (run + 1) * u.y;
    if (x < 0 || y < 0 || x >= width || y >= height || data[(y | 0) * width + (x | 0)] < level) break;
  }
  return run;
}

/** Whether a page is full of ink that makes no lines: prose, a halftone or noise. `marks` are its pixels from `level` up. */
export function lacksLines(cover: Raster, level: number, marks: Labelling, thin: number): boolean {
  const area = marks.components.reduce((total, mark) => total + mark.area, 0);
  if (area / thin < MUCH_INK * 2 * (cover.width + cover.height)) return false;
  const length = LINE_PENS * thin;
  const isOnLine = (p: Point): boolean =>
    DIRECTIONS.some((u) => inkRun(cover, level, p, u, 1, length) + inkRun(cover, level, p, u, -1, length) >= length);
  let wanted = Math.max(LEAST_LINE_SHARE, (CHANCE_LINES * area) / cover.data.length) * SAMPLES;
  return !spreadPixels(marks.runs, SAMPLES).some((p) => isOnLine(p) && --wanted <= 0);
}
