import type { Raster } from '../../model/image.js';

const SAMPLES = 300_000;
/** Degrees over which the lines of one direction fan out in a photograph. */
const SPREAD = 4;

/**
 * The turn in radians, within an eighth of a circle, at which the edges of strokes run both ways square to each other.
 * Hatching runs one way only, and has no say.
 */
export function headingOf({ width, data }: Raster, level: number): number {
  const counts = new Float64Array(180);
  const at = (i: number, along: number): number => 3 * data[i - along] + 10 * data[i] + 3 * data[i + along];
  for (let i = width + 1, step = Math.floor(data.length / SAMPLES) | 1; i < data.length - width - 1; i += step) {
    if (data[i] < level) continue;
    const [across, down] = [at(i + 1, width) - at(i - 1, width), at(i + width, 1) - at(i - width, 1)];
    counts[(Math.round((Math.atan2(down, across) * 180) / Math.PI) + 180) % 180] += Math.hypot(across, down);
  }
  const around = (angle: number): number => {
    let total = 0;
    for (let k = -SPREAD; k <= SPREAD; k++) total += counts[(angle + k + 180) % 180];
    return total;
  };
  const support = Array.from({ length: 90 }, (_, i) => around(i - 45) * around(i + 45));
  return ((support.indexOf(Math.max(...support)) - 45) * Math.PI) / 180;
}
