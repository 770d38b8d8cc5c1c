import { distance, midpoint, type Point, radians } from '../../../geometry/point.js';
import { minBy } from '../../../geometry/statistics.js';
import { type Bore, boresOf } from '../../../model/callout/hole.js';
import { constant, minus, plus, type Sum, scaled, unknown } from '../../../model/equation.js';
import { type Curve, isEdge, type LineCurve } from '../../../model/graph/graph.js';
import { evaluate } from '../../../solver/evaluate.js';
import type { Attachments } from '../attach/index.js';
import { AXES, type Axis, across, coordinate, isBore, isLine, type Sketch, type SketchView } from '../sketch.js';
import { lookalikes, roundOf } from './equal-radius.js';
import { faceEachOther } from './parallel.js';
import type { Proposal, Scene } from './rule.js';

/** In tolerances: how far off its stated size a part of a hole may be drawn, and how far out of projection its axis. */
const [MISS, OFF_AXIS] = [2, 6];
/** The lines of a thread are symbols, which a scan may show off by this share of their diameter. */
const THREAD_SLACK = 0.04;

/** A bore in model units. */
interface Sized extends Bore {
  size: Sum;
  slack: number;
}

type Found = Pick<Proposal, 'curves' | 'equations' | 'aspect'> & { misfit: number };

function sizedBores({ dimension, measure, unit }: Attachments['attached'][number], sketch: Sketch): Sized[] {
  const { value } = dimension.callout;
  const isOwn = Math.abs(evaluate(measure, sketch.drawn) / unit - value) < THREAD_SLACK * value;
  return boresOf(dimension.callout).map((bore, i) => {
    const isThread = bore.type === 'thread' || bore.type === 'core';
    // What the dimension measures follows it in a variant, and so does the core of its thread.
    const follows = isOwn && (i === 0 || (i === 1 && bore.type === 'core'));
    const diameter = bore.diameter * unit;
    return {
      ...bore,
      diameter,
      depth: bore.depth && bore.depth * unit,
      size: follows ? scaled(measure, bore.diameter / value) : constant(diameter),
      slack: Math.max(MISS * sketch.tolerance, isThread && sketch.scanned ? THREAD_SLACK * diameter : 0),
    };
  });
}

function* endView(centre: Point, view: string, bores: Sized[], own: Curve, sketch: Sketch): Iterable<Found> {
  for (const round of sketch.views.get(view)?.curves.filter(isBore).filter(isEdge) ?? []) {
    if (distance(round.drawn.centre, centre) > MISS * sketch.tolerance) continue;
    const misfit = (bore: Sized): number => Math.abs(2 * round.drawn.radius - bore.diameter) / bore.slack;
    const bore = minBy(bores, misfit);
    if (!bore || misfit(bore) >= 1 || (round === own && bore.size.terms.length)) continue;
    yield { curves: [round], equations: [minus(scaled(unknown(round.radius), 2), bore.size)], misfit: misfit(bore) };
  }
}

/** How far a line runs along an axis, always positive. */
const runOf = ({ a, b, drawn }: LineCurve, axis: Axis): Sum =>
  scaled(minus(unknown(b + axis), unknown(a + axis)), Math.sign(coordinate(drawn.b, axis) - coordinate(drawn.a, axis)));

/** The two sides of a cylinder, about an axis that lies at `level`. */
function flankPairs(
  lines: LineCurve[],
  axis: Axis,
  level: number,
  bore: Sized,
  sketch: Sketch,
): [LineCurve, LineCurve][] {
  const levelOf = ({ drawn }: LineCurve): number => coordinate(midpoint(drawn.a, drawn.b), axis);
  const [low, high] = [-1, 1].map((side) =>
    lines.filter(
      (line) =>
        sketch.levelAxis(line) === axis &&
        Math.abs(levelOf(line) - level - (side * bore.diameter) / 2) < OFF_AXIS * sketch.tolerance + bore.slack / 2,
    ),
  );
  return low.flatMap((p) =>
    high
      .filter((q) => p !== q && faceEachOther(p, q) && Math.abs(levelOf(q) - levelOf(p) - bore.diameter) < bore.slack)
      .map((q): [LineCurve, LineCurve] => [p, q]),
  );
}

