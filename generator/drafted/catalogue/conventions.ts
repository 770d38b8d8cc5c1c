import { diceFor } from '../dice.js';
import { Part } from '../part.js';
import { LETTERINGS, type Style } from '../style.js';
import type { Convention } from './convention.js';
import { LINE_CONVENTIONS } from './line-conventions.js';
import { SYMBOL_CONVENTIONS, VIEW_CONVENTIONS } from './sheet-conventions.js';
import { VALUE_CONVENTIONS } from './value-conventions.js';

const CONVENTIONS = { ...VALUE_CONVENTIONS, ...LINE_CONVENTIONS, ...SYMBOL_CONVENTIONS, ...VIEW_CONVENTIONS };
export type ConventionName = keyof typeof CONVENTIONS;
export const CONVENTION_NAMES = Object.keys(CONVENTIONS) as ConventionName[];

/** The part and style for a small sheet of one convention. The seed chooses lettering, arrows and resolution. */
export function conventionOf(name: ConventionName, seed = 1) {
  const convention: Convention = CONVENTIONS[name];
  const { oneOf } = diceFor(seed, name);
  const part = new Part('SAMPLE');
  convention.draw(part);
  const style: Partial<Style> = {
    paper: 'snug',
    frame: false,
    wear: 'clean',
    lettering: oneOf(LETTERINGS),
    terminator: oneOf(['filled', 'filled', 'open'] as const),
    dpi: oneOf([200, 250, 300, 300]),
    ...convention.style,
  };
  return { part, style };
}
