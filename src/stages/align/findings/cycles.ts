import { sum } from '../../../geometry/statistics.js';
import type { Sum } from '../../../model/equation.js';
import type { GraphedDrawing } from '../../../model/graph/graph.js';
import { quoted } from '../../../model/graph/names.js';
import { listed, type Remark } from '../../../model/graph/remarks.js';
import { type Demand, roundingOf } from '../demands.js';
import { type Settlement, slackOf } from '../settle.js';

/** What the other dimensions make of a value is exact, and is told to this many decimals. */
const DECIMALS = 4;

/** Whole numbers are exact; decimals may be a third or a root, rounded. In model units. */
function leewayOf({ dimension: { callout }, attachment }: Demand): number {
  return callout.decimals ? roundingOf(callout) * attachment.unit * attachment.lever : 0;
}

function redundant(demand: Demand, others: Demand[]): Remark[] {
  // An angle of 90° between a horizontal and a vertical repeats no dimension, and does no harm.
  if (!others.length) return [];
  const dimensions = [demand, ...others].map(({ dimension }) => dimension.id);
  const [own, rest] = [quoted(demand.dimension), listed(others.map(({ dimension }) => quoted(dimension)))];
  const message = `${own} follows from ${rest}: remove one of them, or make it a reference dimension.`;
  const remark: Remark = { code: 'over-dimensioned', severity: 'fault', about: 'drawing', message, dimensions };
  if (others.length > 1 || others[0].dimension.callout.value !== demand.dimension.callout.value) return [remark];
  return [remark, { code: 'duplicate-dimension', severity: 'note', message: `${own} repeats ${rest}.`, dimensions }];
}

function contradiction(demand: Demand, others: Demand[], residual?: number): Remark {
  const { dimension, attachment, target } = demand;
  const rest = others.length ? listed(others.map((other) => quoted(other.dimension))) : 'the shape of the part';
  const value =
    residual === undefined
      ? ''
      : `, by which it is ${Number((target + residual / (attachment.unit * attachment.lever)).toFixed(DECIMALS))}`;
  return {
    code: 'contradiction',
    severity: 'fault',
    message: `${quoted(dimension)} contradicts ${rest}${value}. It is set aside.`,
    dimensions: [demand, ...others].map((member) => member.dimension.id),
  };
}

/** Dimensions that the others decide already, whether they agree or not. Each finding names the whole cycle. */
export function cycleRemarks(drawing: GraphedDrawing, demands: Demand[], { verdicts }: Settlement): Remark[] {
  const byEquation = new Map<Sum, Demand>(demands.map((demand) => [demand.equation, demand]));
  // On a scan, one of the values may be misread.
  const about = drawing.source.type === 'scan' ? ('conversion' as const) : ('drawing' as const);
  return demands.flatMap((demand) => {
    const verdict = verdicts.get(demand.equation);
    if (!verdict || demand.withheld || verdict.outcome === 'independent') return [];
    if (verdict.outcome === 'unsolvable') return [{ ...contradiction(demand, []), about }];
    const members = [...verdict.cycle()].flatMap(([equation, share]) => {
      const other = byEquation.get(equation);
      return other ? [{ other, share }] : [];
    });
    const others = members.map(({ other }) => other);
    const isExact = (member: Demand): boolean => drawing.source.type !== 'scan' || !!member.dimension.confirmed;
    const leeway = [demand, ...others].some(isExact)
      ? 0
      : leewayOf(demand) + sum(members.map(({ other, share }) => Math.abs(share) * leewayOf(other)));
    const agrees =
      verdict.outcome === 'implied' || (others.length > 1 && Math.abs(verdict.residual) < leeway - slackOf(drawing));
    if (!agrees) return [{ ...contradiction(demand, others, verdict.residual), about }];
    return redundant(demand, others);
  });
}
