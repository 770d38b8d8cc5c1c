import { add, distance, type Point, polar, step } from '../../src/geometry/point.js';
import { direction, ends, type Shape } from '../../src/geometry/shape.js';
import { parseCallout } from '../../src/model/callout/parse.js';
import type { Callout } from '../../src/model/callout.js';
import type { Dimension, Figure } from '../../src/model/dimension.js';
import type { Drawing } from '../../src/model/drawing.js';

export const dimensionOf = (id: string, text: string, figure: Figure, view?: string): Dimension => ({
  id,
  kind: figure.kind,
  view,
  callout: parseCallout(text) as Callout,
  confidence: 1,
  figure,
  textAt: 'tip' in figure ? figure.tip : figure.lineAt,
  textAngle: 0,
});

/** Seeded numbers between -1 and 1. */
function noiseFrom(seed: number): () => number {
  let state = Math.imul(seed + 1, 2654435761) >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 31 - 1;
  };
}

/** The drawing as a scan gives it: on stretched paper, a little off size, with ends that only nearly meet. */
export function asScanned(drawing: Drawing, seed: number, roughness = 1): Drawing {
  const noise = noiseFrom(seed);
  const mm = roughness / drawing.scale.paperMmPerUnit;
  const [stretchX, stretchY, phase] = [1 + 0.007 * roughness * noise(), 1 + 0.007 * roughness * noise(), 9 * noise()];
  const offSize = (value: number): number => 0.2 * mm * Math.sin(phase + (value * drawing.scale.paperMmPerUnit) / 9);
  const place = ({ x, y }: Point): Point => ({
    x: x * stretchX + offSize(x) + 0.1 * mm * noise(),
    y: y * stretchY + offSize(y) + 0.1 * mm * noise(),
  });
  const tangentPoints = drawing.entities.flatMap(({ shape }) => (shape.type === 'arc' ? ends(shape) : []));
  const slideAt = (p: Point): number => (tangentPoints.some((q) => distance(p, q) < 1e-4) ? 1.2 * mm * noise() : 0);
  const rough = (shape: Shape): Shape => {
    if (shape.type === 'line') {
      const [a, b] = [shape.a, shape.b].map((end) => place(step(end, direction(shape), slideAt(end))));
      return { type: 'line', a, b };
    }
    if (shape.type !== 'arc' && shape.type !== 'circle') return shape;
    const rim = [0, 1, 2, 3].map((quarter) => place(add(shape.centre, polar((quarter * Math.PI) / 2, shape.radius))));
    const centre = { x: (rim[0].x + rim[2].x) / 2, y: (rim[1].y + rim[3].y) / 2 };
    const round = { centre, radius: (rim[0].x - rim[2].x + rim[1].y - rim[3].y) / 4 };
    if (shape.type === 'circle') return { type: 'circle', ...round };
    const [early, late] = ends(shape).map((end) => slideAt(end) / shape.radius);
    return { type: 'arc', ...round, start: shape.start + early, sweep: shape.sweep - early + late };
  };
  const roughFigure = (figure: Figure): Figure =>
    Object.fromEntries(
      Object.entries(figure).map(([key, value]) => [key, typeof value === 'object' ? place(value) : value]),
    ) as Figure;
  return {
    ...drawing,
    source: { type: 'scan', name: 'part.png' },
    scale: { ...drawing.scale, from: 'dimensions' },
    tolerance: 0.5 / drawing.scale.paperMmPerUnit,
    entities: drawing.entities.map((entity) => ({ ...entity, shape: rough(entity.shape) })),
    dimensions: drawing.dimensions.map((dimension) => ({
      ...dimension,
      confidence: 0.98,
      figure: dimension.figure && roughFigure(dimension.figure),
      textAt: place(dimension.textAt),
    })),
    hatches: drawing.hatches.map((hatch) => ({ ...hatch, loops: hatch.loops.map((loop) => loop.map(rough)) })),
  };
}
