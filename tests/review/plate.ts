import { line } from '../../src/geometry/shape.js';
import { parseCallout } from '../../src/model/callout/parse.js';
import type { Callout } from '../../src/model/callout.js';
import type { Dimension } from '../../src/model/dimension.js';
import type { Drawing } from '../../src/model/drawing.js';

export const at = (x: number, y: number) => ({ x, y });

/** A linear dimension from `a` to `b`, horizontal unless `direction` says otherwise. */
function length(id: string, text: string, [a, b, lineAt]: { x: number; y: number }[], direction = 0): Dimension {
  const callout = parseCallout(text) as Callout;
  const figure = { kind: 'linear' as const, a, b, direction, lineAt };
  return { id, kind: 'linear', view: 'v1', callout, confidence: 0.99, figure, textAt: lineAt, textAngle: direction };
}

/**
 * A scanned plate, 100 x 60 with a Ø12 hole, drawn a little out of size. Its width is misread, unsurely, as 700.
 * Nothing says where the hole lies along it.
 */
export function plate(): Drawing {
  const corners = [at(0, 0), at(100.4, 0), at(100.4, 59.7), at(0, 59.7)];
  const centre = at(31, 22.1);
  const hole: Dimension = {
    ...length('d3', 'Ø12', [centre, centre, at(48, 34)]),
    kind: 'diameter',
    figure: { kind: 'diameter', centre, tip: at(37, 22.1) },
  };
  return {
    format: 'truedraft-drawing',
    version: 1,
    source: { type: 'scan', name: 'plate.png' },
    units: 'mm',
    scale: { from: 'dimensions', paperMmPerUnit: 1 },
    toScan: [10, 0, 300, 0, -10, 800, 0, 0, 1],
    textHeight: 3.5,
    tolerance: 0.5,
    views: [{ id: 'v1', kind: 'orthographic', enlargement: 1 }],
    entities: [
      ...corners.map((corner, i) => ({ id: `e${i + 1}`, shape: line(corner, corners[(i + 1) % 4]) })),
      { id: 'e5', shape: { type: 'circle' as const, centre, radius: 6 } },
    ].map((entity) => ({ ...entity, layer: 'CONTOUR', view: 'v1' })),
    dimensions: [
      { ...length('d1', '700', [corners[0], corners[1], at(50, -10)]), confidence: 0.4 },
      length('d2', '60', [corners[1], corners[2], at(112, 30)], Math.PI / 2),
      hole,
      length('d4', '22', [corners[0], centre, at(-10, 11)], Math.PI / 2),
    ],
    notes: [{ id: 'n1', layer: 'TEXT', text: 'BREAK EDGES', at: at(0, -24), height: 3.5, angle: 0 }],
    hatches: [],
    titleBlock: {},
    findings: [],
  };
}

export function byId<T extends { id: string }>(items: T[] | undefined, id: string): T {
  const found = items?.find((item) => item.id === id);
  if (!found) throw new Error(`There is no ${id}.`);
  return found;
}
