import { median } from '../../geometry/statistics.js';
import { chain, scaling, transformShape } from '../../geometry/transform.js';
import { type Dimension, measure, SURE_READING } from '../dimension.js';
import type { Drawing, Units } from '../drawing.js';
import { transformBox, transformDimension, transformHatch, transformNote } from './carry.js';

export const MM_PER_UNIT: Record<Units, number> = { mm: 1, in: 25.4 };
/** Paper stretch and drafting error stay below this share; a wrong scale lies above it. */
const SCALE_SLACK = 0.05;

/** The drawing with every length multiplied. It stays in its place on the scan. */
export function rescaled(drawing: Drawing, factor: number, from: Drawing['scale']['from']): Drawing {
  const m = scaling(factor);
  return {
    ...drawing,
    scale: { from, paperMmPerUnit: drawing.scale.paperMmPerUnit / factor },
    toScan: drawing.toScan && chain(scaling(1 / factor), drawing.toScan),
    textHeight: drawing.textHeight * factor,
    tolerance: drawing.tolerance * factor,
    entities: drawing.entities.map((entity) => ({
      ...entity,
      shape: transformShape(m, entity.shape),
      drawn: entity.drawn && transformShape(m, entity.drawn),
    })),
    dimensions: drawing.dimensions.map((dimension) => transformDimension(m, dimension)),
    notes: drawing.notes.map((note) => transformNote(m, note)),
    hatches: drawing.hatches.map((hatch) => transformHatch(m, hatch)),
    findings: drawing.findings.map((finding) => ({ ...finding, at: finding.at && transformBox(m, finding.at) })),
    dismissals: drawing.dismissals?.map((closed) => ({ ...closed, at: closed.at && transformBox(m, closed.at) })),
  };
}

/** Drops the doubts about the scale or the units, once a reviewer has settled them. */
export const settled = (drawing: Drawing, topic: 'scale' | 'units'): Drawing => ({
  ...drawing,
  findings: drawing.findings.filter(
    ({ code, dimensions }) => dimensions.length > 0 || !code.split('-').includes(topic),
  ),
});

/** Printed values keep their numbers in any unit. A size that was taken from the paper keeps its length. */
export function withUnits(drawing: Drawing, units: Units): Drawing {
  const { from } = drawing.scale;
  const fromPaper = from === 'dpi' || from === 'title-block' || from === 'assumed';
  const sized = fromPaper ? rescaled(drawing, MM_PER_UNIT[drawing.units] / MM_PER_UNIT[units], from) : drawing;
  return settled({ ...sized, units }, 'units');
}

function valueOverLength({ figure, callout, confidence, view }: Dimension, drawing: Drawing): number[] {
  if (!figure || figure.kind === 'angle' || callout.notToScale || confidence < SURE_READING) return [];
  const enlargement = drawing.views.find(({ id }) => id === view)?.enlargement ?? 1;
  const ratio = (callout.value * enlargement) / measure(figure);
  return ratio > 0 && Number.isFinite(ratio) ? [ratio] : [];
}

/** Where most sure values now agree on another scale, as on a scan that had none, the scan takes that scale. */
export function followDimensions(drawing: Drawing): Drawing {
  if (!drawing.toScan || drawing.scale.from === 'reviewer') return drawing;
  const ratios = drawing.dimensions.flatMap((dimension) => valueOverLength(dimension, drawing));
  const factor = median(ratios);
  const agreeing = ratios.filter((ratio) => Math.abs(ratio / factor - 1) < SCALE_SLACK);
  if (agreeing.length * 2 <= ratios.length) return drawing;
  if (drawing.scale.from === 'dimensions' && Math.abs(factor - 1) < SCALE_SLACK) return drawing;
  return settled(rescaled(drawing, factor, 'dimensions'), 'scale');
}
