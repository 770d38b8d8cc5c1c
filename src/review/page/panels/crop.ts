import { layOutDimension } from '../../../formats/layout/dimension.js';
import { boxCentre, corners, grow } from '../../../geometry/box.js';
import { dot, type Point, perp, polar, sub, times } from '../../../geometry/point.js';
import { apply, chain, rotation, scaling, translation } from '../../../geometry/transform.js';
import type { Dimension } from '../../../model/dimension.js';
import type { Drawing } from '../../../model/drawing.js';
import type { Finding } from '../../../model/finding.js';
import { boxOfFinding, fromScan } from '../canvas/framing.js';
import { paintHalo, paintItems, paintPreview } from '../canvas/paint-items.js';
import { Pen } from '../canvas/pen.js';
import { arrivals } from '../canvas/scan-tiles.js';
import { sceneOf } from '../canvas/scene.js';
import { type Child, h } from '../dom.js';
import { state, watch } from '../state.js';

/** Twice the size at which they are shown, for dense screens. */
const SIZES_PX = { small: { width: 300, height: 112 }, large: { width: 600, height: 190 } };
export type CropSize = keyof typeof SIZES_PX;
/** Digits of 24 screen pixels are easily read. Beyond that, what lies around them helps more. */
const TALLEST_DIGIT_PX = 48;
/** In text heights, around the text: a sign or a digit that the reading missed must show. */
const MARGIN = { along: 1.6, across: 0.5 };

/** The crops in sight that still lack some of the scan. */
const unfinished = new Set<Element>();
const painters = new WeakMap<Element, () => boolean>();

function paintUnfinished(): void {
  for (const crop of unfinished) if (!crop.isConnected || painters.get(crop)?.()) unfinished.delete(crop);
}

const inSight = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (isIntersecting) unfinished.add(target);
    else unfinished.delete(target);
    if (!target.isConnected) inSight.unobserve(target);
  }
  paintUnfinished();
});
arrivals.addEventListener('tile', paintUnfinished);
watch(['scan'], paintUnfinished);

/** The middle of the text on the scan, and its length and depth, in model units. */
function textArea(dimension: Dimension, { textHeight }: Drawing): { centre: Point; width: number; depth: number } {
  const { scanBox, textAt, textAngle } = dimension;
  if (!scanBox) return { ...layOutDimension(dimension, textHeight).label, centre: textAt };
  const centre = apply(fromScan(), boxCentre(scanBox));
  const offsets = corners(scanBox).map((p) => sub(apply(fromScan(), p), centre));
  const extent = (along: Point): number => 2 * Math.max(...offsets.map((offset) => dot(offset, along)));
  return { centre, width: extent(polar(textAngle)), depth: extent(perp(polar(textAngle))) };
}

/** The text of a dimension as it stands on the scan, turned upright. */
export function cropOf(id: string, size: CropSize): HTMLElement | undefined {
  const drawing = state.sheet?.traced;
  const dimension = drawing?.dimensions.find((each) => each.id === id);
  if (!drawing?.toScan || !dimension) return undefined;
  const frame = SIZES_PX[size];
  const crop = h('canvas', { ...frame, className: 'crop', role: 'img', ariaLabel: `${id} on the scan` });
  const { centre, width, depth } = textArea(dimension, drawing);
  const zoom = Math.min(
    TALLEST_DIGIT_PX / drawing.textHeight,
    frame.width / (width + 2 * MARGIN.along * drawing.textHeight),
    frame.height / (depth + 2 * MARGIN.across * drawing.textHeight),
  );
  const upright = chain(fromScan(), translation(times(centre, -1)), rotation(-dimension.textAngle));
  const m = chain(upright, scaling(zoom, -zoom), translation({ x: frame.width / 2, y: frame.height / 2 }));
  painters.set(crop, () => {
    const context = crop.getContext('2d');
    return Boolean(context && state.scan?.paint(context, m));
  });
  inSight.observe(crop);
  return crop;
}

/** Twice the size at which the two halves of a comparison are shown. */
const HALF_PX = { width: 312, height: 240 };
/** In text heights, around a finding's place. */
const SURROUNDINGS = 2.5;

let repaintMade: (() => void) | undefined;
watch(['previewed'], () => repaintMade?.());

/** The scan at a finding's place, beside what was made of it. That shows the offer which is pointed at, too. */
export function comparisonOf(finding: Finding): Child {
  const [{ traced, result } = {}, place] = [state.sheet, boxOfFinding(finding)];
  if (!traced?.toScan || !place) return undefined;
  const box = grow(place, SURROUNDINGS * traced.textHeight);
  const zoom = Math.min(HALF_PX.width / (box.maxX - box.minX), HALF_PX.height / (box.maxY - box.minY));
  const m = chain(
    translation(times(boxCentre(box), -1)),
    scaling(zoom, -zoom),
    translation({ x: HALF_PX.width / 2, y: HALF_PX.height / 2 }),
  );
  const [scanned, made] = ['The scan', 'What was made of it'].map((ariaLabel) =>
    h('canvas', { ...HALF_PX, className: 'crop', role: 'img', ariaLabel, title: ariaLabel }),
  );
  const scanToCrop = chain(fromScan(), m);
  painters.set(scanned, () => {
    const context = scanned.getContext('2d');
    return Boolean(context && state.scan?.paint(context, scanToCrop));
  });
  inSight.observe(scanned);
  const scene = sceneOf(traced, result);
  const items = scene.index.within(grow(box, Math.max(box.maxX - box.minX, box.maxY - box.minY)));
  repaintMade = (): void => {
    const context = made.getContext('2d');
    if (!context) return;
    context.clearRect(0, 0, HALF_PX.width, HALF_PX.height);
    const pen = new Pen(context, m);
    paintHalo(
      pen,
      [...finding.dimensions, ...finding.entities].flatMap((id) => scene.byId.get(id) ?? []),
      '#ffd9a8',
    );
    paintItems(
      pen,
      items.map((item) => ({ ...item, flag: undefined })),
    );
    paintPreview(pen, state.previewed ?? {}, traced.textHeight);
  };
  repaintMade();
  return h('div', 'line comparison', scanned, made);
}
