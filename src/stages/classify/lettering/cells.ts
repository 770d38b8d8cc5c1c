import type { Raster } from '../../../model/image.js';
import type { TextBox } from '../../../model/tracing.js';
import { type Crop, cutOut } from '../../../ocr/crop.js';
import { pointIn } from './phrase.js';

/** Pixels to a letter height, in the picture that is searched, and the letter heights that it covers each way. */
const SCALE = 20;
const [REACH, RISE] = [22, 2.2];
/** Letter heights from the middle of a cell to its rules, and the narrowest cell in its own height. */
const [NEAREST_RULE, FURTHEST_RULE, NARROWEST] = [0.56, 1.9, 0.55];
/** Rules are often paler than lettering, and worn: this much ink, along this share of their length. */
const [INKED, WHOLE] = [0.18, 0.85];
/** Between two walls, this share of each rule is enough. */
const WORN = 0.55;

/** A row of ruled cells. */
export interface Cells {
  cells: TextBox[];
  /** The one that holds the lettering that it was found by. */
  own: number;
  /** Its rules end with it, as those of a table do not. */
  isClosed: boolean;
}

/** The share of a level or upright stretch that has ink on it, or a pixel beside it. */
function inkedShare({ ink, width }: Crop, x: number, y: number, length: number, isLevel: boolean): number {
  const [along, across] = isLevel ? [1, width] : [width, 1];
  let inked = 0;
  for (let i = 0, at = y * width + x; i < length; i++, at += along)
    if (ink[at] > INKED || ink[at - across] > INKED || ink[at + across] > INKED) inked++;
  return inked / length;
}

/** The middles of the unbroken stretches of numbers that pass a test. */
function runsOf(from: number, to: number, passes: (at: number) => boolean): number[] {
  const middles: number[] = [];
  for (let at = from, start = -1; at <= to + 1; at++) {
    if (at <= to && passes(at)) start = start < 0 ? at : start;
    else if (start >= 0) {
      middles.push(Math.round((start + at - 1) / 2));
      start = -1;
    }
  }
  return middles;
}

function cellsBetween(
  crop: Crop,
  top: number,
  bottom: number,
  butPassing: boolean,
): { walls: number[]; isClosed: boolean } {
  const [middle, height] = [crop.width / 2, bottom - top];
  const isRuled = (from: number, to: number): boolean =>
    [top, bottom].every((y) => inkedShare(crop, from, y, to - from, true) > WORN);
  // A letter's stem stops short of the rules, so the ends of a wall count for most.
  const end = Math.round(0.3 * height);
  const isWall = (x: number): boolean =>
    inkedShare(crop, x, top, height, false) > WHOLE + 0.05 &&
    [top, bottom - end].every((y) => inkedShare(crop, x, y, end, false) > 0.9);
  const passes = (x: number): boolean =>
    inkedShare(crop, x, 0, top, false) > WHOLE && inkedShare(crop, x, bottom, crop.height - bottom, false) > WHOLE;
  const posts = runsOf(2, crop.width - 3, isWall).filter((x) => !(butPassing && passes(x)));
  const outwards = (some: number[]): number[] => {
    const walls = some.slice(0, 1);
    for (const x of some.slice(1)) {
      const [from, to] = [x, walls[walls.length - 1]].sort((a, b) => a - b);
      if (to - from < NARROWEST * height) continue;
      if (!isRuled(from, to)) break;
      walls.push(x);
    }
    return walls;
  };
  const [left, right] = [
    outwards(posts.filter((x) => x <= middle).reverse()),
    outwards(posts.filter((x) => x > middle)),
  ];
  if (!left.length || !right.length || !isRuled(left[0], right[0])) return { walls: [], isClosed: false };
  const walls = [...left.reverse(), ...right];
  const [first, last] = [walls[0], walls[walls.length - 1]];
  const isClosed =
    first > height &&
    last < crop.width - height &&
    !isRuled(first - height, first - 4) &&
    !isRuled(last + 4, last + height);
  return { walls, isClosed };
}

/** The rows of cells that may be ruled round some lettering. `line.height` is that of its letters. */
export function cellsAround(grey: Raster, line: TextBox): Cells[] {
  const rows = Math.round(2 * RISE * SCALE);
  const cut = (reach: number): Crop =>
    cutOut(grey, { ...line, width: 2 * reach * line.height, height: 2 * RISE * line.height }, 2 * reach * SCALE, rows);
  const near = cut(1);
  const [nearest, furthest] = [NEAREST_RULE, FURTHEST_RULE].map((rise) => Math.round(rise * SCALE));
  const isRule = (y: number): boolean => inkedShare(near, Math.round(0.4 * SCALE), y, 1.2 * SCALE, true) > WHOLE;
  const tops = runsOf(rows / 2 - furthest, rows / 2 - nearest, isRule).reverse();
  const bottoms = runsOf(rows / 2 + nearest, rows / 2 + furthest, isRule);
  if (!tops.length || !bottoms.length) return [];
  const crop = cut(REACH);
  const pixel = line.height / SCALE;
  return tops
    .flatMap((top) => bottoms.map((bottom) => [top, bottom]))
    .flatMap(([top, bottom]) => {
      // A line that passes through may be a wall that the rows of a stack share, or a stranger.
      const [all, own] = [false, true].map((butPassing) => ({
        top,
        bottom,
        ...cellsBetween(crop, top, bottom, butPassing),
      }));
      return own.walls.length === all.walls.length && own.isClosed === all.isClosed ? [all] : [all, own];
    })
    .flatMap(({ top, bottom, walls, isClosed }) => {
      const cells = walls.slice(1).map((right, i) => ({
        centre: pointIn(
          line,
          ((walls[i] + right + 1 - crop.width) / 2) * pixel,
          ((top + bottom + 1 - rows) / 2) * pixel,
        ),
        angle: line.angle,
        width: (right - walls[i]) * pixel,
        height: (bottom - top) * pixel,
      }));
      return cells.length ? [{ cells, own: walls.findIndex((x) => x > crop.width / 2) - 1, isClosed }] : [];
    });
}
