import { grow } from '../../../geometry/box.js';
import { alongOf, pointAlong } from '../../../geometry/carrier.js';
import { fitLine, offsetFrom } from '../../../geometry/fit.js';
import { intersect } from '../../../geometry/intersect.js';
import { distance, midpoint, type Point } from '../../../geometry/point.js';
import { boxOf, distanceTo, ends, type Line, lengthOf, line, pointAt, type Round } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import {
  indexOf,
  intervalOn,
  isLine,
  type LineMark,
  liesAlong,
  type Mark,
  type Measures,
  markLength,
  slant,
  touching,
  without,
} from '../marks.js';
import type { Pens } from '../pens.js';

/** Text heights by which a centre line runs past its feature. */
const OVERSHOOT = 0.6;
/** Text heights: the longest arm of a centre mark, and the widest gap in a centre line. */
const LONGEST_CROSS = 2.2;
const WIDEST_GAP = 0.8;

interface Workings {
  index: SpatialIndex<Mark>;
  pens: Pens;
  measures: Measures;
  tips: Map<Mark, Point[]>;
}

const couldBeEdge = (mark: Mark, { pens, tips, measures }: Workings): boolean =>
  mark.pattern === 'solid' &&
  markLength(mark) > 0.5 * measures.text &&
  (pens.isThick(mark) || !(pens.isThin(mark) || tips.has(mark)));

function endsOnEdge(mark: Mark, p: Point, workings: Workings): boolean {
  return touching(workings.index, p, 1.8 * workings.measures.slack).some(
    (other) =>
      other !== mark &&
      couldBeEdge(other, workings) &&
      !(isLine(mark) && liesAlong(mark.shape, other.shape, workings.measures.slack)),
  );
}

const isEnclosed = (mark: Mark, workings: Workings): boolean =>
  ends(mark.shape).every((p) => endsOnEdge(mark, p, workings));

/** Lines across a circle's centre, however the ink there has broken them up. */
function throughCentre(round: Round, workings: Workings): LineMark[][] {
  const { index, pens, measures } = workings;
  const { centre, radius } = round;
  const aimed = index
    .near(centre, radius + OVERSHOOT * measures.text)
    .filter(isLine)
    .filter((mark) => !pens.isThick(mark) && distanceTo(mark.shape, centre) < radius + measures.slack)
    .sort((p, q) => markLength(q) - markLength(p));
  const rows: LineMark[][] = [];
  for (const mark of aimed) {
    const miss = Math.abs(offsetFrom(mark.shape, centre));
    if (markLength(mark) < 0.4 * measures.text || miss > 1.5 * measures.slack || rows.flat().includes(mark)) continue;
    const axis = markLength(mark) > radius ? mark.shape : fitLine([mark.shape.a, mark.shape.b, centre]);
    const row = aimed.filter((other) => other === mark || liesAlong(axis, other.shape, measures.slack));
    const places = row.flatMap((other) => intervalOn(axis, other)).map((at) => at - alongOf(axis, centre));
    const bothSides =
      Math.min(...places) < -0.3 * Math.min(radius, measures.text) &&
      Math.max(...places) > 0.3 * Math.min(radius, measures.text);
    const edges = row.filter(
      (other) => markLength(other) > radius && !pens.isThin(other) && isEnclosed(other, workings),
    );
    if (bothSides && !edges.length) rows.push(row);
  }
  return rows;
}

function isCentreMark(mark: LineMark, workings: Workings): boolean {
  const { index, measures } = workings;
  const isArm = (arm: Mark): boolean =>
    markLength(arm) > 0.35 * measures.text &&
    markLength(arm) < LONGEST_CROSS * measures.text &&
    !isEnclosed(arm, workings);
  const middle = pointAt(mark.shape, 0.5);
  const crosses = (other: Mark): boolean =>
    other !== mark &&
    ends(other.shape).every((p) => distance(p, middle) > 0.15 * measures.text) &&
    (isLine(other) ? slant(other.shape, mark.shape) > 0.97 : markLength(other) < measures.text);
  return (
    isArm(mark) &&
    touching(index, middle, 0.2 * markLength(mark)).some((other) => crosses(other) && !couldBeLongEdge(other))
  );

  function couldBeLongEdge(other: Mark): boolean {
    return !isArm(other) && couldBeEdge(other, workings) && isEnclosed(other, workings);
  }
}

function edgeCrossings(l: Line, workings: Workings): number[] {
  return workings.index
    .within(grow(boxOf(l), workings.measures.slack))
    .filter((other) => couldBeEdge(other, workings) && !(isLine(other) && slant(other.shape, l) < 0.2))
    .flatMap((other) => intersect(l, other.shape, workings.measures.slack / 2))
    .map((p) => alongOf(l, p));
}

/** An axis too short to show its pattern: a fine line that sticks out of the part at both ends. */
function sticksOut(mark: LineMark, workings: Workings): boolean {
  const { pens, measures, tips } = workings;
  if (tips.has(mark) || pens.isThick(mark) || ends(mark.shape).some((p) => endsOnEdge(mark, p, workings))) return false;
  const crossings = edgeCrossings(mark.shape, workings);
  const stubs = [Math.min(...crossings), markLength(mark) - Math.max(...crossings)];
  // From the only pen, a short stub may be an edge that overshot its corner.
  const least = pens.isThin(mark) || mark.gaps.length ? 0 : 0.5 * measures.text;
  return crossings.length > 1 && stubs.every((stub) => stub >= least && stub < 2.5 * measures.text);
}

