import { transformShape, translation } from '../../src/geometry/transform.js';
import type { Drawing, Entity } from '../../src/model/drawing.js';
import type { ProjectedPart } from './part.js';

/** Millimetres between the origins of two views, which is more than any part reaches. */
const PITCH = 500;
/** In third angle. */
const PLACES = { front: { x: 0, y: 0 }, top: { x: 0, y: PITCH }, side: { x: PITCH, y: 0 } };

/** The three views of a part with their hidden lines, as a CAD file without dimensions would give them. */
export function viewsOf({ seed, projections }: ProjectedPart): Drawing {
  const entities = Object.entries(PLACES).flatMap(([view, place], i) =>
    (['visible', 'hidden'] as const).flatMap((kind) =>
      projections[i][kind].map(
        (shape, k): Entity => ({
          id: `${view}-${kind}-${k}`,
          layer: kind === 'visible' ? 'CONTOUR' : 'HIDDEN',
          view,
          shape: transformShape(translation(place), shape),
        }),
      ),
    ),
  );
  return {
    format: 'truedraft-drawing',
    version: 1,
    source: { type: 'dxf', name: `part-${seed}.dxf` },
    units: 'mm',
    scale: { from: 'cad', paperMmPerUnit: 1 },
    textHeight: 3.5,
    tolerance: 1e-3,
    views: Object.keys(PLACES).map((id) => ({ id, kind: 'orthographic', enlargement: 1 })),
    entities,
    dimensions: [],
    notes: [{ id: 'n1', layer: 'TEXT', text: 'THIRD ANGLE', at: { x: -PITCH, y: 0 }, height: 3.5, angle: 0 }],
    hatches: [],
    titleBlock: {},
    findings: [],
  };
}
