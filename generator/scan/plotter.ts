import { boxAround } from '../../src/geometry/box.js';
import { add, cross, type Point, perp, polar, step, sub, times } from '../../src/geometry/point.js';
import { flatten, lengthOf, pointAt, type Shape } from '../../src/geometry/shape.js';
import type { Raster } from '../../src/model/image.js';
import { sampleBilinear } from '../../src/raster/raster.js';
import { type Dice, range, waveOf } from '../dice.js';
import type { Area, Canvas, Line, Text } from '../sheet/canvas.js';

/** Leads from millimetres on the paper to pixels. */
export interface Glass {
  toPixels(p: Point): Point;
  pixelsPerMm: number;
}

function inkSegment({ width, height, data }: Raster, a: Point, b: Point, pen: number, tone: number): void {
  const [dx, dy, reach] = [b.x - a.x, b.y - a.y, pen / 2 + 0.5];
  const squared = dx * dx + dy * dy || 1e-9;
  const last = Math.min(height, Math.max(a.y, b.y) + reach);
  for (let row = Math.max(0, Math.floor(Math.min(a.y, b.y) - reach)); row < last; row++) {
    const y = row + 0.5 - a.y;
    const [p, q] = [y - reach, y + reach].map((level) => a.x + dx * Math.max(0, Math.min(1, level / (dy || 1e-9))));
    const end = Math.min(width, Math.max(p, q) + reach);
    for (let column = Math.max(0, Math.floor(Math.min(p, q) - reach)); column < end; column++) {
      const x = column + 0.5 - a.x;
      const t = Math.max(0, Math.min(1, (x * dx + y * dy) / squared));
      const cover = 255 * tone * Math.min(1, pen, reach - Math.sqrt((x - t * dx) ** 2 + (y - t * dy) ** 2));
      if (cover > data[row * width + column]) data[row * width + column] = cover;
    }
  }
}

export function inkPath(cover: Raster, points: Point[], pen: number, tone: number): void {
  for (let i = 1; i < points.length; i++) inkSegment(cover, points[i - 1], points[i], pen, tone);
}

function inkArea({ width, height, data }: Raster, points: Point[], { tone, opaque }: Area): void {
  const { minY, maxY } = boxAround(points);
  for (let row = Math.max(0, Math.round(minY)); row < Math.min(height, maxY); row++) {
    const y = row + 0.5;
    const crossings = points
      .flatMap((p, i) => {
        const q = points[(i + 1) % points.length];
        return p.y > y !== q.y > y ? [Math.round(p.x + ((q.x - p.x) * (y - p.y)) / (q.y - p.y))] : [];
      })
      .sort((p, q) => p - q);
    for (let i = 0; i < crossings.length; i += 2)
      for (let at = row * width + Math.max(0, crossings[i]); at < row * width + Math.min(width, crossings[i + 1]); at++)
        data[at] = opaque ? 255 * tone : Math.max(data[at], 255 * tone);
  }
}

/** Millimetres between the points of a drawn path, so that it follows warped paper. */
const CHORD = 1.5;

/** The pen-down stretches of a shape, as shares of its length. Some programs fit the pattern to the line, some do not. */
function dashesOf(
  length: number,
  pattern: number[] | undefined,
  fitted: boolean,
  dice: Dice,
  shake: number,
): number[][] {
  if (!pattern || length < pattern[0] + pattern[1]) return [[0, 1]];
  const period = pattern.reduce((total, piece) => total + piece);
  const stretch = fitted ? length / (Math.max(1, Math.round((length - pattern[0]) / period)) * period + pattern[0]) : 1;
  const dashes: number[][] = [];
  for (let [at, i] = [0, 0]; at < length - 0.01; i++) {
    const next = at + pattern[i % pattern.length] * stretch * (1 + dice.within(0.3 * shake));
    if (i % 2 === 0) dashes.push([at / length, Math.min(1, next / length)]);
    at = next;
  }
  return dashes;
}

function pathOf(shape: Shape, from: number, to: number): Point[] {
  if (shape.type === 'polyline') return flatten(shape);
  const turn =
    'radius' in shape ? lengthOf(shape) / Math.sqrt(0.08 * shape.radius) : 'points' in shape ? shape.points.length : 0;
  const chords = Math.max(1, Math.ceil((to - from) * Math.max(turn, lengthOf(shape) / CHORD / 4)));
  return range(chords + 1).map((i) => pointAt(shape, from + ((to - from) * i) / chords));
}

