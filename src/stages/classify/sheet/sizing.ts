import type { Callout } from '../../../model/callout.js';
import type { Drawing, Units } from '../../../model/drawing.js';
import { consensus, type Vote } from '../dimensions/scale.js';
import type { Measures } from '../marks.js';
import { namesDetail } from './captions.js';
import { ratioIn } from './statements.js';

const MM_PER: Record<Units, number> = { mm: 1, in: 25.4 };
/** Millimetres: the usual height of dimension lettering, which sizes a sheet that says nothing else. */
const USUAL_TEXT = 3.5;
/** Lettering outside these millimetres means that the file's dpi is false. */
const [SMALLEST_TEXT, LARGEST_TEXT] = [1.5, 9];

export interface SizeEvidence {
  /** Pixels for one unit, if dimensions gave it. */
  scale?: number;
  callouts: Callout[];
  /** The unit that the user set, and the one that the sheet states. */
  given?: Units;
  declared?: Units;
  /** The scale in the title block. */
  ratio?: number;
  dpi?: number;
  measures: Measures;
}

export interface SheetSize {
  units: Units;
  unitsAreSure: boolean;
  /** Pixels for one unit. */
  scale: number;
  found: Drawing['scale'];
}

/** A habit that fewer than two dimensions show, or a smaller share of them, may be a misreading. */
const HABITUAL = 0.15;

/** Each unit has its own habits of writing. One sign of them counts only if the size of the drawing bears it out. */
function unitsByHabit(callouts: Callout[], bySize?: Units): Units | undefined {
  const isInch = ({ unit, notation, text }: Callout): boolean =>
    unit === 'in' || notation === 'fraction' || notation === 'feet' || /(?<![\d.,])\.\d/.test(text);
  // Inches are written with a comma too, but to three places.
  const isMetric = ({ unit, notation, decimals, fit, text }: Callout): boolean =>
    unit === 'mm' || (notation === 'comma' && decimals < 3) || !!fit || /\bM\s?\d/.test(text);
  const [inch, metric] = [callouts.filter(isInch).length, callouts.filter(isMetric).length];
  const units = inch > 2 * metric ? 'in' : metric > 2 * inch ? 'mm' : undefined;
  const isHabit = Math.max(inch, metric) >= Math.max(2, HABITUAL * callouts.length);
  return isHabit || units === bySize || callouts.some(({ notation }) => notation === 'feet') ? units : undefined;
}

/** Settles the unit and the scale of a sheet from whatever it offers. */
export function sizeSheet({ scale, callouts, given, declared, ratio, dpi, measures }: SizeEvidence): SheetSize {
  const stated = dpi && dpi / 25.4;
  const trueDpi = !!stated && measures.text / stated > SMALLEST_TEXT && measures.text / stated < LARGEST_TEXT;
  const perMm = trueDpi ? stated : measures.text / USUAL_TEXT;
  // One unit takes up 1 or 25.4 mm of paper at full size; halfway between, by ratio, is 5.
  const atFullSize = scale && scale / perMm / (ratio ?? 1);
  const bySize = atFullSize ? (atFullSize > (ratio ? 5 : 9) ? 'in' : 'mm') : undefined;
  const habit = unitsByHabit(callouts, bySize);
  const units = given ?? (habit === bySize ? habit : undefined) ?? declared ?? habit ?? bySize ?? 'mm';
  const clear =
    !!atFullSize && (ratio ? Math.abs(Math.log(atFullSize / MM_PER[units])) < 0.7 : atFullSize < 3 && units === 'mm');
  const disputed = (!!ratio && !!bySize && bySize !== units) || (!!habit && !!declared && habit !== declared);
  const unitsAreSure = !!given || (!disputed && (!!declared || !!habit || clear));
  if (scale) return { units, unitsAreSure, scale, found: { from: 'dimensions', paperMmPerUnit: scale / perMm } };
  const paperMmPerUnit = MM_PER[units] * (ratio ?? 1);
  const from = !trueDpi ? 'assumed' : ratio ? 'title-block' : 'dpi';
  return { units, unitsAreSure, scale: paperMmPerUnit * perMm, found: { from, paperMmPerUnit } };
}

/** What a view's own scale usually is, over the sheet's. */
const USUAL_ENLARGEMENTS = [0.1, 0.2, 0.25, 0.4, 0.5, 2, 2.5, 3, 4, 5, 8, 10, 20, 25, 40, 50];
const near = (p: number, q: number): boolean => Math.abs(Math.log(p / q)) < 0.08;

/** How much larger than the rest of the sheet a view is drawn, by its dimensions or else by its caption. */
export function enlargementOf(
  voters: Vote[][],
  caption: string,
  sheet: { scale: number; ratio?: number },
  measures: Measures,
): number {
  const stated = ratioIn(caption);
  const byCaption = stated && stated / (sheet.ratio ?? 1);
  const own = consensus(voters, measures);
  if (!own) return byCaption ?? 1;
  const measured = own.scale / sheet.scale;
  // A detail is small, so that its dimensions give its scale only roughly.
  if (byCaption && Math.abs(Math.log(measured / byCaption)) < 0.2) return byCaption;
  const atSheetScale = voters.filter((votes) =>
    votes.some(({ length, value }) => near(length / value, sheet.scale)),
  ).length;
  // One dimension alone may be misread, or not to scale.
  const believed = own.voters.length > atSheetScale + (stated || namesDetail(caption) ? 0 : 1);
  if (!believed || near(measured, 1)) return 1;
  // An odd scale is believed only on a caption's word or from many dimensions.
  return USUAL_ENLARGEMENTS.find((usual) => near(measured, usual)) ?? (stated || own.voters.length > 3 ? measured : 1);
}
