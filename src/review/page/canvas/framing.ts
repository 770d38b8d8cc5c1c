import { extentOf } from '../../../formats/layout/extent.js';
import { type Box, boxAround, corners, diagonal, grow, unite } from '../../../geometry/box.js';
import { apply, chain, invert, type Matrix, rotation, scaling } from '../../../geometry/transform.js';
import type { Finding } from '../../../model/finding.js';
import type { SheetView } from '../../protocol.js';
import { shownDrawing, state, watch } from '../state.js';
import { followRescaling, frameSheet, glideTo } from './camera.js';
import { type Item, type Scene, sceneOf } from './scene.js';

/** Around what is zoomed to: enough to see what it belongs to. In text heights, and as a share of its size. */
const CONTEXT = { textHeights: 7, share: 0.1 };

export function shownScene(): Scene | undefined {
  const drawing = shownDrawing();
  return drawing && sceneOf(drawing, state.sheet?.result);
}

export function shownItems(ids: string[]): Item[] {
  const scene = shownScene();
  return ids.flatMap((id) => scene?.byId.get(id) ?? []);
}

/** Leads from the scan to model space. Without a drawing, or with other settings, the scan lies as they say. */
export function fromScan(): Matrix {
  const { sheet, retouching } = state;
  const toScan = sheet?.traced?.toScan;
  const { mirror, turns } = retouching ?? sheet?.settings ?? {};
  const asConverted = mirror === sheet?.settings.mirror && turns === sheet?.settings.turns;
  if (toScan && asConverted) return invert(toScan);
  return chain(scaling(mirror ? -1 : 1, 1), rotation(((turns ?? 0) * Math.PI) / 2), scaling(1, -1));
}

export function sheetBox(): Box | undefined {
  const { sheet, scan } = state;
  const drawing = state.retouching ? undefined : sheet?.result;
  if (drawing?.entities.length) {
    // On a scan, a dimension that reaches beyond the ink was misread.
    const dimensions = drawing.dimensions.map((each) => (drawing.toScan ? { ...each, figure: undefined } : each));
    return extentOf({ ...drawing, dimensions });
  }
  return scan && boxAround(corners(scan.box).map((p) => apply(fromScan(), p)));
}

function boxOfItems(ids: string[]): Box | undefined {
  const items = shownItems(ids);
  return items.length ? unite(items.map(({ box }) => box)) : undefined;
}

/** It takes in the whole of the dimensions that it names, with their text. */
export function boxOfFinding({ at, dimensions, entities }: Finding): Box | undefined {
  const named = boxOfItems(at ? dimensions : [...dimensions, ...entities]);
  return at && named ? unite([at, named]) : (at ?? named);
}

/** Without a box, it shows the whole sheet. */
export function zoomTo(box?: Box): void {
  const margin = CONTEXT.textHeights * (state.sheet?.traced?.textHeight ?? 0);
  const whole = sheetBox();
  const wanted = box && grow(box, Math.max(margin, CONTEXT.share * diagonal(box)));
  const target = wanted && (!whole || diagonal(wanted) < diagonal(whole)) ? wanted : whole;
  if (target) glideTo(target);
}

export const zoomToItems = (ids: string[]): void => zoomTo(boxOfItems(ids));

/** Frames each sheet as it opens, and holds the picture still when a correction changes the scale. */
export function keepFramed(): void {
  let framed: SheetView | undefined;
  let lying = '';
  watch(['sheet', 'scan', 'retouching'], () => {
    const { sheet, retouching } = state;
    const lies = JSON.stringify([sheet?.settings, retouching && [retouching.mirror, retouching.turns]]);
    if (lies !== lying) [framed, lying] = [undefined, lies];
    const [before, now] = [framed?.traced?.scale.paperMmPerUnit, sheet?.traced?.scale.paperMmPerUnit];
    if (before && now && before !== now) followRescaling(before / now);
    const box = framed ? undefined : sheetBox();
    if (box) frameSheet(box);
    framed = framed || box ? sheet : undefined;
  });
}
