import type { Point } from '../../geometry/point.js';
import { maxBy, median, minBy, sum } from '../../geometry/statistics.js';
import type { Bend, Raster } from '../../model/image.js';
import { bothWays, cutsAcross, type Lengthwise } from '../../raster/lengthwise.js';
import { type RuledLine, ruledLines } from './ruled-lines.js';

/** Where two parts of a scan were joined out of line: from `at` on, everything lies `step` pixels aside. */
interface Seam {
  at: number;
  step: number;
}

interface Jog {
  before: RuledLine;
  /** The stations on either side, and the middle of the line at the first. */
  from: number;
  to: number;
  across: number;
  step: number;
}

const STATIONS = 200;
/** A line is seen at this many stations on either side of a seam. */
const FEWEST_STATIONS = 4;
/** In pixels, and as a share of the page. */
const [LEAST_STEP, GREATEST_STEP] = [2, 0.015];
/** So many lines must jog alike, over this share of the page, for each that goes straight on. */
const [FEWEST_JOGS, LEAST_SPAN] = [3, 0.3];
/** Two are enough if they lie this far apart, as the sides of the frame do, and no line goes straight on. */
const FRAME_SPAN = 0.7;
const MOST_SEAMS = 8;
const INK = 116;

function jogsOf(view: Lengthwise, lines: RuledLine[], spacing: number): Jog[] {
  return lines.flatMap((before) => {
    const [from, across] = [before.along[before.along.length - 1], before.across[before.across.length - 1]];
    return lines.flatMap(({ along: [to], across: [next], width }) => {
      if (to <= from || to > from + 2 * spacing) return [];
      const step = next - across - before.slope * (to - from);
      const isAlike = Math.abs(width - before.width) < 1 + 0.3 * width;
      if (!isAlike || Math.abs(step) < LEAST_STEP || Math.abs(step) > GREATEST_STEP * view.length) return [];
      return [{ before, from, to, across, step }];
    });
  });
}

/** The first place where the line is found on its new course. None for a step in the part, which has an edge drawn. */
function placeOf(view: Lengthwise, { before, from, to, across, step }: Jog): number[] {
  const widest = 1.5 * before.width + 2;
  for (let along = Math.floor(from); along <= to; along++) {
    const old = across + before.slope * (along - from);
    const cut = minBy(cutsAcross(view, along, INK, Infinity), ({ middle }) => Math.abs(middle - old - step / 2));
    if (!cut || cut.width > widest + Math.abs(step) / 2) return [];
    if (Math.abs(cut.middle - old - step) < Math.abs(step) / 2) return [along];
  }
  return [];
}

function findSeams(view: Lengthwise): Seam[] {
  const spacing = Math.max(6, Math.round(Math.max(view.length, view.breadth) / STATIONS));
  const lines = ruledLines(view, INK, spacing, FEWEST_STATIONS).filter(({ slope }) => Math.abs(slope) < 0.1);
  let jogs = jogsOf(view, lines, spacing);
  const seams: Seam[] = [];
  const alike = ({ from, to, step }: Jog): Jog[] =>
    jogs.filter((other) => other.from < to && other.to > from && Math.abs(other.step - step) < 1.5);
  for (let attempt = 0; attempt < MOST_SEAMS && jogs.length < 20 * STATIONS; attempt++) {
    const best = maxBy(jogs.map(alike), (group) => group.length) ?? [];
    if (best.length < 2) break;
    const { from, to } = best[0];
    jogs = jogs.filter((jog) => jog.from >= to || jog.to <= from);
    const straight = lines.filter(({ along }) => along[1] < from && along[along.length - 2] > to);
    const places = best.map(({ across }) => across);
    const span = (Math.max(...places) - Math.min(...places)) / view.breadth;
    if (span < LEAST_SPAN || best.length <= FEWEST_JOGS * straight.length) continue;
    const at = best.flatMap((jog) => placeOf(view, jog));
    if (at.length >= (span > FRAME_SPAN ? 2 : FEWEST_JOGS))
      seams.push({ at: median(at), step: Math.round(median(best.map(({ step }) => step))) });
  }
  return seams.sort((a, b) => a.at - b.at);
}

function close({ data, length, breadth, alongStep, acrossStep }: Lengthwise, { at, step }: Seam): void {
  const old = data.slice();
  for (let along = at; along < length; along++) {
    for (let across = 0, i = along * alongStep; across < breadth; across++, i += acrossStep) {
      data[i] = across + step >= 0 && across + step < breadth ? old[i + step * acrossStep] : 0;
    }
  }
}

/** Brings the parts of a stitched scan into line, in place. Gives the seams' courses, and how the page was moved. */
export function closeSeams(cover: Raster): { courses: Point[][]; bend: Bend } | undefined {
  const views = bothWays(cover);
  const [level, upright] = views.map((view) => {
    const seams = findSeams(view);
    for (const seam of seams) close(view, seam);
    return seams;
  });
  if (level.length + upright.length === 0) return undefined;
  const knots = (seams: Seam[], end: number): number[] => [0, ...seams.flatMap(({ at }) => [at - 0.5, at]), end];
  const stepAt = (seams: Seam[], place: number): number => sum(seams.map(({ at, step }) => (place >= at ? step : 0)));
  const [xs, ys] = [knots(upright, cover.width), knots(level, cover.height)];
  return {
    courses: [level, upright].flatMap((seams, i) =>
      seams.map(({ at }) => [0, views[i].breadth].map((across) => views[i].pointAt(at, across))),
    ),
    bend: { xs, ys, shifts: ys.flatMap((y) => xs.map((x) => ({ x: stepAt(level, y), y: stepAt(upright, x) }))) },
  };
}
