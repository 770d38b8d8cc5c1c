import { printedNumber, scaled, withValue } from '../../model/callout/format.js';
import { tidy, valueOfNumber } from '../../model/callout/numbers.js';
import type { Callout } from '../../model/callout.js';

const DEVIATIONS = /^\s*(?:±|[+-]|0(?=[.,0]*\/))[\d\s.,/±+-]*/;

/** The text of a length in a unit that is `factor` times as small: for centimetres, `12±0.1` becomes `120±1`. */
export function restated(callout: Callout, factor: number): Callout {
  if (factor === 1) return callout;
  const times = (number: string): string =>
    String(tidy(valueOfNumber(number) * factor)).replace('.', callout.notation === 'comma' ? ',' : '.');
  const suffix = callout.suffix.replace(DEVIATIONS, (text) => text.replace(/\d*[.,]?\d+/g, times));
  const { value, tolerance } = scaled(callout, factor);
  const text = callout.prefix + printedNumber(callout) + suffix;
  const decimals = Math.max(0, callout.decimals - Math.floor(Math.log10(factor)));
  return withValue({ ...callout, text, suffix, decimals, ...(tolerance && { tolerance }) }, value);
}
