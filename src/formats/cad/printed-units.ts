import { groupBy, maxBy } from '../../geometry/statistics.js';
import { measure } from '../../model/dimension.js';
import type { Finding } from '../../model/finding.js';
import { type CadDimension, remark } from './pieces.js';
import { UNIT, type Unit, unitsDeclared } from './units.js';

/** Factors are typed with few digits, such as 0.0394 for 1/25.4. */
const FACTOR_WITHIN = 0.002;
/** With no unit stated, a whole drawing that is smaller than this across is in inches. */
const LARGEST_INCH_DRAWING = 40;
/** Some libraries declare metres unasked. A unit that would make the drawing larger than this, in mm, is not believed. */
const LARGEST_PART_MM = 20_000;

/** What a file says about its unit. */
export interface UnitEvidence {
  header?: Unit;
  /** Whether its habits are metric, where it names no unit. */
  metric?: boolean;
  /** All its notes. */
  text: string;
  lengths: CadDimension[];
  /** The diagonal of its geometry. */
  size: number;
}

/** How to take the number of a dimension. `enlargement` is the drawing scale alone, with no change of unit in it. */
export interface Printing {
  unit: Unit;
  enlargement: number;
  /** The dimension or a note names the unit. */
  isNamed?: boolean;
}

const near = (p: number, q: number): boolean => Math.abs(p / q - 1) < FACTOR_WITHIN;
const misfit = (ratio: number): number => Math.abs(Math.log(ratio));

/** The drawing scale, such as 5:1 or 1:2.5, that the ratio stands for. */
function usualScale(ratio: number): number | undefined {
  const larger = Math.max(ratio, 1 / ratio);
  const round = larger < 10 ? Math.round(2 * larger) / 2 : Math.round(larger);
  const isUsual = near(larger, round) && (round <= 20 || round % 5 === 0 || round % 12 === 0);
  return isUsual ? (ratio < 1 ? 1 / round : round) : undefined;
}

/** A dimension's number taken in `unit`, if its factor or its typed value allows that in a model drawn in `model`. */
function printedIn(unit: Unit, { enlargement, figure, callout }: CadDimension, model: Unit): Printing | undefined {
  if (unit === model) return { unit, enlargement };
  const change = model.mm / unit.mm;
  if (!near(enlargement, 1)) {
    const scale = usualScale(enlargement * change);
    return scale ? { unit, enlargement: scale } : undefined;
  }
  const typedOverDrawn = figure ? callout.value / measure(figure) : 1;
  return misfit(typedOverDrawn / change) < misfit(typedOverDrawn) ? { unit, enlargement: 1 } : undefined;
}

/** The unit that a bare factor leads to at full size: 25.4 in an inch drawing can only mean millimetres. */
function unitByFactor({ enlargement }: CadDimension, model: Unit): Unit | undefined {
  return [UNIT.mm, UNIT.in, UNIT.cm, UNIT.m, UNIT.ft].find((unit) => near(enlargement * model.mm, unit.mm));
}

function assumedUnit({ lengths, metric, size }: UnitEvidence, stated: Unit | undefined): Unit {
  const [drawn] = lengths.flatMap(({ enlargement, unit = stated }) => {
    if (!unit) return near(enlargement, 25.4) ? UNIT.mm : near(1 / enlargement, 25.4) ? UNIT.in : [];
    const other = [UNIT.mm, UNIT.in].find((model) => model !== unit && near(enlargement * model.mm, unit.mm));
    return other ?? [];
  });
  return drawn ?? stated ?? ((metric ?? size > LARGEST_INCH_DRAWING) ? UNIT.mm : UNIT.in);
}

