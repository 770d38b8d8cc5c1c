import { boxAround } from '../../../geometry/box.js';
import { type Face, facesOf, insideFace } from '../../../geometry/faces.js';
import { degrees, radians, signedAngle } from '../../../geometry/point.js';
import { pointAt, type Shape } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy, median, sum } from '../../../geometry/statistics.js';
import type { Hatch } from '../../../model/drawing.js';
import { type Mark, type Measures, markLength } from '../marks.js';
import type { HatchFamily } from './hatch-lines.js';

/** The least share of a face that its lines must fill. Text and wear take the rest. */
const FILLED = 0.45;
/** Hatching is ruled at multiples of 15°; this near to one, it was meant to be. */
const SNAP_DEGREES = 2.5;
/** Each line is counted in this many parts, since a thread line or an edge drawn late may cross it. */
const PARTS = [0.1, 0.3, 0.5, 0.7, 0.9];

function ruledAngle(angle: number): number {
  const nearest = Math.round(degrees(angle) / 15) * 15;
  return Math.abs(nearest - degrees(angle)) < SNAP_DEGREES ? radians(nearest) : angle;
}

export interface HatchAreas {
  hatches: Omit<Hatch, 'id'>[];
  /** Hatch lines that lie in no closed outline. */
  loose: Mark[];
  covers(shape: Shape): boolean;
}

function fillFaces(families: HatchFamily[], boundaries: Mark[], measures: Measures): HatchAreas {
  const faces = families.length
    ? facesOf(
        boundaries.map((mark) => mark.shape),
        1.5 * measures.slack,
      )
    : [];
  const index = spatialIndex(faces, (face) => boxAround(face.outer.polygon));
  const faceAt = (shape: Shape, t: number): Face | undefined =>
    index.near(pointAt(shape, t), 0).find((face) => insideFace(face, pointAt(shape, t)));
  const parts = families.flatMap((family) =>
    family.lines.flatMap((mark) => PARTS.map((t) => ({ family, mark, face: faceAt(mark.shape, t) }))),
  );
  const hatched = new Map<Face | undefined, Omit<Hatch, 'id'>>();
  for (const [face, own] of groupBy(parts, (part) => part.face)) {
    if (!face) continue;
    const area = face.outer.area + sum(face.holes.map((hole) => hole.area));
    const inkedBy = (some: typeof own): number =>
      sum(some.map(({ family, mark }) => (family.spacing * markLength(mark)) / PARTS.length));
    const isCrossing = ({ family }: (typeof own)[number]): boolean =>
      Math.abs(signedAngle(family.angle - own[0].family.angle, Math.PI)) > 0.3;
    const layers = [...groupBy(own, isCrossing).values()].filter((layer) => inkedBy(layer) > FILLED * area);
    if (!layers.length) continue;
    hatched.set(face, {
      loops: [face.outer, ...face.holes].map((loop) => loop.edges),
      angles: layers.map((layer) => ruledAngle(median(layer.map(({ family }) => family.angle)))),
      spacing: median(layers.flat().map(({ family }) => family.spacing)),
    });
  }
  const covers = (shape: Shape): boolean => hatched.has(faceAt(shape, 0.5));
  const lines = families.flatMap((family) => family.lines);
  return { hatches: [...hatched.values()], loose: lines.filter((mark) => !covers(mark.shape)), covers };
}

/** Fills each face of the outline that hatch lines cover. In a half section, the axis closes the face. */
export function hatchAreas(families: HatchFamily[], edges: Mark[], axes: Mark[], measures: Measures): HatchAreas {
  const plain = fillFaces(families, edges, measures);
  const lines = families.flatMap((family) => family.lines);
  if (plain.loose.length <= 0.1 * lines.length || !axes.length) return plain;
  const halved = fillFaces(families, [...edges, ...axes], measures);
  return halved.loose.length < plain.loose.length ? halved : plain;
}
