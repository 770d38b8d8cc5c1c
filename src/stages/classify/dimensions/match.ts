import { boxAround, grow } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import { closestPoint, ends } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import type { Lettering } from '../../../model/tracing.js';
import {
  distanceToText,
  inTextFrame,
  isLine,
  type Mark,
  type Measures,
  markLength,
  textCorners,
  without,
} from '../marks.js';
import { angularCandidates } from './angular.js';
import type { Candidate, Match } from './candidate.js';
import { detailScales, type Scale, scalesAt, settle, sheetScale } from './choose-matches.js';
import { dashedSpans } from './dashed-lines.js';
import { edgeNoteCandidates } from './edge-notes.js';
import { type Span, spansAt } from './headless.js';
import { linearCandidates } from './linear.js';
import { isZero, ordinateCandidates, ordinatesInRow } from './ordinate.js';
import { NEAR } from './placement.js';
import { radialCandidates } from './radial.js';
import { agrees } from './scale.js';
import type { Scene } from './scene.js';
import { unseenArcCandidates } from './unseen-arcs.js';

export type { Match };

/** Lettering whose best line work costs less than this needs no other. */
const CLEAR = 0.8;

function matchesOf(candidates: Candidate[], letterings: Lettering[], { text }: Measures): Match[] {
  const index = spatialIndex(letterings, (lettering) => boxAround(textCorners(lettering)));
  return candidates.flatMap((candidate) =>
    index
      .within(grow(boxAround(candidate.lines.flatMap(({ a, b }) => [a, b])), 1.7 * NEAR * text))
      .flatMap((lettering) => {
        const { cost, bends } = candidate.placement(lettering);
        const marks = [...candidate.marks, ...bends];
        return cost < Infinity ? [{ candidate, lettering, marks, cost: cost + candidate.cost }] : [];
      }),
  );
}

/** Text heights, and what it costs: how far from its line a value may stand, as above a tolerance frame. */
const [FARTHEST, DISPLACED] = [9, 2.2];

/** Values that stand in none of the usual places may still belong to sure line work nearby that measures just that. */
function displaced(candidates: Candidate[], letterings: Lettering[], { text }: Measures): Match[] {
  const values = spatialIndex(
    letterings.filter(({ asValue = 0 }) => asValue > 0.5),
    (lettering) => boxAround(textCorners(lettering)),
  );
  return candidates
    .filter(({ heads, cost }) => heads.length && cost < CLEAR)
    .flatMap((candidate) =>
      values.within(grow(boxAround(candidate.lines.flatMap(ends)), FARTHEST * text)).map((lettering) => {
        const gap =
          Math.min(...candidate.lines.map((l) => distanceToText(lettering, closestPoint(l, lettering.centre)))) / text;
        return {
          candidate: { ...candidate, needsScale: true },
          lettering,
          marks: candidate.marks,
          cost: candidate.cost + DISPLACED + gap / FARTHEST,
        };
      }),
    );
}

/** The stroke under a value that is not to scale. */
function underlines({ marks, measures }: Scene, lettering: Lettering): Mark[] {
  const isUnder = (p: Point): boolean => {
    const { x, y } = inTextFrame(lettering, p);
    return (
      Math.abs(x) < lettering.width / 2 + 0.7 * measures.text &&
      y < 0 &&
      y > -lettering.height / 2 - 0.7 * measures.text
    );
  };
  return marks
    .near(lettering.centre, lettering.width / 2 + measures.text)
    .filter((mark) => isLine(mark) && markLength(mark) > 0.5 * lettering.width && ends(mark.shape).every(isUnder));
}

/** What the scale suggests for lettering that has no clear line work of its own. */
function inferred(scene: Scene, lettering: Lettering, spans: Span[], scales: Scale[], settled: Match[]): Match[] {
  const factors = scalesAt(scales, lettering.centre).map(({ factor }) => factor);
  const wanted = lettering.readings.flatMap(({ callout }) => factors.map((factor) => callout.value * factor));
  const fitting = spans.filter(({ length }) => wanted.some((other) => agrees(length, other, scene.measures)));
  const candidates = [
    ...fitting.map((span) => span.candidate()),
    ...ordinatesInRow(scene, lettering, settled, factors),
    ...edgeNoteCandidates(scene, lettering, factors),
    ...unseenArcCandidates(scene, lettering, factors),
  ];
  return matchesOf(candidates, [lettering], scene.measures);
}

const valuesAmong = (all: Lettering[]): Lettering[] => all.filter((one) => one.readings.length && !isZero(one));

/** Only the lengths that are drawn as the textbook has them, and agree on a scale. */
export function matchPlainly(scene: Scene, all: Lettering[]): Match[] {
  const { measures } = scene;
  const candidates = [...linearCandidates(scene), ...radialCandidates(scene, []), ...ordinateCandidates(scene, all)];
  const seen = matchesOf(candidates, valuesAmong(all), measures);
  return settle(seen, sheetScale(seen, [], measures), measures).filter(({ agreed }) => agreed);
}

/** Pairs the lettering with line work. `spare` is the line work that found no text. */
export function matchDimensions(scene: Scene, all: Lettering[]): { matches: Match[]; spare: Candidate[] } {
  const { measures } = scene;
  const letterings = valuesAmong(all);
  const candidates = [
    ...linearCandidates(scene),
    ...radialCandidates(scene, letterings),
    ...angularCandidates(scene, letterings),
    ...ordinateCandidates(scene, all),
  ];
  const seen = matchesOf(candidates, letterings, measures);
  const besides = (some: Match[]): Lettering[] =>
    without(
      letterings,
      some.map((match) => match.lettering),
    );
  const unclear = besides(seen.filter((match) => match.cost < CLEAR));
  const spansOf = (lettering: Lettering): Span[] => [...spansAt(scene, lettering), ...dashedSpans(scene, lettering)];
  const spans = new Map(unclear.map((lettering) => [lettering, spansOf(lettering)]));
  const main = sheetScale(seen, [...spans.values()].flat(), measures);
  const first = settle(seen, main, measures);
  const scales = [...main, ...detailScales(first, measures)];
  const more = besides(first.filter((match) => match.agreed && match.cost < CLEAR)).flatMap((lettering) =>
    inferred(scene, lettering, spans.get(lettering) ?? spansOf(lettering), scales, first),
  );
  const matches = settle([...seen, ...more, ...displaced(candidates, letterings, measures)], scales, measures).map(
    (match) => ({
      ...match,
      marks: [...match.marks, ...underlines(scene, match.lettering)],
    }),
  );
  const used = new Set(matches.flatMap((match) => match.candidate.heads));
  return { matches, spare: candidates.filter(({ heads }) => heads.length && !heads.some((head) => used.has(head))) };
}
