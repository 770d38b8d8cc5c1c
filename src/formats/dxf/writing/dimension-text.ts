import { printedNumber } from '../../../model/callout/format.js';
import { numberAt } from '../../../model/callout/numbers.js';
import type { Callout } from '../../../model/callout.js';
import type { DimensionKind } from '../../../model/dimension.js';
import { MEASURED } from '../../cad/callout.js';
import { stackedHeight, suffixStretches } from '../../layout/label.js';
import { ANGLE_FORMAT, type DimensionStyle, LENGTH_FORMAT, SUPPRESS_ZEROS } from '../dimension-style.js';
import { escapeMtext, mtextOf } from './text-codes.js';

/** In the drawing's unit or in degrees. Geometry that is this close to its value meets it. */
const MET_WITHIN = 1e-4;
/** As DIMDEC, for 64ths of an inch. */
const FRACTION_POWER = 6;
const UNSTACKED_FRACTIONS = 2;
/** DIMZIN for feet and inches that shows both, even when they are zero. */
const KEEP_ZERO_FEET_AND_INCHES = 1;
const MOST_DECIMALS = 8;
/**
 * AutoCAD adds Ø or R by itself unless DIMPOST has a prefix, and LibreCAD never does. With this empty prefix both show
 * the symbol that is in the text, once.
 */
const NO_SYMBOL = { DIMPOST: `{}${MEASURED}` };

/** The variables that make a CAD program print a number the way the callout does. */
function numberStyle(callout: Callout, kind: DimensionKind): Partial<DimensionStyle> {
  const { notation, tolerance } = callout;
  const number = printedNumber(callout);
  const decimals = Math.min(MOST_DECIMALS, callout.decimals);
  const zeros = /^[.,]/.test(number) ? SUPPRESS_ZEROS.leading : 0;
  if (notation === 'minutes') return { DIMAUNIT: ANGLE_FORMAT.minutes, DIMADEC: /["″]/.test(number) ? 4 : 2 };
  if (notation === 'fraction' || notation === 'feet') {
    const DIMLUNIT = notation === 'feet' ? LENGTH_FORMAT.architectural : LENGTH_FORMAT.fractional;
    return { DIMLUNIT, DIMDEC: FRACTION_POWER, DIMFRAC: UNSTACKED_FRACTIONS, DIMZIN: KEEP_ZERO_FEET_AND_INCHES };
  }
  return {
    ...(decimals && { DIMDSEP: (notation === 'comma' ? ',' : '.').charCodeAt(0) }),
    ...(kind === 'angle' ? { DIMADEC: decimals, DIMAZIN: zeros >> 2 } : { DIMDEC: decimals, DIMZIN: zeros }),
    ...(tolerance?.style === 'limits' && {
      DIMLIM: 1,
      DIMTP: tolerance.upper,
      DIMTM: -tolerance.lower,
      DIMTFAC: stackedHeight(callout),
      DIMTDEC: decimals,
      DIMTZIN: zeros,
    }),
  };
}

/** Whether a CAD program that measures the geometry arrives at the printed number. */
function regenerates(callout: Callout, measured: number): boolean {
  if (Math.abs(measured - callout.value) > MET_WITHIN) return false;
  if (callout.tolerance?.style === 'limits') return true;
  const printed = numberAt(printedNumber(callout))?.value ?? Number.NaN;
  const isDecimal = callout.notation === 'point' || callout.notation === 'comma';
  return Math.abs(printed - measured) <= (isDecimal ? 0.5001 * 10 ** -callout.decimals : 1 / 120);
}

/**
 * The text of a DIMENSION, with `<>` for the number. A value that the geometry does not meet is written out instead:
 * a CAD program would otherwise replace what the drawing says by what it happens to measure.
 */
export function dimensionText(
  callout: Callout,
  kind: DimensionKind,
  measured: number,
): { text: string; style: Partial<DimensionStyle> } {
  const style = numberStyle(callout, kind);
  if (!regenerates(callout, measured)) return { text: mtextOf(callout), style: { ...style, DIMLIM: 0 } };
  const suffix = kind === 'angle' ? callout.suffix.replace(/^ ?[°º˚]/, '') : callout.suffix;
  const text = escapeMtext(callout.prefix) + MEASURED + mtextOf(callout, suffixStretches(suffix, callout));
  return { text, style: { ...style, ...((kind === 'diameter' || kind === 'radius') && NO_SYMBOL) } };
}
