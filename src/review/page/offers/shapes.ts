import { tangentAlong } from '../../../geometry/carrier.js';
import { fitCircle } from '../../../geometry/fit.js';
import { meetLines } from '../../../geometry/intersect.js';
import { add, distance, heading, type Point, sub, TURN, wrap } from '../../../geometry/point.js';
import { type Circle, distanceTo, ends, lengthOf, line, pointAt, type Shape } from '../../../geometry/shape.js';
import type { Entity } from '../../../model/drawing.js';
import { liesOn } from '../editor/ink.js';
import { idsOf, type Offer, offered, type Subject, shapesOf } from './offer.js';

/** Repairs for ink that was traced as the wrong kind of shape. */

/** In radians: no arc that turns further is a straight line. */
const WIDEST_TURN = 0.6 * Math.PI;
/** In tolerances: how far the chords that were traced for a circle stray from it. */
const OFF_CIRCLE = 2;
const FEWEST_CHORDS = 3;
/** A circle is whole when it has ink in this many of its sectors. */
const SECTORS = { all: 12, inked: 11 };

export function straightened({ entities }: Subject): Offer[] {
  const chords = entities.flatMap(({ shape }) =>
    shape.type === 'arc' && shape.sweep < WIDEST_TURN ? [line(pointAt(shape, 0), pointAt(shape, 1))] : [],
  );
  const edits: Offer['edits'] = [{ type: 'redraw', ids: idsOf(entities), pieces: chords.map((chord) => [chord]) }];
  return offered(
    'straight',
    chords.length > 1 ? 'These are straight' : 'This is straight',
    chords.length === entities.length && { edits, drawn: chords },
  );
}

/** A small chamfer is easily traced as a fillet. That touches it in the middle, and takes a little of each side. */
export function asChamfer({ entities, drawing }: Subject): Offer[] {
  const [{ id, layer, shape: arc }] = entities;
  if (entities.length > 1 || arc.type !== 'arc' || arc.sweep > WIDEST_TURN) return [];
  const middle = pointAt(arc, 0.5);
  const tangent = line(middle, add(middle, tangentAlong(arc, lengthOf(arc) / 2)));
  const sides = ends(arc).flatMap((end) =>
    drawing.entities.flatMap((side) => {
      const { shape } = side;
      if (side.layer !== layer || shape.type !== 'line') return [];
      const key = (['a', 'b'] as const).find((each) => distance(shape[each], end) < drawing.tolerance / 2);
      const corner = key && meetLines(shape, tangent);
      return key && corner ? [{ id: side.id, corner, longer: { ...shape, [key]: corner } }] : [];
    }),
  );
  if (sides.length !== 2 || sides.some(({ corner }) => distance(corner, middle) > lengthOf(arc))) return [];
  const drawn = [line(sides[0].corner, sides[1].corner), ...sides.map(({ longer }) => longer)];
  return offered('chamfer', 'This is a chamfer', {
    edits: [{ type: 'redraw', ids: [id, ...idsOf(sides)], pieces: drawn.map((shape) => [shape]) }],
    drawn,
  });
}

/** The entities of its layer that are linked to one, end to end. */
function chainOf(first: Entity, entities: Entity[], tolerance: number): Entity[] {
  const chain = new Set([first]);
  const others = entities.filter(({ layer }) => layer === first.layer);
  for (const { shape } of chain) {
    const isLinked = (other: Shape): boolean =>
      ends(other).some((p) => ends(shape).some((q) => distance(p, q) < tolerance));
    for (const other of others) if (isLinked(other.shape)) chain.add(other);
  }
  return [...chain];
}

const samplesOf = (shapes: Shape[]): Point[] =>
  shapes.flatMap((shape) => [0, 0.25, 0.5, 0.75, 1].map((t) => pointAt(shape, t)));

function goesRound({ centre }: Circle, points: Point[]): boolean {
  const sectors = points.map((p) => Math.floor((wrap(heading(sub(p, centre))) / TURN) * SECTORS.all));
  return new Set(sectors).size >= SECTORS.inked;
}

/** The dashes of a circle are easily linked into a polygon. The circle is fitted to the ink near it. */
export function asCircle({ entities, drawing, ink }: Subject): Offer[] {
  const [first] = entities;
  const reach = OFF_CIRCLE * drawing.tolerance;
  const chain = entities.length > 1 ? entities : chainOf(first, drawing.entities, drawing.tolerance);
  const rough = chain.length >= FEWEST_CHORDS && fitCircle(samplesOf(shapesOf(chain)));
  if (!rough) return [];
  const chords = chain.filter(({ shape }) => liesOn(shape, rough, reach));
  if (chords.length < 0.75 * chain.length || rough.radius < 4 * reach) return [];
  const edges = shapesOf(drawing.entities.filter((each) => each.layer === 'CONTOUR' && !chain.includes(each)));
  const isFree = (shape: Shape): boolean => !edges.some((edge) => liesOn(shape, edge, drawing.tolerance));
  const strokes = (ink.length ? ink : shapesOf(chords)).filter((shape) => liesOn(shape, rough, reach) && isFree(shape));
  const points = samplesOf(strokes);
  const circle = goesRound(rough, points) && fitCircle(points.filter((p) => distanceTo(rough, p) < reach));
  if (!circle) return [];
  const gone = drawing.entities.filter(
    (each) =>
      chords.includes(each) ||
      (each.layer !== 'CONTOUR' && each.layer !== 'CENTER' && liesOn(each.shape, circle, reach) && isFree(each.shape)),
  );
  return offered('circle', `These ${gone.length} pieces are one circle`, {
    edits: [
      { type: 'delete', ids: idsOf(gone) },
      { type: 'add-entity', ids: [], layer: first.layer, shape: circle },
    ],
    drawn: [circle],
    gone: shapesOf(gone),
  });
}
