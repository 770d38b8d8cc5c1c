import { boxAround } from '../../../geometry/box.js';
import { apply, invert, type Matrix } from '../../../geometry/transform.js';
import type { Finding } from '../../../model/finding.js';
import type { Bitmap } from '../../../model/image.js';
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
