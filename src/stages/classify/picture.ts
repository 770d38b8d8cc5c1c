import { loopData } from '../../formats/svg/drawing.js';
import { element, escapeXml, pathData } from '../../formats/svg/markup.js';
import { degrees, lerp, type Point, polar, step } from '../../geometry/point.js';
import { line, type Shape } from '../../geometry/shape.js';
import { apply, transformShape } from '../../geometry/transform.js';
import { type Dimension, SURE_READING } from '../../model/dimension.js';
import type { Drawing, Layer } from '../../model/drawing.js';
import { canvasFor } from '../../model/graph/canvas.js';
import type { DebugPicture } from '../stage.js';

const KEY: Record<Layer, { colour: string; label: string }> = {
  CONTOUR: { colour: '#0057e7', label: 'visible edge' },
  HIDDEN: { colour: '#00b7c7', label: 'hidden edge' },
  CENTER: { colour: '#c000c0', label: 'centre line' },
  DIMENSION: { colour: '#009e3c', label: 'dimension: value read, and the points measured (? is unsure)' },
  HATCH: { colour: '#f0b400', label: 'hatching' },
  TEXT: { colour: '#7a4a00', label: 'note' },
  FRAME: { colour: '#9aa0a6', label: 'frame and title block' },
  ANNOTATION: { colour: '#ff7a00', label: 'leader or symbol' },
  UNRESOLVED: { colour: '#e60000', label: 'unexplained ink, or a value that measures nothing' },
};

/** The classified drawing over its scan, a colour for each layer. */
export function classifiedPicture(drawing: Drawing): DebugPicture {
  const { toPixels, em, size } = canvasFor(drawing, true);
  const stroke = (shape: Shape, colour: string, width: number): string =>
    element('path', {
      d: pathData(transformShape(toPixels, shape)),
      fill: 'none',
      stroke: colour,
      'stroke-width': width * em,
    });
  const caption = (text: string, at: Point, angle: number, colour: string, height: number): string => {
    const [from, to] = [at, step(at, polar(angle), 1)].map((p) => apply(toPixels, p));
    const transform = `translate(${from.x} ${from.y}) rotate(${degrees(Math.atan2(to.y - from.y, to.x - from.x))})`;
    const style = { fill: colour, 'font-size': height * em, 'font-family': 'sans-serif', 'font-weight': 'bold' };
    return element('text', { transform, y: -1.3 * em, ...style }, escapeXml(text));
  };
  const dimensionSvg = ({ id, callout, confidence, figure, textAt, textAngle }: Dimension): string => {
    const { colour } = KEY[figure ? 'DIMENSION' : 'UNRESOLVED'];
    const points = !figure
      ? []
      : 'a' in figure
        ? [figure.a, figure.b]
        : [figure.tip, lerp(figure.tip, figure.centre, figure.kind === 'radius' ? 1 : 2)];
    const marks = points.flatMap((centre) => [
      stroke(line(textAt, centre), colour, 0.035),
      stroke({ type: 'circle', centre, radius: drawing.textHeight / 5 }, colour, 0.08),
    ]);
    const label = `${id}: ${callout.text.replaceAll('\n', ' ')}${confidence < SURE_READING ? ' ?' : ''}`;
    return (
      marks.join('') + caption(label, step(textAt, polar(textAngle), -2 * drawing.textHeight), textAngle, colour, 0.9)
    );
  };
  const areas = drawing.hatches.map(({ loops }) => {
    const d = loops.map((loop) => loopData(loop.map((edge) => transformShape(toPixels, edge)))).join('');
    return element('path', { d, fill: KEY.HATCH.colour, 'fill-rule': 'evenodd', opacity: 0.45 });
  });
  const overlay = [
    ...areas,
    ...drawing.entities.map(({ shape, layer, harmless }) => stroke(shape, KEY[layer].colour, harmless ? 0.05 : 0.16)),
    ...drawing.notes.map(({ text, at, angle }) => caption(text, at, angle, KEY.TEXT.colour, 0.6)),
    ...drawing.dimensions.map(dimensionSvg),
  ];
  return { size, overlay: overlay.join(''), legend: Object.values(KEY) };
}
