import { element, escapeXml } from '../../formats/svg/markup.js';
import type { Triangle } from '../kernel/mesh.js';
import { PANEL, VIEWPOINTS } from './camera.js';
import { paint, render, STEEL, shade } from './render.js';

const COLUMNS = 2;
/** Pixels below the panels, for the caption and a legend. */
const FOOTER = 80;

export interface Panel {
  pixels: Uint8Array;
  /** SVG elements, in the panel's own pixels. */
  overlay?: string;
}

export const label = (text: string, x: number, y: number, attributes: Record<string, string | number> = {}): string =>
  element('text', { x, y, 'font-family': 'sans-serif', 'font-size': 16, ...attributes }, escapeXml(text));

/** A PNG with one panel for each of the first viewpoints. `legend` is SVG, with its origin in the footer's corner. */
export async function composePanels(panels: Panel[], caption: string, legend = ''): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp');
  const [width, top] = [COLUMNS * PANEL, Math.ceil(panels.length / COLUMNS) * PANEL];
  const placed = panels.map((panel, i) => ({
    ...panel,
    left: (i % COLUMNS) * PANEL,
    top: Math.floor(i / COLUMNS) * PANEL,
  }));
  const overlays = placed.map(({ overlay = '', left, top }, i) =>
    element(
      'g',
      { transform: `translate(${left} ${top})` },
      overlay + label(VIEWPOINTS[i].caption, 16, 24, { fill: '#666' }),
    ),
  );
  const footer = element('g', { transform: `translate(0 ${top})` }, label(caption, 16, FOOTER - 14) + legend);
  const size = { width, height: top + FOOTER };
  const svg = element('svg', { xmlns: 'http://www.w3.org/2000/svg', ...size }, overlays.join('') + footer);
  const raw = { width: PANEL, height: PANEL, channels: 3 } as const;
  return sharp({ create: { ...size, channels: 3, background: '#fff' } })
    .composite([
      ...placed.map(({ pixels, left, top }) => ({ input: Buffer.from(pixels), raw, left, top })),
      { input: Buffer.from(svg), left: 0, top: 0 },
    ])
    .png()
    .toBuffer();
}

/** The part, shaded, from all four viewpoints. */
export function previewOf(mesh: Triangle[], caption: string): Promise<Uint8Array> {
  const panels = VIEWPOINTS.map(({ eye }) => {
    const view = render(mesh, eye);
    return { pixels: paint(view, (pixel) => shade(STEEL, view.light[pixel])) };
  });
  return composePanels(panels, caption);
}
