import { add, distance, heading, type Point, perp, polar, radians, step, sub, wrap } from '../../src/geometry/point.js';
import { direction, distanceTo, ends, type Line, pointAt, type Round, type Shape } from '../../src/geometry/shape.js';
import { minBy } from '../../src/geometry/statistics.js';
import { parseCallout } from '../../src/model/callout/parse.js';
import type { Callout } from '../../src/model/callout.js';
import type { Dimension, Figure } from '../../src/model/dimension.js';
import type { Drawing, Entity } from '../../src/model/drawing.js';
import type { Truth } from '../support/truth.js';

const point = ([x, y]: number[]): Point => ({ x, y });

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

type TrueView = Truth['views'][number];

function shapeOf(entity: TrueView['entities'][number]): Shape {
  if (entity.type === 'line') return { type: 'line', a: point(entity.a), b: point(entity.b) };
  const round = { centre: point(entity.c), radius: entity.r };
  if (entity.type === 'circle') return { type: 'circle', ...round };
  return { type: 'arc', ...round, start: radians(entity.a0), sweep: wrap(radians(entity.a1 - entity.a0)) };
}

/** The truth gives only the middle of a dimension, so its definition points are looked for on the geometry. */
function figureOf({ kind, value, direction: turn, at }: TrueView['dimensions'][number], shapes: Shape[]): Figure {
  const middle = point(at);
  if (kind === 'linear') {
    const along = polar(radians(turn ?? 0));
    const [a, b] = [-0.5, 0.5].map((side) => step(middle, along, side * value));
    return { kind, a, b, direction: heading(along), lineAt: step(middle, perp(along), value / 4) };
  }
  if (kind === 'angle') {
    const slope = shapes.find(
      (shape) =>
        shape.type === 'line' &&
        distanceTo(shape, middle) < 1e-4 &&
        Math.abs(direction(shape).x * direction(shape).y) > 0.01,
    );
    const a = pointAt(slope as Line, 0.5);
    const b = add(middle, polar(heading(sub(a, middle)) + radians(value), distance(a, middle)));
    return { kind, vertex: middle, a, b, lineAt: a };
  }
  const radius = kind === 'radius' ? value : value / 2;
  const round = minBy(shapes, (shape) =>
    'radius' in shape ? distance(shape.centre, middle) + Math.abs(shape.radius - radius) : Infinity,
  );
  return { kind: kind as 'radius', centre: middle, tip: pointAt(round as Round, 0.4) };
}

/** The exact drawing behind a generated sheet, as if read from a CAD file. */
export function drawingOfTruth({ units, paperMmPerUnit, views }: Truth): Drawing {
  const drawing = blankDrawing({
    units,
    scale: { from: 'cad', paperMmPerUnit },
    textHeight: 3.5 / paperMmPerUnit,
    tolerance: 1e-3 / paperMmPerUnit,
  });
  for (const [i, { entities, dimensions, ...rest }] of views.entries()) {
    const [view, shapes] = [`v${i + 1}`, entities.map(shapeOf)];
    drawing.views.push({ id: view, kind: 'orthographic', enlargement: 1 });
    for (const [k, shape] of shapes.entries()) {
      drawing.entities.push({
        id: `e${drawing.entities.length + 1}`,
        layer: entities[k].layer as Entity['layer'],
        shape,
        view,
      });
    }
    for (const dimension of dimensions) {
      const { text } = dimension as unknown as { text: string };
      drawing.dimensions.push(
        dimensionOf(`d${drawing.dimensions.length + 1}`, text, figureOf(dimension, shapes), view),
      );
    }
    for (const ring of (rest as { hatches?: number[][][] }).hatches ?? []) {
      const loop = ring.map(
        (corner, k): Shape => ({ type: 'line', a: point(corner), b: point(ring[(k + 1) % ring.length]) }),
      );
      drawing.hatches.push({
        id: `h${drawing.hatches.length + 1}`,
        loops: [loop],
        angles: [Math.PI / 4],
        spacing: 2,
        view,
      });
    }
  }
  return drawing;
}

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
