import { midpoint } from '../../../geometry/point.js';
import { boxOf, spans } from '../../../geometry/shape.js';
import { plus, type Sum, scaled, unknown } from '../../../model/equation.js';
import { type Curve, endsOf, isEdge, type RoundCurve } from '../../../model/graph/graph.js';
import { ringsOn } from '../rings.js';
import {
  type Axis,
  across,
  coordinate,
  extent,
  isBore,
  isLine,
  isRoundCurve,
  type Sketch,
  type SketchView,
} from '../sketch.js';

/** In radians: an arc has an outermost point of its own only when it runs on this far beyond it. */
const PAST_THE_RIM = 0.1;

/** One coordinate of a view that another view may show too. */
export interface Level {
  /** An edge seen from the side, the outermost point of a round, a corner, a centre line, or a centre. */
  kind: 'edge' | 'rim' | 'corner' | 'axis' | 'centre';
  /** Tells apart the levels of one curve. */
  name: string;
  curve: Curve;
  sum: Sum;
  value: number;
  /** What the curve covers in the other direction. */
  span: [number, number];
}

/** A circle, which the neighbouring view shows as two edges about a centre line. */
export interface Bore {
  low: Level;
  centre: Level;
  high: Level;
  /** A hole on a bolt circle, as a section shows it: turned into the cutting plane. */
  revolved: boolean;
}

/** A view, as seen along one of its axes. Levels are sorted by value. */
export interface Profile {
  view: SketchView;
  axis: Axis;
  levels: Level[];
  bores: Bore[];
  /** The lowest and the highest level of its edges. */
  ends: [Level, Level];
}

function levelOf(kind: Level['kind'], name: string, curve: Curve, sum: Sum, value: number, axis: Axis): Level {
  return { kind, name, curve, sum, value, span: extent(boxOf(curve.drawn), across(axis)) };
}

function rimOf(round: RoundCurve, centre: Level, side: number, axis: Axis): Level {
  const sum = plus(centre.sum, scaled(unknown(round.radius), side));
  const kind = isEdge(round) ? 'rim' : 'centre';
  return levelOf(
    kind,
    `${centre.name}${side < 0 ? '-' : '+'}`,
    round,
    sum,
    centre.value + side * round.drawn.radius,
    axis,
  );
}

function roundLevels(round: RoundCurve, axis: Axis, sketch: Sketch): { levels: Level[]; bores: Bore[] } {
  const centre = levelOf(
    'centre',
    'c',
    round,
    unknown(round.centre + axis),
    coordinate(round.drawn.centre, axis),
    axis,
  );
  const sides = [-1, 1].filter((side) => spans(round.drawn, (axis + 1 - side) * (Math.PI / 2), -PAST_THE_RIM));
  const rims = sides.map((side) => rimOf(round, centre, side, axis));
  const levels = isBore(round) ? [centre, ...rims] : rims;
  if (isEdge(round))
    return { levels, bores: rims.length === 2 ? [{ low: rims[0], centre, high: rims[1], revolved: false }] : [] };
  const bores = ringsOn(round, sketch).flatMap(([hole]) =>
    rims.map((rim) => ({
      low: rimOf(hole, rim, -1, axis),
      centre: rim,
      high: rimOf(hole, rim, 1, axis),
      revolved: true,
    })),
  );
  return { levels, bores };
}

export function profileOf(view: SketchView, axis: Axis, sketch: Sketch): Profile | undefined {
  const lines = view.curves.filter(isLine).filter((line) => sketch.levelAxis(line) === axis);
  const taken = new Set(lines.flatMap(endsOf));
  const levels = lines.map((line) => {
    const value = coordinate(midpoint(line.drawn.a, line.drawn.b), axis);
    return levelOf(isEdge(line) ? 'edge' : 'axis', '', line, unknown(line.a + axis), value, axis);
  });
  for (const curve of view.curves.filter(isEdge)) {
    for (const [side, end] of endsOf(curve).entries()) {
      if (taken.has(end) || sketch.openEnds.has(end)) continue;
      taken.add(end);
      levels.push(levelOf('corner', side ? 'b' : 'a', curve, unknown(end + axis), sketch.drawn[end + axis], axis));
    }
  }
  const rounds = view.curves.filter(isRoundCurve).map((round) => roundLevels(round, axis, sketch));
  const all = [...levels, ...rounds.flatMap((round) => round.levels)].sort((p, q) => p.value - q.value);
  const solid = all.filter((level) => level.kind !== 'axis' && level.kind !== 'centre');
  if (solid.length < 2) return undefined;
  const outermost = (from: Level[]): Level =>
    from.find((level) => level.kind !== 'corner' && Math.abs(level.value - from[0].value) < sketch.tolerance / 2) ??
    from[0];
  const ends: [Level, Level] = [outermost(solid), outermost(solid.toReversed())];
  return { view, axis, levels: all, bores: rounds.flatMap((round) => round.bores), ends };
}

/** The levels within `reach` of a value, the nearest first. */
export function levelsNear({ levels }: Profile, value: number, reach: number): Level[] {
  let [low, high] = [0, levels.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (levels[middle].value < value - reach) low = middle + 1;
    else high = middle;
  }
  while (high < levels.length && levels[high].value <= value + reach) high++;
  return levels.slice(low, high).sort((p, q) => Math.abs(p.value - value) - Math.abs(q.value - value));
}
