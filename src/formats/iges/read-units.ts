import { type Piece, remark } from '../cad/pieces.js';
import { UNIT, type Unit, unitNamed } from '../cad/units.js';
import type { Parameter } from './file.js';

/** By the units flag. 3 leaves it to the name. */
// biome-ignore format: a table
const BY_FLAG: Record<number, Unit> = {
  1: UNIT.in, 2: UNIT.mm, 4: UNIT.ft, 5: UNIT.mi, 6: UNIT.m, 7: UNIT.km, 8: UNIT.mil, 9: UNIT.um, 10: UNIT.cm, 11: UNIT.uin,
};

/** The unit that the global section states, and the doubts about it. */
export function unitOf(flag: Parameter, name: Parameter): { unit?: Unit; doubts: Piece[] } {
  const [flagged, named] = [BY_FLAG[Number(flag)], unitNamed(String(name ?? ''))];
  const unit = flagged ?? named ?? (flag === undefined && !name ? UNIT.in : undefined);
  if (!unit) {
    const message = `The file's unit, with the flag ${flag ?? 'left out'} and the name "${name ?? ''}", is unknown.`;
    return { doubts: [{ finding: remark('units-assumed', 'doubt', message) }] };
  }
  if (!named || named === unit) return { unit, doubts: [] };
  const message = `The file's units flag says ${unit.name}, which is followed, but its unit is named ${name}. Check the size.`;
  return { unit, doubts: [{ finding: remark('units-disagree', 'doubt', message) }] };
}
