import { boxAround, boxCentre, corners, diagonal, grow } from '../../../geometry/box.js';
import { distance, dot, lerp, midpoint, type Point, perp, step, sub } from '../../../geometry/point.js';
import { direction, distanceTo, foot, lengthOf, pointAt } from '../../../geometry/shape.js';
import { minBy, sum } from '../../../geometry/statistics.js';
import { advanceAlong, offsetFrom, type PointIndex, plus, type Sum, same } from '../../../model/equation.js';
import { type Curve, endsOf, isEdge, type LineCurve, type Standing } from '../../../model/graph/graph.js';
import { isLine, type Sketch, type SketchView, vaguenessOf } from '../sketch.js';
import type { Proposal, Scene } from './rule.js';

/** A centre line is the axis of its whole view when this share of the edges, by length, have a mirror image. */
const WHOLE_VIEW = 0.75;
/** The share of a curve's length by which a vague end may slide along it. */
const SLIDE = 0.25;
/** In tolerances: a point and its image each bring their own error. */
const IMAGE_ERROR = 1.5;
/** The share of its length by which a centre line may fall short of what it is the axis of. */
const SHORTFALL = 0.1;

interface Image {
  curve: Curve;
  image: Curve;
  points: [PointIndex, PointIndex][];
  misfit: number;
}

const mirrored = (axis: LineCurve, p: PointIndex, q: PointIndex): Sum[] => [
  plus(offsetFrom(axis, p), offsetFrom(axis, q)),
  advanceAlong(axis, p, q),
];

const reflect = ({ drawn }: LineCurve, p: Point): Point => lerp(p, foot(drawn, p), 2);

/** A point that is located by tangency or not at all slides along its curve, and says nothing about symmetry. */
const isVague = (point: PointIndex, sketch: Sketch): boolean =>
  sketch.openEnds.has(point) ||
  (sketch.scanned && !!sketch.meeting.get(point)?.some((curve) => curve.type === 'round'));

function asImage(curve: Curve, image: Curve, axis: LineCurve, sketch: Sketch): Image | undefined {
  if (curve.drawn.type !== image.drawn.type || curve.layer !== image.layer) return undefined;
  const allowed = (p: Point): number => IMAGE_ERROR * sketch.toleranceOver(distanceTo(axis.drawn, p) / 2);
  const off = ([p, q]: [PointIndex, PointIndex]): number =>
    distance(reflect(axis, sketch.at(p)), sketch.at(q)) / allowed(sketch.at(p));
  const [own, theirs] = [endsOf(curve), endsOf(image)];
  const orders = [theirs, theirs.toReversed()].map((order) =>
    own.map((p, i): [PointIndex, PointIndex] => [p, order[i]]),
  );
  const ends = minBy(orders, (order) => sum(order.map(off))) ?? [];
  const misfits = ends.map(([p, q]) => {
    if (!isVague(p, sketch)) return off([p, q]);
    const seen = reflect(axis, sketch.at(p));
    const aside = image.drawn.type === 'line' ? distance(foot(image.drawn, seen), seen) : 0;
    return Math.max(aside / allowed(seen), distance(seen, sketch.at(q)) / (SLIDE * lengthOf(curve.drawn)));
  });
  const points = ends.filter(([p]) => !sketch.openEnds.has(p));
  if (curve.type === 'round' && image.type === 'round') {
    const vagueness = sketch.scanned ? vaguenessOf(curve) : 1;
    const unequal = Math.abs(curve.drawn.radius - image.drawn.radius) / sketch.tolerance;
    misfits.push(off([curve.centre, image.centre]) / vagueness, unequal / vagueness);
    points.unshift([curve.centre, image.centre]);
  }
  const misfit = Math.max(...misfits);
  return misfit < 1 ? { curve, image, points, misfit } : undefined;
}

