import { boxAbout } from '../../../geometry/box.js';
import type { Drawing } from '../../../model/drawing.js';
import { isCrossDiameter } from '../../../model/enlargement.js';
import type { Finding } from '../../../model/finding.js';
import { named } from '../../../model/graph/remarks.js';

/** A dimension with a factor of its own moves nothing. Unless it doubles a radius, its number needs a look. */
export function doubtFactors(drawing: Drawing): Drawing {
  const findings = drawing.dimensions.flatMap((dimension): Finding[] => {
    const { id, multiplier: factor, textAt } = dimension;
    if (!factor || (factor === 2 && isCrossDiameter(dimension))) return [];
    const message = `${named(dimension)} prints ${Number(factor.toPrecision(4))} times what it measures, unlike the rest of its view. The geometry stays as drawn.`;
    const at = boxAbout(textAt, drawing.textHeight);
    return [
      { code: 'dimension-factor', severity: 'doubt', message, dimensions: [id], entities: [], at, stage: 'classify' },
    ];
  });
  return { ...drawing, findings: [...drawing.findings, ...findings] };
}
