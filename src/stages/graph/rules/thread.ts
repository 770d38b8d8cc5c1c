import { distance, dot, midpoint, sub } from '../../../geometry/point.js';
import { minus, offsetFrom, type Sum, scaled, unknown } from '../../../model/equation.js';
import { type Curve, isEdge, type LineCurve } from '../../../model/graph/graph.js';
import { evaluate } from '../../../solver/evaluate.js';
import { isHole, isLine, isRoundCurve, type Sketch, sweepOf } from '../sketch.js';
import { faceEachOther } from './parallel.js';
import type { Proposal, Scene } from './rule.js';

/** The core of a thread, as a share of its full diameter, as it is drawn. */
const CORE = { least: 0.7, most: 0.97 };
/** A misfit that ranks the rule behind anything else that fixes the line. */
const LAST_RESORT = 0.9;
/** In turns: the arc that stands for a thread seen from its end is about three quarters of a circle. */
const THREAD_ARC = { least: 0.68, most: 0.9 };

/** The second line of a thread is a symbol: it has no dimension, and keeps its proportion to the first. */
function inProportion(curves: Curve[], symbol: Sum, size: Sum, sketch: Sketch): Proposal[] {
  const ratio = evaluate(symbol, sketch.drawn) / evaluate(size, sketch.drawn);
  const share = Math.min(Math.abs(ratio), Math.abs(1 / ratio));
  if (!(share > CORE.least && share < CORE.most)) return [];

  return [
    {
      kind: 'thread',
      standing: 'assumption',
      curves,
      equations: [minus(symbol, scaled(size, ratio))],
      misfit: LAST_RESORT,
    },
  ];
}

function* endViews(sketch: Sketch): Iterable<Proposal> {
  for (const arc of sketch.curves.filter(isRoundCurve).filter(isEdge)) {
    const turns = sweepOf(arc) / (2 * Math.PI);
    if (turns < THREAD_ARC.least || turns > THREAD_ARC.most || !arc.ends.every((end) => sketch.openEnds.has(end)))
      continue;
    for (const circle of sketch.index.near(arc.drawn.centre, sketch.tolerance).filter(isHole)) {
      if (distance(circle.drawn.centre, arc.drawn.centre) > sketch.tolerance) continue;
      yield* inProportion([arc, circle], unknown(arc.radius), unknown(circle.radius), sketch);
    }
  }
}

/** Threads are drawn as a line beside the dimensioned one, or as an open arc round a circle. */
export function* thread({ sketch, axes }: Scene): Iterable<Proposal> {
  yield* endViews(sketch);
  for (const [{ dimension, span, measure }, axis] of axes) {
    const flanks = (span?.anchors ?? []).flatMap(({ line }) => line ?? []);
    if (dimension.callout.symbol !== 'thread' || !span) continue;
    const isBeside = (line: LineCurve): boolean =>
      isEdge(line) &&
      sketch.levelAxis(line) === sketch.levelAxis(axis) &&
      flanks.some((flank) => faceEachOther(flank, line)) &&
      flanks.every(
        ({ drawn }) =>
          Math.abs(dot(sub(midpoint(line.drawn.a, line.drawn.b), drawn.a), span.direction)) > sketch.tolerance / 2,
      );
    for (const line of (sketch.views.get(axis.view)?.curves ?? []).filter(isLine).filter(isBeside)) {
      const proposals = inProportion([line, ...flanks], offsetFrom(axis, line.a), scaled(measure, 0.5), sketch);
      yield* proposals.map((proposal) => ({ ...proposal, dimension: dimension.id }));
    }
  }
}
