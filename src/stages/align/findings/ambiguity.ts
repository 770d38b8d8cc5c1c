import type { Sum } from '../../../model/equation.js';
import { roughnessOf } from '../../../model/graph/accuracy.js';
import type { Constraint, GraphedDrawing } from '../../../model/graph/graph.js';
import { namesIn } from '../../../model/graph/names.js';
import type { Remark } from '../../../model/graph/remarks.js';
import { evaluate } from '../../../solver/evaluate.js';
import { MOST_BENDING, type Settlement } from '../settle.js';

/** In tolerances: the picture decides between two readings only when it is this much nearer to one. */
const DECISIVE = 0.4;

/** A rule that was held, though the picture would be no worse served by giving it up for the dropped one. */
function rivalOf(equation: Sum, settlement: Settlement, { graph, tolerance }: GraphedDrawing): Constraint | undefined {
  const verdict = settlement.verdicts.get(equation);
  if (verdict?.outcome !== 'conflict' || Math.abs(verdict.residual) > MOST_BENDING * tolerance) return undefined;
  const own = evaluate(equation, graph.drawn);
  for (const [member, share] of verdict.cycle()) {
    const rule = settlement.owners.get(member);
    if (!rule || rule.dimension || rule === settlement.owners.get(equation)) continue;
    const standing = settlement.standings.get(rule);
    if (standing !== 'assumption' && !(standing === 'convention' && rule.group === 'across-views')) continue;
    const theirs = evaluate(member, graph.drawn);
    const asSettled = theirs ** 2 + (verdict.residual - own) ** 2;
    const swapped = (verdict.residual / share - theirs) ** 2 + own ** 2;
    if (swapped < asSettled + (DECISIVE * tolerance) ** 2) return rule;
  }
  return undefined;
}

/** Whether a convention was given up although the picture shows nothing of the kind. */
function isBentUnseen(
  equation: Sum,
  { verdicts, position }: Settlement,
  { graph, tolerance }: GraphedDrawing,
): boolean {
  const outcome = verdicts.get(equation)?.outcome;
  if (outcome !== 'conflict' && outcome !== 'unsolvable') return false;
  const [bent, drawn] = [evaluate(equation, position), evaluate(equation, graph.drawn)];
  return Math.abs(drawn) < Math.abs(bent - drawn) + DECISIVE * tolerance;
}

/** Places on a scan where the result rests on a choice that the picture cannot make. */
export function ambiguityRemarks(drawing: GraphedDrawing, settlement: Settlement): Remark[] {
  if (drawing.source.type !== 'scan') return [];
  const names = namesIn(drawing);
  const described = ({ kind, entities }: Constraint): string =>
    `"${kind.replaceAll('-', ' ')}" for ${names.entities(entities)}`;
  const doubts: { rules: Constraint[]; text: string }[] = [];
  for (const [rule, standing] of settlement.standings) {
    if (standing === 'coincidence') continue;
    const rival = rule.equations.map((equation) => rivalOf(equation, settlement, drawing)).find(Boolean);
    if (rival)
      doubts.push({ rules: [rule, rival], text: `${described(rival)} was taken, but ${described(rule)} is as likely` });
    else if (
      rule.standing !== 'assumption' &&
      rule.equations.some((equation) => isBentUnseen(equation, settlement, drawing))
    ) {
      doubts.push({ rules: [rule], text: `${described(rule)} was given up, although the picture shows it` });
    }
  }
  if (!doubts.length) return [];
  const more = doubts.length > 1 ? `, and there are ${doubts.length - 1} more such places` : '';
  const entities = [...new Set(doubts.flatMap(({ rules }) => rules.flatMap((rule) => rule.entities)))];
  const message = `The rule ${doubts[0].text}${more}. Switch the wrong rule off, or add a dimension.`;
  // On a plot either choice lies on the ink, and it is the drawing that leaves it open.
  const about = roughnessOf(drawing) < 0.5 ? 'drawing' : 'conversion';
  return [{ code: 'ambiguous-rule', severity: 'doubt', about, message, entities }];
}
