import { add, heading, midpoint, type Point, perp, polar, radians, step, sub, wrap } from '../../src/geometry/point.js';
import type { Line, Round, Shape } from '../../src/geometry/shape.js';
import type { Figure } from '../../src/model/dimension.js';
import type { Drawing, Layer } from '../../src/model/drawing.js';
import { align } from '../../src/stages/align/index.js';
import { buildGraph } from '../../src/stages/graph/index.js';
import { blankDrawing } from '../support/drawing.js';
import { dimensionOf } from './sheets.js';

type Pair = [number, number];

/** Draws small exact parts. Entities are e1, e2, ... and dimensions d1, d2, ... in the order of drawing. */
export class Draft {
  readonly drawing = blankDrawing();
  private origin = { x: 0, y: 0 };

  constructor() {
    this.view(0, 0);
  }

  /** What follows belongs to a new view, and is placed relative to its origin. */
  view(x: number, y: number, enlargement = 1): this {
    const { views } = this.drawing;
    views.push({ id: `v${views.length + 1}`, kind: enlargement === 1 ? 'orthographic' : 'detail', enlargement });
    this.origin = { x, y };
    return this;
  }

  add(shape: Shape, layer: Layer = 'CONTOUR'): this {
    const { entities, views } = this.drawing;
    entities.push({ id: `e${entities.length + 1}`, layer, shape, view: `v${views.length}` });
    return this;
  }

  line(a: Pair, b: Pair, layer?: Layer): this {
    return this.add({ type: 'line', a: this.place(a), b: this.place(b) }, layer);
  }

  path(...corners: Pair[]): this {
    for (let i = 1; i < corners.length; i++) this.line(corners[i - 1], corners[i]);
    return this;
  }

  outline(...corners: Pair[]): this {
    return this.path(...corners, corners[0]);
  }

  /** A rectangle from the origin, anticlockwise from its lower edge, with its two dimensions. */
  plate(width: number, height: number): this {
    return this.box(width, height).across(`${width}`, [0, 0], [width, 0]).up(`${height}`, [0, 0], [0, height]);
  }

  box(width: number, height: number): this {
    return this.outline([0, 0], [width, 0], [width, height], [0, height]);
  }

  circle(centre: Pair, radius: number, layer?: Layer): this {
    return this.add({ type: 'circle', centre: this.place(centre), radius }, layer);
  }

  /** Angles are degrees. */
  arc(centre: Pair, radius: number, from: number, to: number): this {
    return this.add({
      type: 'arc',
      centre: this.place(centre),
      radius,
      start: radians(from),
      sweep: wrap(radians(to - from)),
    });
  }

  /** A circle with its diameter and its distances from the origin. */
  hole([x, y]: Pair, diameter: number, text = `Ø${diameter}`): this {
    return this.circle([x, y], diameter / 2)
      .diameter(text, [x, y], diameter)
      .across(`${x}`, [0, y], [x, y])
      .up(`${y}`, [x, 0], [x, y]);
  }

  across(text: string, a: Pair, b: Pair): this {
    return this.linear(text, a, b, 0);
  }

  up(text: string, a: Pair, b: Pair): this {
    return this.linear(text, a, b, Math.PI / 2);
  }

  aligned(text: string, a: Pair, b: Pair): this {
    return this.linear(text, a, b, heading(sub(this.place(b), this.place(a))));
  }

  diameter(text: string, centre: Pair, diameter: number): this {
    return this.dimension(text, {
      kind: 'diameter',
      centre: this.place(centre),
      tip: add(this.place(centre), polar(1, diameter / 2)),
    });
  }

  radius(text: string, centre: Pair, radius: number, towards: number): this {
    return this.dimension(text, {
      kind: 'radius',
      centre: this.place(centre),
      tip: add(this.place(centre), polar(radians(towards), radius)),
    });
  }

  angle(text: string, vertex: Pair, a: Pair, b: Pair): this {
    const [first, second] = [this.place(a), this.place(b)];
    return this.dimension(text, {
      kind: 'angle',
      vertex: this.place(vertex),
      a: first,
      b: second,
      lineAt: midpoint(first, second),
    });
  }

  dimension(text: string, figure: Figure): this {
    const { dimensions, views } = this.drawing;
    dimensions.push(dimensionOf(`d${dimensions.length + 1}`, text, figure, `v${views.length}`));
    return this;
  }

  private linear(text: string, from: Pair, to: Pair, direction: number): this {
    const [a, b] = [this.place(from), this.place(to)];
    return this.dimension(text, {
      kind: 'linear',
      a,
      b,
      direction,
      lineAt: step(midpoint(a, b), perp(polar(direction)), -10),
    });
  }

  private place([x, y]: Pair): Point {
    return add(this.origin, { x, y });
  }
}

export const convert = (drawing: Drawing, values?: Record<string, string>) =>
  align(buildGraph(drawing), { task: 'convert', values });

export const check = (drawing: Drawing) => align(buildGraph(drawing), { task: 'check' });

/** The same picture, judged with the tolerance of a scan. */
export const scanOf = (drawing: Drawing): Drawing => ({
  ...drawing,
  source: { type: 'scan', name: 'part.png' },
  tolerance: 0.5,
});

/** The codes of the findings that keep a sheet from `ok`. */
export const verdict = ({ findings }: Drawing) =>
  [...new Set(findings.filter((finding) => finding.severity !== 'note').map((finding) => finding.code))].sort();

const shapeOf = (drawing: Drawing, id: string) => drawing.entities.find((entity) => entity.id === id)?.shape;
export const lineOf = (drawing: Drawing, id: string) => shapeOf(drawing, id) as Line;
export const roundOf = (drawing: Drawing, id: string) => shapeOf(drawing, id) as Round;

/** From one point to another, to the nearest millionth. */
export const between = (from: Point, to: Point) =>
  [to.x - from.x, to.y - from.y].map((value) => Number(value.toFixed(6)) + 0);
