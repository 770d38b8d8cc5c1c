import type { Board } from './board.js';
import {
  add,
  closed,
  dot,
  heading,
  minus,
  type Point,
  polar,
  rectangle,
  segmentsOf,
  step,
  sweep,
  towards,
} from './plane.js';
import { type Arc, type Circle, type Corner, fillet, joined, type Layer, type Line, type Shape } from './shapes.js';
import type { Terminator } from './style.js';

export interface Wording {
  /** `#` is the value and `~` a usual tolerance, as in `4xØ#~`. See `setText` for stacks and lines. */
  text?: string;
  /** The printed value, where it is not what the view measures. */
  value?: number;
  mark?: 'boxed' | 'underlined';
}
export interface LinearOptions extends Wording {
  /** 1 is the row next to the view. Row 0 runs straight between the two points. */
  row?: number;
  ends?: [Terminator | 'origin' | 'none', Terminator | 'none'];
  dashed?: boolean;
}
export interface RadialOptions extends Wording {
  /** The arrow comes from outside by default; `inside` from the centre's side; `across` spans the circle. */
  form?: 'inside' | 'across' | 'one-arrow';
}
type Measured = { text: string; value: number };
/** `side` is the heading from the view to the dimension line; `offsetMm` counts from `a` instead of the view's edge. */
export type Linear = LinearOptions &
  Measured & { kind: 'linear'; a: Point; b: Point; direction: number; side: number; offsetMm?: number };
export type Ordinate = Wording & Measured & { kind: 'ordinate'; a: Point; side: number };
export type Radial = RadialOptions & Measured & { kind: 'diameter' | 'radius'; shape: Circle | Arc; angle: number };
export type Angular = Wording & Measured & { kind: 'angle'; vertex: Point; a: Point; b: Point; radiusMm: number };
export type Dimension = Linear | Ordinate | Radial | Angular;
export type Hatch = { outline: Point[]; island?: Point[]; angles: number[] };
/** Draws a symbol. `place` takes a point of the view to the paper. */
export type Annotation = (board: Board, place: (point: Point) => Point) => void;

const AXIS_OVERRUN = 3;

/** One view, in its own coordinates. Dimensions take their values from the geometry. */
export class View {
  shapes: Shape[] = [];
  readonly dimensions: Dimension[] = [];
  readonly hatches: Hatch[] = [];
  readonly annotations: Annotation[] = [];
  /** Where a point is drawn when the view is not to scale. */
  misdrawn?: (point: Point) => Point;

  constructor(
    readonly name: string,
    readonly origin: Point,
    readonly enlargement: number,
  ) {}

  line(a: Point, b: Point, layer: Layer = 'CONTOUR') {
    let line: Line = { type: 'line', layer, a, b };
    this.shapes = this.shapes.filter((other) => {
      const whole = other.type === 'line' && joined(other, line);
      if (whole) line = whole;
      return !whole;
    });
    this.shapes.push(line);
    return this;
  }

  path(points: Point[], layer: Layer = 'CONTOUR') {
    for (const [a, b] of segmentsOf(points)) this.line(a, b, layer);
    return this;
  }

  /** A closed contour. Returns its fillets. */
  outline(corners: Corner[]): Arc[] {
    const points = corners.map(([x, y]): Point => [x, y]);
    const arcs: Arc[] = [];
    const ends = points.map((point, index) => {
      const radius = corners[index][2];
      if (!radius) return { start: point, end: point };
      const round = fillet(points[(index || points.length) - 1], point, closed(points)[index + 1], radius);
      arcs.push(this.arc(round.c, radius, round.a0, round.a1));
      return round;
    });
    for (const [index, { end }] of ends.entries()) this.line(end, ends[(index + 1) % ends.length].start);
    return arcs;
  }

  box(left: number, bottom: number, right: number, top: number, radius = 0) {
    return this.outline(rectangle(left, bottom, right, top).map(([x, y]) => [x, y, radius]));
  }

  circle(c: Point, diameter: number, layer: Layer = 'CONTOUR'): Circle {
    return this.keep({ type: 'circle', layer, c, r: diameter / 2 });
  }

  /** Anticlockwise from `a0` to `a1`. */
  arc(c: Point, r: number, a0: number, a1: number, layer: Layer = 'CONTOUR'): Arc {
    return this.keep({ type: 'arc', layer, c, r, a0, a1 });
  }

