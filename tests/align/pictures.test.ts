import { expect, it } from 'vitest';
import { alignPicture } from '../../src/stages/align/picture.js';
import { buildGraph } from '../../src/stages/graph/index.js';
import { graphPicture } from '../../src/stages/graph/picture.js';
import { blankDrawing } from '../support/drawing.js';
import { convert } from './draft.js';
import { PARTS } from './parts.js';

it('paints rules and results in the colours of the legend, with text kept as text', () => {
  const { drawing } = PARTS.bracket();
  drawing.dimensions = drawing.dimensions.slice(1).map((dimension) => ({ ...dimension, id: `<${dimension.id}>` }));
  drawing.entities.push({
    ...drawing.entities[0],
    id: 'stub',
    shape: { type: 'line', a: { x: 30, y: 0 }, b: { x: 30, y: 5 } },
  });
  for (const { overlay, legend } of [graphPicture(buildGraph(drawing)), alignPicture(convert(drawing))]) {
    expect(legend.filter(({ colour }) => !overlay.includes(colour))).toEqual([]);
    expect(overlay).toContain('&lt;d2&gt;');
    expect(overlay).not.toContain('NaN');
  }
});

it('has a canvas even for an empty sheet', () => {
  expect(graphPicture(buildGraph(blankDrawing())).size).toEqual({ width: 1800, height: 1800 });
});
