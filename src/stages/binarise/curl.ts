import { type Box, boxAround, corners, diagonal, grow } from '../../geometry/box.js';
import { fitLine, offsetsFrom } from '../../geometry/fit.js';
import { meetLines } from '../../geometry/intersect.js';
import { add, distance, type Point, radians, sub } from '../../geometry/point.js';
import { type Line, line } from '../../geometry/shape.js';
import { maxBy, sum } from '../../geometry/statistics.js';
import { apply, chain, invert, type Matrix, rotation, scaling, translation } from '../../geometry/transform.js';
import type { Bend, Raster } from '../../model/image.js';
import { remap, shiftAt } from '../../raster/bend.js';
import { bothWays, type Lengthwise } from '../../raster/lengthwise.js';
import { warp } from '../../raster/resample.js';
import { headingOf } from './heading.js';
import { isKeystoned, squareOn } from './perspective.js';
import { roundingStretch } from './roundness.js';
import { ruledLines } from './ruled-lines.js';
import { fitSag } from './sag.js';

/** Lines are sampled at this many stations along the page, and count from this many. Every third is used. */
const [STATIONS, FEWEST_STATIONS, THINNING] = [500, 13, 3];
/** Knots along the page. */
const KNOTS = 44;
/** A page is bent if two lines of this share of its length stray from straight by this share of it. */
const [LONG_LINE, BENT] = [0.25, 0.0006];
/** Lines that tell the perspective lie this share of the page apart, and add up to the second share in length. */
const [LEAST_SPREAD, LEAST_LENGTH] = [0.12, 0.3];
/** A line agrees with a perspective to within this slope. Where lines fit nearly as well without one, there is none. */
const [SLOPE_SLACK, PARALLEL_FAVOUR] = [0.015, 1.1];
/** Around the outermost lines, this share of their diagonal is kept at most. */
const MARGIN = 0.35;
/** The bend is kept for this share of the page beyond its edges, where the flat sheet may reach. */
const PAST_THE_EDGE = 0.03;

/** Lines that stray by this share of the page are bent by more than the age of the paper. */
const CURLED = 0.003;
/** Lines are followed in the picture as it is while they are turned by less than this. */
const LEAST_TURN = radians(12);

/** A photographed page as it would lie flat and square-on. */
export interface FlatView {
  width: number;
  height: number;
  toScan: Matrix;
  bend: Bend;
  isBent: boolean;
  /** More bent than any scan. */
  isCurled: boolean;
  isKeystoned: boolean;
}

const lengthOf = (points: Point[]): number => distance(points[0], points[points.length - 1]);

/** Lines that were parallel have a slope that changes evenly across the picture. Gives two such, at its outermost lines. */
function outermostOfPencil(view: Lengthwise, lines: { along: number[]; across: number[] }[]): Line[] | undefined {
  const middle = view.length / 2;
  const chords = lines.map(({ along, across }) => {
    const length = along[along.length - 1] - along[0];
    const slope = (across[across.length - 1] - across[0]) / length;
    return { slope, at: across[0] + slope * (middle - along[0]), length };
  });
  const longest = chords.toSorted((a, b) => b.length - a.length).slice(0, 24);
  const pencil = (a: (typeof chords)[number], fanning: number) => {
    const slopeAt = (at: number): number => a.slope + fanning * (at - a.at);
    const near = chords.map(({ slope, at, length }) => length / (1 + ((slope - slopeAt(at)) / SLOPE_SLACK) ** 2));
    return { slopeAt, support: sum(near) * (fanning ? 1 : PARALLEL_FAVOUR) };
  };
  const candidates = longest.flatMap((a) => [
    pencil(a, 0),
    ...longest
      .filter((b) => b.at - a.at > LEAST_SPREAD * view.breadth)
      .map((b) => pencil(a, (b.slope - a.slope) / (b.at - a.at))),
  ]);
  const best = maxBy(candidates, ({ support }) => support);
  if (!best || best.support < LEAST_LENGTH * view.length) return undefined;
  return [0.15, 0.85].map((share) => {
    const at = share * view.breadth;
    return line(view.pointAt(middle, at), view.pointAt(middle + 100, at + 100 * best.slopeAt(at)));
  });
}

/** The picture along its lines, both ways. `pointAt` leads to the picture itself, however far it is turned. */
function viewsAlongLines(cover: Raster, level: number): Lengthwise[] {
  const turn = headingOf(cover, level);
  if (Math.abs(turn) < LEAST_TURN) return bothWays(cover);
  const picture = corners({ minX: 0, minY: 0, maxX: cover.width, maxY: cover.height });
  const { minX, minY, maxX, maxY } = boxAround(picture.map((p) => apply(rotation(-turn), p)));
  const toPicture = chain(translation({ x: minX, y: minY }), rotation(turn));
  return bothWays(warp(cover, toPicture, Math.ceil(maxX - minX), Math.ceil(maxY - minY))).map((view) => ({
    ...view,
    pointAt: (along, across) => apply(toPicture, view.pointAt(along, across)),
  }));
}

