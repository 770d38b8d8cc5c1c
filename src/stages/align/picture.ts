import { element, escapeXml, shapeSvg } from '../../formats/svg/markup.js';
import { corners } from '../../geometry/box.js';
import type { Shape } from '../../geometry/shape.js';
import { apply, transformShape } from '../../geometry/transform.js';
import type { Drawing } from '../../model/drawing.js';
import { canvasFor } from '../../model/graph/canvas.js';
import type { DebugPicture } from '../stage.js';

const KEY = {
  before: { colour: '#e69f00', label: 'before: as drawn' },
  after: { colour: '#0072b2', label: 'after: fixed by the dimensions' },
  loose: { colour: '#cc79a7', label: 'after: loose (dashed)' },
  applied: { colour: '#009e73', label: 'value met' },
  finding: { colour: '#d55e00', label: 'value not applied; finding' },
};

/** The geometry before against after, with the values and the findings. */
export function alignPicture(drawing: Drawing): DebugPicture {
  const { toPixels, em, size } = canvasFor(drawing);
  const stroke = (shape: Shape, colour: string, width: number, dashes?: number): string =>
    shapeSvg(transformShape(toPixels, shape), {
      stroke: colour,
      'stroke-width': width * em,
      'stroke-dasharray': dashes,
    });
  const edges = drawing.entities.filter(({ layer }) => layer === 'CONTOUR' || layer === 'HIDDEN');
  const before = edges.map(({ drawn, shape }) => stroke(drawn ?? shape, KEY.before.colour, 0.2));
  const after = edges.map(({ shape, loose }) =>
    loose ? stroke(shape, KEY.loose.colour, 0.12, em / 2) : stroke(shape, KEY.after.colour, 0.08),
  );
  const values = drawing.dimensions.map(({ id, callout, textAt, state }) => {
    const { x, y } = apply(toPixels, textAt);
    const { colour } = state === 'applied' || state === 'reference' ? KEY.applied : KEY.finding;
    const style = { 'font-size': 0.8 * em, 'font-family': 'sans-serif', 'text-anchor': 'middle', fill: colour };
    return element('text', { x, y: size ? y : y - em, ...style }, escapeXml(`${id}: ${callout.text}`));
  });
  const findings = drawing.findings.flatMap(({ at, severity }) =>
    at && severity !== 'note'
      ? [stroke({ type: 'polyline', points: [...corners(at), corners(at)[0]] }, KEY.finding.colour, 0.05, em / 4)]
      : [],
  );
  return { size, overlay: [...before, ...after, ...findings, ...values].join(''), legend: Object.values(KEY) };
}
