import { alongOf } from '../../../geometry/carrier.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { cross, dot, perp, polar, sub } from '../../../geometry/point.js';
import { closestPoint, direction, type Line, lengthOf, line } from '../../../geometry/shape.js';
import type { Lettering } from '../../../model/tracing.js';
import { distanceToText, halfExtent, type Mark, type Measures } from '../marks.js';
import type { Placement } from './candidate.js';
import { bendsFrom, type Run, type Scene } from './scene.js';

/** Text heights: the most paper between a line and the text that stands on it, or that follows its end. */
const STANDING_GAP = 1.1;
const END_GAP = 2;
/** Text that is merely near a line, in none of the usual places, is considered this far out. */
export const NEAR = 2.5;

/** Text that stands on a line (ISO) or interrupts it (ANSI). */
export function onLine(lettering: Lettering, l: Line, { text }: Measures): number {
  const u = direction(l);
  const along = alongOf(l, lettering.centre);
  if (along < 0 || along > lengthOf(l)) return Infinity;
  const off = offsetFrom(l, lettering.centre);
  const half = halfExtent(lettering, perp(u));
  const gap = (Math.abs(off) - half) / text;
  const reading = polar(lettering.angle);
  const across = Math.abs(cross(reading, u)) > 0.2;
  // Text either runs with its line, or is level all over the sheet.
  const turned = across ? (Math.abs(reading.y) > 0.2 ? 1.5 : 0.15) : 0;
  if (gap < -0.25) return turned + (0.3 * Math.abs(off)) / half;
  if (across || gap > STANDING_GAP) return gap < 0.4 ? 0.8 + turned : Infinity;
  const above = off * dot(reading, u) > 0;
  return (above ? 0 : 0.9) + 0.6 * Math.max(0, gap - 0.5);
}

/** Text that follows the end of a line. */
export function atEnd(lettering: Lettering, l: Line, { text }: Measures): number {
  const gap = distanceToText(lettering, l.b) / text;
  const u = direction(l);
  const aside = (Math.abs(offsetFrom(l, lettering.centre)) - halfExtent(lettering, perp(u))) / text;
  if (gap > END_GAP || aside > 0.6 || dot(sub(lettering.centre, l.b), u) < 0) return Infinity;
  return 0.2 + 0.5 * Math.max(0, gap - 0.5) + Math.max(0, aside + 0.2);
}

export function nearLine(lettering: Lettering, l: Line, { text }: Measures): number {
  const gap = distanceToText(lettering, closestPoint(l, lettering.centre)) / text;
  return gap > NEAR ? Infinity : 1.3 + 0.4 * gap;
}

/** A line that leads away from a dimension or an arrowhead, with the bends that may follow it. */
export interface Tail {
  legs: Line[];
  /** The marks of each bend. */
  bends: Mark[][];
}

/** The tail that starts at the end `from.a` of a span and runs straight to `from.b`. */
export function tailOf(scene: Scene, from: Line, landings: (Mark | undefined)[]): Tail | undefined {
  if (lengthOf(from) < 0.3 * scene.measures.text) return undefined;
  const bends = bendsFrom(scene, from);
  const stop = bends.findIndex(({ mark }) => landings.includes(mark));
  const own = stop < 0 ? bends : bends.slice(0, stop);
  return { legs: [from, ...own.map(({ leg }) => leg)], bends: own.map(({ pieces }) => pieces) };
}

export function tailsOf(scene: Scene, span: Line, run: Run, landings: (Mark | undefined)[]): Tail[] {
  const straight = [line(span.a, run.extent.a), line(span.b, run.extent.b)];
  return straight.map((from) => tailOf(scene, from, landings)).filter((tail) => tail !== undefined);
}

/** The cost of the text's best place on some tails, and the bends that lead there. */
export function onTails(lettering: Lettering, tails: Tail[], measures: Measures): Placement {
  let best: Placement = { cost: Infinity, bends: [] };
  for (const { legs, bends } of tails) {
    legs.forEach((leg, i) => {
      // Text on a tail stands at its far end; half way along, it more likely belongs to the next dimension in a chain.
      const beyond = distanceToText(lettering, leg.b) / measures.text;
      const standing = onLine(lettering, leg, measures) + 0.25 + Math.min(1, 0.25 * Math.max(0, beyond - 1));
      const cost = Math.min(standing, atEnd(lettering, leg, measures)) + 0.05 * i;
      // The text may seem to follow this leg, and stand on the shoulder that comes after it.
      const next = legs[i + 1];
      const shoulder =
        next && Math.min(atEnd(lettering, next, measures), onLine(lettering, next, measures)) < 1.5 ? 1 : 0;
      if (cost < best.cost) best = { cost, bends: bends.slice(0, i + shoulder).flat() };
    });
  }
  return best;
}
