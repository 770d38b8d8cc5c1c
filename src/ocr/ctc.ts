// Decoding for connectionist temporal classification: Graves et al., ICML 2006.

/** For each column of a crop, the signs that it may show, likeliest first. The empty sign is the blank. */
export type Lattice = { sign: string; chance: number }[][];

/** One way to spell what a crop shows. */
export interface Spelling {
  text: string;
  chance: number;
}

const BEAM_WIDTH = 16;

/** Chances of a prefix, by whether its last column was blank. */
interface Prefix {
  closed: number;
  open: number;
}

const total = ({ closed, open }: Prefix): number => closed + open;

function advance(beam: [string, Prefix][], column: Lattice[number]): [string, Prefix][] {
  const next = new Map<string, Prefix>();
  const reach = (text: string): Prefix => {
    const prefix = next.get(text) ?? { closed: 0, open: 0 };
    next.set(text, prefix);
    return prefix;
  };
  for (const [text, prefix] of beam) {
    for (const { sign, chance } of column) {
      if (!sign) reach(text).closed += total(prefix) * chance;
      else if (!text.endsWith(sign)) reach(text + sign).open += total(prefix) * chance;
      else {
        reach(text).open += prefix.open * chance;
        reach(text + sign).open += prefix.closed * chance;
      }
    }
  }
  return [...next].sort((a, b) => total(b[1]) - total(a[1])).slice(0, BEAM_WIDTH);
}

/** The likeliest spellings, best first, by prefix beam search. */
export function spellings(lattice: Lattice): Spelling[] {
  const beam = lattice.reduce(advance, [['', { closed: 1, open: 0 }]] as [string, Prefix][]);
  return beam.map(([text, prefix]) => ({ text, chance: total(prefix) })).filter(({ chance }) => chance > 0);
}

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
