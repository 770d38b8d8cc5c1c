import { type Box, boxCentre, corners, diagonal, grow } from '../../../geometry/box.js';
import { distance, type Point } from '../../../geometry/point.js';
import { lengthOf, pointAt, type Shape } from '../../../geometry/shape.js';
import { groupBy } from '../../../geometry/statistics.js';
import type { Figure } from '../../../model/dimension.js';
import type { Layer } from '../../../model/drawing.js';
import type { Finding } from '../../../model/finding.js';
import { LAYER_COLOURS } from '../../../model/layer-colours.js';
import type { Preview } from '../editor/tool.js';
import { DASHES, type Ink, type Pen } from './pen.js';
import { dimensionItem, type Item, type Scene } from './scene.js';

/** None is black or grey, so that the result is never taken for the scan under it. */
export const INKS: Record<Layer | NonNullable<Item['flag']>, Ink> = {
  CONTOUR: { colour: LAYER_COLOURS.CONTOUR, width: 2 },
  HIDDEN: { colour: LAYER_COLOURS.HIDDEN, width: 1.4 },
  CENTER: { colour: LAYER_COLOURS.CENTER, width: 1 },
  DIMENSION: { colour: LAYER_COLOURS.DIMENSION, width: 1 },
  HATCH: { colour: LAYER_COLOURS.HATCH, width: 0.8 },
  TEXT: { colour: LAYER_COLOURS.TEXT, width: 1 },
  FRAME: { colour: LAYER_COLOURS.FRAME, width: 1 },
  ANNOTATION: { colour: LAYER_COLOURS.ANNOTATION, width: 1 },
  UNRESOLVED: { colour: LAYER_COLOURS.UNRESOLVED, width: 1.5, dashes: [2, 2] },
  THIN: { colour: LAYER_COLOURS.THIN, width: 1 },
  loose: { colour: '#e06a00', width: 2 },
  doubtful: { colour: '#d01c1c', width: 1.3 },
};

const SEVERITY_COLOURS: Record<Finding['severity'], string> = { fault: '#d01c1c', doubt: '#a85c00', note: '#667085' };

const PREVIEW_COLOURS = { drawn: '#00a544', gone: '#f02020' };

/** On the screen. A mark would hide a stroke or a text that is smaller. */
const SHORTEST_MARKED_PX = 20;
const NUMBERS_APART_PX = 60;

export const outline = (box: Box): Shape => ({ type: 'polyline', points: [...corners(box), corners(box)[0]] });

/** Colour is never the only sign: loose geometry wears a diamond, and a value in doubt a box and a question mark. */
function paintFlags(pen: Pen, items: Item[]): void {
  const loose = items.flatMap(({ flag, strokes }) => (flag === 'loose' ? strokes : []));
  const marked = loose.filter((shape) => lengthOf(shape) * pen.zoom > SHORTEST_MARKED_PX);
  const diamonds = marked.map((shape) => pen.marker(pointAt(shape, 0.4), 4.5, 4));
  pen.fill(diamonds, 'white');
  pen.stroke(diamonds, { ...INKS.loose, width: 1.3 });
  for (const { flag, label } of items) {
    if (flag !== 'doubtful' || !label) continue;
    pen.stroke(label, { ...INKS.doubtful, dashes: [3, 2] });
    if (lengthOf(label[1]) * pen.zoom > SHORTEST_MARKED_PX) pen.tag('?', pointAt(label[1], 1), INKS.doubtful.colour);
  }
}

export function paintItems(pen: Pen, items: Item[], colour?: string): void {
  for (const alike of groupBy(items, ({ layer, linetype, flag }) => `${layer} ${linetype} ${flag}`).values()) {
    const { layer, linetype, flag } = alike[0];
    const ink = { dashes: DASHES[linetype], ...INKS[layer], colour: colour ?? INKS[flag ?? layer].colour };
    for (const item of alike) pen.hatch(item, ink);
    pen.stroke(
      alike.flatMap(({ strokes }) => strokes),
      ink,
    );
    pen.fill(
      alike.flatMap(({ solids }) => solids),
      ink.colour,
    );
    pen.write(
      alike.flatMap(({ texts }) => texts),
      ink.colour,
    );
  }
  if (!colour) paintFlags(pen, items);
}

/** A broad band under the items, like a highlighter's. */
export function paintHalo(pen: Pen, items: Item[], colour: string): void {
  const shapesOf = ({ of, strokes, label = [], hatch, box }: Item): Shape[] =>
    of === 'note' ? [outline(box)] : [...strokes, ...label, ...(hatch?.loops.flat() ?? [])];
  pen.stroke(items.flatMap(shapesOf), { colour, width: 9 });
}

/** Above each view. They are painted first, so they cover nothing. */
export function paintViewNames(pen: Pen, views: Scene['views']): void {
  for (const { name, box } of views) {
    if (diagonal(box) * pen.zoom > NUMBERS_APART_PX)
      pen.tag(name, { x: box.minX, y: box.maxY }, '#47506360', { x: 0, y: -6 });
  }
}

/** Rings round the points that a dimension measures between. */
export function paintMeasured(pen: Pen, figure: Figure, colour: string): void {
  const points = 'tip' in figure ? [figure.centre, figure.tip] : [figure.a, figure.b];
  pen.stroke(
    points.map((p) => pen.marker(p, 7, 16)),
    { colour, width: 2 },
  );
}

/** What goes is struck red, and what comes is drawn green. */
export function paintPreview(pen: Pen, { drawn = [], gone = [], dimension }: Preview, textHeight: number): void {
  pen.stroke(gone, { colour: PREVIEW_COLOURS.gone, width: 4 });
  pen.stroke(drawn, { colour: PREVIEW_COLOURS.drawn, width: 3.5 });
  if (!dimension) return;
  paintItems(pen, [dimensionItem(dimension, textHeight)], PREVIEW_COLOURS.drawn);
  if (dimension.figure) paintMeasured(pen, dimension.figure, PREVIEW_COLOURS.drawn);
}

/** Findings have their number at their place, as far as there is room. The one in hand has a frame as well. */
export function paintFindings(
  pen: Pen,
  findings: { severity: Finding['severity']; box?: Box }[],
  inHand: number,
): void {
  const taken: Point[] = [];
  const inHandFirst = [...findings.entries()].sort(([a], [b]) => Number(b === inHand) - Number(a === inHand));
  for (const [index, { severity, box }] of inHandFirst) {
    if (!box || (severity === 'note' && index !== inHand)) continue;
    const [frame, colour] = [grow(box, 8 / pen.zoom), SEVERITY_COLOURS[severity]];
    if (index === inHand) pen.stroke([outline(frame)], { colour, width: 1.5, dashes: [8, 5] });
    const at = { x: index === inHand ? frame.minX : boxCentre(box).x, y: frame.maxY };
    if (taken.some((other) => distance(other, at) * pen.zoom < NUMBERS_APART_PX)) continue;
    taken.push(at);
    pen.tag(String(index + 1), at, colour);
  }
}
