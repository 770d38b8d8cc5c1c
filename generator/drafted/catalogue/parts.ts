import { diceFor } from '../dice.js';
import { channel, dovetail, steppedBlock, teeSlotBlock, veeBlock } from './blocks.js';
import { cover, filletedPlate, gasket, hexagon, slottedPlate, squareFlange } from './plates.js';
import { pulley, spacer, taperedShaft } from './turned.js';

/**
 * Each part is dimensioned completely and only once, given what a reader assumes: square corners,
 * tangency, symmetry about a centre line, evenly spaced holes, and views in projection.
 */
const PARTS = {
  'slotted-plate': slottedPlate,
  'filleted-plate': filletedPlate,
  channel,
  'tee-slot-block': teeSlotBlock,
  'vee-block': veeBlock,
  dovetail,
  pulley,
  'tapered-shaft': taperedShaft,
  spacer,
  'square-flange': squareFlange,
  hexagon,
  gasket,
  'stepped-block': steppedBlock,
  cover,
};
export type PartName = keyof typeof PARTS;
export const PART_NAMES = Object.keys(PARTS) as PartName[];

/** The seed chooses the part's sizes. */
export const partOf = (name: PartName, seed = 1) => PARTS[name](diceFor(seed, name));
