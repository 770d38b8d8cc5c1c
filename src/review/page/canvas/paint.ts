import { lengthOf, pointAt } from '../../../geometry/shape.js';
import { chain, type Matrix, scaling, translation } from '../../../geometry/transform.js';
import { motionOf } from '../../../model/corrections/carry.js';
import { isOpen } from '../../../model/finding.js';
import { draftDimension, draftOf, enlargementNear, selectedEntities } from '../editor/drafting.js';
import { MOST_GRIPPED } from '../editor/grips.js';
import { gripsOf } from '../editor/modify.js';
import { paintSolidMarks } from '../solid/marks.js';
import { shownDrawing, state, watch } from '../state.js';
import { rounded } from '../words.js';
import { advance, canvas, moved, toScreen, visibleBox } from './camera.js';
import { boxOfFinding, fromScan, sheetBox, shownItems, shownScene } from './framing.js';
import {
  outline,
  paintFindings,
  paintHalo,
  paintItems,
  paintMeasured,
  paintPreview,
  paintViewNames,
} from './paint-items.js';
import { paintProof } from './paint-proof.js';
import { paintLeftOut, thresholdFilter } from './paint-settings.js';
import { Pen } from './pen.js';
import { arrivals, paintImage } from './scan-tiles.js';
import { dimensionItem } from './scene.js';

/** Under the result the scan is faded, so that the two are told apart. */
const SCAN_OPACITY = { usual: 0.4, proof: 0.6 };
const HALOS = { finding: '#ffd9a8aa', pointedAt: '#7fe3f0cc', selection: '#ffe14ddd' };
const MEASURED = '#0098b0';
const PREVIEW = { colour: '#111827', width: 1.6, dashes: [6, 3] };

/** A picture without a scan behind it has no known place, and is fitted over the drawing. */
function fitted({ width, height }: { width: number; height: number }): Matrix {
  const { minX, maxX, minY, maxY } = sheetBox() ?? { minX: 0, minY: 0, maxX: width, maxY: height };
  const size = Math.max((maxX - minX) / width, (maxY - minY) / height);
  const middle = { x: (minX + maxX) / 2, y: (minY + maxY) / 2 };
  return chain(translation({ x: -width / 2, y: -height / 2 }), scaling(size, -size), translation(middle));
}

const showsProof = (): boolean => state.showing === 'proof' && !state.tool;

function paintBackground(context: CanvasRenderingContext2D, toDevice: Matrix): void {
  const { picture, scan, hidden, peeking, sheet, retouching } = state;
  if (picture && !peeking) {
    const toModel = picture.toScan ? chain(picture.toScan, fromScan()) : fitted(picture);
    const box = { minX: 0, minY: 0, maxX: picture.width, maxY: picture.height };
    // Unlike the scan, a picture has no coarser levels, and its thin lines would break up.
    context.imageSmoothingQuality = 'medium';
    paintImage(context, chain(toModel, toDevice), picture.image, box, picture);
    context.imageSmoothingQuality = 'low';
  } else if (scan && (peeking || retouching || !hidden.has('scan'))) {
    const settings = peeking ? {} : (retouching ?? sheet?.settings ?? {});
    context.filter = thresholdFilter(retouching && settings.threshold);
    scan.paint(context, chain(fromScan(), toDevice));
    context.filter = 'none';
    context.resetTransform();
    const opacity = peeking || retouching || !sheet?.result ? 1 : SCAN_OPACITY[showsProof() ? 'proof' : 'usual'];
    context.fillStyle = `rgb(255 255 255 / ${1 - opacity})`;
    context.fillRect(0, 0, canvas.width, canvas.height);
    paintLeftOut(new Pen(context, chain(fromScan(), toDevice)), settings, scan.box);
  }
}

/** A value that is pointed at or selected lights up with the features that it measures. */
function paintAttention(pen: Pen, ids: string[], colour: string): void {
  const chosen = new Set(ids);
  const values = state.sheet?.result?.dimensions.filter(({ id }) => chosen.has(id)) ?? [];
  paintHalo(pen, shownItems(ids), colour);
  if (ids.length !== 1) return;
  paintHalo(pen, shownItems(values.flatMap(({ entities = [] }) => entities)), HALOS.pointedAt);
  const figure = shownDrawing()?.dimensions.find(({ id }) => chosen.has(id))?.figure;
  if (figure) paintMeasured(pen, figure, MEASURED);
}

