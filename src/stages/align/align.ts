import { withValue } from '../../model/callout/format.js';
import type { Dimension } from '../../model/dimension.js';
import type { Drawing } from '../../model/drawing.js';
import { asDrawn, remembering } from '../../model/graph/as-drawn.js';
import type { Constraint, GraphedDrawing } from '../../model/graph/graph.js';
import { withRemarks } from '../../model/graph/remarks.js';
import { rulesOf } from '../../model/graph/rules.js';
import type { Rule } from '../../model/rule.js';
import { evaluate } from '../../solver/evaluate.js';
import type { StageContext } from '../stage.js';
import { type Demand, demandsOf, roundingOf } from './demands.js';
import { ambiguityRemarks } from './findings/ambiguity.js';
import { cycleRemarks } from './findings/cycles.js';
import { departureRemarks } from './findings/departures.js';
import { looseRemarks } from './findings/loose.js';
import { unmetRemarks } from './findings/unmet.js';
import { valueRemarks } from './findings/values.js';
import { freedomOf } from './freedom.js';
import { rebuild } from './rebuild.js';
import { resolve } from './resolve.js';
import { isMet, type Settlement } from './settle.js';
import { withValues } from './values.js';

export interface AlignSettings extends Pick<StageContext, 'task' | 'values'> {
  /** Which of the two wins where the text of a CAD dimension is not what it measures. */
  mismatch?: 'text' | 'geometry';
}

/** A rewritten text has this many decimals more than the old one, at most. */
const EXTRA_DECIMALS = 2;

function stateOf(demand: Demand | undefined, { verdicts }: Settlement): Dimension['state'] {
  if (!demand) return 'unattached';
  if (demand.withheld === 'thread-core') return 'reference';
  if (demand.withheld)
    return demand.withheld === 'reference' || demand.withheld === 'unsure' ? demand.withheld : 'set-aside';
  const outcome = verdicts.get(demand.equation)?.outcome;
  return outcome === 'independent' ? 'applied' : outcome === 'implied' ? 'redundant' : 'set-aside';
}

/** The dimension with the text that the geometry now calls for, where it is the geometry that leads. */
function retexted(dimension: Dimension, { attachment }: Demand, position: Float64Array): Dimension {
  const { callout } = dimension;
  const measured = evaluate(attachment.measure, position) / attachment.unit;
  if (Math.abs(measured - callout.value) < roundingOf(callout) / 10 ** EXTRA_DECIMALS) return dimension;
  const value = Number(measured.toFixed(callout.decimals + EXTRA_DECIMALS));
  return { ...dimension, callout: withValue(callout, value), ...(dimension.drawn && { confirmed: true }) };
}

function ruleState(parts: Constraint[], settlement: Settlement, { ruleSwitches }: Drawing): Rule['state'] {
  if (ruleSwitches?.[parts[0].id] === false) return 'off';
  return parts.every(({ equations }) => equations.every((equation) => isMet(equation, settlement)))
    ? 'held'
    : 'dropped';
}

export const withoutGraph = ({ graph: _, ...drawing }: GraphedDrawing): Drawing => drawing;

/** Makes the geometry meet the dimensions, and judges them. A check only judges. */
export function align(input: GraphedDrawing, { task, mismatch = 'text', values = {} }: AlignSettings): Drawing {
  const { drawing, given } = withValues(asDrawn(input), values);
  const scanned = drawing.source.type === 'scan';
  const { demands, settlement } = resolve(
    drawing,
    demandsOf(drawing, given, task === 'check' || mismatch === 'text'),
    given,
  );
  const { loose, gaps } = freedomOf(drawing.graph, settlement, demands);
  const cycles = cycleRemarks(drawing, demands, settlement);
  const contradicted = new Set(
    cycles.flatMap(({ code, dimensions = [] }) => (code === 'contradiction' ? [dimensions[0]] : [])),
  );
  const remarks = [
    ...cycles,
    ...valueRemarks(
      drawing,
      demands.filter(({ dimension }) => !(scanned && contradicted.has(dimension.id))),
      task === 'check' ? 'reported' : mismatch,
    ),
    ...looseRemarks(drawing, gaps, settlement.position),
    ...ambiguityRemarks(drawing, settlement),
    ...(task === 'convert' ? departureRemarks(drawing, demands, settlement) : []),
  ];
  const moved = task === 'check' ? input : remembering(drawing, rebuild(drawing, settlement.position));
  const demandFor = new Map(demands.map((demand) => [demand.dimension.id, demand]));
  const follows = ({ withheld, discord, dimension }: Demand): boolean =>
    withheld === 'reference'
      ? !scanned || given.size > 0
      : !scanned && !withheld && mismatch === 'geometry' && discord > 1 && !dimension.confirmed;
  const dimensions = moved.dimensions.map((dimension) => {
    const demand = demandFor.get(dimension.id);
    const worded =
      demand && task === 'convert' && follows(demand) ? retexted(dimension, demand, settlement.position) : dimension;
    return { ...worded, state: stateOf(demand, settlement) };
  });
  const looseIds = new Set([...loose].map((curve) => curve.id));
  const entities = moved.entities.map(({ loose: _, ...entity }) =>
    looseIds.has(entity.id) ? { ...entity, loose: true } : entity,
  );
  const rules = rulesOf(drawing.graph, (parts) => ruleState(parts, settlement, drawing));
  const aligned = { ...withoutGraph(moved), entities, dimensions, rules };
  const unmet = task === 'convert' ? unmetRemarks(withRemarks(aligned, 'align', []), remarks) : [];
  return withRemarks(aligned, 'align', [...remarks, ...unmet]);
}
