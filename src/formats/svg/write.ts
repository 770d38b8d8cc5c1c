import type { Box } from '../../geometry/box.js';
import type { Drawing } from '../../model/drawing.js';
import { extentOf } from '../layout/extent.js';
import { drawingSvg } from './drawing.js';
import { element, escapeXml, short } from './markup.js';

/** A whole file that shows `box` of model space, and prints at the drawing's scale. */
export function svgDocument(drawing: Drawing, box: Box, content: string): string {
  const area = { x: box.minX, y: -box.maxY, width: box.maxX - box.minX, height: box.maxY - box.minY };
  const [width, height] = [area.width, area.height].map((side) => `${short(side * drawing.scale.paperMmPerUnit)}mm`);
  const parts = [
    element('title', {}, escapeXml(drawing.source.name)),
    element('rect', { ...area, fill: '#ffffff' }),
    element('g', { transform: 'scale(1 -1)' }, content),
  ];
  const viewBox = Object.values(area).map(short).join(' ');
  const root = element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox },
    `\n${parts.join('\n')}\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
}

export const writeSvg = (drawing: Drawing): string => svgDocument(drawing, extentOf(drawing), drawingSvg(drawing));
