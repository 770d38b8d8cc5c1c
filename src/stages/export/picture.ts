import { extentOf } from '../../formats/layout/extent.js';
import { LAYERS } from '../../formats/layout/layers.js';
import { drawingSvg } from '../../formats/svg/drawing.js';
import { element } from '../../formats/svg/markup.js';
import { type Box, boxCentre } from '../../geometry/box.js';
import { add, sub } from '../../geometry/point.js';
import { apply, chain, type Matrix, scaling, translation } from '../../geometry/transform.js';
import type { Drawing } from '../../model/drawing.js';
import type { DebugPicture } from '../stage.js';

/** Pixels along the longer side, for a drawing that has no scan. */
const PICTURE_SIZE = 2000;
/** White paper laid over the scan, so that the result stands out from it. */
const VEIL = { fill: '#ffffff', opacity: 0.8, width: '100%', height: '100%' };

/** SVG has no perspective, so the matrix is taken as it acts in the middle of the drawing. */
function svgTransform(m: Matrix, extent: Box): string {
  const middle = boxCentre(extent);
  const at = apply(m, middle);
  const [u, v] = [
    { x: 1, y: 0 },
    { x: 0, y: 1 },
  ].map((axis) => sub(apply(m, add(middle, axis)), at));
  return `matrix(${[u.x, u.y, v.x, v.y, at.x, at.y].join(' ')}) translate(${-middle.x} ${-middle.y})`;
}

/** The drawing as it is written, in the colours of its layers. */
export function exportPicture(drawing: Drawing): DebugPicture {
  const extent = extentOf(drawing);
  const [width, height] = [extent.maxX - extent.minX, extent.maxY - extent.minY];
  const zoom = PICTURE_SIZE / Math.max(width, height);
  const toPicture = drawing.toScan ?? chain(translation({ x: -extent.minX, y: -extent.maxY }), scaling(zoom, -zoom));
  return {
    ...(!drawing.toScan && { size: { width: Math.ceil(width * zoom), height: Math.ceil(height * zoom) } }),
    overlay: element('rect', VEIL) + element('g', { transform: svgTransform(toPicture, extent) }, drawingSvg(drawing)),
    legend: Object.entries(LAYERS).map(([label, { colour }]) => ({ colour, label })),
  };
}
