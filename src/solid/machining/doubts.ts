import type { Point } from '../../geometry/point.js';
import { lengthOf } from '../../geometry/shape.js';
import { groupBy } from '../../geometry/statistics.js';
import type { Answer } from '../cells/choose.js';
import type { Misfit } from '../findings.js';
import type { Vec3 } from '../vector.js';
import type { Layout } from '../views/view.js';
import { TIE } from './depths.js';
import { boxIn } from './forms.js';
import { type Machined, scoreOf } from './index.js';
import { type Probe, UNLIKELY } from './probes.js';
import type { Reading, Workpiece } from './workpiece.js';

/** On a scan, in tolerances: a line this short may be the tracer's. So may this share of a longer one, by its pen. */
const SCANNED = { shortest: 12, shortestHidden: 40, visible: 0.25, hidden: 0.5, hatching: 0.03 };
const GRID = 23;

const KINDS: Record<Probe['says'], Misfit['kind']> = {
  visible: 'line',
  hidden: 'line',
  blank: 'edge',
  hatched: 'hatch',
  bare: 'hatch',
  air: 'edge',
  nothing: 'hatch',
};

/** The lines and areas where the views and the workpiece differ. */
export function misfitsOf(readings: Reading[], isScanned: boolean): Misfit[] {
  return [...groupBy(readings, ({ probe }) => probe.on ?? probe.look).values()].flatMap((own): Misfit[] => {
    const failed = own.filter(({ misfit }) => misfit > UNLIKELY);
    if (!failed.length) return [];
    const [{ probe, misfit }] = failed;
    const { on, says, look, entity } = probe;
    const isHidden = says === 'hidden' || (says === 'blank' && misfit < 1);
    const allowed = on ? SCANNED[isHidden ? 'hidden' : 'visible'] : SCANNED.hatching;
    const isSlight =
      failed.length <= allowed * own.length ||
      (on && lengthOf(on) < SCANNED[isHidden ? 'shortestHidden' : 'shortest'] * look.tolerance);
    const kind = says === 'blank' && isHidden ? 'hidden-edge' : KINDS[says];
    return isScanned && isSlight ? [] : [{ kind, view: look.view, entity, checks: failed.map((one) => one.probe) }];
  });
}

export function gridOver({ ranges }: Layout, depth: number): Point[] {
  const { minX, minY, maxX, maxY } = boxIn(depth, ranges);
  return Array.from({ length: GRID ** 2 }, (_, i) => ({
    x: minX + ((maxX - minX) * ((i % GRID) + 0.47)) / GRID,
    y: minY + ((maxY - minY) * (Math.floor(i / GRID) + 0.41)) / GRID,
  }));
}

/** Whether one workpiece is the mirror image of the other, so that both angles of projection give the same part. */
function areMirrored(one: Workpiece, other: Workpiece): boolean {
  const { layout, looks } = one;
  return layout.ranges.some(([low, high], depth) => {
    const differing = gridOver(layout, depth).filter((at) => {
      const [p, q] = [one.coreAt(depth, at), other.coreAt(depth, at).toReversed()];
      return (
        p.length !== q.length ||
        p.some(({ level }, i) => Math.abs(level + q[i].level - low - high) > 3 * looks[0].tolerance)
      );
    });
    return differing.length < 0.005 * GRID ** 2;
  });
}

/** What the best workpiece rests on that no view shows, and whether another fits as well. */
export function doubtsOf(
  [best, second]: Machined[],
  isMismatched: boolean,
): Pick<Answer, 'assumed' | 'rival' | 'angleMatters'> {
  const { piece, guesses } = best;
  const assumed = guesses.assumesThrough ? ['a hole whose depth is neither drawn nor stated goes through'] : [];
  // What was left out only to explain a slip of the tracer is not missed.
  const where = isMismatched ? guesses.leftOut : [];
  const isTied = second && scoreOf(second) < scoreOf(best) + TIE;
  const isSame = isTied && areMirrored(piece, second.piece);
  const rival = where.length
    ? ({ cause: 'views', where } as const)
    : isTied && !isSame
      ? ({ cause: 'angle', where: [] as Vec3[] } as const)
      : undefined;
  return { assumed, rival, angleMatters: !isSame };
}
