import { distance, lerp } from '../../../geometry/point.js';
import { foot } from '../../../geometry/shape.js';
import {
  advanceAlong,
  distanceBetween,
  mean,
  minus,
  offsetFrom,
  type PointIndex,
  plus,
  type Sum,
  same,
  scaled,
  unknown,
} from '../../../model/equation.js';
import type { Curve, LineCurve } from '../../../model/graph/graph.js';
import type { AddedRule } from '../../../model/rule.js';
import { evaluate } from '../../../solver/evaluate.js';
import { isLine, isRoundCurve } from '../sketch.js';
import type { Proposal, Scene } from './rule.js';

/** A model length as a length on the part. */
const onPart = (length: Sum, { view }: Curve, { drawing }: Scene): Sum =>
  scaled(length, 1 / (drawing.views.find(({ id }) => id === view)?.enlargement ?? 1));

/** The length of a line, or the diameter of a round curve. */
const sizeOf = (curve: Curve, scene: Scene): Sum =>
  onPart(isLine(curve) ? distanceBetween(curve.a, curve.b) : scaled(unknown(curve.radius), 2), curve, scene);

const equal = ([first, ...others]: Curve[], scene: Scene): Sum[] =>
  others.map((other) => minus(sizeOf(first, scene), sizeOf(other, scene)));

function concentric(curves: Curve[]): Sum[] {
  const [first, ...others] = curves.filter(isRoundCurve);
  return others.flatMap(({ centre }) => [same(first.centre, centre), same(first.centre + 1, centre + 1)]);
}

const mirrored = (axis: LineCurve, p: PointIndex, q: PointIndex): Sum[] =>
  p === q ? [offsetFrom(axis, p)] : [plus(offsetFrom(axis, p), offsetFrom(axis, q)), advanceAlong(axis, p, q)];

function symmetric([one, other, axis]: Curve[], { sketch }: Scene): Sum[] {
  if (!isLine(axis)) return [];
  if (isRoundCurve(one) && isRoundCurve(other))
    return [same(one.radius, other.radius), ...mirrored(axis, one.centre, other.centre)];
  if (!isLine(one) || !isLine(other)) return [];
  const image = lerp(one.drawn.a, foot(axis.drawn, one.drawn.a), 2);
  const [a, b] = [other.a, other.b].sort((p, q) => distance(sketch.at(p), image) - distance(sketch.at(q), image));
  return [...mirrored(axis, one.a, a), ...mirrored(axis, one.b, b)];
}

/** Two things are of one size; or a circle is as wide as the two edges that show it from the side are apart. */
function sameInViews(curves: Curve[], scene: Scene): Sum[] {
  if (curves.length === 2) return equal(curves, scene);
  const [[round], [near, far]] = [curves.filter(isRoundCurve), curves.filter(isLine)];
  if (!round || !far) return [];
  const offset = mean(offsetFrom(near, far.a), offsetFrom(near, far.b));
  const width = scaled(offset, Math.sign(evaluate(offset, scene.sketch.drawn)));
  return [minus(sizeOf(round, scene), onPart(width, near, scene))];
}

const EQUATIONS: Record<AddedRule['kind'], (curves: Curve[], scene: Scene) => Sum[]> = {
  equal,
  concentric,
  symmetric,
  'same-in-views': sameInViews,
};

/** The rules that a reviewer has added. One lapses when an entity of it is deleted, or is no longer geometry. */
export function* added(scene: Scene): Iterable<Proposal> {
  for (const { kind, entities } of scene.drawing.addedRules ?? []) {
    const curves = entities.flatMap((id) => scene.sketch.curves.find((curve) => curve.id === id) ?? []);
    const equations = curves.length === entities.length ? EQUATIONS[kind](curves, scene) : [];
    if (equations.length) yield { kind, standing: 'certain', curves, equations };
  }
}
