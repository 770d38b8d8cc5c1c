import type { Raster } from '../../model/image.js';
import { findRuns } from '../../raster/runs.js';

/** One bit for each pixel, the leftmost in the lowest bit of a word. Two bare rows lie above the ink and two below. */
export interface BitPlane {
  words: Int32Array;
  /** Words in a row. */
  stride: number;
}

/** The raster's first row is this row of the plane. */
export const FIRST_ROW = 1;

/** The ink without the raster's outermost pixels, so that every pixel has eight neighbours. */
function pack(ink: Raster): BitPlane {
  const stride = (ink.width + 31) >> 5;
  const words = new Int32Array(stride * (ink.height + 2 * FIRST_ROW));
  const { count, row, start, end } = findRuns(ink);
  for (let run = 0; run < count; run++) {
    if (row[run] === 0 || row[run] === ink.height - 1) continue;
    const first = (row[run] + FIRST_ROW) * stride;
    const last = Math.min(end[run], ink.width - 1);
    for (let x = Math.max(1, start[run]); x < last; x++) words[first + (x >> 5)] |= 1 << x;
  }
  return { words, stride };
}

/**
 * The pixels of a word that have paper in the direction `side` (0 north, 1 south, 2 east, 3 west), and can go
 * without breaking a stroke (Yokoi's connectivity number is 1) or shortening it (they have two neighbours).
 */
function removable({ words, stride }: BitPlane, at: number, side: number): number {
  const n = words[at - stride];
  const s = words[at + stride];
  const e = (words[at] >>> 1) | (words[at + 1] << 31);
  const w = (words[at] << 1) | (words[at - 1] >>> 31);
  const open = words[at] & ~(side < 2 ? (side ? s : n) : side === 2 ? e : w);
  if (!open) return 0;
  const ne = (n >>> 1) | (words[at - stride + 1] << 31);
  const nw = (n << 1) | (words[at - stride - 1] >>> 31);
  const se = (s >>> 1) | (words[at + stride + 1] << 31);
  const sw = (s << 1) | (words[at + stride - 1] >>> 31);
  // Going round the pixel, the places where paper gives way to ink.
  const a = ~n & (ne | e);
  const b = ~e & (se | s);
  const c = ~s & (sw | w);
  const d = ~w & (nw | n);
  const once = (a ^ b ^ c ^ d) & ~(a & b) & ~(c & d);
  // The neighbours then form one group, so if there are two, two of them touch.
  const twoNeighbours = ((n | s) & (e | w)) | (n & (ne | nw)) | (s & (se | sw)) | (e & (ne | se)) | (w & (nw | sw));
  return open & once & twoNeighbours;
}

/** Removes from the given words all that can go on one side, and notes the words that lost something. */
function peel(plane: BitPlane, active: number[], side: number, changed: number[]): void {
  const losses: number[] = [];
  const first = changed.length;
  for (let i = 0; i < active.length; i++) {
    const lost = removable(plane, active[i], side);
    if (!lost) continue;
    changed.push(active[i]);
    losses.push(lost);
  }
  for (let i = 0; i < losses.length; i++) plane.words[changed[first + i]] &= ~losses[i];
}

/** The words that hold any ink. */
export function inkedWords({ words }: BitPlane): number[] {
  const inked: number[] = [];
  for (let at = 0; at < words.length; at++) if (words[at]) inked.push(at);
  return inked;
}

/** The inked words in and around the given ones, each once. */
function wordsAround({ words, stride }: BitPlane, centres: number[]): number[] {
  const listed = new Uint8Array(words.length);
  const around: number[] = [];
  for (let i = 0; i < centres.length; i++) {
    for (let middle = centres[i] - stride; middle <= centres[i] + stride; middle += stride) {
      for (let at = middle - 1; at <= middle + 1; at++) {
        if (!words[at] || listed[at]) continue;
        listed[at] = 1;
        around.push(at);
      }
    }
  }
  return around;
}

/**
 * Rosenfeld's parallel thinning (Information and Control 29, 1975), 32 pixels at a time. It peels each side in turn,
 * so that what remains lies in the middle. Solid areas stop after `rounds` layers.
 */
export function thin(ink: Raster, rounds: number): BitPlane {
  const plane = pack(ink);
  let active = inkedWords(plane);
  for (let round = 0; round < rounds && active.length; round++) {
    const changed: number[] = [];
    for (let side = 0; side < 4; side++) peel(plane, active, side, changed);
    active = wordsAround(plane, changed);
  }
  return plane;
}