  curve(points: Point[]) {
    return this.keep({ type: 'curve', layer: 'CONTOUR', points });
  }

  /** A centre line that runs a little past both points. */
  axis(a: Point, b: Point) {
    return this.line(step(a, towards(b, a), AXIS_OVERRUN), step(b, towards(a, b), AXIS_OVERRUN), 'CENTER');
  }

  /** A circle with its centre lines. */
  hole(c: Point, diameter: number) {
    for (const angle of [0, 90]) this.axis(add(c, polar(angle, -diameter / 2)), add(c, polar(angle, diameter / 2)));
    return this.circle(c, diameter);
  }

  /** A hole seen from the side, between the ends of its axis. */
  bore(a: Point, b: Point, diameter: number, layer: Layer = 'HIDDEN') {
    for (const turn of [90, -90]) {
      const offset = polar(heading(a, b) + turn, diameter / 2);
      this.line(add(a, offset), add(b, offset), layer);
    }
    return this.axis(a, b);
  }

  hatch(outline: Point[], { angles = [45], island }: Partial<Hatch> = {}) {
    this.hatches.push({ outline, island, angles });
    return this;
  }

  below = (a: Point, b: Point, options?: LinearOptions) => this.linear(a, b, 0, -90, options);
  above = (a: Point, b: Point, options?: LinearOptions) => this.linear(a, b, 0, 90, options);
  left = (a: Point, b: Point, options?: LinearOptions) => this.linear(a, b, 90, 180, options);
  right = (a: Point, b: Point, options?: LinearOptions) => this.linear(a, b, 90, 0, options);

  /** Parallel to the points, on the left of the way from `a` to `b`. */
  aligned(a: Point, b: Point, offsetMm: number, options?: LinearOptions) {
    return this.linear(a, b, heading(a, b), heading(a, b) + 90, { ...options, offsetMm });
  }

  /** The point's x below the view or its y on the left, from the view's origin. */
  ordinate(a: Point, axis: 'x' | 'y') {
    return this.dimension({
      kind: 'ordinate',
      a,
      side: axis === 'x' ? -90 : 180,
      text: '#',
      value: a[axis === 'x' ? 0 : 1],
    });
  }

  /** `angle` is roughly where on the circle the arrow lands. */
  diameter(shape: Circle | Arc, angle: number, options?: RadialOptions) {
    return this.dimension({ kind: 'diameter', shape, angle, text: 'Ø#', value: 2 * shape.r, ...options });
  }

  radius(shape: Arc, options?: RadialOptions & { angle?: number }) {
    const angle = shape.a0 + sweep(shape.a0, shape.a1) / 2;
    return this.dimension({ kind: 'radius', shape, angle, text: 'R#', value: shape.r, ...options });
  }

  /** Anticlockwise from the leg that ends at `a` to the leg that ends at `b`. */
  angle(vertex: Point, a: Point, b: Point, radiusMm: number, options?: Wording) {
    const value = sweep(heading(vertex, a), heading(vertex, b));
    return this.dimension({ kind: 'angle', vertex, a, b, radiusMm, text: '#', value, ...options });
  }

  annotate(...annotations: Annotation[]) {
    this.annotations.push(...annotations);
    return this;
  }

  private linear(a: Point, b: Point, direction: number, side: number, options?: LinearOptions & { offsetMm?: number }) {
    const value = Math.abs(dot(minus(b, a), polar(direction)));
    return this.dimension({ kind: 'linear', a, b, direction, side, text: '#', value, ...options });
  }

  private dimension(dimension: Dimension) {
    this.dimensions.push(dimension);
    return this;
  }

  private keep<S extends Shape>(shape: S) {
    this.shapes.push(shape);
    return shape;
  }
}

export class Part {
  readonly views: View[] = [];

  constructor(
    readonly title: string,
    readonly notes: string[] = [],
  ) {}

  /** `origin` places the view among the others; the whole is centred on the sheet. A detail has an `enlargement`. */
  view(name = 'front', origin: Point = [0, 0], enlargement = 1) {
    const view = new View(name, origin, enlargement);
    this.views.push(view);
    return view;
  }
}
