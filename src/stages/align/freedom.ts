import { perp } from '../../geometry/point.js';
import { direction, type Line } from '../../geometry/shape.js';
import { groupBy, maxBy, minBy } from '../../geometry/statistics.js';
import { plus, type Sum, same, scaled, unknown } from '../../model/equation.js';
import { type Curve, endsOf, type Graph, isEdge, shapeIn } from '../../model/graph/graph.js';
import { DEPENDENT, Elimination } from '../../solver/elimination.js';
import type { Demand } from './demands.js';
import type { Settlement } from './settle.js';

/** One thing about an edge that a dimension could state. */
export interface Trait {
  curve: Curve;
  what: 'radius' | 'centre' | 'edge' | 'end';
  /** 0 for x and 1 for y; none for a radius, or for the distance of a slanted line. */
  axis?: number;
  /** The edge that it is measured from. */
  datum?: Curve;
  measure: Sum;
}

/** A dimension that the drawing lacks, and the edges that wait for it. */
export interface Gap {
  trait: Trait;
  curves: Set<Curve>;
}

export interface Freedom {
  loose: Set<Curve>;
  gaps: Gap[];
  /** For each view, the unknowns in x and y that most of it is fixed to. */
  datums: number[];
}

/** Sizes are suggested before positions, whole edges before their ends, and hidden edges last. */
const PREFERENCE = { radius: 0, edge: 1, centre: 2, end: 3, hidden: 4 };
/** In model units: solved coordinates that differ by less are equal. */
const LEVEL = 1e-6;

const isLevel = (curve: Curve, axis: number, position: Float64Array): boolean =>
  curve.type === 'line' && Math.abs(position[curve.a + axis] - position[curve.b + axis]) < LEVEL;

/** What rules and dimensions fix. A dimension that was not applied has its own finding, and still counts here. */
function eliminate({ position, verdicts, standings }: Settlement, demands: Demand[]): Elimination {
  const elimination = new Elimination(position);
  for (const [rule, standing] of standings) {
    if (standing === 'coincidence') continue;
    for (const equation of rule.equations)
      if (verdicts.get(equation)?.outcome === 'independent') elimination.offer(equation);
  }
  for (const { equation, withheld } of demands) if (withheld !== 'reference') elimination.offer(equation);
  return elimination;
}

/** The lowest coordinate of the largest group that moves as one. */
function datumOf(
  curves: Curve[],
  axis: number,
  elimination: Elimination,
  { position }: Settlement,
): { curve: Curve; index: number } {
  const places = curves.flatMap((curve) =>
    [...endsOf(curve), ...(curve.type === 'round' ? [curve.centre] : [])].map((point) => ({
      curve,
      index: point + axis,
    })),
  );
  const motion = ({ index }: { index: number }): string =>
    [...(elimination.bound.get(index)?.slopes ?? [[index, 1]])]
      .filter(([, slope]) => Math.abs(slope) > DEPENDENT)
      .map(([free, slope]) => `${free} ${slope.toFixed(5)}`)
      .sort()
      .join();
  const spread = (group: typeof places): number => new Set(group.map(({ index }) => position[index].toFixed(6))).size;
  const rigid =
    maxBy(groupBy(places, motion).values(), (group) => spread(group) + group.length / places.length) ?? places;

  const edges = rigid.filter(({ curve }) => isLevel(curve, axis, position));
  return minBy(edges.length ? edges : rigid, ({ index }) => position[index]) ?? places[0];
}

function traitsOf(
  curve: Curve,
  datums: { curve: Curve; index: number }[],
  open: Set<number>,
  position: Float64Array,
): Trait[] {
  const place = (what: Trait['what'], point: number, axis: number): Trait => ({
    curve,
    what,
    axis,
    datum: datums[axis].curve,
    measure: same(point + axis, datums[axis].index),
  });
  const ends = endsOf(curve)
    .filter((end) => !open.has(end))
    .flatMap((end) => [0, 1].map((axis) => place('end', end, axis)));
  if (curve.type === 'round') {
    return [
      { curve, what: 'radius', measure: unknown(curve.radius) },
      ...[0, 1].map((axis) => place('centre', curve.centre, axis)),
      ...ends,
    ];
  }
  const level = [0, 1].find((axis) => isLevel(curve, axis, position));
  if (level !== undefined) return [place('edge', curve.a, level), ...ends];
  const normal = perp(direction(shapeIn(position, curve) as Line));
  const sideways = endsOf(curve)
    .filter((end) => open.has(end))
    .map(
      (end): Trait => ({
        curve,
        what: 'end',
        datum: datums[0].curve,
        measure: plus(scaled(same(end, datums[0].index), normal.x), scaled(same(end + 1, datums[1].index), normal.y)),
      }),
    );
  return [...ends, ...sideways];
}

/** Adds one missing dimension after another, and notes which traits each fixes. */
function gapsAmong(traits: Trait[], elimination: Elimination): Gap[] {
  const waiting = new Map<number, Set<Trait>>();
  const isStillFree = (trait: Trait): boolean => {
    const row = elimination.reduce(trait.measure);
    if (row.novelty <= DEPENDENT) return false;
    for (const free of row.slopes.keys()) waiting.set(free, (waiting.get(free) ?? new Set<Trait>()).add(trait));
    return true;
  };
  const free = new Set(traits.filter(isStillFree));
  const gaps: Gap[] = [];
  const rank = ({ what, curve }: Trait): number =>
    PREFERENCE[what] + (curve.layer === 'HIDDEN' ? PREFERENCE.hidden : 0);
  for (const trait of [...free].sort((p, q) => rank(p) - rank(q))) {
    const row = elimination.reduce(trait.measure);
    if (row.novelty <= DEPENDENT) continue;
    const touched = [...(waiting.get(elimination.adopt(row)) ?? [])].filter((other) => free.has(other));
    const fixed = touched.filter((other) => !isStillFree(other));
    for (const other of fixed) free.delete(other);
    gaps.push({ trait, curves: new Set([trait, ...fixed].map(({ curve }) => curve)) });
  }
  return gaps;
}

/** Thin lines are symbols, or follow from the edges. */
const needsDimensions = (curve: Curve): boolean => isEdge(curve) && curve.layer !== 'THIN';

/** What can still move, apart from where each view sits. */
export function freedomOf(graph: Graph, settlement: Settlement, demands: Demand[]): Freedom {
  const elimination = eliminate(settlement, demands);
  const open = new Set(graph.openEnds);
  const views = [...groupBy(graph.curves.filter(needsDimensions), (curve) => curve.view).values()].map((curves) => ({
    curves,
    datums: [0, 1].map((axis) => datumOf(curves, axis, elimination, settlement)),
  }));
  const traits = views.flatMap(({ curves, datums }) =>
    curves.flatMap((curve) => traitsOf(curve, datums, open, settlement.position)),
  );
  const gaps = gapsAmong(traits, elimination);
  return {
    loose: new Set(gaps.flatMap((gap) => [...gap.curves])),
    gaps,
    datums: views.flatMap(({ datums }) => datums.map(({ index }) => index)),
  };
}
