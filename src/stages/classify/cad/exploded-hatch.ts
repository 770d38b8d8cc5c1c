import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { distance, heading, signedAngle } from '../../../geometry/point.js';
import { direction, ends } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Drawing } from '../../../model/drawing.js';
import { hatchAreas } from '../edges/hatch-areas.js';
import { familyOf, type HatchFamily, neighboursOf, parallel } from '../edges/hatch-lines.js';
import { indexOf, isAxial, isLine, type LineMark, type Mark, type Measures, touching, without } from '../marks.js';
import { marksOf, measuresFor } from './as-marks.js';

/** Radians within which a line has the direction of a hatch. */
const SAME_DIRECTION = 0.01;

/** So many parallel lines at one spacing are a hatch, if most of them end on something. */
const LEAST_LINES = 4;

function evenlySpaced(lines: LineMark[], all: SpatialIndex<Mark>, measures: Measures): HatchFamily[] {
  const index = indexOf(lines);
  const numbers = new Map(lines.map((mark, i) => [mark, i]));
  const sets = new DisjointSets(lines.length);
  const spacings = lines.map((mark, i) => {
    const pair = neighboursOf(mark, index, measures);
    if (pair.length < 2 || Math.abs(pair[0][1] - pair[1][1]) > 0.15 * (pair[0][1] + pair[1][1])) return [];
    for (const [other] of pair) sets.join(i, numbers.get(other) ?? i);
    return [(pair[0][1] + pair[1][1]) / 2];
  });
  const isHeld = (i: number): boolean =>
    ends(lines[i].shape).some((p) => touching(all, p, 2.5 * measures.slack).some((other) => other !== lines[i]));
  const families = sets
    .groups()
    .filter((group) => group.length >= LEAST_LINES && group.filter(isHeld).length >= group.length / 2)
    .map((group) =>
      familyOf(
        group.map((i) => lines[i]),
        group.flatMap((i) => spacings[i]),
      ),
    );
  // Corners and slivers of the same section hold too few lines to show a spacing of their own.
  for (const mark of without(
    lines,
    families.flatMap((family) => family.lines),
  )) {
    const gapTo = ({ lines: own }: HatchFamily): number =>
      parallel(mark, own[0], measures)
        ? Math.min(...own.map(({ shape }) => distance(shape.a, mark.shape.a)))
        : Infinity;
    minBy(families, gapTo)?.lines.push(mark);
  }
  return families;
}

/** R12 and IGES files hold hatching as separate lines. Where they fill a closed outline, they become a hatch. */
export function recogniseHatching(drawing: Drawing): Drawing {
  const measures = measuresFor(drawing);
  const marks = marksOf(
    drawing.entities.filter(
      ({ layer, shape }) => shape.type !== 'polyline' && ['CONTOUR', 'HATCH', 'CENTER'].includes(layer),
    ),
  );
  const solid = [...marks.keys()].filter((mark) => marks.get(mark)?.layer !== 'CENTER');
  const index = indexOf(solid);
  // An edge runs from corner to corner, and a hatch line stops anywhere along one.
  const joinsCorners = (mark: Mark): boolean =>
    ends(mark.shape).every((end) =>
      touching(index, end, drawing.tolerance).some(
        (other) => other !== mark && ends(other.shape).some((p) => distance(p, end) <= drawing.tolerance),
      ),
    );
  const slanting = solid.filter(isLine).filter((mark) => !isAxial(mark.shape) && !joinsCorners(mark));
  const families = evenlySpaced(slanting, index, measures);
  const isRuledLike = (line: LineMark): boolean =>
    families.some(
      ({ angle }) => Math.abs(signedAngle(heading(direction(line.shape)) - angle, Math.PI)) < SAME_DIRECTION,
    );
  const ruled = slanting.filter(isRuledLike);
  if (!ruled.length) return drawing;
  const { hatches, covers } = hatchAreas(families, without(solid, ruled), without([...marks.keys()], solid), measures);
  const taken = new Set(ruled.filter(({ shape }) => covers(shape)).map((mark) => marks.get(mark)));
  return {
    ...drawing,
    entities: drawing.entities.filter((entity) => !taken.has(entity)),
    hatches: [...drawing.hatches, ...hatches.map((hatch, i) => ({ id: `h${i + 1}`, ...hatch }))],
  };
}
