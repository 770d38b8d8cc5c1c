import { inkPath } from '../../generator/scan/plotter.js';
import { glyphOf } from '../../generator/sheet/typeface.js';
import { perp, radians, step, sub, unit } from '../../src/geometry/point.js';
import { flatten, lengthOf, type Shape } from '../../src/geometry/shape.js';
import { apply, scaling, transformShape } from '../../src/geometry/transform.js';
import { parseCallout } from '../../src/model/callout/parse.js';
import type { Drawing, Layer } from '../../src/model/drawing.js';
import type { Lettering, Terminator } from '../../src/model/tracing.js';
import { blankRaster } from '../../src/raster/raster.js';
import { measuresOf } from '../../src/stages/classify/marks.js';
import { moveText } from '../../src/stages/classify/paper/upright.js';
import { lineWorkOf, type Stretch } from '../../src/stages/classify/roles/index.js';
import type { Role } from '../../src/stages/classify/roles/role.js';
import { classifyScan, drawingOf } from '../../src/stages/classify/scan.js';
import { vectorise } from '../../src/stages/vectorise/vectorise.js';

type XY = [number, number];

const PX = 10;
const TEXT_MM = 3.5;
export const [THIN, THICK] = [0.25, 0.6];

const at = ([x, y]: XY) => ({ x: x * PX, y: y * PX });

const [WIDTH, HEIGHT] = [297 * PX, 210 * PX];
const FLIP = [1, 0, 0, 0, -1, HEIGHT, 0, 0, 1];

/**
 * An A4 sheet at 254 dpi, stated in millimetres with y up, and read without fault. `classify` takes its strokes and
 * their roles as given: thick ones are edges and thin ones extension lines, unless drawn `as` something else.
 * `scan` leaves both to the tracer and the role network.
 */
export class Pad {
  readonly strokes: Stretch[] = [];
  readonly terminators: Terminator[] = [];
  readonly letterings: Lettering[] = [];
  private role?: Role;
  private confidence = 1;
  private readonly misread = new Set<Lettering>();
  private readonly lost: Stretch[] = [];
  private readonly invented: Stretch[] = [];

  /** What `draw` adds is on the paper, but the tracer misses it. */
  untraced(draw: (pad: this) => unknown) {
    const from = this.strokes.length;
    draw(this);
    this.lost.push(...this.strokes.splice(from));
    return this;
  }

  /** What `draw` adds is traced, though it is not on the paper. */
  uninked(draw: (pad: this) => unknown) {
    const from = this.strokes.length;
    draw(this);
    this.invented.push(...this.strokes.slice(from));
    return this;
  }

  /** What `draw` adds has this role. */
  as(role: Role, draw: (pad: this) => unknown, confidence = 1) {
    this.role = role;
    this.confidence = confidence;
    draw(this);
    this.role = undefined;
    return this;
  }

  shape(shape: Shape, pen = THICK) {
    const role = this.role ?? (pen > THIN ? 'edge' : 'extension');
    const zone = role === 'frame' ? 'furniture' : 'view';
    const verdict = {
      role,
      confidence: this.role ? this.confidence : 1,
      otherRole: 'noise',
      edge: +(role === 'edge'),
      zone,
    } as const;
    this.strokes.push({ shape: transformShape(scaling(PX), shape), width: pen * PX, verdict, asValue: 0, doubts: [] });
    return this;
  }

  path(points: XY[], pen = THICK) {
    for (const [i, b] of points.slice(1).entries()) this.line(...points[i], ...b, pen);
    return this;
  }

  // biome-ignore format: one corner after another
  box(left: number, bottom: number, right: number, top: number, pen = THICK) {
    return this.path([[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]], pen);
  }

  line(x1: number, y1: number, x2: number, y2: number, pen = THIN) {
    return this.shape({ type: 'line', a: { x: x1, y: y1 }, b: { x: x2, y: y2 } }, pen);
  }

  circle(x: number, y: number, radius: number, pen = THICK) {
    return this.shape({ type: 'circle', centre: { x, y }, radius }, pen);
  }

  arc(x: number, y: number, radius: number, start: number, sweep: number, pen = THICK) {
    return this.shape({ type: 'arc', centre: { x, y }, radius, start: radians(start), sweep: radians(sweep) }, pen);
  }

  head(from: XY, tip: XY) {
    const direction = unit(sub(at(tip), at(from)));
    this.terminators.push({ style: 'filled', tip: at(tip), direction, length: 3 * PX, confidence: 0.95 });
    return this;
  }

