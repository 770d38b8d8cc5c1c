import { grow } from '../../../geometry/box.js';
import { alongOf, pointAlong } from '../../../geometry/carrier.js';
import { intersect } from '../../../geometry/intersect.js';
import { distance, type Point } from '../../../geometry/point.js';
import { boxOf, ends, line } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import { indexOf, isLine, type LineMark, type Mark, type Measures, markLength, slant, touching } from '../marks.js';

/** A place on the extension lines: a crossing of two, or the loose end of an edge. */
interface Stop {
  at: Point;
  loose: boolean;
  lines: LineMark[];
}

interface Route {
  length: number;
  legs: Mark[];
  end: Stop;
}

/** An outline turns at no more crossings than this on its way along extension lines. */
const MOST_LEGS = 4;

function shortestRoute(start: Stop, stopsOn: Map<LineMark, Stop[]>, { slack }: Measures): Route | undefined {
  const open: Route[] = [{ length: 0, legs: [], end: start }];
  const reached = new Set<Stop>();
  for (
    let route: Route | undefined = open[0];
    route;
    route = minBy(open, (r) => (reached.has(r.end) ? Infinity : r.length))
  ) {
    const { end, legs, length } = route;
    if (end.loose && length > 3 * slack) return route;
    reached.add(end);
    for (const mark of legs.length < MOST_LEGS ? end.lines : []) {
      for (const next of stopsOn.get(mark) ?? []) {
        const [from, to] = [end, next].map((stop) => pointAlong(mark.shape, alongOf(mark.shape, stop.at)));
        const leg: Mark[] =
          distance(from, to) > slack ? [{ ...mark, shape: line(from, to), pattern: 'solid', gaps: [] }] : [];
        if (!reached.has(next)) open.push({ length: length + distance(from, to), legs: [...legs, ...leg], end: next });
      }
    }
  }
  return undefined;
}

/**
 * With one pen, two edges that both run on as extension lines cross at their corner, and nothing shows where either
 * edge ends. The outline must close, though: this gives back the shortest stretches that join its loose ends.
 */
export function reclaimEdges(edges: Mark[], extensionLines: Mark[], measures: Measures): Mark[] {
  const reach = 2 * measures.slack;
  const lines = extensionLines.filter(isLine);
  const [lineIndex, edgeIndex] = [indexOf(lines), indexOf(edges)];
  const looseEnds = edges
    .filter((edge) => edge.pattern === 'solid' && markLength(edge) > 0.7 * measures.text)
    .flatMap((edge) => ends(edge.shape).filter((p) => touching(edgeIndex, p, 0.45 * measures.text).length === 1))
    .map((at): Stop => ({ at, loose: true, lines: touching(lineIndex, at, reach) }));
  const crossings = lines.flatMap((mark, i) =>
    lineIndex
      .within(grow(boxOf(mark.shape), reach))
      .filter((other) => lines.indexOf(other) > i && slant(mark.shape, other.shape) > 0.2)
      .flatMap((other) =>
        intersect(mark.shape, other.shape, reach).map((at): Stop => ({ at, loose: false, lines: [mark, other] })),
      ),
  );
  const stopsOn = new Map(lines.map((mark): [LineMark, Stop[]] => [mark, []]));
  for (const stop of [...looseEnds, ...crossings]) for (const mark of stop.lines) stopsOn.get(mark)?.push(stop);
  const routes = looseEnds.flatMap((start) => {
    const route = shortestRoute(start, stopsOn, measures);
    return route ? [{ start, ...route }] : [];
  });
  const joined = new Set<Stop>();
  return routes
    .sort((p, q) => p.length - q.length)
    .flatMap(({ start, end, legs }) => {
      if (joined.has(start) || joined.has(end)) return [];
      joined.add(start).add(end);
      return legs;
    });
}