function plotLine(
  cover: Raster,
  glass: Glass,
  { shape, pen, role }: Line,
  { dice, office }: Canvas,
  fitted: boolean,
): void {
  const { shake } = office.hand;
  const length = lengthOf(shape);
  // A hand stops a little short or runs a little over, and presses unevenly.
  const slip = (): number =>
    shape.type === 'line' && length > 2 ? dice.within((role === 'hatch' ? 0.4 : 0.2) * shake) / length : 0;
  const [width, tone] = [pen.width * (1 + dice.within(0.2 * shake)), pen.tone * (1 - dice.real(0, 0.2 * shake))];
  for (const [from, to] of dashesOf(length, pen.dashes, fitted, dice, shake))
    inkPath(cover, pathOf(shape, from + slip(), to + slip()).map(glass.toPixels), width * glass.pixelsPerMm, tone);
}

/** Stamps a picture whose upper left corner, and the steps of its columns and rows, are given in pixels. */
function stamp(
  { width, height, data }: Raster,
  picture: Raster,
  corner: Point,
  across: Point,
  down: Point,
  tone: number,
): void {
  const far = [times(across, picture.width), times(down, picture.height)];
  const { minX, minY, maxX, maxY } = boxAround([
    corner,
    add(corner, far[0]),
    add(corner, far[1]),
    add(corner, add(far[0], far[1])),
  ]);
  const area = cross(across, down);
  const at = (x: number, y: number): number => {
    const [u, v] = [(x * down.y - y * down.x) / area, (across.x * y - across.y * x) / area];
    return u > 0 && v > 0 && u < picture.width && v < picture.height ? sampleBilinear(picture, u, v) : 0;
  };
  for (let row = Math.max(0, Math.floor(minY)); row < Math.min(height, maxY); row++) {
    for (let column = Math.max(0, Math.floor(minX)); column < Math.min(width, maxX); column++) {
      const [x, y] = [column - corner.x, row - corner.y];
      const cover = (tone * (at(x + 0.25, y + 0.3) + at(x + 0.75, y + 0.7))) / 2;
      if (cover > data[row * width + column]) data[row * width + column] = cover;
    }
  }
}

function plotText(cover: Raster, glass: Glass, { block, centre, angle, tone }: Text, dice: Dice): void {
  const { stretch, slant, shake, weight } = block.hand;
  const u = polar(angle);
  const onGlass = ({ x, y }: Point): Point => glass.toPixels(step(step(centre, u, x), perp(u), y));
  const pen = Math.max(0.13, weight * block.letterHeight) * glass.pixelsPerMm;
  for (const bar of block.bars) inkPath(cover, bar.map(onGlass), pen, tone);
  for (const { glyph, at, size } of block.letters) {
    const [lean, growth, rise] = [
      slant + dice.within(0.08 * shake),
      1 + dice.within(0.07 * shake),
      dice.within(0.05 * shake),
    ];
    const wobble = waveOf(dice, 0.03 * shake, 1);
    const place = ({ x, y }: Point): Point =>
      onGlass(step(at, { x: x * stretch + lean * (y - 0.5) + wobble(y), y: y * growth + rise + wobble(x) }, size));
    for (const stroke of glyph.strokes) inkPath(cover, stroke.map(place), pen, tone);
    if (!glyph.picture) continue;
    const { cover: picture, top, pitch } = glyph.picture;
    const corner = place({ x: 0, y: top });
    stamp(
      cover,
      picture,
      corner,
      sub(place({ x: pitch, y: top }), corner),
      sub(place({ x: 0, y: top - pitch }), corner),
      tone,
    );
  }
}

/** Inks a drawing onto a raster of coverage. */
export function plot(cover: Raster, glass: Glass, canvas: Canvas): void {
  const fitted = canvas.dice.chance(0.55);
  for (const area of canvas.areas) inkArea(cover, area.points.map(glass.toPixels), area);
  for (const line of canvas.lines) plotLine(cover, glass, line, canvas, fitted);
  for (const text of canvas.texts) plotText(cover, glass, text, canvas.dice);
}
