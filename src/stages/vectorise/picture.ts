import { shapeSvg } from '../../formats/svg/markup.js';
import { perp, step } from '../../geometry/point.js';
import { ends } from '../../geometry/shape.js';
import type { Stroke, Terminator, Tracing } from '../../model/tracing.js';
import type { DebugPicture } from '../stage.js';

const KEY = {
  thick: { colour: '#0057e7', label: 'line, thick pen' },
  thin: { colour: '#00a651', label: 'line, thin pen' },
  round: { colour: '#e6007e', label: 'arc or circle' },
  other: { colour: '#8a5a00', label: 'ink that no line or arc fits' },
  arrowhead: { colour: '#ff7a00', label: 'possible arrowhead (stronger is surer)' },
};

export function tracingPicture({ bitmap, strokes, terminators }: Tracing): DebugPicture {
  const pen = bitmap.pens.thin * 0.7;
  const colourOf = ({ shape, width }: Stroke): string => {
    if (shape.type === 'line') return KEY[2 * width > bitmap.pens.thin + bitmap.pens.thick ? 'thick' : 'thin'].colour;
    return KEY[shape.type === 'polyline' ? 'other' : 'round'].colour;
  };
  const strokeSvg = (stroke: Stroke): string =>
    [stroke.shape, ...ends(stroke.shape).map((centre) => ({ type: 'circle' as const, centre, radius: 1.5 * pen }))]
      .map((shape) => shapeSvg(shape, { stroke: colourOf(stroke), 'stroke-width': pen, fill: 'none' }))
      .join('');
  const arrowheadSvg = ({ tip, direction, length, confidence }: Terminator): string => {
    const barbs = [-0.3, 0.3].map((side) => step(step(tip, direction, -length), perp(direction), side * length));
    return shapeSvg(
      { type: 'polyline', points: [tip, ...barbs, tip] },
      { fill: KEY.arrowhead.colour, 'fill-opacity': confidence },
    );
  };
  return {
    background: { raster: bitmap.grey, toScan: bitmap.toScan },
    overlay: [...terminators.map(arrowheadSvg), ...strokes.map(strokeSvg)].join(''),
    legend: Object.values(KEY),
  };
}
