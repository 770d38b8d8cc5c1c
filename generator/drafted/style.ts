import { diceFor } from './dice.js';

export type Terminator = 'filled' | 'open' | 'tick' | 'dot';
export type Wear = 'none' | 'clean' | 'office' | 'aged';
export const LETTERINGS = ['iso', 'slanted', 'gothic', 'stencil', 'hand'] as const;

export interface Style {
  /** ISO text lies along and above its line; ANSI text is level, in a break of the line. */
  standard: 'iso' | 'ansi';
  terminator: Terminator;
  extensionGap: boolean;
  pens: 1 | 2;
  lettering: (typeof LETTERINGS)[number];
  bareOne: boolean;
  crossedSeven: boolean;
  /** An installed font family, used instead of the built-in alphabet. For benchmark runs, never for tests. */
  font?: string;
  textHeightMm: number;
  notation: 'point' | 'comma' | 'fraction' | 'stacked-fraction' | 'feet';
  units: 'mm' | 'in';
  /** Paper to part, as in `1:2`. */
  scale: `${number}:${number}`;
  /** Multiplies every length of the part, so that one description serves any unit and scale. */
  size: number;
  dpi: number;
  /** Border and title block. */
  frame: boolean;
  /** A `snug` sheet is just large enough for the drawing, and much quicker to test with. */
  paper: 'a4' | 'snug';
  wear: Wear;
}

export const PLAIN: Style = {
  standard: 'iso',
  terminator: 'filled',
  extensionGap: false,
  pens: 2,
  lettering: 'iso',
  bareOne: false,
  crossedSeven: false,
  textHeightMm: 3.5,
  notation: 'point',
  units: 'mm',
  scale: '1:1',
  size: 1,
  dpi: 300,
  frame: true,
  paper: 'a4',
  wear: 'none',
};

export function paperMmPerUnit({ scale, units }: Style) {
  const [paper, part] = scale.split(':').map(Number);
  return (paper / part) * (units === 'in' ? 25.4 : 1);
}

/** In each of these a catalogue part has round values and about the same size on paper. */
const METRIC: Partial<Style>[] = [{}, {}, { scale: '1:2', size: 2 }, { scale: '2:1', size: 0.5 }];
const IMPERIAL: Partial<Style>[] = [
  { units: 'in', size: 0.04 },
  { units: 'in', scale: '2:1', size: 0.02 },
  { units: 'in', scale: '1:2', size: 1 / 16, notation: 'fraction' },
];

/** The habits of one plausible drawing office. */
export function variedStyle(seed: number, wear: Wear): Style {
  const dice = diceFor(seed, `style ${wear}`);
  const ansi = dice.next() < 0.4;
  const lettering = dice.oneOf(LETTERINGS.filter((name) => wear !== 'clean' || name !== 'hand'));
  return {
    ...PLAIN,
    standard: ansi ? 'ansi' : 'iso',
    terminator: dice.oneOf(['filled', 'filled', 'filled', 'filled', 'open', 'open', 'open', 'tick', 'dot'] as const),
    extensionGap: ansi || dice.next() < 0.3,
    pens: dice.next() < 0.2 ? 1 : 2,
    lettering,
    bareOne: dice.next() < (ansi ? 0.6 : 0.15),
    crossedSeven: !ansi && dice.next() < (lettering === 'hand' ? 0.7 : 0.15),
    textHeightMm: dice.oneOf(ansi ? [3, 3.2] : [3, 3.5]),
    notation: ansi || dice.next() < 0.3 ? 'point' : 'comma',
    dpi: dice.oneOf(wear === 'clean' ? [300, 300, 400] : [200, 300, 300]),
    frame: dice.next() < 0.85,
    wear,
    ...dice.oneOf(ansi && dice.next() < 0.75 ? IMPERIAL : METRIC),
  };
}
