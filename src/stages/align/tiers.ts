import { lengthOf } from '../../geometry/shape.js';
import type { Sum } from '../../model/equation.js';
import { limitFor } from '../../model/graph/accuracy.js';
import { type Constraint, endsOf, type GraphedDrawing, isEdge, type Standing } from '../../model/graph/graph.js';
import type { Tier } from '../../solver/solve.js';
import type { Demand } from './demands.js';
import { proportionsOf, unchanged } from './proportions.js';

/** In tolerances: an implicit rule that would move something further than this was seen wrongly. */
const REACH = {
  convention: { plotted: 12, byHand: 12 },
  guess: { plotted: 2, byHand: 12 },
};
/** A guess that is less likely than this may move nothing by more than these tolerances. */
const WEAK = { probability: 0.2, reach: 0.5 };
/** How much an end that nobody dimensions resists moving, beside any other point. */
const OPEN_END_WEIGHT = 0.01;
/** Text heights: a longer edge is traced no better. */
const WELL_TRACED = 6;
/** However short an arc is, its centre and radius keep this weight. */
const LEAST_WEIGHT = 0.002;

export const isUpright = ({ kind }: Constraint): boolean => kind === 'horizontal' || kind === 'vertical';

/** How much each unknown resists moving: on a scan, by how much ink measured it. */
export function weightsOf({ graph, source, textHeight }: GraphedDrawing): Float64Array {
  const weights = new Float64Array(graph.drawn.length).fill(1);
  for (const curve of source.type === 'scan' ? graph.curves : []) {
    const ink = Math.min(WELL_TRACED, lengthOf(curve.drawn) / textHeight);
    for (const end of isEdge(curve) ? endsOf(curve) : []) weights.fill(weights[end] + ink / 2, end, end + 2);
    if (curve.type !== 'round') continue;
    // The centre of an arc is as sure as its bulge is deep.
    const bulge = curve.drawn.type === 'arc' ? 1 - Math.cos(curve.drawn.sweep / 2) : 2;
    const weight = Math.max(LEAST_WEIGHT, (1 + ink) * Math.min(1, bulge) ** 2);
    weights.fill(weight, curve.centre, curve.centre + 2);
    weights[curve.radius] = weight;
  }
  for (const point of graph.openEnds) weights.fill(OPEN_END_WEIGHT, point, point + 2);
  return weights;
}

/** Views stay in projection; and when sizes change, they keep their distance rather than run into each other. */
function layoutOf({ graph }: GraphedDrawing, isVariant: boolean): Sum[] {
  return graph.links.flatMap(({ inLine, gap }) => [
    ...(inLine ? [inLine] : []),
    ...(gap && isVariant ? [unchanged(gap, graph.drawn)] : []),
  ]);
}

/** All equations in the order of trust. */
export function tiersOf(
  drawing: GraphedDrawing,
  standings: Map<Constraint, Standing>,
  demands: Demand[],
  isVariant: boolean,
): Tier[] {
  const { tolerance } = drawing;
  const scanned = drawing.source.type === 'scan';
  const reach = limitFor(drawing, REACH.convention) * tolerance;
  const guess = scanned ? limitFor(drawing, REACH.guess) * tolerance : reach;
  const isWeak = (rule: Constraint): boolean =>
    scanned && rule.probability < WEAK.probability && rule.standing !== 'convention' && rule.kind !== 'thread';
  const of = (standing: Standing, test: (rule: Constraint) => boolean): Sum[] =>
    [...standings].flatMap(([rule, ranked]) => (ranked === standing && test(rule) ? rule.equations : []));
  const asked = (test: (demand: Demand) => boolean): Sum[] => demands.filter(test).map(({ equation }) => equation);
  return [
    // Squaring up first is one linear step, and leaves most of the other equations linear too.
    { reach, equations: of('convention', isUpright) },
    { reach, equations: [...of('certain', () => true), ...of('convention', (rule) => !isUpright(rule))] },
    { reach: Infinity, equations: asked(({ withheld }) => !withheld) },
    { reach: guess, equations: of('assumption', (rule) => !isWeak(rule)) },
    // A reference dimension fixes nothing, but says better than the ink where something free lies.
    {
      reach,
      equations: asked(({ withheld, discord }) => scanned && !isVariant && withheld === 'reference' && discord <= 1),
    },
    { reach: guess, equations: of('coincidence', (rule) => !isWeak(rule)) },
    {
      reach: WEAK.reach * tolerance,
      isStrict: true,
      equations: [...of('assumption', isWeak), ...of('coincidence', isWeak)],
    },
    { reach, equations: isVariant ? proportionsOf(drawing) : [] },
    { reach: Infinity, equations: layoutOf(drawing, isVariant) },
  ];
}