function* sideView(view: SketchView, axis: Axis, level: number, bores: Sized[], sketch: Sketch): Iterable<Found> {
  const lines = view.curves.filter(isLine).filter(isEdge);
  const drawn = (sum: Sum): number => evaluate(sum, sketch.drawn);
  const misfitOf = (equation: Sum): number => Math.abs(drawn(equation)) / (MISS * sketch.tolerance);
  const recess = bores.find(({ type }) => type === 'counterbore')?.depth ?? 0;
  const sink = bores.find(({ type }) => type === 'countersink');
  const sinkDepth = (bore: Sized): number =>
    sink?.angle ? (sink.diameter - bore.diameter) / 2 / Math.tan(radians(sink.angle / 2)) : 0;
  let first: { flanks: LineCurve[]; middle: Sum } | undefined;
  for (const bore of bores.filter((one) => one !== sink)) {
    for (const flanks of flankPairs(lines, axis, level, bore, sketch)) {
      const [p, q] = flanks.map(({ a }) => unknown(a + axis));
      const width = minus(minus(q, p), bore.size);
      if (
        bores.some(
          (other) => Math.abs(drawn(minus(q, p)) - other.diameter) < Math.abs(drawn(width)) - 1e-9 && other !== sink,
        )
      )
        continue;
      yield { curves: flanks, aspect: 'width', equations: [width], misfit: Math.abs(drawn(width)) / bore.slack };
      first ??= { flanks, middle: plus(p, q) };
      const coaxial = scaled(minus(plus(p, q), first.middle), 0.5);
      if (first.flanks !== flanks)
        yield { curves: [...first.flanks, ...flanks], aspect: 'axis', equations: [coaxial], misfit: misfitOf(coaxial) };
      for (const flank of flanks) {
        // A flank under a recess starts at the floor of that.
        const lengths = bore.depth ? [bore.depth, bore.depth - recess, bore.depth - sinkDepth(bore)] : [];
        const depth = minBy(
          lengths.map((length) => minus(runOf(flank, across(axis)), constant(length))),
          misfitOf,
        );
        if (depth) yield { curves: [flank], aspect: 'depth', equations: [depth], misfit: misfitOf(depth) };
        const cones = sink ? [flank.a, flank.b].flatMap((end) => sketch.meeting.get(end) ?? []).filter(isLine) : [];
        for (const cone of cones.filter((line) => sketch.levelAxis(line) === undefined)) {
          const equations = [minus(runOf(cone, axis), scaled(minus(sink?.size ?? bore.size, bore.size), 0.5))];
          if (sink?.angle)
            equations.push(
              minus(scaled(runOf(cone, across(axis)), Math.tan(radians(sink.angle / 2))), runOf(cone, axis)),
            );
          yield { curves: [cone], equations, misfit: Math.max(...equations.map(misfitOf)) };
        }
      }
    }
  }
}

/** A hole note sizes the counterbore, countersink, thread and depth of each of its holes, in every view that shows them. */
export function* holeNote({ sketch, attached, drawing }: Scene): Iterable<Proposal> {
  const enlargementOf = (view: string): number | undefined => drawing.views.find(({ id }) => id === view)?.enlargement;
  for (const attachment of attached) {
    const {
      dimension,
      span,
      spots,
      curves: [own],
    } = attachment;
    const bores = sizedBores(attachment, sketch);
    if (bores.length < 2 && !bores[0]?.depth) continue;
    const round = roundOf(attachment);
    const { count = 1, typical } = dimension.callout;
    const places = spots.map(({ x, y }) => ({ x: evaluate(x, sketch.drawn), y: evaluate(y, sketch.drawn) }));
    const centres = round
      ? [round, ...lookalikes(round, sketch).slice(0, typical ? undefined : count - 1)].map(({ drawn }) => drawn.centre)
      : [midpoint(places[0], places[places.length - 1])];
    const axes = AXES.filter((axis) => !span || Math.abs(coordinate(span.direction, axis)) > 0.99);
    const views = [...sketch.views.values()].filter(({ id }) => enlargementOf(id) === enlargementOf(own.view));
    const found = centres.flatMap((centre) =>
      views.flatMap((view) => {
        if (round && view.id === own.view) return [...endView(centre, view.id, bores, own, sketch)];
        return axes.flatMap((axis) => {
          const level = coordinate(centre, axis);
          const ends = span
            ? view.curves
                .filter(isBore)
                .filter(({ drawn }) => Math.abs(coordinate(drawn.centre, axis) - level) < OFF_AXIS * sketch.tolerance)
            : [];
          return [
            ...sideView(view, axis, level, bores, sketch),
            ...(view.id === own.view
              ? []
              : ends.flatMap(({ drawn }) => [...endView(drawn.centre, view.id, bores, own, sketch)])),
          ];
        });
      }),
    );
    for (const one of found.filter(({ misfit }) => misfit < 1))
      yield {
        ...one,
        kind: 'hole-note',
        standing: 'assumption',
        dimension: dimension.id,
        misfit: Math.max(1e-3, one.misfit / 2),
      };
  }
}
