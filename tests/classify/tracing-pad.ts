import { radians, sub, unit } from '../../src/geometry/point.js';
import { lengthOf, type Shape } from '../../src/geometry/shape.js';
import { scaling, transformShape } from '../../src/geometry/transform.js';
import { parseCallout } from '../../src/model/callout/parse.js';
import type { Drawing, Layer } from '../../src/model/drawing.js';
import type { Lettering, Stroke, Terminator } from '../../src/model/tracing.js';
import { assemble } from '../../src/stages/classify/assemble.js';
import { matchDimensions } from '../../src/stages/classify/dimensions/match.js';
import { explain } from '../../src/stages/classify/explain.js';
import { measuresOf } from '../../src/stages/classify/marks.js';
import { survey } from '../../src/stages/classify/survey.js';

type XY = [number, number];

const PX = 10;
const TEXT_MM = 3.5;
export const [THIN, THICK] = [0.25, 0.6];

const at = ([x, y]: XY) => ({ x: x * PX, y: y * PX });

/** What a faultless tracer and reader would make of an A4 sheet at 254 dpi, stated in millimetres with y up. */
export class Pad {
  readonly strokes: Stroke[] = [];
  readonly terminators: Terminator[] = [];
  readonly letterings: Lettering[] = [];

  shape(shape: Shape, pen = THICK) {
    this.strokes.push({ shape: transformShape(scaling(PX), shape), width: pen * PX });
    return this;
  }

  path(points: XY[], pen = THICK) {
    for (const [i, b] of points.slice(1).entries()) {
      this.strokes.push({ shape: { type: 'line', a: at(points[i]), b: at(b) }, width: pen * PX });
    }
    return this;
  }

  // biome-ignore format: one corner after another
  box(left: number, bottom: number, right: number, top: number, pen = THICK) {
    return this.path([[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]], pen);
  }

  line(x1: number, y1: number, x2: number, y2: number, pen = THIN) {
    this.strokes.push({ shape: { type: 'line', a: at([x1, y1]), b: at([x2, y2]) }, width: pen * PX });
    return this;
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

  write(text: string, x: number, y: number, { height = TEXT_MM, confidence = 0.98 } = {}) {
    const callout = parseCallout(text);
    const letterHeight = height * PX;
    const size = { width: (0.7 * text.length + 0.3) * letterHeight, height: 1.3 * letterHeight, letterHeight };
    const readings = callout ? [{ callout, confidence: 0.97 }] : [];
    this.letterings.push({ centre: at([x, y]), angle: 0, ...size, text, confidence, readings });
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
    return this.box(10, 10, 287, 200);
  }

  classify(dpi: number | undefined = 25.4 * PX): Drawing {
    const measures = measuresOf(TEXT_MM * PX, THIN * PX);
    const sheet = survey({ ...this, page: { minX: 0, minY: 0, maxX: 297 * PX, maxY: 210 * PX }, measures });
    const { matches, spare } = matchDimensions(sheet.scene, sheet.callouts);
    const source = { type: 'scan' as const, name: 'pad' };
    return assemble(explain(sheet, matches, spare), { ...sheet, source, measures, toScan: scaling(1), dpi });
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