function imageOf(curve: Curve, axis: LineCurve, sketch: Sketch): Image | undefined {
  const middle = reflect(axis, curve.drawn.type === 'circle' ? curve.drawn.centre : pointAt(curve.drawn, 0.5));
  const nearby = sketch.index.near(middle, 2 * sketch.toleranceOver(distanceTo(axis.drawn, middle)));
  const images = nearby.flatMap((other) => asImage(curve, other, axis, sketch) ?? []);
  return minBy(images, (image) => image.misfit);
}

/** The edges beside a centre line: the whole width of a view that it runs through, else as far as it is long. */
function flanking(
  axis: LineCurve,
  view: SketchView,
  sketch: Sketch,
  isProlonged: boolean,
): { edges: Curve[]; spansView: boolean } {
  const [{ a, b }, along, length] = [axis.drawn, direction(axis.drawn), lengthOf(axis.drawn)];
  const isBeside = (p: Point): boolean =>
    isProlonged || Math.abs(dot(sub(p, midpoint(a, b)), along)) <= (0.5 + SHORTFALL) * length;
  const spansView = sketch.levelAxis(axis) !== undefined && corners(view.box).every(isBeside);
  const width = spansView ? diagonal(view.box) : length;
  const band = boxAround([a, b].flatMap((end) => [step(end, perp(along), width), step(end, perp(along), -width)]));
  const edges = sketch.index
    .within(grow(isProlonged ? view.box : band, sketch.tolerance))
    .filter((curve) => isEdge(curve) && curve.view === view.id)
    .filter((curve) => [0, 0.5, 1].every((t) => isBeside(pointAt(curve.drawn, t))));
  return { edges, spansView };
}

function proposal({ curve, image, points, misfit }: Image, axis: LineCurve, standing: Standing): Proposal {
  const equations = points.flatMap(([p, q]) => (p === q ? [offsetFrom(axis, p)] : mirrored(axis, p, q)));
  if (curve.type === 'round' && image.type === 'round') equations.unshift(same(curve.radius, image.radius));
  if (curve.type === 'line' && image.type === 'line' && !points.length)
    equations.push(mirrored(axis, curve.a, image.a)[0]);
  return { kind: 'symmetric', standing, curves: [curve, image, axis], equations, misfit };
}

/** A centre line in the very middle of a view may be its axis, though it spans only one feature. */
function halves(axis: LineCurve, { box }: SketchView, sketch: Sketch): boolean {
  const middle = boxCentre(box);
  return sketch.levelAxis(axis) !== undefined && distance(foot(axis.drawn, middle), middle) < sketch.tolerance;
}

/** The edges that have an image in a centre line and, when it is the axis of the whole view, those that have none. */
export function mirroring(
  axis: LineCurve,
  view: SketchView,
  sketch: Sketch,
  isProlonged = false,
): { images: Image[]; exceptions?: Curve[] } {
  const { edges, spansView } = flanking(axis, view, sketch, isProlonged);
  const images = edges.flatMap((edge) => imageOf(edge, axis, sketch) ?? []);
  const paired = new Set(images.flatMap(({ curve, image }) => [curve, image]));
  const length = (curves: Curve[]): number => sum(curves.map((curve) => lengthOf(curve.drawn)));
  const isWhole = spansView && length([...paired]) >= WHOLE_VIEW * length(edges);
  return { images, exceptions: isWhole ? edges.filter((edge) => !paired.has(edge)) : undefined };
}

/** Edges that mirror each other in a centre line do so exactly. */
export function* symmetric({ sketch }: Scene): Iterable<Proposal> {
  for (const view of sketch.views.values()) {
    for (const axis of view.curves.filter(isLine).filter((curve) => !isEdge(curve))) {
      const { images: beside, exceptions } = mirroring(axis, view, sketch);
      const whole = !exceptions && halves(axis, view, sketch) ? mirroring(axis, view, sketch, true) : undefined;
      const images = whole?.exceptions ? whole.images : beside;
      for (const image of images) {
        // That a centre line halves an edge which it crosses is chance as often as not.
        if (image.curve.id < image.image.id) yield proposal(image, axis, exceptions ? 'convention' : 'assumption');
      }
    }
  }
}
