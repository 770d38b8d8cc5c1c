import { type Finding, isOpen } from '../../../model/finding.js';
import { shownItems } from '../canvas/framing.js';
import { outline, paintHalo } from '../canvas/paint-items.js';
import type { Pen } from '../canvas/pen.js';

const HALO = '#f8a0a0aa';
const FRAME = { colour: '#c01818', width: 1, dashes: [3, 3] };

/** All the places at which the solid is in doubt stay marked, since one wrong feature shows in several views. */
export function paintSolidMarks(pen: Pen, findings: Finding[]): void {
  const open = findings.filter((finding) => finding.stage === 'solid' && isOpen(finding));
  paintHalo(pen, shownItems(open.flatMap(({ entities }) => entities)), HALO);
  pen.stroke(
    open.flatMap(({ at }) => (at ? [outline(at)] : [])),
    FRAME,
  );
}
