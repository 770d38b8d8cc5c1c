import { printNumber } from '../../../model/callout/format.js';
import type { Callout } from '../../../model/callout.js';
import type { DimensionKind } from '../../../model/dimension.js';
import { MEASURED, measuredCallout, type Shown, typedCallout, unitOfCallout } from '../../cad/callout.js';
import type { CadDimension } from '../../cad/pieces.js';
import { unitInSuffix } from '../../cad/units.js';
import {
  ANGLE_FORMAT,
  type DimensionStyle,
  LENGTH_FORMAT,
  STYLE_VARIABLES,
  SUPPRESS_ZEROS,
} from '../dimension-style.js';
import { type DxfDocument, headerValue } from './document.js';
import type { Item } from './item.js';
import { plainMtext } from './text-codes.js';

const MOST_DECIMALS = 8;
/** 2 to this power is the finest fraction of an inch in use. */
const FINEST_FRACTION_POWER = 6;
const SYMBOLS: Partial<Record<DimensionKind, string>> = { diameter: 'Ø', radius: 'R' };
/** A dimensional constraint shows its name and formula, `d1=33.2/2`, and always holds. */
const CONSTRAINT = /^[a-z]+\d+=/i;

/** An entity's overrides follow the word DSTYLE in its extended data, as pairs of group code and value. */
function overridesOf(item: Item): Map<number, string | number> {
  const data = item.runs(1001).find((run) => run.name(1001) === 'ACAD' && run.name(1000) === 'DSTYLE');
  const tags = data?.tags.filter(({ code }) => code !== 1002).slice(2) ?? [];
  return new Map(tags.flatMap((tag, i) => (i % 2 ? [[Number(tags[i - 1].value), tag.value] as const] : [])));
}

/** The header speaks only where the style is missing, or is too old to have the variable. */
export function styleOf(item: Item, document: DxfDocument): DimensionStyle {
  const named = document.tables.get(`DIMSTYLE ${item.name(3, 'STANDARD')}`);
  const isOld = String(headerValue(document, '$ACADVER') ?? '') <= 'AC1009';
  const overrides = overridesOf(item);
  const values = Object.entries(STYLE_VARIABLES).map(([variable, [code, fallback]]) => {
    const inHeader =
      headerValue(document, `$${variable}`) ?? (variable === 'DIMDEC' ? headerValue(document, '$LUPREC') : undefined);
    const unstated = (isOld || !named ? inHeader : undefined) ?? fallback;
    const value = overrides.get(code) ?? named?.text(code, String(unstated)) ?? unstated;
    return [variable, typeof fallback === 'string' ? String(value) : Number(value) || 0];
  });
  return Object.fromEntries(values) as DimensionStyle;
}

function decimal(value: number, places: number, zeros: number, style: DimensionStyle): Shown {
  const wanted = Math.max(0, Math.min(MOST_DECIMALS, Math.round(places)));
  // Halves round up, though their binary value may lie just below.
  let digits = (value * (1 + 1e-12)).toFixed(wanted);
  if (zeros & SUPPRESS_ZEROS.trailing && wanted) digits = digits.replace(/\.?0+$/, '');
  if (zeros & SUPPRESS_ZEROS.leading) digits = digits.replace(/^0\./, '.');
  const decimals = digits.split('.')[1]?.length ?? 0;
  if (style.DIMDSEP !== ','.charCodeAt(0) || !decimals) return { value, number: digits, notation: 'point', decimals };
  return { value, number: digits.replace('.', ','), notation: 'comma', decimals };
}

const roundedTo = (value: number, unit: number): number => (unit > 0 ? Math.round(value / unit) * unit : value);

function inNotation(value: number, notation: Callout['notation'], unit: number): Shown {
  return { value, notation, decimals: 0, number: printNumber(roundedTo(value, unit), { notation, decimals: 0 }) };
}

function shownAngle(value: number, style: DimensionStyle): Shown {
  const places = style.DIMADEC < 0 ? style.DIMDEC : style.DIMADEC;
  if (style.DIMAUNIT !== ANGLE_FORMAT.minutes || !places) return decimal(value, places, style.DIMAZIN << 2, style);
  return inNotation(value, 'minutes', places > 2 ? 1 / 3600 : 1 / 60);
}

