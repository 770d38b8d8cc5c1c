import { onLabel } from '../../../formats/layout/label.js';
import { textWidth } from '../../../formats/layout/lettering.js';
import { distance, type Point } from '../../../geometry/point.js';
import { ends, line } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { parseCallout } from '../../../model/callout/parse.js';
import { type Dimension, measure } from '../../../model/dimension.js';
import type { Drawing, Entity, Note, View } from '../../../model/drawing.js';
import type { Lettering } from '../../../model/tracing.js';
import { anchor } from '../dimensions/anchor.js';
import { type Match, matchDimensions } from '../dimensions/match.js';
import { sceneOf, shaftOf } from '../dimensions/scene.js';
import { indexOf, isLine, liesAlong, type Mark, type Measures, touching, without } from '../marks.js';
import { marksOf, measuresFor } from './as-marks.js';
import { findTerminators } from './terminators.js';

/** In text heights: how far an extension line runs past its dimension line. */
const LONGEST_OVERSHOOT = 1.6;
/** Drawn length over true length in the scales of ISO 5455 and of inch drawings. */
const SCALES = [2, 2.5, 4, 5, 8, 10, 20, 50, 100].flatMap((ratio) => [ratio, 1 / ratio]);
/** A value is printed rounded, so it may miss its length by this share. */
const ROUNDING = 0.005;
/** The confidence in an outlined number that agrees with exact geometry. */
const BORNE_OUT = 0.99;

function letteringsOf({ notes, units }: Drawing): Map<Lettering, Note> {
  const letterings = new Map<Lettering, Note>();
  for (const note of notes) {
    const { text, at, angle, height, width = textWidth(text, height), confidence = 1, layer } = note;
    const callout = layer === 'TEXT' ? parseCallout(text) : undefined;
    // The second value of a dual dimension only repeats the first.
    if (!callout || callout.inProse || (callout.unit ?? units) !== units) continue;
    const centre = onLabel({ centre: at, angle }, width / 2, height / 2);
    letterings.set(
      { centre, angle, width, height, letterHeight: height, text, confidence, readings: [{ callout, confidence }] },
      note,
    );
  }
  return letterings;
}

/** A note on a leader names a thread or a tool as often as the size of what it points at. */
function isDimension({ candidate: { figure }, lettering: { readings } }: Match): boolean {
  const { symbol, value } = readings[0].callout;
  return !('tip' in figure) || symbol === figure.kind || Math.abs(measure(figure) / value - 1) < ROUNDING;
}

/** Whether both ends of a line meet other edges. Extension lines to one feature overlap, which does not count. */
function isEdge(mark: Mark, edges: SpatialIndex<Mark>, landings: Set<Mark>, { slack }: Measures): boolean {
  const overlaps = (other: Mark): boolean =>
    landings.has(other) && isLine(mark) && liesAlong(mark.shape, other.shape, slack);
  const meets = (end: Point): boolean =>
    touching(edges, end, slack / 3).some((other) => other.pattern !== 'chain' && !overlaps(other));
  return mark.pattern !== 'solid' || ends(mark.shape).every(meets);
}

/** The marks that make up the dimensions: their own lines and leaders, and their extension lines. */
function lineWork(matches: Match[], marks: Mark[], measures: Measures): { own: Mark[]; extensions: Mark[] } {
  const all = indexOf(marks);
  const own = matches
    .flatMap((match) => match.marks)
    .filter(({ pattern, shape }) => pattern === 'solid' && shape.type !== 'circle');
  const tips = matches.flatMap(({ candidate: { figure } }) => ('a' in figure ? [figure.a, figure.b] : []));
  const endsNear = (mark: Mark, tip: Point): boolean =>
    ends(mark.shape).some((end) => distance(end, tip) < LONGEST_OVERSHOOT * measures.text);
  const landings = tips.flatMap((tip) =>
    touching(all, tip, measures.slack).filter((mark) => mark.shape.type === 'line' && endsNear(mark, tip)),
  );
  const rest = indexOf(without(marks, own));
  const landed = new Set(without(landings, own));
  const extensions = [...landed].filter((mark) => !isEdge(mark, rest, landed, measures));
  const corners = indexOf(without(marks, [...own, ...extensions]));
  const joinsCorners = (mark: Mark): boolean =>
    ends(mark.shape).every((end) =>
      touching(corners, end, measures.slack).some((other) =>
        ends(other.shape).some((p) => distance(p, end) < measures.slack / 3),
      ),
    );
  return { own: own.filter((mark) => !joinsCorners(mark)), extensions };
}

