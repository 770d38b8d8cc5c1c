import type { Box } from '../../geometry/box.js';
import { heading, sub, wrap } from '../../geometry/point.js';
import { apply, invert } from '../../geometry/transform.js';
import { transformBox } from '../../model/corrections/carry.js';
import type { Settings } from '../../model/corrections/settings.js';
import { fromScan } from './canvas/framing.js';
import { edit } from './session.js';
import { state, update } from './state.js';
import { enterAll } from './unentered.js';

/** Choosing the settings with which a sheet is converted again. */

export const chosenSettings = (): Settings => state.retouching ?? state.sheet?.settings ?? {};

export function choose(change: Settings): void {
  update({ retouching: { ...chosenSettings(), ...change }, tool: undefined, selection: [], picture: undefined });
}

/** The scan's y runs down and the drawing's up, so a plain scan has a negative determinant. */
function isMirrored(): boolean {
  const [a, b, , c, d] = fromScan();
  return a * d - b * c > 0;
}

/** The clockwise quarter turns by which the scan is shown. */
function shownTurns(): number {
  const toScan = invert(fromScan());
  const { x, y } = sub(apply(toScan, { x: 1, y: 0 }), apply(toScan, { x: 0, y: 0 }));
  return wrap(-Math.round(heading({ x: isMirrored() ? -x : x, y }) / (Math.PI / 2)), 4);
}

/** Both are set together, since the conversion may have turned the scan, or turned it over, by itself. */
const lay = (turns: number, mirrored: boolean): void =>
  choose({ turns: wrap(turns, 4), mirror: mirrored || undefined });

export const turnBy = (quarters: number): void => lay(shownTurns() + quarters, isMirrored());
export const mirror = (): void => lay(-shownTurns(), !isMirrored());

export function startMarking(marking: 'crop' | 'erase'): void {
  choose({});
  update({ marking: state.marking === marking ? undefined : marking });
}

export function markOnScan(shown: Box): void {
  const box = transformBox(invert(fromScan()), shown);
  choose(state.marking === 'crop' ? { crop: box } : { erase: [...(chosenSettings().erase ?? []), box] });
}

export const cancelSettings = (): void => update({ retouching: undefined, marking: undefined });

export async function convertAgain(): Promise<void> {
  const [settings, { name }] = [chosenSettings(), state];
  if (state.saving || !(await enterAll())) return;
  const notice = { text: 'Converting the sheet again…', tone: 'waiting' } as const;
  update({ notice });
  const converted = await edit({ type: 'settings', ids: [], settings });
  if (state.notice === notice) update({ notice: undefined });
  if (converted && state.name === name)
    update({ retouching: undefined, marking: undefined, tab: 'Findings', finding: 0 });
}
