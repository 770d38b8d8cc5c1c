import { lengthOf } from '../../../geometry/shape.js';
import { NUMBER, valueOfNumber } from '../../../model/callout/numbers.js';
import { constant, minus, type Sum, scaled, unknown } from '../../../model/equation.js';
import { isEdge, type LineCurve } from '../../../model/graph/graph.js';
import { AXES, type Axis, coordinate, isBore, isLine, isRoundCurve, vaguenessOf } from '../sketch.js';
import type { Proposal, Scene } from './rule.js';

const EVERY =
  /(?<!\p{L})(?:all|un(?:marked|specified|dimensioned|less)|alle|unbema|nicht bema|tous|non cot|todos|no acotad|tutti|non quotat|все|неуказанн)|未注/iu;
const FILLETS = /radi|fillet|round|corners|rundung|rayon|cong[ée]|raggi|raccord|радиус|скруглен|圆角/iu;
const CHAMFERS = /chamfer|chanfr|chafl|fase|smuss|фаск|倒角/iu;
/** A limit leaves the size open. */
const LIMIT = /(?<!\p{L})(?:max|min|не более)/iu;
const RADIUS = new RegExp(
  `(?<!\\p{L})R ?=? ?(${NUMBER})|(${NUMBER})"? ?(?:R|RAD|mm|мм)(?!\\p{L})|\\p{L}{4}:? (${NUMBER})"?\\.?$`,
  'u',
);
const CHAMFER = new RegExp(`(${NUMBER})"? ?[xX×хХ] ?45|45 ?° ?[xX×] ?(${NUMBER})|(?<!\\p{L})C ?(${NUMBER})`, 'u');

/** In tolerances: how far off the stated size a fillet or a chamfer may be drawn. */
const MISS = 2;

function sizeIn(text: string, subject: RegExp, size: RegExp): number[] {
  const at = EVERY.test(text) && !LIMIT.test(text) ? text.search(subject) : -1;
  const printed = at < 0 ? undefined : (size.exec(text.slice(at)) ?? size.exec(text))?.slice(1).find(Boolean);
  return printed ? [valueOfNumber(printed)] : [];
}

const runOf = ({ drawn }: LineCurve, axis: Axis): number => coordinate(drawn.b, axis) - coordinate(drawn.a, axis);

/** `ALL FILLETS R3` and `UNSPECIFIED CHAMFERS 1x45°` size the corners that look like that and have no dimension. */
export function* generalNote({ sketch, attached, drawing }: Scene): Iterable<Proposal> {
  const texts = drawing.notes.map(({ text }) => text);
  const printedUnit = { cm: 10, m: 1000 }[drawing.titleBlock.units?.toLowerCase() ?? ''] ?? 1;
  const radii = texts.flatMap((text) => sizeIn(text, FILLETS, RADIUS));
  const legs = texts.flatMap((text) => sizeIn(text, CHAMFERS, CHAMFER));
  const dimensioned = new Set(attached.flatMap(({ curves, span }) => (span ? [] : curves)));
  for (const curve of radii.length || legs.length ? sketch.curves.filter(isEdge) : []) {
    if (dimensioned.has(curve)) continue;
    const unit = printedUnit * (drawing.views.find(({ id }) => id === curve.view)?.enlargement ?? 1);
    const proposal = (kind: string, equations: Sum[], miss: number, size: number): Proposal[] => {
      const misfit =
        miss /
        Math.min(
          MISS * sketch.tolerance * (isRoundCurve(curve) && sketch.scanned ? vaguenessOf(curve) : 1),
          0.4 * size,
        );
      return misfit < 1
        ? [{ kind, standing: 'assumption', curves: [curve], equations, misfit: Math.max(1e-3, misfit / 2) }]
        : [];
    };
    if (isRoundCurve(curve) && !(isBore(curve) as boolean)) {
      for (const radius of radii.map((one) => one * unit))
        yield* proposal(
          'general-radius',
          [minus(unknown(curve.radius), constant(radius))],
          Math.abs(curve.drawn.radius - radius),
          radius,
        );
    }
    if (!isLine(curve) || sketch.levelAxis(curve) !== undefined || !lengthOf(curve.drawn)) continue;
    for (const leg of legs.map((one) => one * unit)) {
      const equations = AXES.map((axis) =>
        minus(
          scaled(minus(unknown(curve.b + axis), unknown(curve.a + axis)), Math.sign(runOf(curve, axis))),
          constant(leg),
        ),
      );
      yield* proposal(
        'general-chamfer',
        equations,
        Math.max(...AXES.map((axis) => Math.abs(Math.abs(runOf(curve, axis)) - leg))),
        leg,
      );
    }
  }
}
