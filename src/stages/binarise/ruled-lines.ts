import { cutsAcross, type Lengthwise } from '../../raster/lengthwise.js';

/** A stroke that runs roughly along the page, as seen at evenly spaced stations. */
export interface RuledLine {
  along: number[];
  across: number[];
  width: number;
  /** At its far end. */
  slope: number;
}

/** Pixels across for each along, at most. */
const STEEPEST = 0.5;
/** A line may be hidden at this many stations in a row, by strokes that cross or touch it. */
const LONGEST_GAP = 4;
/** It may stray from its course by this many pixels, and by this much more for each pixel along. */
const [STRAY, SWERVE] = [1.3, 0.02];
/** The slope is taken over this many stations. */
const RECENT = 5;
/** No pen is wider than this share of the page. */
const WIDEST = 0.008;

/** Follows the strokes from station to station. Those that are seen at fewer than `fewest` are left out. */
export function ruledLines(view: Lengthwise, level: number, spacing: number, fewest: number): RuledLine[] {
  const widest = Math.max(10, WIDEST * Math.max(view.length, view.breadth));
  const found: RuledLine[] = [];
  let open: RuledLine[] = [];
  for (let along = spacing >> 1; along < view.length; along += spacing) {
    const cuts = cutsAcross(view, along, level, widest);
    const taken = new Uint8Array(cuts.length);
    // Older lines come first, and have first choice.
    open = open.filter((line) => {
      const last = line.along.length - 1;
      const ahead = along + 0.5 - line.along[last];
      const expected = line.across[last] + line.slope * ahead;
      let [low, high] = [0, cuts.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (cuts[middle].middle + cuts[middle + 1].middle < 2 * expected) low = middle + 1;
        else high = middle;
      }
      const reach = last ? STRAY + SWERVE * ahead : STEEPEST * ahead;
      if (!cuts[low] || taken[low] || Math.abs(cuts[low].middle - expected) > reach) {
        return last >= 2 && ahead <= LONGEST_GAP * spacing;
      }
      taken[low] = 1;
      const from = Math.max(0, last + 1 - RECENT);
      line.slope = (cuts[low].middle - line.across[from]) / (along + 0.5 - line.along[from]);
      line.width += (cuts[low].width - line.width) / (last + 2);
      line.across.push(cuts[low].middle);
      if (line.along.push(along + 0.5) === fewest) found.push(line);
      return true;
    });
    for (const [i, { middle, width }] of cuts.entries()) {
      if (!taken[i]) open.push({ along: [along + 0.5], across: [middle], width, slope: 0 });
    }
  }
  return found;
}
