import { type Point, polar } from '../../geometry/point.js';
import type { Raster } from '../../model/image.js';
import { type Labelling, type Runs, spreadPixels } from '../../raster/runs.js';

/** Ink that runs straight on for this many thin pens is a line. No chance row of specks does. */
const LINE_PENS = 18;
/** Even a sheet of notes in a frame, or one that is thick with specks, has more of its ink in lines than this share. */
const LEAST_LINE_SHARE = 0.01;
/** Dense dots run together into lines by chance: a share of them up to this many times the page's share of ink. */
const CHANCE_LINES = 0.5;
/** Times the page's perimeter. Ink that makes a shorter stroke is quickly traced, whatever it may be. */
const MUCH_INK = 2;
/** Prose covers less of its page than this, and with its margins leaves more than this share of a grid's cells bare. */
const [PROSE_INK, PROSE_BARE] = [0.15, 0.05];
const GRID = 20;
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

/** The share of the cells of a grid over the page in which no run starts. */
function bareShare({ width, height }: Raster, { count, row, start }: Runs): number {
  const bare = new Uint8Array(GRID * GRID).fill(1);
  for (let run = 0; run < count; run++) {
    bare[Math.floor((GRID * row[run]) / height) * GRID + Math.floor((GRID * start[run]) / width)] = 0;
  }
  return bare.reduce((total, cell) => total + cell, 0) / bare.length;
}

function lineTest(cover: Raster, level: number, thin: number): (p: Point) => boolean {
  const length = LINE_PENS * thin;
  return (p) =>
    DIRECTIONS.some((u) => inkRun(cover, level, p, u, 1, length) + inkRun(cover, level, p, u, -1, length) >= length);
}

/** The share of the ink that lies in straight lines. `runs` are its pixels from `level` up. */
export function shareInLines(cover: Raster, level: number, runs: Runs, thin: number): number {
  const some = spreadPixels(runs, SAMPLES / 4);
  return some.filter(lineTest(cover, level, thin)).length / some.length;
}

/** Whether a page is full of ink that makes neither lines nor prose. `marks` are its pixels from `level` up. */
export function isTexture(cover: Raster, level: number, marks: Labelling, thin: number): boolean {
  const area = marks.components.reduce((total, mark) => total + mark.area, 0);
  if (area / thin < MUCH_INK * 2 * (cover.width + cover.height)) return false;
  const share = area / cover.data.length;
  if (share < PROSE_INK && bareShare(cover, marks.runs) > PROSE_BARE) return false;
  const isOnLine = lineTest(cover, level, thin);
  let wanted = Math.max(LEAST_LINE_SHARE, CHANCE_LINES * share) * SAMPLES;
  return !spreadPixels(marks.runs, SAMPLES).some((p) => isOnLine(p) && --wanted <= 0);
}