function knotsOver(box: Box, count: number): Pick<Bend, 'xs' | 'ys'> {
  const cell = Math.max(box.maxX - box.minX, box.maxY - box.minY) / count;
  const from = (least: number, most: number): number[] =>
    Array.from({ length: Math.ceil((most - least) / cell) + 2 }, (_, i) => least + i * cell);
  return { xs: from(box.minX, box.maxX), ys: from(box.minY, box.maxY) };
}

/**
 * Finds the perspective, and then the folds and the curl, from the lines that should be straight and square.
 * `outline` lies around what is to be kept. Undefined for a page that needs none of it, or has too few lines to tell.
 */
export function findFlatView(cover: Raster, level: number, outline: Point[]): FlatView | undefined {
  const side = Math.max(cover.width, cover.height);
  const views = viewsAlongLines(cover, level);
  const found = views.map((view) => ruledLines(view, level, Math.max(4, Math.round(side / STATIONS)), FEWEST_STATIONS));
  const [sides, ends] = views.map((view, i) => outermostOfPencil(view, found[i]));
  if (!sides || !ends) return undefined;
  const quad = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ].flatMap(([i, j]) => meetLines(sides[i], ends[j]) ?? []);
  const [upright, flat] = found.map((lines, i) =>
    lines.map(({ along, across }) => along.flatMap((at, k) => (k % THINNING ? [] : views[i].pointAt(at, across[k])))),
  );
  const [, stray = 0] = [...upright, ...flat]
    .filter((points) => lengthOf(points) > LONG_LINE * side)
    .map((points) => Math.max(...offsetsFrom(fitLine(points), points).map(Math.abs)))
    .sort((a, b) => b - a);
  const isBent = stray > Math.max(1.5, BENT * side);
  if (quad.length < 4 || !(isBent || isKeystoned(quad))) return undefined;

  const toView = squareOn(quad, cover);
  const [columns, rows] = [upright, flat].map((lines) => lines.map((points) => points.map((p) => apply(toView, p))));
  const ruled = boxAround([...columns, ...rows].flat());
  const knots = knotsOver(ruled, KNOTS);
  const [xs, ys] = isBent ? [fitSag(columns, knots, 'x'), fitSag(rows, knots, 'y')] : [[], []];
  const sag = {
    ...knots,
    shifts: Array.from({ length: knots.xs.length * knots.ys.length }, (_, i) => ({ x: xs[i] ?? 0, y: ys[i] ?? 0 })),
  };

  const [seen, most] = [
    boxAround(outline.map((p) => apply(toView, p)).flatMap((p) => [p, sub(p, shiftAt(sag, p))])),
    grow(ruled, MARGIN * diagonal(ruled)),
  ];
  const origin = { x: Math.max(seen.minX, most.minX), y: Math.max(seen.minY, most.minY) };
  const [width, height] = [Math.min(seen.maxX, most.maxX) - origin.x, Math.min(seen.maxY, most.maxY) - origin.y].map(
    Math.ceil,
  );
  if (!(width > 0 && height > 0 && width * height < 4 * cover.data.length)) return undefined;

  const toPicture = invert(toView);
  const over = knotsOver(
    grow({ minX: 0, minY: 0, maxX: cover.width, maxY: cover.height }, PAST_THE_EDGE * side),
    2 * KNOTS,
  );
  const shifts = over.ys.flatMap((y) =>
    over.xs.map((x) => {
      const flatPoint = apply(toView, { x, y });
      let bent = flatPoint;
      for (let round = 0; round < 4; round++) bent = add(flatPoint, shiftAt(sag, bent));
      return sub(apply(toPicture, bent), { x, y });
    }),
  );
  return {
    width,
    height,
    isBent,
    isCurled: stray > Math.max(1.5, CURLED * side),
    isKeystoned: isKeystoned(quad),
    toScan: chain(translation(origin), toPicture),
    bend: { ...over, shifts },
  };
}

/** The picture in its flat view, in the proportions at which its circles are round. Strokes reach `level`. */
export function layFlat(
  picture: Raster,
  view: FlatView,
  level: number,
): { darkness: Raster; toScan: Matrix; toPicture(p: Point): Point } {
  const stretched = (stretch: number): ReturnType<typeof layFlat> => {
    const toScan = chain(scaling(1 / stretch, 1), view.toScan);
    const toPicture = (p: Point): Point => add(apply(toScan, p), shiftAt(view.bend, apply(toScan, p)));
    const size = { width: Math.ceil(view.width * stretch), height: view.height };
    return { darkness: remap(picture, size, toPicture), toScan, toPicture };
  };
  const first = stretched(1);
  const stretch = roundingStretch(first.darkness, level);
  return stretch === 1 ? first : stretched(stretch);
}