function shownLength(value: number, style: DimensionStyle): Shown {
  const finest = 2 ** -Math.min(style.DIMDEC, FINEST_FRACTION_POWER);
  if (style.DIMLUNIT === LENGTH_FORMAT.fractional) return inNotation(value, 'fraction', finest);
  if (style.DIMLUNIT === LENGTH_FORMAT.architectural) return inNotation(value, 'feet', finest);
  return { ...decimal(roundedTo(value, style.DIMRND), style.DIMDEC, style.DIMZIN, style), value };
}

function deviations(style: DimensionStyle, unit: string): string {
  if (!style.DIMTOL || (!style.DIMTP && !style.DIMTM)) return '';
  const size = (value: number): string => decimal(Math.abs(value), style.DIMTDEC, style.DIMTZIN, style).number + unit;
  const signed = (value: number): string => (value ? (value > 0 ? '+' : '-') + size(value) : '0');
  if (style.DIMTP === style.DIMTM) return `±${size(style.DIMTP)}`;
  return `${style.DIMTP ? '' : ' '}${signed(style.DIMTP)}/${signed(-style.DIMTM)}`;
}

function withLimits(template: string, shown: Shown, style: DimensionStyle): Callout {
  const limit = (offset: number): Shown => decimal(shown.value + offset, style.DIMTDEC, style.DIMTZIN, style);
  const number = `${limit(style.DIMTP).number}/${limit(-style.DIMTM).number}`;
  const tolerance = { style: 'limits', upper: style.DIMTP, lower: -style.DIMTM } as const;
  return { ...measuredCallout(template, { ...limit(0), number }), tolerance };
}

/** What stands for `<>`: the number with its symbol, the style's own prefix and suffix, and the deviations. */
function standardText(kind: DimensionKind, typed: string, shown: Shown, style: DimensionStyle): string {
  if (kind === 'angle') return MEASURED + (shown.notation === 'minutes' ? '' : '°') + deviations(style, '°');
  const post = plainMtext(style.DIMPOST);
  const affixed = post.includes(MEASURED) ? post : MEASURED + post;
  // A symbol that was typed ahead of the number takes the place of the usual one.
  const hasSymbol = style.DIMPOST.indexOf(MEASURED) > 0 || /[ØRM□] ?<>/.test(typed);
  return (hasSymbol ? '' : (SYMBOLS[kind] ?? '')) + affixed + deviations(style, '');
}

/** The text that a CAD program shows for a dimension that measures `value`, and the unit that it is said to be in. */
export function calloutOf(
  raw: string,
  kind: DimensionKind,
  value: number,
  style: DimensionStyle,
): Pick<CadDimension, 'callout' | 'confidence' | 'measured' | 'unit'> {
  const plain = plainMtext(raw).trim();
  const typed = !plain || CONSTRAINT.test(plain) ? MEASURED : plain;
  const marks = {
    ...(style.DIMGAP < 0 && { basic: true }),
    ...(/^\{?\\L/.test(raw) && { notToScale: true }),
    // A single blank hides the text. Such a dimension states nothing.
    ...(raw === ' ' && { reference: true }),
  };
  if (!typed.includes(MEASURED)) {
    const { callout, confidence } = typedCallout(typed, value);
    const ofStyle = unitInSuffix(plainMtext(style.DIMPOST).split(MEASURED).at(-1) ?? '');
    return {
      callout: { ...callout, ...marks },
      confidence,
      measured: !/\d/.test(typed),
      unit: unitOfCallout(callout) ?? ofStyle,
    };
  }
  const shown = kind === 'angle' ? shownAngle(value, style) : shownLength(value, style);
  const template = typed.replace(MEASURED, () => standardText(kind, typed, shown, style));
  const callout = style.DIMLIM ? withLimits(template, shown, style) : measuredCallout(template, shown);
  return { callout: { ...callout, ...marks }, confidence: 1, measured: true, unit: unitOfCallout(callout) };
}
