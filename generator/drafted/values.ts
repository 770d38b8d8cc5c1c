import type { Style } from './style.js';

function fraction(value: number, stacked: boolean) {
  const whole = Math.floor(value + 1e-9);
  let [above, below] = [Math.round((value - whole) * 64), 64];
  if (above === 0) return `${whole}`;
  while (above % 2 === 0) [above, below] = [above / 2, below / 2];
  return stacked ? `${whole || ''}{${above}/${below}}` : `${whole || ''} ${above}/${below}`.trim();
}

function lengthText(value: number, { notation, units }: Style) {
  if (notation === 'feet') return `${Math.floor(value / 12)}'-${fraction(value % 12, false)}"`;
  if (notation.endsWith('fraction')) return fraction(value, notation === 'stacked-fraction');
  return units === 'in' ? value.toFixed(3).replace(/^0|0$/g, '') : `${Number(value.toFixed(3))}`;
}

function angleText(value: number) {
  const minutes = Math.round(value * 60);
  return `${Math.floor(minutes / 60)}°${minutes % 60 ? `${minutes % 60}'` : ''}`;
}

/** Fills in a dimension's wording: `#` is the value and `~` a usual tolerance. Inch drawings carry no ISO fits. */
export function worded(wording: string, value: number, isAngle: boolean, style: Style) {
  const inch = style.units === 'in';
  const inchTolerance = style.notation === 'point' ? '±.005' : '±1/64';
  const text = (inch ? wording.replace(/#[Hhgk]\d+$/, '#') : wording)
    .replace('#', isAngle ? angleText(value) : lengthText(value, style))
    .replace('~', inch ? inchTolerance : '±0.1');
  return style.notation === 'comma' ? text.replace(/(\d)\.(\d)/g, '$1,$2') : text;
}

/** Lettered text as it is typed, with stacks written on one line. */
export const typed = (text: string) =>
  text
    .replace(/(\d)\{/g, '$1 {')
    .replace(/[{}]/g, '')
    .replaceAll('|', '/');
