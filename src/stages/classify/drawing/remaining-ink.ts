import { type Box, contains } from '../../../geometry/box.js';
import { isCarrier } from '../../../geometry/carrier.js';
import { lengthOf, pointAt } from '../../../geometry/shape.js';
import type { Lettering } from '../../../model/tracing.js';
import { indexOf, type Mark, touching } from '../marks.js';
import type { LineWork, Stretch } from '../roles/index.js';
import { glyphTest } from '../roles/lettering.js';
import type { Role } from '../roles/role.js';
import { on, type Part } from './parts.js';

/** Text heights. Unexplained ink that is shorter is a speck, or a crumb of something else. */
const CRUMB = 0.7;
/** Text heights. Away from the views, a shorter stroke is a scratch. */
const SCRATCH = 4;
/** Noise that is surer than this is a speck, a fold or shading, however long. */
const SURELY_NOISE = 0.8;
/** Roles whose steps leave out what no line or arc fits. */
const RULED: Role[] = ['hidden', 'thin', 'break', 'dimension', 'centre', 'leader', 'extension'];

/**
 * The ink that no step has drawn again: symbols, lettering that was not read, and noise. None of it is dropped, unless
 * it only retraces other ink.
 */
export function remainingParts(
  { stretches, measures }: LineWork,
  written: Lettering[],
  redrawn: Mark[],
  views: Box[],
): Part[] {
  const { text, pen } = measures;
  const isWritten = glyphTest(written, measures);
  const having = (role: Role): Stretch[] => stretches.filter(({ verdict }) => verdict.role === role);
  const unread = having('lettering').filter(({ shape }) => !isWritten(shape));
  const inFrame = ({ verdict }: Stretch): boolean => verdict.zone === 'furniture';
  const inked = indexOf(stretches.filter(({ shape, verdict }) => isCarrier(shape) && verdict.role !== 'noise'));
  const isRetraced = ({ shape }: Stretch): boolean =>
    isWritten(shape) || [0, 0.5, 1].every((t) => touching(inked, pointAt(shape, t), pen + 0.15 * text).length > 0);
  const scribbles = stretches.filter(({ shape, verdict }) => !isCarrier(shape) && RULED.includes(verdict.role));
  const gone = new Set(redrawn.map(({ shape }) => shape as Stretch['shape']));
  return [
    ...on(
      'ANNOTATION',
      having('symbol').filter(({ shape }) => !gone.has(shape)),
    ),
    ...on('FRAME', unread.filter(inFrame)),
    ...on(
      'TEXT',
      unread.filter((one) => !inFrame(one)),
    ),
    ...[...having('noise'), ...scribbles]
      .filter((one) => !isRetraced(one))
      .map((one): Part => {
        const { shape, verdict } = one;
        const isAside = lengthOf(shape) < SCRATCH * text && !views.some((view) => contains(view, pointAt(shape, 0.5)));
        const isDirt =
          isAside || verdict.zone !== 'view' || (verdict.role === 'noise' && verdict.confidence > SURELY_NOISE);
        return { layer: 'UNRESOLVED', shape, ...((isDirt || lengthOf(shape) < CRUMB * text) && { harmless: true }) };
      }),
  ];
}