function paintGrips(pen: Pen): void {
  const selected = state.tool ? [] : selectedEntities();
  if (selected.length > MOST_GRIPPED) return;
  const grips = selected.flatMap(({ shape }) => gripsOf(shape)).map((grip) => pen.marker(grip, 5, 4, Math.PI / 4));
  pen.fill(grips, 'white');
  pen.stroke(grips, { colour: PREVIEW.colour, width: 1.2 });
}

function paintDrawing(pen: Pen): void {
  const { sheet, hidden, finding, selection, pointedAt, dragged, previewed } = state;
  const scene = shownScene();
  if (!scene || !sheet?.result) return;
  const inHand = state.tab === 'Findings' ? finding : -1;
  const { dimensions = [], entities = [] } = sheet.findings[inHand] ?? {};
  if (!showsProof()) paintHalo(pen, shownItems([...dimensions, ...entities]), HALOS.finding);
  paintSolidMarks(pen, sheet.findings);
  paintAttention(pen, selection, HALOS.selection);
  paintAttention(pen, pointedAt, HALOS.pointedAt);
  const seen = scene.index.within(visibleBox()).filter(({ layer }) => !hidden.has(layer));
  paintViewNames(pen, scene.views);
  if (showsProof()) paintProof(pen, seen, sheet.findings, scene);
  else paintItems(pen, seen);
  if (dragged) pen.stroke(Object.values(dragged), PREVIEW);
  const located = sheet.findings.map(
    (each) => ({ severity: isOpen(each) ? each.severity : 'note', box: boxOfFinding(each) }) as const,
  );
  paintFindings(pen, located, inHand);
  if (previewed) paintPreview(pen, previewed, sheet.result.textHeight);
  paintGrips(pen);
}

function paintDraft(pen: Pen): void {
  const { picks, cursor, selection, tool } = state;
  const [draft, drawing] = [draftOf(), shownDrawing()];
  if (!drawing || (!tool && !state.previewed)) return;
  if (draft && 'motion' in draft) {
    paintItems(new Pen(pen.context, chain(motionOf(draft.motion), pen.m)), shownItems(selection), PREVIEW.colour);
  } else if (draft && 'figure' in draft) {
    paintItems(pen, [dimensionItem(draftDimension(draft.figure), drawing.textHeight)], PREVIEW.colour);
  } else if (draft && 'edits' in draft) {
    paintPreview(pen, draft, drawing.textHeight);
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
  const onPart = (length: number): string =>
    rounded(length / enlargementNear(shape ? pointAt(shape, 0) : cursor.at), 2);
  const size = shape && ('radius' in shape ? `R${onPart(shape.radius)}` : onPart(lengthOf(shape)));
  const words = [cursor.to, size].filter(Boolean).join(' · ');
  if (cursor.to) pen.stroke([pen.marker(cursor.at, 8, 4, Math.PI / 4)], { colour: PREVIEW.colour, width: 1.5 });
  if (words) pen.tag(words, cursor.at, PREVIEW.colour, { x: 14, y: 30 });
}

function paint(context: CanvasRenderingContext2D): void {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  // For whatever drives the page and has to aim at a point of the drawing.
  canvas.dataset.toScreen = toScreen().join();
  context.resetTransform();
  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);
  paintBackground(context, chain(toScreen(), scaling(devicePixelRatio)));
  if (state.peeking || state.picture) return;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  const pen = new Pen(context, toScreen());
  if (!state.retouching) {
    paintDrawing(pen);
    paintDraft(pen);
  }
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
    ['sheet', 'scan', 'picture', 'hidden', 'showing', 'peeking', 'tab', 'finding', 'selection', 'pointedAt'],
    repaint,
  );
  watch(['tool', 'picks', 'cursor', 'band', 'dragged', 'typed', 'previewed', 'strokes', 'retouching'], repaint);
}
