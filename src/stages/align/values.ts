import { withValue } from '../../model/callout/format.js';
import type { Dimension } from '../../model/dimension.js';
import { InputError } from '../../model/errors.js';
import type { GraphedDrawing } from '../../model/graph/graph.js';
import { listed, named } from '../../model/graph/remarks.js';
import { evaluateFormula, FormulaError } from './formula.js';

/** A formula's result is cut to this many decimals, so that 0.1 + 0.2 is printed as 0.3. */
const DECIMALS = 9;

/**
 * The drawing with new values in its callouts, and the ids of those that were given.
 * A formula sees the new values of other dimensions, and the old value of its own.
 */
export function withValues(
  drawing: GraphedDrawing,
  values: Record<string, string>,
): { drawing: GraphedDrawing; given: Set<string> } {
  const refusal = (reason: string): InputError => new InputError('bad-value', `${drawing.source.name}: ${reason}`);
  const byId = new Map(drawing.dimensions.flatMap((dimension) => [[dimension.id.toLowerCase(), dimension] as const]));
  for (const dimension of drawing.dimensions) byId.set(dimension.id, dimension);
  const find = (id: string): Dimension | undefined => byId.get(id) ?? byId.get(id.toLowerCase());
  const attached = new Set(drawing.graph.attachments.map((attachment) => attachment.dimension));
  const formulas = new Map<Dimension, string>();
  for (const [id, formula] of Object.entries(values)) {
    const dimension = find(id.replace(/^\[(.*)\]$/, '$1'));
    if (!dimension)
      throw refusal(`there is no dimension ${id}. It has ${listed(drawing.dimensions.map(named)) || 'none'}.`);
    if (dimension.callout.reference)
      throw refusal(`${named(dimension)} is a reference dimension: it follows the others.`);
    if (!attached.has(dimension.id))
      throw refusal(`${named(dimension)} is attached to nothing, so it can change nothing.`);
    formulas.set(dimension, String(formula));
  }
  const results = new Map<Dimension, number>();
  const resultOf = (dimension: Dimension, pending: Dimension[]): number => {
    const formula = formulas.get(dimension);
    if (formula === undefined || pending.at(-1) === dimension) return dimension.callout.value;
    if (pending.includes(dimension))
      throw refusal(`the formulas for ${listed(pending.map(({ id }) => id))} depend on each other.`);
    const lookup = (id: string): number | undefined => {
      const other = find(id);
      return other && resultOf(other, [...pending, dimension]);
    };
    try {
      const value = results.get(dimension) ?? Number(evaluateFormula(formula, lookup).toFixed(DECIMALS));
      if (value <= 0) throw new FormulaError(`gives ${value}, which would turn the part inside out`);
      results.set(dimension, value);
      return value;
    } catch (error) {
      throw error instanceof FormulaError
        ? refusal(`the value "${formula.slice(0, 60)}" for ${named(dimension)} ${error.message}.`)
        : error;
    }
  };
  const dimensions = drawing.dimensions.map((dimension) =>
    formulas.has(dimension)
      ? { ...dimension, callout: withValue(dimension.callout, resultOf(dimension, [])), confidence: 1, confirmed: true }
      : dimension,
  );
  return { drawing: { ...drawing, dimensions }, given: new Set([...formulas.keys()].map(({ id }) => id)) };
}
