import { grow } from '../../../geometry/box.js';
import { type Finding, questionsConversion } from '../../../model/finding.js';
import { outline, paintHalo, paintItems } from './paint-items.js';
import type { Pen } from './pen.js';
import type { Item, Scene } from './scene.js';

/** The ways in which result and scan can differ, by the code of their findings. */
export const PROOF_MARKS: Record<string, { colour: string; label: string }> = {
  'proof-ink': { colour: '#e01818', label: 'bare ink' },
  'proof-no-ink': { colour: '#e07800', label: 'no ink under it' },
  'proof-moved': { colour: '#d010b0', label: 'left its ink' },
  'doubtful-role': { colour: '#00a0b8', label: 'layer in doubt' },
  'open-outline': { colour: '#b8a000', label: 'open outline' },
  other: { colour: '#667085', label: 'another doubt' },
};

/** The result in the plain colours of its layers, with every place marked at which the conversion is in doubt. */
export function paintProof(pen: Pen, seen: Item[], findings: Finding[], scene: Scene): void {
  for (const { code, at, entities } of findings.filter(questionsConversion)) {
    const { colour } = PROOF_MARKS[code] ?? PROOF_MARKS.other;
    const frame = at ? [outline(grow(at, 4 / pen.zoom))] : [];
    if (code in PROOF_MARKS) {
      if (!entities.length) pen.fill(frame, `${colour}22`);
      paintHalo(
        pen,
        entities.flatMap((id) => scene.byId.get(id) ?? []),
        `${colour}66`,
      );
    }
    pen.stroke(frame, { colour, width: code in PROOF_MARKS ? 2 : 1 });
  }
  paintItems(
    pen,
    seen.map((item) => ({ ...item, flag: undefined })),
  );
}
