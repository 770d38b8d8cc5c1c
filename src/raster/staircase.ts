import { median } from '../geometry/statistics.js';
import type { Raster } from '../model/image.js';
import { bothWays, type Lengthwise } from './lengthwise.js';

/** A straight stretch of the edge between the pixels `across - 1` and `across`. `rise` is from the one to the other. */
interface Tread {
  across: number;
  from: number;
  to: number;
  rise: number;
  /** How many of its ends are steps. */
  steps: number;
}

/** Pixels: longer treads belong to ruled lines, which share the skew of the sheet. */
const LONGEST_CURVE = 12;
/** Pixels: the bump in the corner where such a line meets another is no step. */
const WIDEST_BUMP = 2;
/** Treads of one line differ by up to this factor. */
const UNEVEN = 1.2;

const lengthOf = ({ from, to }: Tread): number => to - from;

function treadsAt({ data, length, alongStep, acrossStep }: Lengthwise, across: number): Tread[] {
  const treads: Tread[] = [];
  for (let along = 0, i = across * acrossStep; along < length; along++, i += alongStep) {
    const rise = data[i] - data[i - acrossStep];
    if (!rise) continue;
    const last = treads.at(-1);
    if (last?.to === along && last.rise === rise) last.to++;
    else treads.push({ across, from: along, to: along + 1, rise, steps: 0 });
  }
  return treads;
}

/** The pairs of treads that follow each other one pixel apart. */
function stepsOf(view: Lengthwise): [Tread, Tread][] {
  const steps: [Tread, Tread][] = [];
  for (let across = 1, before: Tread[] = []; across < view.breadth; across++) {
    const here = treadsAt(view, across);
    for (const [firsts, seconds] of [
      [before, here],
      [here, before],
    ]) {
      const starting = new Map(seconds.map((tread) => [tread.from, tread]));
      for (const first of firsts) {
        const second = starting.get(first.to);
        if (second?.rise !== first.rise) continue;
        const lengths = [first, second].map(lengthOf);
        if (Math.min(...lengths) <= WIDEST_BUMP && Math.max(...lengths) > LONGEST_CURVE) continue;
        first.steps++;
        second.steps++;
        steps.push([first, second]);
      }
    }
    before = here;
  }
  return steps;
}

/** The length in which the edge moves by one pixel, and how far from the step that is known to hold. */
function rampOf(tread: Tread, other: Tread, usual: number): [period: number, reach: number] {
  const length = lengthOf(tread);
  if (tread.steps === 2) return [length, length / 2];
  // A corner or a crossing has cut this tread short.
  const longer = Math.max(length, lengthOf(other));
  const period = other.steps === 2 ? lengthOf(other) : longer > LONGEST_CURVE && usual ? usual : longer;
  return [period, length < UNEVEN * period ? length : period / 2];
}

/**
 * Turns the stairs of a black-and-white picture into ramps of grey (Reshetov, Morphological antialiasing, 2009). A line
 * that lies askew on coarse pixels is one and two of them wide by turns, and gets its one true width back.
 */
export function smoothStairs(raster: Raster): Raster {
  const smooth = new Uint8ClampedArray(raster.data);
  for (const view of bothWays(raster)) {
    const steps = stepsOf(view);
    const whole = steps.flat().filter((tread) => tread.steps === 2 && lengthOf(tread) > LONGEST_CURVE);
    const usual = median(whole.map(lengthOf));
    for (const pair of steps.filter((treads) => treads.some((tread) => lengthOf(tread) > 1))) {
      for (const [side, tread] of pair.entries()) {
        const { across, from, to, rise } = tread;
        const [period, reach] = rampOf(tread, pair[1 - side], usual);
        const way = Math.sign(pair[1 - side].across - across);
        for (let k = 0; k + 0.5 < reach; k++) {
          const shift = way * (0.5 - (k + 0.5) / period);
          const i = (side ? from + k : to - 1 - k) * view.alongStep + across * view.acrossStep;
          smooth[shift > 0 ? i : i - view.acrossStep] -= rise * shift;
        }
      }
    }
  }
  return { ...raster, data: new Uint8Array(smooth.buffer) };
}
