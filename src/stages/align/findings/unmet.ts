import { measure } from '../../../model/dimension.js';
import type { Drawing } from '../../../model/drawing.js';
import { questionsConversion } from '../../../model/finding.js';
import { quoted } from '../../../model/graph/names.js';
import type { Remark } from '../../../model/graph/remarks.js';

/** By how much a dimension may miss its value and still count as met. */
const MET = { mm: 0.01, in: 0.001, degrees: 0.01 };

/** The last word on a scan: any dimension that does not measure its value, and of which nothing has been said. */
export function unmetRemarks({ source, dimensions, views, units, findings }: Drawing, said: Remark[]): Remark[] {
  if (source.type !== 'scan') return [];
  const doubted = new Set([...findings, ...said].filter(questionsConversion).flatMap((one) => one.dimensions ?? []));
  return dimensions.flatMap((dimension): Remark[] => {
    const { id, figure, callout, view, confirmed } = dimension;
    // A thread's note may point at the drilled hole, and a value in the other unit is converted when it is applied.
    const isOtherwise = callout.symbol === 'thread' || (callout.unit && callout.unit !== units);
    if (!figure || confirmed || isOtherwise || !callout.value || doubted.has(id)) return [];
    const isAngle = figure.kind === 'angle';
    const measured = measure(figure) / (isAngle ? 1 : (views.find((one) => one.id === view)?.enlargement ?? 1));
    if (Math.abs(measured - callout.value) <= MET[isAngle ? 'degrees' : units]) return [];
    const message = `${quoted(dimension)} is not met: it measures ${Number(measured.toFixed(4))}.`;
    return [{ code: 'unmet-value', severity: 'doubt', message, dimensions: [id] }];
  });
}
