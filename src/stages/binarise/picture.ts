import { element, polylineData } from '../../formats/svg/markup.js';
import { corners } from '../../geometry/box.js';
import { apply, chain, invert } from '../../geometry/transform.js';
import type { Bitmap, Blemish } from '../../model/image.js';
import type { DebugPicture } from '../stage.js';

const KEY: Record<Blemish['kind'], { colour: string; label: string }> = {
  fold: { colour: '#e69f00', label: 'folds lifted' },
  seam: { colour: '#0072b2', label: 'seams closed' },
  border: { colour: '#56b4e9', label: 'border wiped' },
  texture: { colour: '#f0e442', label: 'texture wiped' },
  speck: { colour: '#d55e00', label: 'specks dropped' },
  pinhole: { colour: '#009e73', label: 'pinholes filled' },
};

const ADDED = { colour: '#cc79a7', label: 'additions set apart' };

/** More rings than this would hide the drawing. */
const MOST_MARKS = 5000;

/** The cleaned page, with a mark wherever something was taken off it. */
export function bitmapPicture({
  grey,
  toScan,
  pens,
  textHeight,
  blemishes = [],
  additions = [],
}: Bitmap): DebugPicture {
  const fromScan = invert(toScan);
  const marks = blemishes.slice(0, MOST_MARKS).map(({ kind, points }) => {
    const placed = points.map((p) => apply(fromScan, p));
    const { colour } = KEY[kind];
    if (kind === 'border' || kind === 'texture')
      return element('path', { d: polylineData(placed), fill: colour, opacity: 0.5 });
    const pen = { fill: 'none', stroke: colour, 'stroke-width': pens.thin };
    if (kind === 'fold' || kind === 'seam')
      return element('path', { d: polylineData(placed), ...pen, 'stroke-dasharray': textHeight });
    return element('circle', { cx: placed[0].x, cy: placed[0].y, r: 3 * pens.thin, ...pen });
  });
  for (const { cover, toScan: place } of additions) {
    const box = corners({ minX: 0, minY: 0, maxX: cover.width, maxY: cover.height });
    const d = polylineData(box.map((corner) => apply(chain(place, fromScan), corner)));
    marks.push(element('path', { d, fill: ADDED.colour, opacity: 0.3 }));
  }
  const sizes = `pens ${pens.thin.toFixed(1)} and ${pens.thick.toFixed(1)} px, lettering ${textHeight.toFixed(0)} px`;
  const found = new Set(blemishes.map(({ kind }) => kind));
  return {
    background: { raster: grey, toScan },
    overlay: marks.join(''),
    legend: [
      { colour: '#000000', label: `ink: ${sizes}` },
      ...[...found].map((kind) => KEY[kind]),
      ...(additions.length ? [ADDED] : []),
    ],
  };
}
