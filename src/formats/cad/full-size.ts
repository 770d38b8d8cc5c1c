import { groupBy, maxBy } from '../../geometry/statistics.js';
import { scaling } from '../../geometry/transform.js';
import { scaled, withValue } from '../../model/callout/format.js';
import { tidy } from '../../model/callout/numbers.js';
import type { Callout } from '../../model/callout.js';
import type { Units } from '../../model/drawing.js';
import { commonEnlargement } from '../../model/enlargement.js';
import type { Finding } from '../../model/finding.js';
import { type CadDimension, dimensionsOf, type Piece, projectPiece, remark, sizeOf } from './pieces.js';
import { type Printing, printedUnits, type UnitEvidence } from './printed-units.js';
import { restated } from './restate.js';
import { UNIT } from './units.js';

export interface FullSize {
  pieces: Piece[];
  units: Units;
  /** By how much the coordinates were multiplied. */
  factor: number;
  findings: Finding[];
}

/** The text in the drawing's unit. It stays as printed where the sheet says which unit that is. */
function calloutIn(units: Units, dimension: CadDimension, { unit, isNamed }: Printing, correction: number): Callout {
  const { unit: _, ...printed } = dimension.callout;
  // The factor may have been typed with few digits, and what was measured with it is off by as much.
  const exact = tidy(printed.value * correction);
  const isOff = dimension.measured && Math.abs(correction - 1) > 1e-9;
  const corrected = isOff ? { ...withValue(printed, Number(exact.toFixed(printed.decimals))), value: exact } : printed;
  const factor = tidy(unit.mm / UNIT[unit.system].mm);
  const callout = isNamed ? scaled(corrected, factor) : restated(corrected, factor);
  return unit.system === units ? callout : { ...callout, unit: unit.system };
}

/** A sheet whose lengths are all printed with a factor is drawn to a scale. Model space under a viewport is not. */
function sheetEnlargement(lengths: CadDimension[]): number {
  const voters = lengths.filter(({ throughViewport }) => !throughViewport);
  const stated = ({ enlargement }: CadDimension): number => tidy(enlargement);
  return lengths.some((one) => stated(one) === 1) ? 1 : commonEnlargement(voters, stated);
}

/** Brings the part to 1:1 in millimetres or inches, whichever most of its dimensions are printed in. */
export function atFullSize(found: Piece[], evidence: Omit<UnitEvidence, 'lengths' | 'size'>): FullSize {
  const lengths = dimensionsOf(found).filter(({ kind }) => kind !== 'angle');
  const { model, printings, findings } = printedUnits({ ...evidence, lengths, size: sizeOf(found) });
  const bySystem = groupBy(printings.values(), ({ unit }) => unit.system);
  const units =
    maxBy(bySystem, ([system, all]) => all.length + (system === model.system ? 0.5 : 0))?.[0] ?? model.system;
  const worded = new Map(
    [...printings].map(([one, printing]) => {
      const correction = (one.enlargement * model.mm) / (printing.enlargement * printing.unit.mm);
      return [one, { ...one, enlargement: printing.enlargement, callout: calloutIn(units, one, printing, correction) }];
    }),
  );
  const sheet = sheetEnlargement([...worded.values()]);
  const factor = tidy(model.mm / UNIT[units].mm / sheet);
  const pieces = found.map((piece): Piece => {
    const placed = factor === 1 ? piece : projectPiece(scaling(factor), piece);
    const own = 'dimension' in piece && worded.get(piece.dimension);
    if (!own || !('dimension' in placed)) return placed;
    const enlargement = tidy(own.enlargement / sheet);
    const scale =
      own.throughViewport && enlargement !== 1 ? { enlargement: 1, multiplier: 1 / enlargement } : { enlargement };
    return { dimension: { ...placed.dimension, callout: own.callout, ...scale } };
  });
  if (sheet !== 1) {
    const [drawn, real] = [Math.max(1, sheet), Math.max(1, 1 / sheet)].map((side) => Number(side.toPrecision(4)));
    const message = `By the factor of its dimensions, the file is drawn at ${drawn}:${real}. It was brought to full size.`;
    findings.push(remark('drawn-to-scale', 'note', message));
  }
  return { pieces, units, factor, findings };
}
