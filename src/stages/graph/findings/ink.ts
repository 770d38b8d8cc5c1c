import { type Box, boxAround, diagonal } from '../../../geometry/box.js';
import { isCarrier } from '../../../geometry/carrier.js';
import { freeEnds } from '../../../geometry/free-ends.js';
import { boxOf, distanceTo, lengthOf, pointAt } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy } from '../../../geometry/statistics.js';
import type { Entity } from '../../../model/drawing.js';
import { offsetFrom, type PointIndex } from '../../../model/equation.js';
import { sightOf } from '../../../model/graph/accuracy.js';
import {
  type Constraint,
  type Curve,
  endsOf,
  isEdge,
  isFreeCurve,
  pictorialViews,
} from '../../../model/graph/graph.js';
import { capitalised } from '../../../model/graph/names.js';
import { byPlace } from '../../../model/graph/places.js';
import type { Remark } from '../../../model/graph/remarks.js';
import { evaluate } from '../../../solver/evaluate.js';
import type { Scene } from '../rules/rule.js';
import { mirroring } from '../rules/symmetric.js';
import { isLine, type SketchView } from '../sketch.js';

/** In tolerances: an end this close to a break line or a free curve stops on it. */
const STOPS_ON = 3;

/** A real feature on one side, such as a keyway, has at least this many edges. */
const LEAST_FEATURE = 3;
/** Text heights: the longest dash of a hatch pattern, and how far short of its edge a hatch line may stop. */
const [LONGEST_DASH, HATCH_GAP] = [1.2, 0.4];

interface Mark {
  id: string;
  box: Box;
}

const places = (marks: Mark[], textHeight: number): { entities: string[]; at: Box }[] =>
  byPlace(marks, textHeight).map(({ members, at }) => ({ entities: [...new Set(members.map(({ id }) => id))], at }));

const markOf = ({ id, shape }: Entity): Mark => ({ id, box: boxOf(shape) });

export function unresolvedInk({ drawing, sketch }: Scene): Remark[] {
  const marks = drawing.entities.filter(({ layer, harmless }) => layer === 'UNRESOLVED' && !harmless).map(markOf);
  // A CAD file that was made from a scan has its specks, but no longer says that they are harmless.
  const weighty = sketch.scanned ? marks : marks.filter(({ box }) => diagonal(box) > drawing.textHeight);
  return places(weighty, drawing.textHeight).map((place) => ({
    code: 'unresolved-ink',
    isSymptom: true,
    severity: 'doubt',
    message: `Nothing explains ${place.entities.length > 1 ? `these ${place.entities.length} strokes` : 'this stroke'}: reclassify or delete.`,
    ...place,
  }));
}

/** On a scan, hatch lines that fill no closed outline stay single lines. Where they end in the open, an edge may be lost. */
export function looseHatching({ drawing, sketch }: Scene): Remark[] {
  const { entities, textHeight } = drawing;
  const lines = sketch.scanned ? entities.filter(({ layer }) => layer === 'HATCH') : [];
  const stops = entities.filter(({ layer }) => ['CONTOUR', 'THIN', 'CENTER', 'ANNOTATION'].includes(layer));
  // A dash of a pattern ends in the open by right.
  const long = lines.filter(({ shape }) => lengthOf(shape) > LONGEST_DASH * textHeight);
  const open = new Set(freeEnds(long, [...stops, ...lines], HATCH_GAP * textHeight).map(({ item }) => item.id));
  // One line alone may graze a corner of its face.
  return places(lines.length > 1 ? lines.map(markOf) : [], textHeight).map((place) => ({
    code: 'loose-hatching',
    isSymptom: true,
    severity: place.entities.filter((id) => open.has(id)).length > 1 ? 'doubt' : 'note',
    message: 'These lines look like hatching, but no closed outline holds them.',
    ...place,
  }));
}

/** One hatching on both sides of a line is one cut face. On a scan, that line may well be an extension line. */
export function edgesInHatching({ drawing, sketch, names }: Scene): Remark[] {
  if (!sketch.scanned) return [];
  const sides = drawing.hatches.flatMap((hatch) =>
    hatch.loops.flat().map((edge) => ({ hatch, at: pointAt(edge, 0.5) })),
  );
  const index = spatialIndex(sides, ({ at }) => boxAround([at]));
  const isShared = ({ hatch, at }: (typeof sides)[number]): boolean =>
    index
      .near(at, sketch.tolerance / 4)
      .some((other) => other.hatch !== hatch && other.hatch.angles[0] === hatch.angles[0]);
  const edges = spatialIndex(
    drawing.entities.filter(({ layer }) => layer === 'CONTOUR'),
    ({ shape }) => boxOf(shape),
  );
  const marks = sides.filter(isShared).flatMap(({ at }) =>
    edges
      .near(at, sketch.tolerance)
      .filter(({ shape }) => distanceTo(shape, at) < sketch.tolerance / 4)
      .map(({ id }) => ({ id, box: boxAround([at]) })),
  );
  return places(marks, drawing.textHeight).map((place) => ({
    code: 'edge-in-hatching',
    isSymptom: true,
    severity: 'doubt',
    message: `The same hatching lies on both sides of ${names.entities(place.entities)}: it may be no edge there.`,
    ...place,
  }));
}

