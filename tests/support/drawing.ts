import type { Drawing } from '../../src/model/drawing.js';

/** An empty sheet from a CAD file, but for the parts given. */
export const blankDrawing = (parts: Partial<Drawing> = {}): Drawing => ({
  format: 'truedraft-drawing',
  version: 1,
  source: { type: 'dxf', name: 'part.dxf' },
  units: 'mm',
  scale: { from: 'cad', paperMmPerUnit: 1 },
  textHeight: 3.5,
  tolerance: 1e-3,
  views: [],
  entities: [],
  dimensions: [],
  notes: [],
  hatches: [],
  titleBlock: {},
  findings: [],
  ...parts,
});
