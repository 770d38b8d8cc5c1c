import { type Face, facesOf, insideFace } from '../../../geometry/faces.js';
import { dot, heading, type Point, perp, polar, signedAngle, wrap } from '../../../geometry/point.js';
import { direction, distanceTo, type Line, lengthOf, pointAt, type Shape } from '../../../geometry/shape.js';
import { maxBy, median, minBy, sum } from '../../../geometry/statistics.js';
import type { Edit } from '../../../model/corrections/edit.js';
import type { Drawing, Entity, Hatch } from '../../../model/drawing.js';
import { carriersOf } from './course.js';
import { linesOf } from './figures.js';
import type { Plan } from './tool.js';

/** In radians: lines of one hatching are this alike in direction. */
const PARALLEL = 0.06;
/** In text heights, where nothing on the sheet shows a spacing. */
const USUAL_SPACING = 0.7;

/** In radians off the axes. */
const SLANTING = 0.35;

const faces = new WeakMap<Drawing, Face[]>();

/** Visible edges bound a cut face, and so does a break line. */
const bounds = ({ layer, shape }: Entity): boolean =>
  layer === 'CONTOUR' || ((layer === 'ANNOTATION' || layer === 'THIN') && 'points' in shape);

export function faceAt(drawing: Drawing, p: Point): Face | undefined {
  const all =
    faces.get(drawing) ??
    facesOf(
      drawing.entities
        .filter(bounds)
        .flatMap(({ shape }) => carriersOf(shape))
        .filter((edge) => lengthOf(edge) > 0),
      drawing.tolerance,
    );
  faces.set(drawing, all);
  return minBy(all, (face) => (insideFace(face, p) ? face.outer.area : Infinity));
}

const slopeOf = (line: Line): number => wrap(heading(direction(line)), Math.PI);
const runsAt = (line: Line, angle: number): boolean => Math.abs(signedAngle(slopeOf(line) - angle, Math.PI)) < PARALLEL;

/** The direction and spacing of the largest family of slanting lines. */
function patternOf(lines: Line[], tolerance: number): Pick<Hatch, 'angles' | 'spacing'> | undefined {
  const slanting = lines.filter((line) => !runsAt(line, 0) && !runsAt(line, Math.PI / 2));
  const families = slanting.slice(0, 200).map((line) => slanting.filter((other) => runsAt(other, slopeOf(line))));
  const family = maxBy(families, (each) => sum(each.map(lengthOf))) ?? [];
  const angle = median(family.map(slopeOf));
  const offsets = family.map((line) => dot(pointAt(line, 0.5), perp(polar(angle)))).sort((a, b) => a - b);
  const steps = offsets.map((offset, i) => offset - offsets[i - 1]).filter((gap) => gap > tolerance / 2);
  return steps.length ? { angles: [angle], spacing: median(steps) } : undefined;
}

/** The faces on a path that show slanting ink and have no hatching yet. The holes between them stay bare. */
export function cutFacesAlong(path: Point[], drawing: Drawing, ink: Shape[]): Face[] {
  const points = carriersOf({ type: 'polyline', points: path }).flatMap((leg) => {
    const count = Math.ceil(lengthOf(leg) / drawing.tolerance);
    return [...Array(count).keys()].map((i) => pointAt(leg, i / count));
  });
  const slanting = linesOf(ink).filter((line) => Math.abs(signedAngle(slopeOf(line), Math.PI / 2)) > SLANTING);
  const isHatched = (face: Face): boolean =>
    drawing.hatches.some(({ loops }) =>
      loops[0].every((shape) =>
        face.outer.edges.some((edge) => distanceTo(edge, pointAt(shape, 0.5)) < drawing.tolerance),
      ),
    );
  return [...new Set(points.flatMap((p) => faceAt(drawing, p) ?? []))].filter(
    (face) => !isHatched(face) && slanting.some((line) => insideFace(face, pointAt(line, 0.5))),
  );
}

/** Hatches the faces as the ink in them shows, and removes the single lines that were made of that ink. */
export function hatching(areas: Face[], drawing: Drawing, ink: Shape[]): Plan {
  const edits: Edit[] = [];
  const gone: Entity[] = [];
  for (const face of areas) {
    const isInside = (shape: Shape): boolean => shape.type === 'line' && insideFace(face, pointAt(shape, 0.5));
    const loose = drawing.entities.filter(
      ({ layer, shape }) => ['HATCH', 'UNRESOLVED', 'THIN'].includes(layer) && isInside(shape),
    );
    const { angles, spacing } = patternOf(
      linesOf(ink.length ? ink.filter(isInside) : loose.map(({ shape }) => shape)),
      drawing.tolerance,
    ) ??
      drawing.hatches[0] ?? { angles: [Math.PI / 4], spacing: USUAL_SPACING * drawing.textHeight };
    gone.push(...loose.filter(({ shape }) => shape.type === 'line' && runsAt(shape, angles[0])));
    edits.push({
      type: 'add-hatch',
      ids: [],
      loops: [face.outer, ...face.holes].map(({ edges }) => edges),
      angles,
      spacing: spacing || drawing.textHeight,
    });
  }
  if (gone.length) edits.push({ type: 'delete', ids: gone.map(({ id }) => id) });
  return {
    edits,
    drawn: areas.flatMap((face) => [face.outer, ...face.holes].flatMap(({ edges }) => edges)),
    gone: gone.map(({ shape }) => shape),
  };
}
