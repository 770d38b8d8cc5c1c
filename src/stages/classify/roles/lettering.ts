import { boxAround, grow } from '../../../geometry/box.js';
import { pointAt, type Shape } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { maxBy, sum } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { distanceToText, indexOf, type Measures, textCorners } from '../marks.js';
import { type Evidence, softmax } from './network.js';
import { ROLES, ZONES, type Zone } from './role.js';

/** Lettering, with what the line work round it says. */
export interface PlacedLettering extends Lettering {
  zone: Zone;
}

const LETTERING = ROLES.indexOf('lettering');
/** What a sure reading adds to the logit of the strokes under it. The reader and the network err apart. */
const READ_BONUS = 3;
/** A reading is believed if this share of a letter height, for each of its signs, is in strokes that are letters. */
const LEAST_INK = 0.45;
/** Line work does not happen to spell a word or a fraction, and an equals sign is known by its place. */
const SPELT_OUT = /[^\P{L}IlOo]{3}|\d\/(?:[248]|16|32)|^=$/u;

const isWithin = (lettering: Lettering, shape: Shape, reach: number): boolean =>
  [0, 0.5, 1].every((t) => distanceToText(lettering, pointAt(shape, t)) <= reach);

/** Tests whether a shape is part of some lettering. */
export function glyphTest(letterings: Lettering[], { pen, text }: Measures): (shape: Shape) => boolean {
  const reach = pen + 0.25 * text;
  const index = spatialIndex(letterings, (lettering) => grow(boxAround(textCorners(lettering)), reach));
  return (shape) => index.near(pointAt(shape, 0.5), 0).some((one) => isWithin(one, shape, reach));
}

/**
 * Lets the reader and the network correct each other. Strokes under a sure reading become likelier to be lettering,
 * and a reading with no lettering under it, such as a hole read as an O, is dropped.
 */
export function reconcile(letterings: Lettering[], evidence: Evidence[], { pen }: Measures): PlacedLettering[] {
  const index = indexOf(evidence.map((one) => ({ one, shape: one.piece.shape })));
  return letterings.flatMap((lettering): PlacedLettering[] => {
    const under = index
      .within(grow(boxAround(textCorners(lettering)), pen))
      .filter(({ one }) => isWithin(lettering, one.piece.shape, pen))
      .map(({ one }) => one);
    const signs = lettering.text.replace(/[\s.,'"-]/g, '').length;
    const isRound = /^[\s0OoQØ°⌖⊕φΦ@+-]*$/u.test(lettering.text);
    const bonus = isRound ? 0 : READ_BONUS * lettering.confidence * Math.min(1, signs / 3);
    const weights = under.map(({ roles, piece }) => {
      const isGlyph = isWithin(lettering, piece.stroke.shape, 2 * pen);
      return (
        (piece.to - piece.from) * softmax(roles.with(LETTERING, roles[LETTERING] + (isGlyph ? bonus : 0)))[LETTERING]
      );
    });
    const total = sum(weights);
    const isSure =
      lettering.typeset || (SPELT_OUT.test(lettering.text) && lettering.confidence * (lettering.certainty ?? 0) > 0.7);
    if (isSure && !total) return [{ ...lettering, zone: 'view' }];
    if (!isSure && total < LEAST_INK * lettering.letterHeight * Math.max(1, Math.min(signs, 4))) return [];
    for (const { roles, piece } of under)
      if (isWithin(lettering, piece.stroke.shape, 2 * pen)) roles[LETTERING] += bonus;
    const mean = (of: (one: Evidence) => number): number => sum(under.map((one, i) => weights[i] * of(one))) / total;
    const zone = maxBy(ZONES, (name) => mean(({ zones }) => softmax(zones)[ZONES.indexOf(name)])) ?? 'view';
    // In a text layer, a sign such as Ø is no misreading.
    const isSigned = lettering.readings[0]?.callout.symbol && lettering.typeset;
    return [
      {
        ...lettering,
        zone,
        asValue: Math.max(
          isSigned ? 0.8 : 0,
          mean(({ value }) => value),
        ),
      },
    ];
  });
}
