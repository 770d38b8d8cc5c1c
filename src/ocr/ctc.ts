// Decoding for connectionist temporal classification: Graves et al., ICML 2006.

/** For each column of a crop, the signs that it may show, likeliest first. The empty sign is the blank. */
export type Lattice = { sign: string; chance: number }[][];

/** One way to spell what a crop shows. */
export interface Spelling {
  text: string;
  chance: number;
}

const BEAM_WIDTH = 12;
/** Paths less likely than this share of the best prefix are not followed. */
const FAINTEST_PATH = 2e-4;

/** A text so far, with its chances of ending in a blank column and in its last sign. */
interface Prefix {
  text: string;
  /** The text without its last sign. */
  stem: string;
  last: string;
  closed: number;
  open: number;
}

const total = ({ closed, open }: Prefix): number => closed + open;

function chanceOf(sign: string, column: Lattice[number]): number {
  for (let i = 0; i < column.length; i++) if (column[i].sign === sign) return column[i].chance;
  return 0;
}

/** The chance of a prefix that `sign` would lengthen: a sign that is doubled needs a blank in between. */
const before = (sign: string, prefix: Prefix): number => (sign === prefix.last ? prefix.closed : total(prefix));

/** Puts a prefix in its place in a beam, from which the worst may drop. */
function rank(prefix: Prefix, beam: Prefix[]): void {
  let at = beam.length;
  for (; at > 0 && total(beam[at - 1]) < total(prefix); at--) if (at < BEAM_WIDTH) beam[at] = beam[at - 1];
  if (at < BEAM_WIDTH) beam[at] = prefix;
}

function advance(beam: Prefix[], column: Lattice[number]): Prefix[] {
  const next: Prefix[] = [];
  const least = total(beam[0]) * FAINTEST_PATH;
  const followed = (chance: number): number => (chance < least ? 0 : chance);
  const blank = chanceOf('', column);
  // A text of the beam is reached from itself and from its stem. Any other is reached in one way only.
  for (const prefix of beam) {
    const { text, stem, last } = prefix;
    const chance = last ? chanceOf(last, column) : 0;
    const shorter = chance ? beam.find((other) => other.text === stem) : undefined;
    const closed = followed(total(prefix) * blank);
    const open = followed(prefix.open * chance) + followed(shorter ? before(last, shorter) * chance : 0);
    if (closed || open) rank({ text, stem, last, closed, open }, next);
  }
  for (const prefix of beam) {
    const stem = prefix.text;
    for (const { sign, chance } of column) {
      if (total(prefix) * chance < (next.length < BEAM_WIDTH ? least : total(next[BEAM_WIDTH - 1]))) break;
      const open = followed(before(sign, prefix) * chance);
      if (!sign || !open || beam.some((other) => other.last === sign && other.stem === stem)) continue;
      rank({ text: stem + sign, stem, last: sign, closed: 0, open }, next);
    }
  }
  return next.length ? next : beam;
}

/** The likeliest spellings, best first, by prefix beam search. */
export const spellings = (lattice: Lattice): Spelling[] =>
  lattice
    .reduce(advance, [{ text: '', stem: '', last: '', closed: 1, open: 0 }])
    .map((prefix) => ({ text: prefix.text, chance: total(prefix) }));

/** The likeliest sign of each column, with blanks and repeats left out. `at` is its place, from 0 to 1. */
export function bestPath(lattice: Lattice): { sign: string; chance: number; at: number }[] {
  return lattice.flatMap(([best], column) =>
    best.sign && best.sign !== lattice[column - 1]?.[0].sign ? [{ ...best, at: (column + 0.5) / lattice.length }] : [],
  );
}

/** Adds up the chances of equal texts, and puts the best first. */
export function pooled(all: Spelling[]): Spelling[] {
  const chances = new Map<string, number>();
  for (const { text, chance } of all) chances.set(text, (chances.get(text) ?? 0) + chance);
  return [...chances].map(([text, chance]) => ({ text, chance })).sort((a, b) => b.chance - a.chance);
}
