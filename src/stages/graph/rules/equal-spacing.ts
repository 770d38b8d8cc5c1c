import { distanceToBox } from '../../../geometry/box.js';
import { polar, step } from '../../../geometry/point.js';
import { minBy } from '../../../geometry/statistics.js';
import { minus, plus, scaled, unknown } from '../../../model/equation.js';
import type { Curve } from '../../../model/graph/graph.js';
import { AXES, type Axis, across, coordinate, isBore, type Sketch } from '../sketch.js';
import type { Proposal, Scene } from './rule.js';

/** Text heights: how far a sign may be from the middle of its length, and from the line that its fellow stands on. */
const [OFF_MIDDLE, OFF_LINE] = [1.5, 0.7];
/** In tolerances: how unequal the two lengths may be drawn. */
const MISS = 3;

/** An edge, a centre line or the centre of a hole that a length along `axis` may end at. */
interface Station {
  curve: Curve;
  index: number;
  at: number;
}

function stationsOf(curves: Curve[], axis: Axis, sketch: Sketch): Station[] {
  return curves.flatMap((curve) => {
    const point = isBore(curve)
      ? curve.centre
      : curve.type === 'line' && sketch.levelAxis(curve) === axis
        ? curve.a
        : undefined;
    return point === undefined ? [] : [{ curve, index: point + axis, at: sketch.drawn[point + axis] }];
  });
}

/** `=` on two neighbouring lengths makes them equal: what parts them lies midway between their outer ends. */
export function* equalSpacing({ sketch, drawing }: Scene): Iterable<Proposal> {
  const { notes, textHeight } = drawing;
  for (const axis of AXES) {
    const signs = notes
      .filter(({ text, angle }) => text === '=' && Math.abs(coordinate(polar(angle), axis)) > 0.9)
      .map(({ at, angle, height }) => step(at, polar(angle), height / 2))
      .sort((p, q) => coordinate(p, axis) - coordinate(q, axis));
    for (const [i, sign] of signs.entries()) {
      const next = signs
        .slice(i + 1)
        .find(
          (other) => Math.abs(coordinate(other, across(axis)) - coordinate(sign, across(axis))) < OFF_LINE * textHeight,
        );
      const view = minBy(sketch.views.values(), ({ box }) => distanceToBox(box, sign));
      if (!next || !view) continue;
      const [low, high] = [coordinate(sign, axis), coordinate(next, axis)];
      const stations = stationsOf(view.curves, axis, sketch);
      const nearest = (at: number): Station[] => {
        const station = minBy(stations, (one) => Math.abs(one.at - at));
        return station && Math.abs(station.at - at) < 2 * OFF_MIDDLE * textHeight ? [station] : [];
      };
      const trios = stations
        .filter(({ at }) => Math.abs(at - (low + high) / 2) < OFF_MIDDLE * textHeight && at > low && at < high)
        .map((middle) => [...nearest(2 * low - middle.at), middle, ...nearest(2 * high - middle.at)])
        .filter((trio) => trio.length === 3 && trio[0].at < low && trio[2].at > high);
      const misfitOf = ([a, middle, b]: Station[]): number =>
        Math.abs(a.at + b.at - 2 * middle.at) / (MISS * sketch.tolerance);
      const trio = minBy(trios, misfitOf);
      if (!trio || misfitOf(trio) >= 1) continue;
      const [a, middle, b] = trio.map(({ index }) => unknown(index));
      const equations = [minus(scaled(plus(a, b), 0.5), middle)];
      yield {
        kind: 'equal-spacing',
        standing: 'assumption',
        curves: trio.map(({ curve }) => curve),
        equations,
        misfit: Math.max(1e-3, misfitOf(trio) / 2),
      };
    }
  }
}