/** Adds the pieces that carry a centre line on, past gaps where its pattern was not seen. */
function completed(row: LineMark[], workings: Workings): LineMark[] {
  const { index, pens, measures } = workings;
  const members = new Set(row);
  for (const mark of members) {
    const axis = fitLine([...members].flatMap((member) => ends(member.shape)));
    for (const other of ends(mark.shape)
      .flatMap((p) => touching(index, p, WIDEST_GAP * measures.text))
      .filter(isLine)) {
      const fine = !pens.isThick(other) && (markLength(other) < 0.5 * measures.text || !isEnclosed(other, workings));
      if (fine && liesAlong(axis, other.shape, measures.slack)) members.add(other);
    }
  }
  return [...members];
}

/** One line for a row. Where it runs on as an extension line, it stops just past the feature. */
function centreLineOf(row: LineMark[], rounds: Round[], workings: Workings): Mark {
  const { text, slack } = workings.measures;
  const weighted = row.flatMap((mark) => {
    const steps = Math.ceil(markLength(mark) / text);
    return Array.from({ length: steps + 1 }, (_, i) => pointAt(mark.shape, i / steps));
  });
  const whole = fitLine(weighted);
  const centred = rounds.filter(({ centre }) => distanceTo(whole, centre) < 2 * slack);
  const gaps = row.flatMap((mark) => mark.gaps).map((p) => alongOf(whole, p));
  const crossings = edgeCrossings(whole, workings);
  const onRound = centred.flatMap(({ centre, radius }) => [-radius, radius].map((k) => alongOf(whole, centre) + k));
  const nextCrossings = [
    Math.max(...crossings.filter((at) => at < Math.min(...gaps))),
    Math.min(...crossings.filter((at) => at > Math.max(...gaps))),
  ].filter(Number.isFinite);
  const feature =
    onRound.length && !row.some((mark) => mark.gaps.length > 4) ? onRound : [...onRound, ...gaps, ...nextCrossings];
  const tips = row.flatMap((mark) => workings.tips.get(mark) ?? []).map((p) => alongOf(whole, p));
  const [low, high] = [Math.min(...feature) - OVERSHOOT * text, Math.max(...feature) + OVERSHOOT * text];
  const from = feature.length && tips.some((at) => at < low) ? low : 0;
  const to = feature.length && tips.some((at) => at > high) ? high : lengthOf(whole);
  return {
    shape: line(pointAlong(whole, from), pointAlong(whole, to)),
    width: row[0].width,
    pattern: 'chain',
    gaps: [],
  };
}

/** A short slot has its centre lines midway between its two ends. */
function slotMiddles(rounds: Round[], { slack }: Measures): Round[] {
  const arcs = rounds.filter((round) => round.type === 'arc');
  return arcs.flatMap((p, i) =>
    arcs
      .slice(i + 1)
      .filter((q) => Math.abs(p.radius - q.radius) < 0.1 * p.radius)
      .filter((q) => distance(p.centre, q.centre) > 2 * slack && distance(p.centre, q.centre) < p.radius)
      .map((q): Round => ({ type: 'circle', centre: midpoint(p.centre, q.centre), radius: p.radius })),
  );
}

/** Centre lines by their pattern, or by where they lie. `used` are the marks that they were made of. */
export function claimCentreLines(
  marks: Mark[],
  tips: Map<Mark, Point[]>,
  pens: Pens,
  measures: Measures,
): { centreLines: Mark[]; used: Mark[]; rest: Mark[] } {
  const workings = { index: indexOf(marks), pens, measures, tips };
  const own = marks
    .flatMap(({ shape, pattern }) => (shape.type === 'line' || pattern === 'chain' ? [] : [shape]))
    .filter((round) => lengthOf(round) > 2.4 * round.radius && round.radius > 1.5 * measures.pen);
  const rounds = [...own, ...slotMiddles(own, measures)];
  const lines = marks.filter(isLine);
  const seeds = [
    ...lines.filter((mark) => mark.pattern === 'chain' && !isEnclosed(mark, workings)).map((mark) => [mark]),
    ...rounds.flatMap((round) => throughCentre(round, workings)),
    ...lines.filter((mark) => sticksOut(mark, workings)).map((mark) => [mark]),
  ];
  const used = new Set<Mark>();
  const centreLines: Mark[] = [];
  const claim = (row: LineMark[]): void => {
    const fresh = row.filter((mark) => !used.has(mark));
    if (fresh.length) centreLines.push(centreLineOf(fresh, rounds, workings));
    for (const mark of fresh) used.add(mark);
  };
  for (const seed of seeds) claim(completed(seed, workings));
  for (const mark of lines) if (!tips.has(mark) && isCentreMark(mark, workings)) claim([mark]);
  const pitchCircles = marks.filter((mark) => !isLine(mark) && mark.pattern === 'chain');
  const all = [...used, ...pitchCircles];
  return { centreLines: [...centreLines, ...pitchCircles], used: all, rest: without(marks, all) };
}
