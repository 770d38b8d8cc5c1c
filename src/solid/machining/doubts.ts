import { boxCentre, corners } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { lengthOf } from '../../geometry/shape.js';
import { groupBy } from '../../geometry/statistics.js';
import type { Answer } from '../cells/choose.js';
import type { Misfit } from '../findings.js';
import { mainAxis, type Vec3 } from '../vector.js';
import { type Layout, lift, type Range } from '../views/view.js';
import type { Operation } from './cuts.js';
import { boxIn, extentsOf, type Prism } from './forms.js';
import { type Machined, scoreOf } from './index.js';
import { beyond } from './operations/ranges.js';
import type { Probe } from './probes.js';
import { profileOf } from './profile.js';
import type { Reading, Workpiece } from './workpiece.js';

/** Scores this close are a tie. */
const TIE = 0.25;
/** On a scan, in tolerances: a line this short may be the tracer's. So may this share of a longer one, by its pen. */
const SCANNED = { shortest: 12, visible: 0.25, hidden: 0.5, hatching: 0.03 };
const GRID = 23;

const KINDS: Record<Probe['says'], Misfit['kind']> = {
  visible: 'line',
  hidden: 'line',
  blank: 'edge',
  hatched: 'hatch',
  bare: 'hatch',
};

/** The lines and areas where the views and the workpiece differ. */
export function misfitsOf(readings: Reading[], isScanned: boolean): Misfit[] {
  return [...groupBy(readings, ({ probe }) => probe.on ?? probe.look).values()].flatMap((own): Misfit[] => {
    const failed = own.filter(({ misfit }) => misfit);
    if (!failed.length) return [];
    const [{ probe, misfit }] = failed;
    const { on, says, look, entity } = probe;
    const isHidden = says === 'hidden' || (says === 'blank' && misfit < 1);
    const allowed = on ? SCANNED[isHidden ? 'hidden' : 'visible'] : SCANNED.hatching;
    const isSlight = failed.length <= allowed * own.length || (on && lengthOf(on) < SCANNED.shortest * look.tolerance);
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

/** Whether the views would fit as well if an operation stopped short at one of its ends. Gives its middle if so. */
function freeEnd(piece: Workpiece, operation: Operation): Vec3 | undefined {
  const { layout } = piece;
  const [form] = operation.cuts[0].within;
  const depth = form.type === 'prism' ? form.depth : mainAxis(form.direction);
  const [whole, extents] = [layout.ranges[depth], extentsOf(form)];
  const [low, high] = [Math.max(whole[0], extents[depth][0]), Math.min(whole[1], extents[depth][1])];
  const outline = corners(
    boxIn(
      depth,
      layout.ranges.map((_, axis) => beyond(layout, axis)),
    ),
  );
  const profile = profileOf([outline.map((a, i) => ({ a, b: outline[(i + 1) % 4] }))]);
  const [outside, short] = [beyond(layout, depth), 0.37 * (high - low)];
  const isThrough = operation.basis === 'through';
  const slabs: Range[] = [
    ...(isThrough || low > whole[0] ? [[outside[0] - 1, low + short] as Range] : []),
    ...(isThrough || high < whole[1] ? [[high - short, outside[1] + 1] as Range] : []),
  ];
  piece.undo(operation);
  const { gain } = piece.attempt(operation);
  const isFree = slabs.some((range) => {
    const sparing: Prism = { type: 'prism', depth, profile, range };
    return piece.attempt({ ...operation, cuts: operation.cuts.map((cut) => ({ ...cut, sparing })) }).gain > gain - TIE;
  });
  piece.perform(operation);
  return isFree ? lift(depth, boxCentre(boxIn(depth, extents)), (low + high) / 2) : undefined;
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
export function doubtsOf([best, second]: Machined[]): Pick<Answer, 'assumed' | 'rival' | 'angleMatters'> {
  const { piece, plan, spindle } = best;
  const free = piece.operations
    .filter(({ site, basis }) => site && !(basis === 'through' && plan.method === 'flat'))
    .flatMap((operation) => {
      const [at, [form]] = [freeEnd(piece, operation), operation.cuts[0].within];
      // A closed outline on a shaft is a keyseat or a flat.
      const isCustom =
        operation.basis === 'through' && (form.type === 'turning' || spindle === undefined || form.depth === spindle);
      return at ? { at, isCustom } : [];
    });
  const assumed = free.some(({ isCustom }) => isCustom)
    ? ['a hole whose depth is neither drawn nor stated goes through']
    : [];
  const where = free.filter(({ isCustom }) => !isCustom).map(({ at }) => at);
  const isTied = second && scoreOf(second) < scoreOf(best) + TIE;
  const isSame = isTied && areMirrored(piece, second.piece);
  const rival = where.length
    ? ({ cause: 'views', where } as const)
    : isTied && !isSame
      ? ({ cause: 'angle', where: [] as Vec3[] } as const)
      : undefined;
  return { assumed, rival, angleMatters: !isSame };
}
