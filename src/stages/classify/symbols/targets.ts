import { offsetFrom } from '../../../geometry/fit.js';
import { cross, distance, dot, type Point, polar, sub, unit } from '../../../geometry/point.js';
import { distanceTo, type Line } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Dimension } from '../../../model/dimension.js';
import type { Drawing, Entity, Note } from '../../../model/drawing.js';
import type { TextBox } from '../../../model/tracing.js';
import { ROUGHNESS_GRADE } from '../lettering/lettering.js';
import { distanceToText, indexOf, slant } from '../marks.js';

/** Text heights: how far a tip may miss its edge, how long an extension line may be, and a frame's gap to its size. */
const [MISS, EXTENSION, UNDER_SIZE] = [0.45, 30, 2.5];

/** Finds what symbols point at, by the ids of edges and dimensions. */
export function targetsIn({ entities, dimensions, textHeight: text }: Drawing): {
  atTip(tip: Point, reach?: number): string[];
  beside(box: TextBox): string[];
} {
  const edges = indexOf(
    entities.filter(({ layer }) => layer === 'CONTOUR' || layer === 'HIDDEN' || layer === 'CENTER'),
  );
  /** A tip on the end of a dimension line means the middle of that size. One `anywhere` on its extension line, an end of it. */
  const endsAt = ({ figure }: Dimension, tip: Point, anywhere = false): boolean => {
    if (!figure || !('direction' in figure)) return false;
    const [along, across] = [polar(figure.direction), polar(figure.direction + Math.PI / 2)];
    const isOn = (p: Point, way: Point): boolean => Math.abs(dot(sub(tip, p), way)) < MISS * text;
    return (anywhere || isOn(figure.lineAt, across)) && (isOn(figure.a, along) || isOn(figure.b, along));
  };
  return {
    atTip(tip, reach = MISS) {
      const gap = ({ shape }: Entity): number => distanceTo(shape, tip);
      const prolonged = (edge: Entity): number =>
        edge.shape.type === 'line' && Math.abs(offsetFrom(edge.shape, tip)) < reach * text ? gap(edge) : Infinity;
      const target =
        minBy(edges.near(tip, reach * text), (edge) =>
          gap(edge) < reach * text ? gap(edge) + (edge.layer === 'CONTOUR' ? 0 : text) : Infinity,
        ) ??
        dimensions.find((one) => endsAt(one, tip)) ??
        minBy(edges.near(tip, EXTENSION * text), prolonged) ??
        minBy(dimensions, (one) => (endsAt(one, tip, true) ? distance(one.textAt, tip) : Infinity));
      return target ? [target.id] : [];
    },
    beside(box) {
      const size = minBy(dimensions, ({ textAt }) =>
        distanceToText(box, textAt) < UNDER_SIZE * text ? distanceToText(box, textAt) : Infinity,
      );
      // A frame may hang on the prolongation of a dimension line.
      const isInLine = ({ figure }: Dimension): boolean =>
        !!figure &&
        'direction' in figure &&
        Math.abs(cross(polar(figure.direction), sub(box.centre, figure.lineAt))) < MISS * text;
      const away = ({ textAt }: Dimension): number => distanceToText(box, textAt);
      const held =
        size ?? minBy(dimensions.filter(isInLine), (one) => (away(one) < EXTENSION * text ? away(one) : Infinity));
      return held ? [held.id] : [];
    },
  };
}

const NAMED_ROUGHNESS = /^R[azqt] ?\d+(?:[.,]\d+)?$|^N(?:[1-9]|1[0-2])$/;
/** Text heights from a roughness value to the point of its tick. */
const TICK_REACH = 5;

/** Whether a note is the value of a roughness mark, and where the point of its tick stands, if it has one. */
export function roughnessOf({ text, at }: Note, lines: Line[], height: number): { tip?: Point } | undefined {
  if (!NAMED_ROUGHNESS.test(text) && !ROUGHNESS_GRADE.test(text.replace(/°$/, ''))) return undefined;
  const legs = lines
    .filter((line) => distanceTo(line, at) < TICK_REACH * height)
    .flatMap(({ a, b }) => [
      { type: 'line' as const, a, b },
      { type: 'line' as const, a: b, b: a },
    ]);
  // Both legs stand at 60° to the surface, and the value between or beyond them.
  const isLeg = (leg: Line): boolean => dot(unit(sub(leg.b, leg.a)), unit(sub(at, leg.a))) > 0.3;
  const ticks = legs.filter(
    (leg) =>
      isLeg(leg) &&
      legs.some(
        (other) =>
          distance(leg.a, other.a) < 0.35 * height &&
          Math.abs(slant(leg, other) - 0.86) < 0.1 &&
          dot(sub(leg.b, leg.a), sub(other.b, other.a)) > 0,
      ),
  );
  const tip = minBy(ticks, ({ a, b }) => -distance(a, b))?.a;
  return tip || text.startsWith('R') ? { tip } : undefined;
}
