import { boxAround, corners } from '../../../geometry/box.js';
import { add } from '../../../geometry/point.js';
import { apply, invert, type Matrix } from '../../../geometry/transform.js';
import type { Dimension } from '../../../model/dimension.js';
import type { Finding } from '../../../model/finding.js';
import type { Bend, Bitmap } from '../../../model/image.js';
import { shiftAt } from '../../../raster/bend.js';
import { paperFinding } from './finding.js';

const SEAM = 'The scan was stitched from parts that lay out of line. They were brought into line.';
const FLATTENED =
  'The photographed sheet was not flat. Check whatever has no dimension, and edges that slope slightly.';
const TEXTURE =
  'This part of the page looks like a photograph or a pattern, and was left out. See whether it hides anything.';

/** What binarise had to do to the page that a reviewer should know. `toScan` is the drawing's. */
export function findingsOnRepairs({ bend, blemishes = [] }: Bitmap, toScan: Matrix): Finding[] {
  const findings = blemishes
    .filter(({ kind }) => kind === 'texture')
    .map(
      ({ points }): Finding => ({
        ...paperFinding('texture', 'doubt', TEXTURE),
        at: boxAround(points.map((p) => apply(invert(toScan), p))),
      }),
    );
  if (blemishes.some(({ kind }) => kind === 'seam')) findings.push(paperFinding('seam', 'note', SEAM));
  else if (bend) findings.push(paperFinding('flattened', 'doubt', FLATTENED));
  return findings;
}

/** The dimension with its `scanBox` where its text is on a bent scan, which `toScan` alone misses. */
export function onBentScan(dimension: Dimension, bend: Bend): Dimension {
  const { scanBox } = dimension;
  return scanBox
    ? { ...dimension, scanBox: boxAround(corners(scanBox).map((p) => add(p, shiftAt(bend, p)))) }
    : dimension;
}
