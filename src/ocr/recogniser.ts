import { groupBy, sum } from '../geometry/statistics.js';
import type { Raster } from '../model/image.js';
import type { TextBox } from '../model/tracing.js';
import { SAME_SHAPES, SIGNS } from './alphabet.js';
import { cutOut } from './crop.js';
import type { Lattice } from './ctc.js';
import { lazyNetwork } from './runtime.js';

/** In pixels of the network's input. A crop is tall enough for a stacked fraction. */
const CROP_HEIGHT = 40;
const LETTER_HEIGHT = 16;
const COLUMN_WIDTH = 4;
const WIDEST_CROP = 4000;
/** Signs less likely than this in a column are dropped. */
const LEAST_CHANCE = 0.001;

const network = lazyNetwork(new URL('../../models/recogniser.onnx', import.meta.url));

export interface Recognition {
  lattice: Lattice;
  /** The log odds that the lettering is upside down. */
  upsideDown: number;
}

const [SMALL, CAPITAL] = SAME_SHAPES;
const shapeOf = (sign: string): string => (sign && CAPITAL[SMALL.indexOf(sign)]) || sign;

/** Doubts about the case of such letters would crowd the spellings that matter out of the beam. */
function inOneCase(signs: Lattice[number]): Lattice[number] {
  if (signs.length < 2) return signs;
  return [...groupBy(signs, ({ sign }) => shapeOf(sign)).values()]
    .map((alike) => ({ sign: alike[0].sign, chance: sum(alike.map(({ chance }) => chance)) }))
    .sort((a, b) => b.chance - a.chance);
}

function likelySigns(scores: Float32Array): Lattice[number] {
  let [best, total] = [-Infinity, 0];
  for (let index = 0; index < scores.length; index++) if (scores[index] > best) best = scores[index];
  const least = best + Math.log(LEAST_CHANCE);
  const signs: Lattice[number] = [];
  for (let index = 0; index < scores.length; index++) {
    if (scores[index] < least) continue;
    signs.push({ sign: SIGNS[index], chance: Math.exp(scores[index] - best) });
    total += Math.exp(scores[index] - best);
  }
  for (const sign of signs) sign.chance /= total;
  return inOneCase(signs.sort((a, b) => b.chance - a.chance));
}

/** Reads one line. `line.height` is that of its capitals, and `line.width` includes about half that at each end. */
export async function recognise(grey: Raster, line: TextBox): Promise<Recognition> {
  const wanted = Math.min(WIDEST_CROP, (line.width / line.height) * LETTER_HEIGHT);
  const columns = Math.max(4, Math.round(wanted / COLUMN_WIDTH));
  const box = { ...line, height: (line.height * CROP_HEIGHT) / LETTER_HEIGHT };
  const crop = cutOut(grey, box, columns * COLUMN_WIDTH, CROP_HEIGHT);
  const [{ data }] = await network({ data: crop.ink, dims: [1, 1, crop.height, crop.width] });
  const lattice: Lattice = [];
  let upsideDown = 0;
  for (let at = 0; at < data.length; at += SIGNS.length + 1) {
    lattice.push(likelySigns(data.subarray(at, at + SIGNS.length)));
    upsideDown += data[at + SIGNS.length] / columns;
  }
  return { lattice, upsideDown };
}
