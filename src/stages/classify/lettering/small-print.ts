import { boxCentre, unite } from '../../../geometry/box.js';
import { groupBy, median, minBy } from '../../../geometry/statistics.js';
import type { Raster } from '../../../model/image.js';
import type { FoundLine } from '../../../ocr/cores.js';
import { cutOut } from '../../../ocr/crop.js';
import { type Component, labelComponents } from '../../../raster/runs.js';
import { pointIn } from './phrase.js';

/** Pixels to a letter height, in the picture that is searched. */
const SCALE = 40;
/** In letter heights: how far deviations stand off the line's axis, and reach beyond the end that was found for it. */
const RISE = 1.5;
const REACH = 3.5;
/** In letter heights. Ink beyond a wider gap is no part of a row. */
const WIDEST_GAP = 0.6;
/** In letter heights: the sizes of their digits, and the least distance between their rows. */
const SMALLEST_DIGIT = 0.3;
const LARGEST_DIGIT = 0.9;
const ROW_PITCH = 0.35;
/** Out of 255. Small print is often thin. */
const INK_LEVEL = 90;

const heightOf = (mark: Component): number => (mark.maxY - mark.minY) / SCALE;
const levelOf = (mark: Component): number => boxCentre(mark).y / SCALE;

function unbroken(marks: Component[]): Component[] {
  const row = marks.toSorted((a, b) => a.minX - b.minX);
  const end = row.findIndex((mark, index) => index > 0 && mark.minX - row[index - 1].maxX > WIDEST_GAP * SCALE);
  return end < 0 ? row : row.slice(0, end);
}

/** The rows of small deviations in `line`, from the distance `start` along it. They lie too close for the detector. */
export function smallRows(grey: Raster, line: FoundLine, start: number): FoundLine[] {
  const length = line.width + REACH * line.height - start;
  const centre = pointIn(line, start + (length - line.width) / 2, 0);
  const region = { centre, angle: line.angle, width: length, height: 2 * RISE * line.height };
  const { width, height, ink } = cutOut(
    grey,
    region,
    Math.max(1, Math.round((length / line.height) * SCALE)),
    2 * RISE * SCALE,
  );
  const marks = labelComponents(
    { width, height, data: Uint8Array.from(ink, (share) => 255 * share) },
    INK_LEVEL,
  ).components.filter(
    (mark) =>
      mark.minX > 0 && mark.minY > 0 && mark.maxX < width && mark.maxY < height && heightOf(mark) < LARGEST_DIGIT,
  );
  const digits = marks.filter((mark) => heightOf(mark) > SMALLEST_DIGIT);
  const levels = digits
    .map(levelOf)
    .sort((a, b) => a - b)
    .filter((level, index, all) => !index || level - all[index - 1] > ROW_PITCH);
  const rowOf = (mark: Component): number | undefined =>
    minBy(levels, (level) =>
      Math.abs(levelOf(mark) - level) < LARGEST_DIGIT / 2 ? Math.abs(levelOf(mark) - level) : Infinity,
    );
  const pixel = line.height / SCALE;
  return [...groupBy(marks, rowOf)].flatMap(([level, all]) => {
    const row = unbroken(all);
    const own = row.filter((mark) => digits.includes(mark));
    if (level === undefined || !own.length) return [];
    const box = unite(row);
    const middle = pointIn(
      region,
      (boxCentre(box).x - width / 2) * pixel,
      (median(own.map(levelOf)) - RISE) * line.height,
    );
    return [
      {
        ...line,
        centre: middle,
        width: (box.maxX - box.minX) * pixel,
        height: median(own.map(heightOf)) * line.height,
      },
    ];
  });
}