/** On a scan, an edge that ends in the open is the sign of a lost edge, or of a line that is no edge. */
export function danglingEnds({ drawing, sketch, names }: Scene): Remark[] {
  if (!sketch.scanned) return [];
  const sight = sightOf(drawing);
  const lines = spatialIndex(drawing.entities, (entity) => boxOf(entity.shape));
  const reachOf = ({ layer, shape }: Entity, own: Curve): number => {
    if (layer === 'ANNOTATION' ? shape.type !== 'line' : layer === 'CONTOUR' && !isCarrier(shape))
      return STOPS_ON * sight;
    return layer === 'CONTOUR' || layer === 'THIN' || layer === own.layer ? sight : 0;
  };
  const landed = new Set(sketch.landings.map(({ point }) => point));
  const loose = [...sketch.meeting]
    .filter(
      ([point, [curve, ...others]]) => isEdge(curve) && curve.layer !== 'THIN' && !others.length && !landed.has(point),
    )
    .map(([point, [curve]]) => ({ curve, at: sketch.at(point) }))
    .filter(({ curve, at }) =>
      lines
        .near(at, STOPS_ON * sight)
        .every((other) => other.id === curve.id || distanceTo(other.shape, at) >= reachOf(other, curve)),
    );
  // Hidden edges often end in the open, as those of a thread do. Where ink goes on from one, the proof says so.
  return [...groupBy(loose, ({ curve }) => curve.layer === 'HIDDEN')].flatMap(([isHidden, own]) =>
    places(
      own.map(({ curve, at }) => ({ id: curve.id, box: boxAround([at]) })),
      drawing.textHeight,
    ).map(
      (place): Remark => ({
        code: 'dangling-end',
        isSymptom: true,
        severity: 'doubt',
        about: isHidden ? 'drawing' : 'conversion',
        message: `The outline stops short at ${names.entities(place.entities)}: an edge may be missing, or this may be no edge.`,
        ...place,
      }),
    ),
  );
}

/** On a scan, a turned part with a line on one side of its axis only has probably lost the other. */
export function lopsidedViews({ sketch, axes, names }: Scene): Remark[] {
  return [...new Set(sketch.scanned ? axes.values() : [])].flatMap((axis): Remark[] => {
    const { exceptions = [] } = mirroring(axis, sketch.views.get(axis.view) as SketchView, sketch);
    const sideOf = (end: PointIndex): number => Math.sign(evaluate(offsetFrom(axis, end), sketch.drawn));
    const isOneSided = new Set(exceptions.flatMap(endsOf).map(sideOf)).size === 1 && exceptions.every(isLine);
    const entities = exceptions.map((curve) => curve.id);
    const message = capitalised(
      `${names.entities(entities)} has no mirror image across the axis: an edge may be missing.`,
    );
    return isOneSided && exceptions.length < LEAST_FEATURE
      ? [{ code: 'no-counterpart', severity: 'doubt', about: 'drawing', message, entities }]
      : [];
  });
}

/** On a scan, the second line of a thread has only the picture to go by. */
export function threadLines({ sketch, names }: Scene, rules: Constraint[]): Remark[] {
  const entities = sketch.scanned
    ? rules.filter(({ kind }) => kind === 'thread').map(({ entities }) => entities[0])
    : [];
  const message = `No dimension fixes the thread at ${names.entities(entities)}: its second line is kept as drawn.`;
  return entities.length ? [{ code: 'thread-line', severity: 'doubt', about: 'drawing', message, entities }] : [];
}

/** Splines and ellipses move with their neighbours, but no dimension makes them exact. */
export function freeCurves({ drawing, names }: Scene): Remark[] {
  const pictorial = pictorialViews(drawing);
  const edges = drawing.entities.filter(({ layer }) => layer === 'CONTOUR' || layer === 'HIDDEN');
  const free = edges.filter((edge) => isFreeCurve(edge) && !pictorial.has(edge.view));
  // An ellipse is a circle seen askew, and is dimensioned where it is round.
  const remarks = [...groupBy(free, ({ view, shape }) => `${view} ${shape.type === 'ellipse'}`).values()].map(
    (own): Remark => {
      const entities = own.map(({ id }) => id);
      return {
        code: 'free-curve',
        severity: own[0].shape.type === 'ellipse' ? 'note' : 'doubt',
        about: 'drawing',
        message: `The shape of ${names.entities(entities)} is kept as drawn: dimensions fix only lines, arcs and circles.`,
        entities,
      };
    },
  );
  const pictured = edges.filter(({ view }) => pictorial.has(view)).map((entity) => entity.id);
  if (!pictured.length) return remarks;
  return [
    ...remarks,
    {
      code: 'pictorial-view',
      severity: 'note',
      message: 'A pictorial view is kept as drawn, and is not to size.',
      entities: pictured,
    },
  ];
}
