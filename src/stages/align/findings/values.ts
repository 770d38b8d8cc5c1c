import { SURE_READING } from '../../../model/dimension.js';
import type { GraphedDrawing } from '../../../model/graph/graph.js';
import { quoted } from '../../../model/graph/names.js';
import { type Remark, rounded } from '../../../model/graph/remarks.js';
import type { Demand } from '../demands.js';

type Verdict = [code: string, severity: Remark['severity'], message: string];

/** What becomes of a CAD dimension whose text is not what it measures. */
export type Mismatch = 'reported' | 'text' | 'geometry';

const OUTCOMES: Record<Mismatch, string> = {
  reported: '',
  text: ' The geometry follows the text.',
  geometry: ' The text follows the geometry.',
};

function verdictOn(
  { dimension, pictured, discord, withheld }: Demand,
  drawing: GraphedDrawing,
  mismatch: Mismatch,
): Verdict | undefined {
  const [name, drawn] = [quoted(dimension), rounded(pictured, drawing)];
  const { notToScale, reference } = dimension.callout;
  if (withheld === 'unsure' && !dimension.confidence && drawing.source.type !== 'scan')
    return ['unsure-reading', 'doubt', `The text of ${name} cannot be read as a size. It is drawn ${drawn}.`];
  if (withheld === 'unsure') {
    const sure = `${Math.round(100 * dimension.confidence)}% sure, where ${100 * SURE_READING}% is needed`;
    return ['unsure-reading', 'doubt', `The reading of ${name} is ${sure}. It is drawn ${drawn}, and was not applied.`];
  }
  if (withheld === 'thread-core') return undefined;
  if (withheld === 'inside-out')
    return ['inside-out', 'fault', `${name} is drawn ${drawn}, and would turn the part inside out. It is set aside.`];
  if (withheld === 'broken-view') {
    const severity = drawing.source.type === 'scan' ? 'doubt' : 'note';
    return ['broken-view', severity, `${name} spans a break. The view stays shortened, at ${drawn}.`];
  }
  if (withheld === 'wild')
    return [
      'not-to-scale',
      'doubt',
      `${name} is drawn ${drawn}: it may be misread or misattached. It is set aside until it is confirmed.`,
    ];
  if (discord <= 1 || (dimension.confirmed && mismatch !== 'reported')) return undefined;
  if (drawing.source.type !== 'scan') {
    const severity = mismatch === 'reported' && !notToScale ? 'fault' : 'note';
    return ['value-mismatch', severity, `${name} measures ${drawn}.${reference ? '' : OUTCOMES[mismatch]}`];
  }
  if (dimension.confirmed) return undefined;
  if (reference) return ['not-to-scale', 'doubt', `The reference dimension ${name} is drawn ${drawn}.`];
  return [
    'not-to-scale',
    notToScale ? 'note' : 'doubt',
    `${name} is drawn ${drawn}${notToScale ? ', and marked as not to scale' : ''}. The value counts.`,
  ];
}

/** Values that are unsure, or that disagree with the picture: the worst first. */
export function valueRemarks(drawing: GraphedDrawing, demands: Demand[], mismatch: Mismatch): Remark[] {
  return demands.toReversed().flatMap((demand) => {
    const verdict = verdictOn(demand, drawing, mismatch);
    if (!verdict) return [];
    const [code, severity, message] = verdict;
    const about = code === 'value-mismatch' ? 'drawing' : 'conversion';
    return [{ code, severity, about, message, dimensions: [demand.dimension.id], entities: demand.dimension.entities }];
  });
}
