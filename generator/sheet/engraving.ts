import type { Dice } from '../dice.js';
import type { Office, Pen } from './office.js';

/**
 * The habits of about 1900, as in old books and shop drawings: one or two blunt pens, large slanted figures in
 * fractions of an inch, stubby arrows, and dimension lines that are dashed or chained.
 */
export function engraved(office: Office, dice: Dice): Office {
  const text = dice.real(3.5, 6);
  const thick = text * dice.size(0.06, 0.16);
  const thin = thick * dice.real(0.5, 1);
  const black = (width: number, dashes?: number[]): Pen => ({ width, tone: 1, dashes });
  const gap = thin + text * dice.size(0.15, 0.55);
  const [dash, long] = [text * dice.size(0.15, 0.7), text * dice.size(1, 5)];
  const chain = [long, gap, dice.oneOf([0.3 * dash, dash]), gap];
  const length = text * dice.size(0.35, 0.95);
  return {
    ...office,
    standard: 'ansi',
    byHand: true,
    engraved: true,
    text,
    pens: {
      ...office.pens,
      edge: black(thick),
      hidden: black(dice.oneOf([thin, thick]), [dash * dice.real(1, 1.6), gap]),
      thin: black(thin),
      centre: black(thin, dice.chance(0.85) ? chain : undefined),
      hatch: black(thin * dice.real(0.7, 1)),
      dimension: black(thin, dice.oneOf([[dash, gap], [dash, gap], [dash, gap], chain, [long, gap], undefined])),
    },
    hand: {
      ...office.hand,
      font: undefined,
      slant: dice.oneOf([0, 0.25, 0.4]),
      spacing: dice.real(0.15, 0.3),
      weight: dice.real(0.08, 0.17),
      shake: dice.real(0.5, 1),
    },
    terminator: dice.oneOf(['open', 'open', 'open', 'barbed', 'filled']),
    arrow: { length, halfWidth: length * dice.real(0.14, 0.33) },
    extension: { gap: text * dice.oneOf([0, 0.15, 0.3]), overrun: text * dice.size(0.15, 0.6) },
    textPlace: dice.oneOf(['within', 'within', 'within', 'level']),
    tier: text * dice.real(1.3, 2.4),
    units: 'in',
    tangentEdges: 'none',
    centreMarks: dice.oneOf(['none', 'chain', 'chain']),
    tolerates: dice.oneOf([1, 2, 4]),
  };
}
