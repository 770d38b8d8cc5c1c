import { parseCallout } from '../../model/callout/parse.js';
import type { Callout } from '../../model/callout.js';

/** Stands for the measured number in dimension text. */
export const MEASURED = '<>';

/** A number as a CAD program shows it, and the exact value behind it. */
export interface Shown extends Pick<Callout, 'value' | 'notation' | 'decimals'> {
  number: string;
}

/**
 * The callout of text that has `<>` in it. Its value is the exact measurement and only its text is rounded, so the
 * rounding neither moves the geometry nor adds up along a chain.
 */
export function measuredCallout(template: string, { number, ...exact }: Shown): Callout {
  const at = template.indexOf(MEASURED);
  const [prefix, suffix] = [template.slice(0, at).trimStart(), template.slice(at + MEASURED.length).trimEnd()];
  const text = prefix + number + suffix;
  // The measurement is in the drawing's unit, even where the style prints it with marks for feet and inches.
  const { unit: _, factor: __, ...parts } = parseCallout(text) ?? {};
  return { ...parts, text, prefix, suffix, ...exact };
}

/** The callout of text that was typed in. Text that states no size, such as `L`, stands for the measurement. */
export const typedCallout = (text: string, measured: number): Callout =>
  parseCallout(text) ?? { text, value: measured, prefix: text, suffix: '', notation: 'point', decimals: 0 };
