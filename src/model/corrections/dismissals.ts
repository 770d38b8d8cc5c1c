import { corners } from '../../geometry/box.js';
import { distance } from '../../geometry/point.js';
import { minBy } from '../../geometry/statistics.js';
import type { Drawing } from '../drawing.js';
import { type Dismissal, type Finding, isOpen } from '../finding.js';

/** In text heights: how far the corners of a finding's place shift with other edits, or in a new conversion. */
const SAME_PLACE = 1.5;

export const dismissalOf = ({ code, at, dimensions, entities }: Finding): Dismissal => ({
  code,
  at,
  named: dimensions.length + entities.length,
});

/** A finding that has moved or grown is not the one that the reviewer saw. */
function apart(closed: Dismissal, finding: Finding, textHeight: number): number {
  const { code, at, named } = dismissalOf(finding);
  if (code !== closed.code || named > closed.named) return Infinity;
  if (!at || !closed.at) return at || closed.at ? Infinity : 0;
  const then = corners(closed.at);
  const shift = Math.max(...corners(at).map((corner, i) => distance(corner, then[i])));
  return shift < SAME_PLACE * textHeight ? shift : Infinity;
}

/** A doubt about the conversion goes when it has been checked. Anything else is then known to be the original's. */
export const goesWhenClosed = ({ severity, about }: Finding): boolean => severity === 'doubt' && about !== 'drawing';

const accepted = (finding: Finding): Finding => ({ ...finding, about: 'drawing', accepted: true });

/** Each dismissal closes one finding at most. */
function leftOpen(findings: Finding[], { dismissals = [], textHeight }: Drawing): Set<Finding> {
  const open = new Set(findings.filter(isOpen));
  for (const closed of dismissals) {
    const finding = minBy(open, (each) => apart(closed, each, textHeight));
    if (finding) open.delete(finding);
  }
  return open;
}

export function withDismissals(drawing: Drawing): Drawing {
  if (!drawing.dismissals?.length) return drawing;
  const open = leftOpen(drawing.findings, drawing);
  const findings = drawing.findings.flatMap((finding): Finding[] => {
    if (!isOpen(finding) || open.has(finding)) return [finding];
    return goesWhenClosed(finding) ? [] : [accepted(finding)];
  });
  return { ...drawing, findings };
}

/** For a stage that follows export. Its doubts stay too: closing one verifies no solid, so the sheet must not be `ok`. */
export function withLateDismissals(drawing: Drawing, stage: string): Drawing {
  if (!drawing.dismissals?.length) return drawing;
  const own = drawing.findings.filter((finding) => finding.stage === stage && isOpen(finding));
  const open = leftOpen(own, drawing);
  const findings = drawing.findings.map((finding) =>
    own.includes(finding) && !open.has(finding) ? accepted(finding) : finding,
  );
  return { ...drawing, findings };
}
