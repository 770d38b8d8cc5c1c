import { InputError } from '../../model/errors.js';
import type { Curve, GraphedDrawing } from '../../model/graph/graph.js';
import { namesIn } from '../../model/graph/names.js';
import { listed, named } from '../../model/graph/remarks.js';
import type { Demand } from './demands.js';
import { turnedInsideOut } from './inside-out.js';
import { type Budget, CAD_BUDGET, heldAsDrawn, SCAN_BUDGET, type Settlement, settle } from './settle.js';

/** Finding out which changed values are to blame takes a solution for each. This bounds curves times trials. */
const TRIAL_BUDGET = 2000;

export interface Resolution {
  demands: Demand[];
  settlement: Settlement;
}

interface Attempt extends Resolution {
  spoilt: Curve[];
  /** The changes that no geometry meets. */
  impossible: Demand[];
}

const budgetFor = ({ source }: GraphedDrawing): Budget => ({ ...(source.type === 'scan' ? SCAN_BUDGET : CAD_BUDGET) });

function attempt(drawing: GraphedDrawing, demands: Demand[], changes: Demand[], isVariant: boolean): Attempt {
  const settlement = settle(drawing, demands, isVariant, budgetFor(drawing));
  const impossible = changes.filter(({ equation }) => settlement.verdicts.get(equation)?.outcome === 'unsolvable');
  return {
    demands,
    settlement,
    impossible,
    spoilt: changes.length ? turnedInsideOut(drawing, settlement.position) : [],
  };
}

/** On a rough scan, a sliver may be spoilt with every changed value left as drawn. The changes are not to blame. */
function spoilsAnew({ demands, spoilt }: Attempt, changes: Demand[], drawing: GraphedDrawing): boolean {
  if (!spoilt.length || drawing.source.type !== 'scan') return spoilt.length > 0;
  const unchanged = demands.map((demand) => (changes.includes(demand) ? heldAsDrawn(demand) : demand));
  const anyway = new Set(attempt(drawing, unchanged, changes, false).spoilt);
  return spoilt.some((curve) => !anyway.has(curve));
}

/** The changes that spoil the part each on its own, with the others as drawn; or all, if it takes several. */
function culpritsAmong(changes: Demand[], { demands, spoilt }: Attempt, drawing: GraphedDrawing): Demand[] {
  if (changes.length === 1) return changes;
  if (changes.length * drawing.graph.curves.length > TRIAL_BUDGET) {
    const views = new Set(spoilt.map((curve) => curve.view));
    const ids = new Set(drawing.graph.curves.filter((curve) => views.has(curve.view)).map((curve) => curve.id));
    const near = changes.filter(({ attachment }) => attachment.curves.some((id) => ids.has(id)));
    return near.length ? near : changes;
  }
  const alone = changes.filter((change) => {
    const trial = demands.map((demand) =>
      demand !== change && changes.includes(demand) ? heldAsDrawn(demand) : demand,
    );
    return attempt(drawing, trial, [change], false).spoilt.length;
  });
  return alone.length ? alone : changes;
}

/**
 * Settles the demands without turning the part inside out.
 * A value that was `given` for a variant is then refused; one that the drawing brought along is set aside.
 */
export function resolve(drawing: GraphedDrawing, demands: Demand[], given: Set<string>): Resolution {
  const isGiven = ({ dimension }: Demand): boolean => given.has(dimension.id);
  const changes = demands.filter(
    (demand) => !demand.withheld && (isGiven(demand) || (demand.discord > 1 && demand.target !== demand.pictured)),
  );
  const isVariant = changes.some((demand) => demand.dimension.confirmed || drawing.source.type !== 'scan');
  const first = attempt(drawing, demands, changes, isVariant);
  const impossible = first.impossible.filter(isGiven);
  if (!impossible.length && !spoilsAnew(first, changes, drawing)) return first;
  const culprits = impossible.length ? impossible : culpritsAmong(changes, first, drawing);
  const refused = culprits.filter(isGiven);
  if (refused.length) {
    const where = first.spoilt.length ? `, at ${namesIn(drawing).entities(first.spoilt.map(({ id }) => id))}` : '';
    const values = listed(refused.map(({ dimension }) => named(dimension)));
    throw new InputError('inside-out', `${drawing.source.name}: ${values} would turn the part inside out${where}.`);
  }
  const rest = demands.map(
    (demand): Demand => (culprits.includes(demand) ? { ...demand, withheld: 'inside-out' } : demand),
  );
  return { demands: rest, settlement: settle(drawing, rest, isVariant, budgetFor(drawing)) };
}
