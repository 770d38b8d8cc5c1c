import { layOutDimension } from '../../../formats/layout/dimension.js';
import { noteBox } from '../../../formats/layout/extent.js';
import { sidesOf } from '../../../formats/layout/label.js';
import { loopData } from '../../../formats/svg/drawing.js';
import { element, escapeXml, pathData } from '../../../formats/svg/markup.js';
import { type Box, boxAround, boxCentre, corners, overlaps, unite } from '../../../geometry/box.js';
import { lerp, type Point } from '../../../geometry/point.js';
import { boxOf, type Shape } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import { apply, transformShape } from '../../../geometry/transform.js';
import { type Figure, SURE_READING } from '../../../model/dimension.js';
import type { Drawing, Layer } from '../../../model/drawing.js';
import { canvasFor } from '../../../model/graph/canvas.js';
import { LAYER_COLOURS } from '../../../model/layer-colours.js';
import type { DebugPicture } from '../../stage.js';

const KEY: Record<Layer, { colour: string; label: string }> = {
  CONTOUR: { colour: LAYER_COLOURS.CONTOUR, label: 'visible edge' },
  HIDDEN: { colour: LAYER_COLOURS.HIDDEN, label: 'hidden edge' },
  CENTER: { colour: LAYER_COLOURS.CENTER, label: 'centre line' },
  DIMENSION: { colour: LAYER_COLOURS.DIMENSION, label: 'dimension: value read, and the points measured (? is unsure)' },
  HATCH: { colour: LAYER_COLOURS.HATCH, label: 'hatching' },
  TEXT: { colour: LAYER_COLOURS.TEXT, label: 'note, as read' },
  FRAME: { colour: LAYER_COLOURS.FRAME, label: 'frame and title block' },
  ANNOTATION: { colour: LAYER_COLOURS.ANNOTATION, label: 'leader or symbol' },
  UNRESOLVED: {
    colour: LAYER_COLOURS.UNRESOLVED,
    label: 'unexplained ink (fine if harmless), or a value that measures nothing',
  },
  THIN: { colour: LAYER_COLOURS.THIN, label: 'thin line' },
};

/** What was read at a place. `beside` is in pixels, and `size` in text heights. */
interface Label {
  text: string;
  beside: Box;
  colour: string;
  size: number;
}

/** The mean width of a bold letter, over its size. */
const LETTER_WIDTH = 0.66;

/** The places round a box where a label of this size fits, best first. */
function placesAround(box: Box, width: number, height: number): Box[] {
  const { x, y } = boxCentre(box);
  const rows = (gap: number): Point[] => [
    { x: x - width / 2, y: box.minY - height - gap },
    { x: x - width / 2, y: box.maxY + gap },
    { x: box.minX - width - gap, y: y - height / 2 },
    { x: box.maxX + gap, y: y - height / 2 },
  ];
  return [0.15, 0.7, 1.4]
    .flatMap((gap) => rows(gap * height))
    .map((p) => ({ minX: p.x, minY: p.y, maxX: p.x + width, maxY: p.y + height }));
}

/** Writes each label where it covers the least lettering and the fewest other labels. */
function labelsSvg(labels: Label[], em: number): string[] {
  const taken = labels.map(({ beside }) => beside);
  return labels.map(({ text, beside, colour, size }) => {
    const places = placesAround(beside, LETTER_WIDTH * size * em * text.length, size * em);
    const clashes = (place: Box): number =>
      taken.filter((box) => overlaps(box, place)).length + +(place.minX < 0 || place.minY < 0);
    const place = minBy(places, clashes) ?? beside;
    taken.push(place);
    const font = {
      'font-size': size * em,
      'font-family': 'sans-serif',
      'font-weight': 'bold',
      'text-anchor': 'middle',
    };
    const halo = { stroke: 'white', 'stroke-width': 0.2 * size * em, 'paint-order': 'stroke' };
    const at = { x: boxCentre(place).x, y: place.maxY - 0.15 * size * em };
    return element('text', { ...at, ...font, ...halo, fill: colour }, escapeXml(text));
  });
}

const measuredPoints = (figure: Figure): Point[] =>
  'a' in figure
    ? [figure.a, figure.b]
    : [figure.tip, lerp(figure.tip, figure.centre, figure.kind === 'radius' ? 1 : 2)];

/** The classified drawing over its scan, a colour for each layer. */
export function classifiedPicture(drawing: Drawing): DebugPicture {
  const { toPixels, em, size } = canvasFor(drawing);
  const inPixels = (box: Box): Box => boxAround(corners(box).map((p) => apply(toPixels, p)));
  const stroke = (shape: Shape, colour: string, width: number): string =>
    element('path', {
      d: pathData(transformShape(toPixels, shape)),
      fill: 'none',
      stroke: colour,
      'stroke-width': width * em,
    });
  const dimensions = drawing.dimensions.map((dimension) => {
    const { id, callout, confidence, figure } = dimension;
    const { colour } = KEY[figure ? 'DIMENSION' : 'UNRESOLVED'];
    const { lines, label } = layOutDimension(dimension, drawing.textHeight);
    const rings = (figure ? measuredPoints(figure) : []).map(
      (centre): Shape => ({ type: 'circle', centre, radius: drawing.textHeight / 5 }),
    );
    const text = `${id}: ${callout.text.replaceAll('\n', ' ')}${confidence < SURE_READING ? ' ?' : ''}`;
    return {
      svg: [...lines, ...rings].map((shape) => stroke(shape, colour, 0.07)).join(''),
      label: { text, beside: inPixels(unite(sidesOf(label).map(boxOf))), colour, size: 0.7 },
    };
  });
  const notes = drawing.notes.map(
    (note): Label => ({ text: note.text, beside: inPixels(noteBox(note)), colour: KEY.TEXT.colour, size: 0.45 }),
  );
  const areas = drawing.hatches.map(({ loops }) => {
    const d = loops.map((loop) => loopData(loop.map((edge) => transformShape(toPixels, edge)))).join('');
    return element('path', { d, fill: KEY.HATCH.colour, 'fill-rule': 'evenodd', 'fill-opacity': 0.45 });
  });
  const overlay = [
    ...areas,
    ...drawing.entities.map(({ shape, layer, harmless }) => stroke(shape, KEY[layer].colour, harmless ? 0.05 : 0.14)),
    ...dimensions.map(({ svg }) => svg),
    ...labelsSvg([...dimensions.map(({ label }) => label), ...notes], em),
  ];
  return { size, overlay: overlay.join(''), legend: Object.values(KEY) };
}
