import type { Raster } from '../../../model/image.js';
import type { TextBox } from '../../../model/tracing.js';
import { sampleBilinear } from '../../../raster/raster.js';
import { pointIn } from './phrase.js';

/** In letter heights from the middle of the line. A rule is inked at all these levels; no letter reaches so far. */
const LEVELS = [-0.8, 0.8, -0.6, 0.6, -0.4, 0.4, -0.2, 0.2, 0];
/** Rules are often thinner and paler than lettering. */
const PALEST_RULE = 190;

/** Whether a rule of a table crosses a line of text between two distances from its start. */
export function isRuled(grey: Raster, line: TextBox, from: number, to: number): boolean {
  for (let along = from - line.width / 2; along < to - line.width / 2; along++) {
    const isInked = (level: number): boolean => {
      const { x, y } = pointIn(line, along, level * line.height);
      return sampleBilinear(grey, x, y) < PALEST_RULE;
    };
    if (LEVELS.every(isInked)) return true;
  }
  return false;
}
