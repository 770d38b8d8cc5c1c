import { maxBy } from '../../geometry/statistics.js';
import type { Raster } from '../../model/image.js';
import { findRuns, spreadPixels } from '../../raster/runs.js';

/** A place on a stroke, and the direction across it. */
interface Normal {
  x: number;
  y: number;
  dx: number;
  dy: number;
}

const SAMPLES = 12_000;
/** Pixels around a sample from which its direction is taken. */
const WINDOW = 5;
/** A stroke has one direction if its gradients agree this well, and slopes if the sine of twice its angle is this large. */
const [COHERENT, SLOPING] = [0.9, 0.45];
/** Shares of the page: the least and the greatest radius, and the cell in which normals meet. */
const [LEAST_RADIUS, GREATEST_RADIUS, CELL] = [0.008, 0.16, 0.001];
/** Widths are tried in so many steps of this ratio each way. */
const [STEPS, STEP] = [20, 1.01];
/** So many normals must meet in a centre, and this many times as many as do on the page as it is. */
const [FEWEST_NORMALS, CLEARLY] = [25, 1.25];

/** By the structure tensor. Level and upright strokes say nothing about roundness, and are left out. */
function slopingNormals(darkness: Raster, level: number): Normal[] {
  const { width, height, data } = darkness;
  return spreadPixels(findRuns(darkness, level), SAMPLES).flatMap(({ x, y }) => {
    if (Math.min(x, y, width - x, height - y) < WINDOW + 2) return [];
    let [xx, xy, yy] = [0, 0, 0];
    for (let v = -WINDOW; v <= WINDOW; v++) {
      for (let u = -WINDOW, i = (Math.floor(y) + v) * width + Math.floor(x) + u; u <= WINDOW; u++, i++) {
        const weight = Math.max(0, 1 - (u * u + v * v) / (WINDOW + 1) ** 2);
        const [rising, falling] = [
          data[i + 1 - width] - data[i - 1 + width],
          data[i + 1 + width] - data[i - 1 - width],
        ];
        const across = 10 * (data[i + 1] - data[i - 1]) + 3 * (falling + rising);
        const down = 10 * (data[i + width] - data[i - width]) + 3 * (falling - rising);
        xx += weight * across * across;
        xy += weight * across * down;
        yy += weight * down * down;
      }
    }
    const strength = Math.hypot(xx - yy, 2 * xy);
    if (!(strength > COHERENT * (xx + yy) && Math.abs(2 * xy) > SLOPING * strength)) return [];
    const angle = Math.atan2(2 * xy, xx - yy) / 2;
    return [{ x, y, dx: Math.cos(angle), dy: Math.sin(angle) }];
  });
}

/**
 * The factor on a page's width that makes its circles round: the one at which most normals meet in one centre. It is 1
 * where no circle tells otherwise. A photograph does not give its proportions away if it was cropped or the sheet is bent.
 */
export function roundingStretch(darkness: Raster, level: number): number {
  const side = Math.max(darkness.width, darkness.height);
  const cell = Math.max(2, CELL * side);
  const [columns, rows] = [Math.ceil(darkness.width / cell), Math.ceil(darkness.height / cell)];
  const [normals, votes] = [slopingNormals(darkness, level), new Uint16Array(columns * rows)];
  const meeting = (stretch: number): number => {
    votes.fill(0);
    let most = 0;
    for (const { x, y, dx, dy } of normals) {
      // The normal on the stretched page, as it runs on this one.
      const length = Math.hypot(dx / stretch ** 2, dy);
      const [du, dv] = [dx / stretch ** 2 / length, dy / length];
      for (let way = -1; way <= 1; way += 2) {
        for (let r = (LEAST_RADIUS * side) / cell; r < (GREATEST_RADIUS * side) / cell; r++) {
          const u = x / cell + way * r * du;
          const v = y / cell + way * r * dv;
          if (u < 0 || v < 0 || u >= columns || v >= rows) break;
          most = Math.max(most, ++votes[Math.floor(v) * columns + Math.floor(u)]);
        }
      }
    }
    return most;
  };
  const counts = Array.from({ length: 2 * STEPS + 1 }, (_, i) => meeting(STEP ** (i - STEPS)));
  const around = (i: number): number => ((counts[i - 1] ?? 0) + 2 * counts[i] + (counts[i + 1] ?? 0)) / 4;
  const best = maxBy(counts.keys(), around) ?? STEPS;
  return around(best) > Math.max(FEWEST_NORMALS, CLEARLY * around(STEPS)) ? STEP ** (best - STEPS) : 1;
}