/** Exploded dimensions have lost their DIMLFAC. A usual scale that two or more of them share takes its place. */
function withScales(dimensions: Dimension[]): Pick<Drawing, 'dimensions' | 'views'> {
  const scaleOf = ({ figure, callout }: Dimension): number | undefined =>
    SCALES.find(
      (scale) => figure && figure.kind !== 'angle' && Math.abs(measure(figure) / callout.value / scale - 1) < ROUNDING,
    );
  const scales = dimensions.map(scaleOf);
  const shared = SCALES.filter((scale) => scales.filter((one) => one === scale).length > 1);
  return {
    views: shared.map((enlargement): View => ({ id: `x${enlargement}`, kind: 'detail', enlargement })),
    dimensions: dimensions.map((one, i) => (shared.includes(scales[i] ?? 1) ? { ...one, view: `x${scales[i]}` } : one)),
  };
}

/** Finds dimensions that are only lines, arrowheads and text, with the recogniser that scans use. Each takes its text's id. */
export function recogniseExploded(drawing: Drawing): Drawing {
  const letterings = letteringsOf(drawing);
  const terminators = letterings.size ? findTerminators(drawing) : [];
  if (!terminators.length) return drawing;
  const measures = measuresFor(drawing);
  const arrows = terminators.filter(({ style }) => style === 'filled' || style === 'open');
  const arrowInk = new Set<unknown>(arrows.flatMap(({ parts }) => parts));
  const isDrawn = (entity: Entity): boolean =>
    !['FRAME', 'HATCH', 'TEXT', 'UNRESOLVED'].includes(entity.layer) && !entity.filled;
  const marks = marksOf(drawing.entities.filter((entity) => isDrawn(entity) && !arrowInk.has(entity)));
  // A line often stops at the back of its arrowhead, where the ink of a scan would run on to the tip.
  const shafts = arrows.map((arrow): Mark => ({ shape: shaftOf(arrow), width: 0, pattern: 'solid', gaps: [] }));
  const matches = matchDimensions(sceneOf([...marks.keys(), ...shafts], terminators, measures), [
    ...letterings.keys(),
  ]).matches.filter(isDimension);
  const { own, extensions } = lineWork(matches, [...marks.keys()], measures);
  const edges = without([...marks.keys()], [...own, ...extensions]).filter(
    (mark) => marks.get(mark)?.layer !== 'ANNOTATION',
  );
  const features = {
    geometry: indexOf(edges),
    guides: indexOf([...extensions, ...edges.filter(({ pattern }) => pattern === 'chain')]),
    measures,
  };
  const { views, dimensions } = withScales(
    matches.map(({ candidate, lettering }): Dimension => {
      const [{ callout, confidence: asRead }] = lettering.readings;
      const figure = anchor(candidate.figure, features);
      const confidence =
        Math.abs(measure(figure) / callout.value - 1) < ROUNDING ? Math.max(asRead, BORNE_OUT) : asRead;
      const id = letterings.get(lettering)?.id ?? '';
      return {
        id,
        kind: figure.kind,
        callout,
        confidence,
        figure,
        textAt: lettering.centre,
        textAngle: lettering.angle,
      };
    }),
  );
  const heads = indexOf(
    matches.flatMap(({ candidate }) => candidate.heads.map(({ tip }) => ({ shape: line(tip, tip) }))),
  );
  const used = new Set<unknown>([
    ...[...own, ...extensions].map((mark) => marks.get(mark)),
    ...terminators.filter(({ tip }) => heads.near(tip, measures.text / 2).length).flatMap(({ parts }) => parts),
    ...matches.map(({ lettering }) => letterings.get(lettering)),
  ]);
  const isLeft = (item: unknown): boolean => !used.has(item);
  return {
    ...drawing,
    views: [...drawing.views, ...views],
    dimensions: [...drawing.dimensions, ...dimensions],
    entities: drawing.entities.filter(isLeft),
    hatches: drawing.hatches.filter(isLeft),
    notes: drawing.notes.filter(isLeft),
  };
}
