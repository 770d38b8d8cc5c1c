import { boxAround, diagonal, grow } from '../../geometry/box.js';
import {
  distance,
  dot,
  heading,
  lerp,
  type Point,
  perp,
  radians,
  step,
  sub,
  times,
  unit,
} from '../../geometry/point.js';
import {
  depthInside,
  fitQuadrilateral,
  fromUnitSquare,
  polygonArea,
  type Quadrilateral,
} from '../../geometry/quadrilateral.js';
import { maxBy, median, minBy, quantile, sum } from '../../geometry/statistics.js';
import { apply, chain, invert, type Matrix, rotation, scaling, translation } from '../../geometry/transform.js';
import type { Raster } from '../../model/image.js';
import { dilate, erode } from '../../raster/morphology.js';
import { sampleBilinear } from '../../raster/raster.js';
import { type Labelling, labelComponents, silhouette, spreadPixels } from '../../raster/runs.js';
import type { PaperMap } from './paper.js';

/** The share of the picture that a photographed sheet or its frame fills, at least. */
const SMALLEST_SHEET = 0.2;
/** The table is darker than this share of the paper beside it. */
const TABLE_SHADE = 0.85;

/** True when the picture is darker just outside every side of the outline than just inside it. */
function standsOut(levels: Raster, quad: Quadrilateral): boolean {
  return quad.every((a, i) => {
    const b = quad[(i + 1) % 4];
    const shades = [0.1, 0.3, 0.5, 0.7, 0.9].map((t) => {
      const [inside, outside] = [1, -4].map((cells) => step(lerp(a, b, t), perp(unit(sub(b, a))), cells));
      return sampleBilinear(levels, outside.x, outside.y) / sampleBilinear(levels, inside.x, inside.y);
    });
    return median(shades) < TABLE_SHADE;
  });
}

/** The outline of a sheet that lies on a darker table, with all four edges in view. */
export function findSheet({ cell, levels }: PaperMap): Quadrilateral | undefined {
  const { width, height, data } = levels;
  const rim = [...data.subarray(0, width), ...data.subarray(-width)];
  for (let y = 0; y < height; y++) rim.push(data[y * width], data[y * width + width - 1]);
  const some = data.filter((_, i) => i % 37 === 0);
  if (median(rim) > TABLE_SHADE * quantile(some, 0.8)) return undefined;
  // Paper in shade may be darker than the table in the light, so the sheet is a region without steps.
  const [most, least] = [dilate(levels, 1).data, erode(levels, 1).data];
  const even = labelComponents({ width, height, data: least.map((level, i) => Number(level > TABLE_SHADE * most[i])) });
  return even.components
    .filter(({ area }) => area > SMALLEST_SHEET * data.length)
    .map((region) => fitQuadrilateral(silhouette(even, region, 2), 1 + Math.max(width, height) / 250))
    .find((quad) => quad && standsOut(levels, quad))
    ?.map((corner) => times(corner, cell));
}

/** Sets to 0 whatever lies outside the sheet, or less than `margin` inside it. */
export function clearTable({ width, height, data }: Raster, sheet: Quadrilateral, margin: number): void {
  const inwards = sheet.map((a, i) => perp(unit(sub(sheet[(i + 1) % 4], a))));
  for (let y = 0; y < height; y++) {
    let [left, right] = [0, width];
    for (const [i, normal] of inwards.entries()) {
      const lacking = margin - dot(normal, sub({ x: 0, y }, sheet[i]));
      if (normal.x > 0) left = Math.max(left, lacking / normal.x);
      else if (normal.x < 0) right = Math.min(right, lacking / normal.x);
      else if (lacking > 0) right = 0;
    }
    data.fill(0, y * width, y * width + Math.min(width, Math.ceil(left)));
    data.fill(0, y * width + Math.max(0, Math.floor(right)), (y + 1) * width);
  }
}

/** Corners that are nearer than this to square come from the paper, not from a camera. */
const LEAST_KEYSTONE = radians(1);

export const isKeystoned = (quad: Quadrilateral): boolean =>
  quad.some(
    (corner, i) =>
      Math.abs(dot(unit(sub(quad[(i + 1) % 4], corner)), unit(sub(quad[(i + 3) % 4], corner)))) > LEAST_KEYSTONE,
  );

/** Focal lengths in diagonals of the picture: that of a phone's main camera, and the range that is believed. */
const [USUAL_FOCUS, SHORTEST_FOCUS, LONGEST_FOCUS] = [0.65, 0.4, 3];

