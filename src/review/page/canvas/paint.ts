import { lengthOf } from '../../../geometry/shape.js';
import { chain, type Matrix, scaling, translation } from '../../../geometry/transform.js';
import { motionOf } from '../../../model/corrections/carry.js';
import { draftDimension, draftOf } from '../editor/drafting.js';
import { shownDrawing, state, watch } from '../state.js';
import { rounded } from '../words.js';
import { advance, canvas, moved, toScreen, visibleBox } from './camera.js';
import { boxOfFinding, fromScan, sheetBox, shownItems, shownScene } from './framing.js';
import { outline, paintFindings, paintHalo, paintItems, paintNames } from './paint-items.js';
import { Pen } from './pen.js';
import { arrivals, paintImage } from './scan-tiles.js';
import { dimensionItem } from './scene.js';

/** Under the result the scan is faded, so that the two are told apart. */
const SCAN_OPACITY = 0.4;
const HALOS = { finding: '#ffd9a8aa', pointedAt: '#7fe3f0cc', selection: '#ffe14ddd' };
/** Words of a message that may be ids: not those within brackets or decimals, which are values. */
const NAMES = /(?<![\w.,]|\([^)]*)\w+(?![\w]|[.,]\d)/g;
/** Where the sheet's own lettering is smaller than this, names would bury what they name. */
const LEGIBLE_PX = 6;
const PREVIEW = { colour: '#111827', width: 1.6, dashes: [6, 3] };

/** A picture without a scan behind it has no known place, and is fitted over the drawing. */
function fitted({ width, height }: { width: number; height: number }): Matrix {
  const { minX, maxX, minY, maxY } = sheetBox() ?? { minX: 0, minY: 0, maxX: width, maxY: height };
  const size = Math.max((maxX - minX) / width, (maxY - minY) / height);
  const middle = { x: (minX + maxX) / 2, y: (minY + maxY) / 2 };
  return chain(translation({ x: -width / 2, y: -height / 2 }), scaling(size, -size), translation(middle));
}

function paintBackground(context: CanvasRenderingContext2D, toDevice: Matrix): void {
  const { picture, scan, hidden, peeking, sheet } = state;
  if (picture && !peeking) {
    const toModel = picture.toScan ? chain(picture.toScan, fromScan()) : fitted(picture);
    const box = { minX: 0, minY: 0, maxX: picture.width, maxY: picture.height };
    // Unlike the scan, a picture has no coarser levels, and its thin lines would break up.
    context.imageSmoothingQuality = 'medium';
    paintImage(context, chain(toModel, toDevice), picture.image, box, picture);
    context.imageSmoothingQuality = 'low';
  } else if (scan && (peeking || !hidden.has('scan'))) {
    scan.paint(context, chain(fromScan(), toDevice));
    context.resetTransform();
    context.fillStyle = `rgb(255 255 255 / ${peeking || !sheet?.result ? 0 : 1 - SCAN_OPACITY})`;
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
}

function paintDrawing(pen: Pen): void {
  const { sheet, hidden, finding, selection, pointedAt, dragged } = state;
  const scene = shownScene();
  if (!scene || !sheet) return;
  const inHand = state.tab === 'Findings' ? finding : -1;
  const { dimensions = [], entities = [], message = '' } = sheet.findings[inHand] ?? {};
  paintHalo(pen, shownItems([...dimensions, ...entities]), HALOS.finding);
  paintHalo(pen, shownItems(selection), HALOS.selection);
  paintHalo(pen, shownItems(pointedAt), HALOS.pointedAt);
  const seen = scene.index.within(visibleBox()).filter(({ layer }) => !hidden.has(layer));
  paintItems(pen, seen);
  if (dragged) pen.stroke(Object.values(dragged), PREVIEW);
  const located = sheet.findings.map((each) => ({ severity: each.severity, box: boxOfFinding(each) }));
  paintFindings(pen, located, inHand);
  const legible = (sheet.result?.textHeight ?? 0) * pen.zoom >= LEGIBLE_PX;
  if (legible) paintNames(pen, shownItems([...new Set(message.match(NAMES))]));
}

function paintDraft(pen: Pen): void {
  const { picks, cursor, selection, tool } = state;
  const [draft, drawing] = [draftOf(), shownDrawing()];
  if (!tool || !drawing) return;
  if (draft && 'motion' in draft) {
    paintItems(new Pen(pen.context, chain(motionOf(draft.motion), pen.m)), shownItems(selection), PREVIEW.colour);
  } else if (draft && 'figure' in draft) {
    paintItems(pen, [dimensionItem(draftDimension(draft.figure), drawing.textHeight)], PREVIEW.colour);
  } else if (draft) {
    pen.stroke([draft.shape], PREVIEW);
  } else if (picks.length && cursor) {
    pen.stroke([{ type: 'polyline', points: [...picks, cursor.at] }], { ...PREVIEW, width: 1 });
  }
  pen.fill(
    picks.map((pick) => pen.marker(pick, 3.5, 12)),
    PREVIEW.colour,
  );
  if (!cursor) return;
  const shape = draft && 'shape' in draft ? draft.shape : undefined;
  const size = shape && ('radius' in shape ? `R${rounded(shape.radius, 2)}` : rounded(lengthOf(shape), 2));
  const words = [cursor.to, size].filter(Boolean).join(' · ');
  if (cursor.to) pen.stroke([pen.marker(cursor.at, 8, 4, Math.PI / 4)], { colour: PREVIEW.colour, width: 1.5 });
  if (words) pen.tag(words, cursor.at, PREVIEW.colour, { x: 14, y: 30 });
}

function paint(context: CanvasRenderingContext2D): void {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.resetTransform();
  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);
  paintBackground(context, chain(toScreen(), scaling(devicePixelRatio)));
  if (state.peeking || state.picture) return;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  const pen = new Pen(context, toScreen());
  paintDrawing(pen);
  paintDraft(pen);
  if (state.band) pen.stroke([outline(state.band)], PREVIEW);
}

export function keepPainted(): void {
  const context = canvas.getContext('2d', { alpha: false });
  let due = false;
  const repaint = (): void => {
    if (due || !context) return;
    due = true;
    requestAnimationFrame(() => {
      due = false;
      if (advance()) repaint();
      paint(context);
    });
  };
  moved.addEventListener('move', repaint);
  arrivals.addEventListener('tile', repaint);
  new ResizeObserver(repaint).observe(canvas);
  watch(
    ['sheet', 'scan', 'picture', 'hidden', 'traced', 'peeking', 'tab', 'finding', 'selection', 'pointedAt'],
    repaint,
  );
  watch(['tool', 'picks', 'cursor', 'band', 'dragged'], repaint);
}
