import { boxAround, grow } from '../../geometry/box.js';
import { type Carrier, pointAlong, tangentAlong } from '../../geometry/carrier.js';
import { cross, dot, lerp, step, sub, times } from '../../geometry/point.js';
import { lengthOf, pointAt, type Shape } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import { median, quantile } from '../../geometry/statistics.js';
import type { Bitmap } from '../../model/image.js';
import type { Terminator } from '../../model/tracing.js';
import { isInk, Probe } from './cross-section.js';
import { type Track, widthsOf } from './follow.js';
import type { Gauge } from './gauge.js';

/** Half the opening of an arrowhead, as a slope: from a slender 7° to a blunt 70° between the barbs. */
const [LEAST_FLARE, MOST_FLARE] = [0.06, 0.7];
/** The share of its full flare at which an arrowhead is told from its shaft. */
const SHOULDER = 0.25;

/**
 * How far the ink reaches on the narrower side of a track, for each pixel along it. A line that ends on one side
 * leaves it alone; under a crossing it is NaN.
 */
function halfWidths(bitmap: Bitmap, gauge: Gauge, shape: Carrier, margin: number): Float32Array {
  const profile = new Float32Array(Math.ceil(lengthOf(shape)) + 2 * margin);
  const probe = new Probe(bitmap, gauge, shape);
  for (let i = 0; i < profile.length; i++) {
    if (!probe.cut(i - margin, 0)) continue;
    const narrower = Math.min(-probe.low, probe.high);
    const half = Math.min((probe.high - probe.low) / 2, narrower + gauge.stray);
    profile[i] = narrower >= gauge.reach ? Number.NaN : Math.max(0, half);
  }
  return profile;
}

interface Wedge {
  tip: number;
  base: number;
  confidence: number;
}

/** Theil and Sen's line through a profile, which a crossing stroke does not tilt. */
function flank(places: number[], profile: Float32Array): { slope: number; level: number } {
  const lag = Math.max(1, Math.floor(places.length / 2));
  const slope = median(places.slice(lag).map((i, k) => (profile[i] - profile[places[k]]) / (i - places[k])));
  return { slope, level: median(places.map((i) => profile[i] - slope * i)) };
}

/** A wedge that widens towards higher indices and breaks off at `base`. */
function wedgeAt(profile: Float32Array, base: number, shaft: number, gauge: Gauge): Wedge | undefined {
  const flare = profile[base] - shaft;
  const shoulder = shaft + SHOULDER * flare;
  const places: number[] = [];
  let least = profile[base];
  for (let i = base, hidden = 0; i >= 0 && hidden < 2.5 * gauge.thick && !(profile[i] < shoulder); i--) {
    hidden = profile[i] <= least + gauge.stray ? 0 : hidden + 1;
    if (hidden) continue;
    least = Math.min(least, profile[i]);
    places.unshift(i);
  }
  if (places.length < Math.max(5, 0.15 * gauge.textHeight)) return undefined;
  const { slope, level } = flank(places, profile);
  if (!(slope >= LEAST_FLARE && slope <= MOST_FLARE)) return undefined;
  const tip = (0.6 * shaft - level) / slope;
  const rise = base - places[0];
  if (base - tip < 0.25 * gauge.textHeight || base - tip > 3 * gauge.textHeight) return undefined;
  let fall = 0;
  for (let i = base + 1; i < profile.length && fall < rise && !(profile[i] < shaft + 0.4 * flare); i++) {
    if (profile[i] <= profile[base]) fall++;
  }
  const error = Math.sqrt(
    places.reduce((total, i) => total + (profile[i] - level - slope * i) ** 2, 0) / places.length,
  );
  const straightness = 1 / (1 + (error / (0.15 * flare + 0.15)) ** 2);
  // An acute crossing swells and fades evenly; so do two arrowheads that stand base to base.
  const abruptness = Math.max(0.35, Math.min(1, 1.5 - (1.5 * fall) / rise));
  const boldness = Math.min(1, flare / (0.4 * gauge.thin + 0.6));
  return { tip, base, confidence: straightness * abruptness * boldness };
}

function fallsOff(profile: Float32Array, base: number, shaft: number, gauge: Gauge): boolean {
  const end = Math.min(profile.length, base + 0.8 * gauge.textHeight);
  for (let i = base + 1; i < end; i++) if (profile[i] < (shaft + profile[base]) / 2) return true;
  return end === profile.length;
}

