import type { Dice } from '../dice.js';
import type { Office } from './office.js';

/** How the part's millimetres are printed on one sheet. */
export interface Notation {
  /** Printed units for one millimetre of the modelled part. */
  factor: number;
  /** The share of values that have a tolerance or another addition. */
  ornate: number;
}

/** A value with its markup. */
export interface Printed {
  value: number;
  markup: string;
}

export function numberOf(value: number, { units, fewestDecimals, decimalSign, byHand, engraved }: Office): Printed {
  const sixteenths = value * 16;
  const isWhole = Math.abs(sixteenths - Math.round(sixteenths)) < 1e-4;
  const mark = engraved ? '"' : '';
  if (engraved && units === 'in' && isWhole && !(Math.round(sixteenths) % 16))
    return { value, markup: `${Math.round(value)}${mark}` };
  if (units === 'in' && byHand && isWhole && Math.round(sixteenths) % 16) {
    const rest = Math.round(sixteenths) % 16;
    const share = rest & -rest;
    return { value, markup: `${Math.floor(value) || ''}{${rest / share}/${16 / share}}${mark}` };
  }
  const [fewest, most] = units === 'in' ? [2, 3] : [fewestDecimals, 2];
  const rounded = Number(value.toFixed(most));
  const decimals = Math.max(fewest, `${rounded}`.split('.')[1]?.length ?? 0);
  const digits = rounded.toFixed(decimals).replace('.', decimalSign);
  return { value: rounded, markup: units === 'in' && fewestDecimals < 2 ? digits.replace(/^0\./, '.') : digits };
}

/** Now and then a tolerance, a fit, limits or brackets. */
export function embellished(
  { value, markup }: Printed,
  prefix: string,
  dice: Dice,
  office: Office,
  { ornate }: Notation,
): Printed {
  const step = office.units === 'in' ? 0.001 : 0.01;
  const small = (): string => numberOf(step * dice.oneOf([1, 2, 5, 10, 20]), office).markup;
  const limits = [2, -2].map((k) =>
    (value + k * step).toFixed(office.units === 'in' ? 3 : 2).replace('.', office.decimalSign),
  );
  const plain = `${prefix}${markup}`;
  if (!dice.chance(ornate) || markup.includes('{')) return { value, markup: plain };
  const choices = [
    `${plain} ±${small()}`,
    `${plain}±${small()}`,
    `${plain} {+${small()}|-${small()}}`,
    `${plain} {+${small()}|0}`,
    `${plain} ${dice.oneOf(['H7', 'h6', 'g6', 'H11'])}`,
    `(${plain})`,
    `${plain} TYP`,
    prefix ? plain : `{${limits[0]}|${limits[1]}}`,
  ];
  return { value, markup: dice.oneOf(choices) };
}

export function counted(markup: string, count: number, { standard, underline }: Office): string {
  if (count < 2) return markup;
  if (standard === 'gost') return `${count} отв. ${markup}`;
  return standard === 'jis'
    ? `${count}-${markup}`
    : `${count}${standard === 'ansi' ? 'X ' : underline ? 'x' : ' x '}${markup}`;
}
