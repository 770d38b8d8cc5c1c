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
  last: string;
  closed: number;
  open: number;
}

const total = ({ closed, open }: Prefix): number => closed + open;

function advance(beam: Prefix[], column: Lattice[number]): Prefix[] {
  const next: Prefix[] = [];
  const least = total(beam[0]) * FAINTEST_PATH;
  const reach = (text: string, last: string, closed: number, open: number): void => {
    if (closed + open < least) return;
    const known = next.find((prefix) => prefix.last === last && prefix.text === text);
    if (!known) next.push({ text, last, closed, open });
    else [known.closed, known.open] = [known.closed + closed, known.open + open];
  };
  for (const { text, last, closed, open } of beam) {
    for (const { sign, chance } of column) {
      if ((closed + open) * chance < least) break;
      if (!sign) reach(text, last, (closed + open) * chance, 0);
      else reach(text + sign, sign, 0, (sign === last ? closed : closed + open) * chance);
      if (sign && sign === last) reach(text, last, 0, open * chance);
    }
  }
  return next.length ? next.sort((a, b) => total(b) - total(a)).slice(0, BEAM_WIDTH) : beam;
}

/** The likeliest spellings, best first, by prefix beam search. */
export const spellings = (lattice: Lattice): Spelling[] =>
  lattice
    .reduce(advance, [{ text: '', last: '', closed: 1, open: 0 }])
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