/** Width over height of the rectangle that a camera saw as this quadrilateral (Zhang and He, 2007). */
function trueAspect(quad: Quadrilateral, { width, height }: Raster): number {
  const centred = translation({ x: -width / 2, y: -height / 2 });
  const [a, b, , d, e, , g, h] = chain(fromUnitSquare(quad), centred, scaling(1 / Math.hypot(width, height)));
  const found = Math.sqrt(-(a * b + d * e) / (g * h));
  // A camera that is tilted about one axis only does not give its focal length away.
  const isSure = Math.min(Math.abs(g), Math.abs(h)) > 0.02 && found > SHORTEST_FOCUS && found < LONGEST_FOCUS;
  const focus = isSure ? found : USUAL_FOCUS;
  return Math.hypot(a, d, focus * g) / Math.hypot(b, e, focus * h);
}

/** ISO A, ANSI A and C, ANSI B and D. A sheet within this share of one of them is taken to be it. */
const PAPER_ASPECTS = [Math.SQRT2, 11 / 8.5, 17 / 11].flatMap((aspect) => [aspect, 1 / aspect]);
const ASPECT_SLACK = 0.045;

/** Leads from the picture to a square-on view, at the resolution of the side nearest to the camera. */
export function squareOn(quad: Quadrilateral, picture: Raster, sheet?: Quadrilateral): Matrix {
  const toUnit = invert(fromUnitSquare(quad));
  let aspect = trueAspect(quad, picture);
  if (sheet) {
    const box = boxAround(sheet.map((corner) => apply(toUnit, corner)));
    const seen = (aspect * (box.maxX - box.minX)) / (box.maxY - box.minY);
    const standard = minBy(PAPER_ASPECTS, (paper) => Math.abs(paper / seen - 1)) ?? seen;
    if (Math.abs(standard / seen - 1) < ASPECT_SLACK) aspect *= standard / seen;
  }
  const height = Math.max(...quad.map((a, i) => distance(a, quad[(i + 1) % 4]) / (i % 2 ? 1 : aspect)));
  return chain(toUnit, scaling(aspect * height, height));
}

/** How closely the points gather on horizontal and vertical lines. */
function squareness(points: Point[], matrix: Matrix): number {
  const moved = points.map((p) => apply(matrix, p));
  const box = boxAround(moved);
  const crowding = (values: number[], from: number, to: number): number => {
    const bins = new Array<number>(401).fill(0);
    for (const value of values) bins[Math.floor((400 * (value - from)) / (to - from))]++;
    return sum(bins.map((count) => count * count));
  };
  const [xs, ys] = [moved.map(({ x }) => x), moved.map(({ y }) => y)];
  return crowding(xs, box.minX, box.maxX) + crowding(ys, box.minY, box.maxY);
}

/** The largest mark, if it is a keystoned frame. A part with sloping sides is none: the lines in it are square already. */
function keystonedFrame(picture: Raster, marks: Labelling): Quadrilateral | undefined {
  const largest = maxBy(marks.components, diagonal);
  if (!largest) return undefined;
  const outline = silhouette(marks, largest, Math.ceil(diagonal(largest) / 400));
  const quad = fitQuadrilateral(outline, diagonal(largest) / 300);
  if (!quad || !isKeystoned(quad) || polygonArea(quad) < SMALLEST_SHEET * picture.data.length) return undefined;
  const inner = spreadPixels(marks.runs, 8000).filter((p) => depthInside(quad, p) > diagonal(largest) / 100);
  if (inner.length < 1000) return undefined;
  const turned = quad.map((a, i) => squareness(inner, rotation(-heading(sub(quad[(i + 1) % 4], a)))));
  return squareness(inner, invert(fromUnitSquare(quad))) > Math.max(...turned) ? quad : undefined;
}

export interface Rectification {
  toPicture: Matrix;
  width: number;
  height: number;
}

/** Without the edges of the sheet, this share of the frame's diagonal is kept around it. */
const FRAME_MARGIN = 0.03;

/** The square-on view of a photographed sheet. Undefined for a scan, which is at most turned. */
export function findRectification(picture: Raster, marks: Labelling, sheet?: Quadrilateral): Rectification | undefined {
  const quad = keystonedFrame(picture, marks) ?? (sheet && isKeystoned(sheet) ? sheet : undefined);
  if (!quad) return undefined;
  const toView = squareOn(quad, picture, sheet);
  const seen = boxAround((sheet ?? quad).map((corner) => apply(toView, corner)));
  const box = grow(seen, sheet ? 0 : FRAME_MARGIN * diagonal(seen));
  const [width, height] = [Math.round(box.maxX - box.minX), Math.round(box.maxY - box.minY)];
  // So steep a view holds nothing that could be read.
  if (!(width * height < 4 * picture.data.length)) return undefined;
  return { toPicture: chain(translation({ x: box.minX, y: box.minY }), invert(toView)), width, height };
}
