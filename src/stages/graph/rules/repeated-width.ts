import { minus } from '../../../model/equation.js';
import type { Curve } from '../../../model/graph/graph.js';
import { evaluate } from '../../../solver/evaluate.js';
import type { Proposal, Scene } from './rule.js';
import { type Strip, stripsOf } from './wall-thickness.js';

/** `3x 8` or `5 TYP` between two edges gives the width of the slots, ribs or holes that look the same. */
export function* repeatedWidth({ sketch, attached }: Scene): Iterable<Proposal> {
  const measured = new Set(
    attached.map(({ curves }) =>
      curves
        .map((curve) => curve.id)
        .sort()
        .join(),
    ),
  );
  const isDimensioned = ({ sides }: Strip): boolean =>
    measured.has(
      sides
        .map((side: Curve) => side.id)
        .sort()
        .join(),
    );
  for (const { dimension, span, measure, curves } of attached) {
    const { count, typical, chamferAngle } = dimension.callout;
    const view = sketch.views.get(curves[0].view);
    const isWidth = span?.anchors.every(({ line }) => line && line.layer !== 'CENTER') && chamferAngle === undefined;
    if (!view || !isWidth || !(count || typical)) continue;
    const misfit = (strip: Strip): number =>
      Math.abs(strip.drawnWidth - evaluate(measure, sketch.drawn)) / sketch.tolerance;
    const others = stripsOf(view, sketch).filter((strip) => misfit(strip) < 1 && !isDimensioned(strip));
    // With more look-alikes than the count, nothing tells which are meant.
    const standing = count && others.length >= count ? 'coincidence' : 'assumption';
    for (const { sides, width } of others) {
      yield {
        kind: 'same-width',
        standing,
        curves: [...curves, ...sides],
        dimension: dimension.id,
        equations: [minus(width, measure)],
      };
    }
  }
}