function wedges(profile: Float32Array, shaft: number, gauge: Gauge): Wedge[] {
  const found: Wedge[] = [];
  const least = shaft + Math.max(0.9, 0.3 * shaft);
  for (let i = 1; i < profile.length - 1; i++) {
    const crest = profile[i] >= least && !(profile[i + 1] >= profile[i]) && !(profile[i - 1] > profile[i]);
    // Along a thick edge the profile ripples, but does not fall off.
    const wedge = crest && fallsOff(profile, i, shaft, gauge) ? wedgeAt(profile, i, shaft, gauge) : undefined;
    if (wedge) found.push(wedge);
  }
  const merit = (wedge: Wedge): number => wedge.confidence * Math.sqrt(wedge.base - wedge.tip);
  const kept: Wedge[] = [];
  for (const wedge of found.sort((p, q) => merit(q) - merit(p))) {
    if (kept.every((other) => wedge.base < other.tip || wedge.tip > other.base)) kept.push(wedge);
  }
  return kept;
}

/**
 * Arrowheads along a track, from the way its ink swells. Narrow open ones are found too, since their barbs
 * run together with the shaft near the tip.
 */
export function arrowheadsOn(bitmap: Bitmap, gauge: Gauge, { shape, samples }: Track): Terminator[] {
  if (lengthOf(shape) < 0.3 * gauge.textHeight) return [];
  if (shape.type !== 'line' && shape.radius < gauge.textHeight) return [];
  const margin = Math.ceil(gauge.junction);
  const profile = halfWidths(bitmap, gauge, shape, margin);
  const widths = widthsOf(samples);
  const narrow = quantile(widths, 0.25);
  // A short track may be all arrowhead, with no shaft to measure.
  const shaft = (lengthOf(shape) < 2 * gauge.textHeight ? Math.min(narrow, 1.2 * gauge.thin) : narrow) / 2;
  // Dimension lines are drawn with the thin pen.
  const fineness = quantile(widths, 0.1) > 1.7 * gauge.thin ? 0.5 : 1;
  return [1, -1].flatMap((way) =>
    wedges(way > 0 ? profile : profile.toReversed(), shaft, gauge).map(({ tip, base, confidence }): Terminator => {
      const along = (way > 0 ? tip : profile.length - 1 - tip) - margin;
      const direction = times(tangentAlong(shape, along + (way * (base - tip)) / 2), -way);
      return {
        style: 'filled',
        tip: pointAlong(shape, along),
        direction,
        length: base - tip,
        confidence: confidence * fineness,
      };
    }),
  );
}

/** Tests whether a shape was traced inside the solid ink of an arrowhead that stands on another track. */
export function spurTest(
  bitmap: Bitmap,
  gauge: Gauge,
  arrowheads: Map<Track, Terminator[]>,
): (shape: Shape, track?: Track) => boolean {
  const sure = [...arrowheads].flatMap(([shaft, heads]) =>
    heads.filter((head) => head.confidence > 0.5).map((head) => ({ shaft, head })),
  );
  const index = spatialIndex(sure, ({ head }) => grow(boxAround([head.tip]), 1.5 * head.length));
  return (shape, track) =>
    index.near(pointAt(shape, 0.5), 0).some(({ shaft, head: { tip, direction, length } }) => {
      if (shaft === track || lengthOf(shaft.shape) < lengthOf(shape) || lengthOf(shape) > 1.5 * length) return false;
      return [0, 0.25, 0.5, 0.75, 1].every((t) => {
        const p = pointAt(shape, t);
        const behind = dot(sub(tip, p), direction);
        const aside = Math.abs(cross(direction, sub(p, tip)));
        // A flank runs on into the line that the tip stands on.
        const inWedge =
          behind > -2 * gauge.thin && behind < 1.35 * length && aside < 0.4 * Math.max(0, behind) + gauge.thin;
        // Swept-back barbs reach past the solid part.
        const onShaft = step(tip, direction, -Math.min(behind, 0.75 * length));
        return inWedge && [0.3, 0.6].every((k) => isInk(bitmap, lerp(onShaft, p, k)));
      });
    });
}
