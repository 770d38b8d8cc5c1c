import { boxAbout, boxCentre } from '../../../geometry/box.js';
import { add, distance, type Point, sub, times } from '../../../geometry/point.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { maxBy } from '../../../geometry/statistics.js';
import { minus, type PointIndex, type Sum, same, scaled, unknown } from '../../../model/equation.js';
import { type Curve, endsOf, isEdge } from '../../../model/graph/graph.js';
import type { Sketch, SketchView } from '../sketch.js';
import type { Proposal, Scene } from './rule.js';

/** So many places of a detail, and this share of them, must be found again in the view that it is taken from. */
const FOUND_AGAIN = { places: 3, share: 0.7 };
/** So many of a detail's places are each tried on every place of the other views. */
const SEEDS = 3;

/** A corner or a centre. */
interface Place {
  point: PointIndex;
  at: Point;
  curve: Curve;
  isCentre: boolean;
}

function placesOf({ curves }: SketchView, sketch: Sketch): Place[] {
  const places = curves.filter(isEdge).flatMap((curve) => [
    ...endsOf(curve)
      .filter((end) => !sketch.openEnds.has(end))
      .map((point) => ({ point, curve, isCentre: false })),
    ...(curve.type === 'round' ? [{ point: curve.centre, curve, isCentre: true }] : []),
  ]);
  return [...new Map(places.map((place) => [place.point, { ...place, at: sketch.at(place.point) }])).values()];
}

/** Every way of laying a detail, reduced, on one view so that enough of its places meet places there. */
function overlays(own: Place[], source: Place[], reduction: number, reach: number): [Place, Place][][] {
  const index = spatialIndex(source, ({ at }) => boxAbout(at, 0));
  return own.slice(0, SEEDS).flatMap((seed) =>
    source.flatMap((twin) => {
      if (twin.isCentre !== seed.isCentre) return [];
      const pairs = own.flatMap((place): [Place, Place][] => {
        const expected = add(twin.at, times(sub(place.at, seed.at), reduction));
        const near = index.near(expected, reach).filter(({ isCentre }) => isCentre === place.isCentre);
        return near.length === 1 ? [[place, near[0]]] : [];
      });
      const found = new Set(pairs.map(([, other]) => other)).size;
      return found === pairs.length && found >= Math.max(FOUND_AGAIN.places, FOUND_AGAIN.share * own.length)
        ? [pairs]
        : [];
    }),
  );
}

/** An enlarged detail shows the same edges as the view that it is taken from, so its dimensions hold there too. */
export function* detail({ drawing, sketch }: Scene): Iterable<Proposal> {
  const factsOf = (id: string): Scene['drawing']['views'][number] | undefined =>
    drawing.views.find((view) => view.id === id);
  const views = [...sketch.views.values()];
  const rings = drawing.entities.flatMap(({ layer, shape }) =>
    layer === 'ANNOTATION' && 'radius' in shape ? [shape] : [],
  );
  for (const view of views.filter(({ id }) => (factsOf(id)?.enlargement ?? 1) > 1)) {
    const reduction = 1 / (factsOf(view.id)?.enlargement ?? 1);
    const middle = boxCentre(view.box);
    const own = placesOf(view, sketch).sort((p, q) => distance(p.at, middle) - distance(q.at, middle));
    const isRinged = ([[, { at }]]: [Place, Place][]): boolean =>
      rings.some(({ centre, radius }) => distance(centre, at) < radius);
    const options = views
      .filter(({ id }) => factsOf(id)?.enlargement === 1)
      .flatMap((source) => overlays(own, placesOf(source, sketch), reduction, sketch.tolerance));
    const [first, ...others] = maxBy(options, (pairs) => pairs.length + (isRinged(pairs) ? own.length : 0)) ?? [];
    for (const [place, twin] of others) {
      const equations: Sum[] = [0, 1].map((axis) =>
        minus(
          same(twin.point + axis, first[1].point + axis),
          scaled(same(place.point + axis, first[0].point + axis), reduction),
        ),
      );
      if (place.isCentre && place.curve.type === 'round' && twin.curve.type === 'round')
        equations.push(minus(unknown(twin.curve.radius), scaled(unknown(place.curve.radius), reduction)));
      yield {
        kind: 'detail',
        standing: 'assumption',
        curves: [place.curve, twin.curve],
        aspect: String(place.point),
        equations,
      };
    }
  }
}