/** The unit of the coordinates. Where the header and the lettering disagree, the lettering is what somebody wrote. */
function modelUnit(evidence: UnitEvidence, noted: Unit | undefined): { model: Unit; findings: Finding[] } {
  const { header, lengths, size } = evidence;
  const byUnit = groupBy(lengths, ({ unit }) => unit ?? noted);
  const [commonest, users = []] = maxBy(byUnit, ([, group]) => group.length) ?? [];
  const stated = lengths.length ? (2 * users.length > lengths.length ? commonest : undefined) : noted;
  if (!header) {
    const model = assumedUnit(evidence, stated ?? noted);
    const message = `The file names no unit. It is taken to be in ${model.name}${model === stated ? ', as its lettering says' : ''}.`;
    return { model, findings: [remark('units-assumed', 'note', message)] };
  }
  if (stated && stated !== header && !users.some((one) => printedIn(stated, one, header))) {
    const message = `The file's header says ${header.name}, but its lettering says ${stated.name}, which is followed. Check the size.`;
    return { model: stated, findings: [remark('units-disagree', 'doubt', message)] };
  }
  const model = UNIT[header.system];
  if (stated || header.mm <= model.mm || size * header.mm <= LARGEST_PART_MM) return { model: header, findings: [] };
  const across = Number(((size * header.mm) / 1000).toPrecision(3));
  const message = `The file's unit is ${header.name}, which would make the drawing ${across} m across. Its numbers are taken as ${model.name}.`;
  return { model, findings: [remark('units-assumed', 'doubt', message)] };
}

/** Whether a note gives this enlargement as a scale, such as `10:1`. */
const statesScale = (text: string, enlargement: number): boolean =>
  [...text.matchAll(/(\d{1,4}) ?: ?(\d{1,4})/g)].some(([, drawn, real]) => near(+drawn / +real, enlargement));

/** Finds the unit of a file's coordinates, and tells for each dimension a drawing scale from a change of unit. */
export function printedUnits(evidence: UnitEvidence): {
  model: Unit;
  printings: Map<CadDimension, Printing>;
  findings: Finding[];
} {
  const { text, lengths } = evidence;
  const declared = unitsDeclared(text);
  const noted = declared.length === 1 ? declared[0] : undefined;
  const { model, findings } = modelUnit(evidence, noted);
  const [atOdds, ambiguous]: CadDimension[][] = [[], []];
  const isSheetWide = lengths.every(({ enlargement }) => near(enlargement, lengths[0].enlargement));
  const printingOf = (one: CadDimension): Printing => {
    const asDrawn = { unit: model, enlargement: one.enlargement };
    const [implied, stated] = [unitByFactor(one, model), one.unit ?? noted];
    const changesSystem = implied && implied.system !== model.system;
    if (stated && (one.unit || !changesSystem)) {
      const printing = printedIn(stated, one, model);
      if (!printing) atOdds.push(one);
      return printing ? { ...printing, isNamed: true } : asDrawn;
    }
    if (!implied || implied === model || statesScale(text, one.enlargement)) return asDrawn;
    if (changesSystem || implied === UNIT[model.system]) return { unit: implied, enlargement: 1 };
    // A tenth may mean centimetres or a scale of 10:1. On a part of the sheet only, it is a detail.
    if (!isSheetWide) return asDrawn;
    ambiguous.push(one);
    return { unit: implied, enlargement: 1 };
  };
  const printings = new Map(lengths.map((one) => [one, printingOf(one)]));
  const doubt = (message: string, about: CadDimension[] = []): void => {
    findings.push({ ...remark('units-disagree', 'doubt', message), dimensions: about.map(({ id }) => id) });
  };
  if (declared.length > 1) doubt(`The notes name ${declared.map(({ name }) => name).join(' and ')} as the unit.`);
  if (atOdds.length)
    doubt(`${atOdds[0].callout.text} is measured in ${model.name}, but is said to be in another unit.`, atOdds);
  if (ambiguous.length) {
    const message = `The dimensions have a factor that may be a scale, or may turn ${model.name} into ${printings.get(ambiguous[0])?.unit.name}. The geometry keeps its size: check it.`;
    findings.push(remark('units-assumed', 'doubt', message));
  }
  return { model, printings, findings };
}
