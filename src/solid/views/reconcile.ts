import type { Point } from '../../geometry/point.js';
import { lengthOf, line, type Shape } from '../../geometry/shape.js';
import { minBy } from '../../geometry/statistics.js';
import { axesOf, boxOfStrokes, type Stroke, type View } from './view.js';

/** Values that stand for all others within a tolerance. The first to come are the ones that count. */
export class Marks {
  readonly values: number[] = [];

  constructor(private readonly tolerance: number) {}

  /** The value as it counts, or nothing if it is a new one. */
  find(value: number): number | undefined {
    return minBy(this.values, (other) =>
      Math.abs(other - value) <= this.tolerance ? Math.abs(other - value) : Infinity,
    );
  }

  snap(value: number): number {
    const known = this.find(value);
    if (known === undefined) this.values.push(value);
    return known ?? value;
  }
}

/**
 * Makes what the views draw a little differently the same in all. What is dimensioned comes before what is not, then
 * circles before lines, and long lines before short ones.
 */
export function reconciled(views: View[], tolerance: number): View[] {
  const [radii, ...levels] = [0.4, 1, 1, 1].map((share) => new Marks(share * tolerance));
  const rank = ({ shape, measured, hidden }: Stroke): number => {
    const isSquare =
      shape.type === 'line' && Math.min(Math.abs(shape.a.x - shape.b.x), Math.abs(shape.a.y - shape.b.y)) < tolerance;
    return (
      (shape.type === 'circle' ? 0 : isSquare ? 1 : 8) +
      (measured ? 0 : 2) +
      (hidden ? 4 : 0) +
      1 / (2 + lengthOf(shape))
    );
  };
  const all = views
    .flatMap((view) => view.strokes.map((stroke) => ({ view, stroke })))
    .sort((p, q) => rank(p.stroke) - rank(q.stroke));
  const snapped = ({ shape }: Stroke, view: View): Shape => {
    const [across, up] = axesOf(view).map((axis) => levels[axis]);
    const snap = ({ x, y }: Point): Point => ({ x: across.snap(x), y: up.snap(y) });
    if (shape.type === 'circle') {
      const [centre, radius] = [snap(shape.centre), radii.snap(shape.radius)];
      for (const by of [radius, -radius]) snap({ x: centre.x + by, y: centre.y + by });
      return { ...shape, centre, radius };
    }
    if (shape.type !== 'line') return shape;
    const { a, b } = shape;
    const near = ({ x, y }: Point): Point => ({ x: across.find(x) ?? x, y: up.find(y) ?? y });
    const [x, y] = [(a.x + b.x) / 2, (a.y + b.y) / 2];
    if (Math.abs(a.x - b.x) < 0.1 * tolerance)
      return line({ x: across.snap(x), y: a.y }, { x: across.snap(x), y: b.y });
    if (Math.abs(a.y - b.y) < 0.1 * tolerance) return line({ x: a.x, y: up.snap(y) }, { x: b.x, y: up.snap(y) });
    return line(near(a), near(b));
  };
  // The ends of a square line can only follow once all the levels are known.
  const once = all.map(({ view, stroke }) => ({ view, stroke: { ...stroke, shape: snapped(stroke, view) } }));
  return views.map((view) => {
    const [across, up] = axesOf(view).map((axis) => levels[axis]);
    const near = ({ x, y }: Point): Point => ({ x: across.find(x) ?? x, y: up.find(y) ?? y });
    const strokes = once
      .filter((one) => one.view === view)
      .map(({ stroke }) =>
        stroke.shape.type === 'line' ? { ...stroke, shape: line(near(stroke.shape.a), near(stroke.shape.b)) } : stroke,
      )
      .filter(({ shape }) => lengthOf(shape) > 0.1 * tolerance);
    return { ...view, strokes, shapes: strokes.map(({ shape }) => shape), box: boxOfStrokes(strokes) };
  });
}