  write(text: string, x: number, y: number, { height = TEXT_MM, confidence = 0.98, drawn = true } = {}) {
    const callout = parseCallout(text);
    const letterHeight = height * PX;
    const size = { width: (0.7 * text.length + 0.3) * letterHeight, height: 1.3 * letterHeight, letterHeight };
    const readings = callout ? [{ callout, confidence: 0.97 }] : [];
    this.letterings.push({ centre: at([x, y]), angle: 0, ...size, text, confidence, readings });
    if (!drawn) this.misread.add(this.letterings[this.letterings.length - 1]);
    return this;
  }

  /** A level dimension 12 mm below two points. */
  below(left: number, right: number, y: number, text = `${right - left}`) {
    const [a, b]: XY[] = [left, right].map((x) => [x, y - 12]);
    this.line(left, y, left, y - 14)
      .line(right, y, right, y - 14)
      .path([a, b], THIN);
    return this.head(a, b)
      .head(b, a)
      .write(text, (left + right) / 2, y - 9.2);
  }

  /** A plate from (60, 100) to (160, 150) with two dimensions. */
  plate() {
    return this.box(60, 100, 160, 150)
      .below(60, 160, 100)
      .line(90, 100, 90, 150, THICK)
      .line(60, 86, 60, 80)
      .line(90, 100, 90, 80)
      .below(60, 90, 80);
  }

  border() {
    return this.as('frame', (pad) => pad.box(10, 10, 287, 200));
  }

  private sheet(cover = blankRaster(WIDTH, HEIGHT)) {
    for (const { shape, width } of [...this.strokes.filter((one) => !this.invented.includes(one)), ...this.lost])
      inkPath(cover, flatten(transformShape(FLIP, shape)), width, 1);
    const [grey, ink] = [blankRaster(WIDTH, HEIGHT), blankRaster(WIDTH, HEIGHT)];
    for (let i = 0; i < cover.data.length; i++) {
      grey.data[i] = 255 - cover.data[i];
      ink.data[i] = cover.data[i] >> 7;
    }
    const [pens, textHeight] = [{ thin: THIN * PX, thick: THICK * PX }, TEXT_MM * PX];
    const letterings = this.letterings.map((one) => moveText(FLIP, one));
    return {
      bitmap: { name: 'pad', grey, ink, toScan: scaling(1), dpi: 25.4 * PX, pens, textHeight },
      text: { letterings, quarterTurns: 0, textHeight, readAt: async () => undefined } as const,
    };
  }

  classify(): Promise<Drawing> {
    const sheet = this.sheet();
    const isInked = ({ x, y }) => sheet.bitmap.ink.data[Math.floor(HEIGHT - y) * WIDTH + Math.floor(x)] > 0;
    const letterings = this.letterings.map((one) => ({ ...one, zone: 'view' as const }));
    const work = lineWorkOf(this.strokes, this.terminators, letterings, measuresOf(TEXT_MM * PX, THIN * PX), isInked);
    return drawingOf(work, { ...sheet, upright: FLIP }, {});
  }

  scan(): Promise<Drawing> {
    const cover = blankRaster(WIDTH, HEIGHT);
    const ink = (points, pen) =>
      inkPath(
        cover,
        points.map((p) => apply(FLIP, p)),
        pen,
        1,
      );
    for (const { tip, direction, length } of this.terminators)
      for (const side of [-1, -0.5, 0.5, 1])
        ink([tip, step(step(tip, direction, -length), perp(direction), (side * length) / 8)], THIN * PX);
    for (const { text, centre, width, letterHeight: size } of this.letterings.filter((one) => !this.misread.has(one)))
      for (const [i, letter] of [...text].entries()) {
        const corner = { x: centre.x - width / 2 + (0.25 + 0.7 * i) * size, y: centre.y - size / 2 };
        for (const stroke of glyphOf(letter, {}).strokes)
          ink(
            stroke.map(({ x, y }) => step(corner, { x: 0.85 * x, y }, size)),
            0.085 * size,
          );
      }
    const { bitmap, text } = this.sheet(cover);
    return classifyScan(vectorise(bitmap), text);
  }
}

export const shapesOn = ({ entities }: Drawing, layer: Layer) =>
  entities.filter((entity) => entity.layer === layer).map(({ shape }) => shape);
export const typesOn = (drawing: Drawing, layer: Layer) =>
  shapesOn(drawing, layer)
    .map(({ type }) => type)
    .sort();
export const inkOn = (drawing: Drawing, layer: Layer) =>
  Math.round(shapesOn(drawing, layer).reduce((total, shape) => total + lengthOf(shape), 0));
export const valuesOf = ({ dimensions }: Drawing) =>
  dimensions.map(({ callout }) => callout.value).sort((p, q) => p - q);
export const codesOf = ({ findings }: Drawing) => findings.map(({ code }) => code);
