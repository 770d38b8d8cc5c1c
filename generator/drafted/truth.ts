import { textOf, valueIn } from './dimension-text.js';
import type { Dimension, Hatch } from './part.js';
import type { PlacedView } from './placed-view.js';
import { between, closed, cross, minus, type Point, segmentsOf, times } from './plane.js';
import { moved, type Shape } from './shapes.js';
import { paperMmPerUnit, type Style } from './style.js';
import { typed } from './values.js';

/** What a sheet shows, in the part's unit, from the sheet's lower left corner. */
export interface Truth {
  tier: string;
  units: Style['units'];
  scale: string;
  paperMmPerUnit: number;
  notToScale: boolean;
  titleBlock: Record<string, string>;
  notes: string[];
  volume: null;
  views: ReturnType<typeof truthOfView>[];
}

/** A curve is known by its ends. */
function entityOf(shape: Shape) {
  if (shape.type !== 'curve') return shape;
  return { type: shape.type, layer: shape.layer, a: shape.points[0], b: shape.points[shape.points.length - 1] };
}

function placeOf(dimension: Dimension): Point {
  if (dimension.kind === 'linear') return between(dimension.a, dimension.b);
  if (dimension.kind === 'ordinate') return dimension.a;
  return dimension.kind === 'angle' ? dimension.vertex : dimension.shape.c;
}

/** A hatched area is one ring, so an island is reached through a slit and walked the other way round. */
function ringOf({ outline, island }: Hatch) {
  if (!island) return outline;
  const sense = (ring: Point[]) => Math.sign(segmentsOf(closed(ring)).reduce((sum, [a, b]) => sum + cross(a, b), 0));
  return [...closed(outline), ...closed(sense(island) === sense(outline) ? island.toReversed() : island)];
}

export function truthOfView({ view, exact, enlargement }: PlacedView, style: Style, corner: Point) {
  const unitsPerMm = 1 / paperMmPerUnit(style);
  const place = (point: Point) => times(minus(exact(point), corner), unitsPerMm);
  return {
    name: view.name,
    entities: view.shapes.map((shape) => entityOf(moved(shape, place, enlargement * unitsPerMm))),
    // The 0 of an ordinate set is no value.
    dimensions: view.dimensions
      .filter((dimension) => dimension.value !== 0)
      .map((dimension) => ({
        kind: dimension.kind,
        value: valueIn(dimension, style),
        text: typed(textOf(dimension, style)),
        direction: dimension.kind === 'linear' ? dimension.direction : null,
        at: place(placeOf(dimension)),
      })),
    hatches: view.hatches.map((hatch) => ringOf(hatch).map(place)),
  };
}
