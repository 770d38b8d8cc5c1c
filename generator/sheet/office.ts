import { type Dice, diceFor } from '../dice.js';

export interface Pen {
  /** Millimetres. */
  width: number;
  /** 1 is black. */
  tone: number;
  /** Dashes and gaps in turn. */
  dashes?: number[];
}

export type PenName = 'edge' | 'hidden' | 'thin' | 'centre' | 'hatch' | 'dimension' | 'section' | 'border' | 'table';
export type Terminator = 'filled' | 'open' | 'hollow' | 'barbed' | 'tick' | 'dot';

export interface Hand {
  /** An installed family, or none for the built-in single-stroke alphabet. */
  font?: string;
  round: boolean;
  roundDiameter: boolean;
  stretch: number;
  slant: number;
  /** Between letters, and the pen of a single-stroke letter: in letter heights. */
  spacing: number;
  weight: number;
  /** How much each letter differs from the next. */
  shake: number;
}

/** The habits of one drawing office, or of one CAD program's template. Lengths are millimetres on paper. */
export interface Office {
  standard: 'iso' | 'ansi' | 'gost' | 'jis';
  byHand: boolean;
  engraved?: boolean;
  pens: Record<PenName, Pen>;
  hand: Hand;
  text: number;
  terminator: Terminator;
  arrow: { length: number; halfWidth: number };
  extension: { gap: number; overrun: number };
  /** Of a dimension's text: along and above its line, along it in a break, or always level. */
  textPlace: 'above' | 'within' | 'level';
  /** Whether a leader's shoulder underlines its text. */
  underline: boolean;
  /** Whether the text of a radius or a diameter lies along its leader. */
  alongLeader: boolean;
  /** Text heights: the longest that a leader is drawn without need. */
  leader: number;
  tier: number;
  decimalSign: string;
  fewestDecimals: number;
  units: 'mm' | 'in';
  tangentEdges: 'none' | 'edge' | 'thin';
  hiddenLines: boolean;
  /** Whether the thin circle of a thread is closed. */
  wholeThreads: boolean;
  centreMarks: 'none' | 'cross' | 'lines' | 'chain';
  firstAngle: boolean;
  /** How many lines may run through the text of a dimension. */
  tolerates: number;
}

/** From Debian's fonts-urw-base35 and fonts-dejavu-core. Other lettering is drawn in single strokes. */
export const FONTS = [
  'Nimbus Sans',
  'Nimbus Sans',
  'URW Gothic',
  'URW Gothic',
  'DejaVu Sans',
  'Nimbus Sans Narrow',
  'Nimbus Roman',
  'C059',
  'DejaVu Sans Mono',
];

export function handOf(dice: Dice, fonts: string[], byHand: boolean): Hand {
  const font = !byHand && fonts.length && dice.chance(0.72) ? dice.oneOf(fonts) : undefined;
  return {
    font,
    round: dice.chance(0.5),
    roundDiameter: !byHand && dice.chance(0.5),
    stretch: dice.chance(0.7) ? 1 : dice.real(0.7, 1.25),
    slant: dice.chance(font ? 0.12 : 0.45) ? dice.real(0.15, 0.3) : 0,
    spacing: font ? dice.real(0.1, 0.2) : dice.real(0.2, 0.32),
    weight: dice.real(0.055, 0.12),
    shake: byHand ? dice.real(0.3, 1) : 0,
  };
}

/** The pens of edges and of thin lines, the commonest most often. */
const PEN_PAIRS = [
  [0.25, 0.18],
  [0.25, 0.18],
  [0.25, 0.18],
  [0.25, 0.18],
  [0.25, 0.13],
  [0.21, 0.15],
  [0.3, 0.18],
  [0.35, 0.18],
  [0.35, 0.25],
  [0.5, 0.25],
  [0.5, 0.25],
  [0.5, 0.35],
  [0.5, 0.18],
  [0.7, 0.3],
  [0.25, 0.25],
  [0.33, 0.33],
  [0.35, 0.35],
  [0.35, 0.13],
];

function pensOf(dice: Dice, byHand: boolean): Office['pens'] {
  const [thick, thin] = dice.oneOf(PEN_PAIRS).map((width) => width * dice.real(0.93, 1.07) * (byHand ? 1.15 : 1));
  const black = (width: number, dashes?: number[]): Pen => ({ width, tone: 1, dashes });
  const [dash, gap] = [dice.size(1.1, 5), dice.size(0.45, 1.4)];
  const [long, dot] = [dice.size(4, 22), dice.size(0.25, 2.5)];
  const chain = [long, gap * dice.real(0.8, 1.4), dot];
  chain.push(chain[1]);
  const tone = !byHand && dice.chance(0.25) ? dice.real(0.42, 0.7) : 1;
  const dotted = byHand && dice.chance(0.3) ? [dice.size(1.2, 8), dice.size(0.5, 1)] : undefined;
  const ruling = !byHand && dice.chance(0.2) ? dice.real(0.3, 0.6) : 1;
  return {
    edge: black(thick),
    hidden: black(dice.oneOf([thin, thin, thin, (thin + thick) / 2, dice.chance(0.7) ? thick : thin]), [dash, gap]),
    thin: black(dice.chance(0.75) ? thin : Math.max(thin, 0.7 * thick)),
    centre: { ...black(thin, chain), tone: dice.chance(0.2) ? tone : 1 },
    hatch: black(thin * dice.oneOf([1, 1, 1, 0.75])),
    dimension: { width: thin, tone, dashes: dotted },
    section: black(dice.oneOf([thin, thick, thick, 1.4 * thick]), dice.chance(0.5) ? chain : [...chain, dot, chain[1]]),
    border: { width: dice.oneOf([thin, thick, thick, 0.5, 0.7]), tone: ruling },
    table: { width: dice.oneOf([thin, thin, thick, thick, 0.35]), tone: ruling },
  };
}

export function officeOf(seed: number, fonts: string[]): Office {
  const dice = diceFor(seed, 'office');
  const standard = dice.oneOf(['iso', 'iso', 'iso', 'iso', 'ansi', 'ansi', 'ansi', 'gost', 'jis']);
  const ansi = standard === 'ansi';
  const byHand = dice.chance(0.13);
  const text = dice.oneOf([2, 2.5, 2.5, 3, 3.2, 3.5, 3.5, 3.5, 4.2, 5]);
  const length = text * dice.size(0.65, 1.35);
  const open = byHand || standard === 'jis' ? 0.5 : 0.16;
  return {
    standard,
    byHand,
    pens: pensOf(dice, byHand),
    hand: handOf(dice, fonts, byHand),
    text,
    terminator: dice.chance(open)
      ? dice.oneOf(['open', 'open', 'open', 'open', 'hollow', 'barbed', 'barbed', 'tick', 'dot'])
      : 'filled',
    arrow: { length, halfWidth: length * (dice.chance(0.85) ? dice.real(0.11, 0.19) : dice.real(0.19, 0.32)) },
    extension: { gap: dice.chance(ansi ? 0.9 : 0.55) ? dice.real(0.6, 1.8) : 0, overrun: dice.size(0.8, 3.3) },
    textPlace:
      ansi || (byHand && dice.chance(0.5))
        ? dice.oneOf(['level', 'level', 'level', 'within'])
        : dice.chance(0.93)
          ? 'above'
          : 'level',
    underline: dice.chance(ansi ? 0.08 : 0.85),
    alongLeader: dice.chance(ansi ? 0.08 : 0.5),
    leader: dice.oneOf([5, 5, 10, 20]),
    tier: text * dice.real(1.8, 3.2),
    decimalSign: standard === 'gost' || (standard === 'iso' && dice.chance(0.4)) ? ',' : '.',
    fewestDecimals: dice.oneOf([0, 0, 0, 1, 2, 2]),
    units: ansi && dice.chance(0.6) ? 'in' : 'mm',
    tangentEdges: byHand ? 'none' : dice.oneOf(['none', 'none', 'edge', 'edge', 'edge', 'thin']),
    hiddenLines: dice.chance(0.55),
    wholeThreads: dice.chance(0.2),
    centreMarks: dice.oneOf(['none', 'cross', 'lines', 'lines', 'lines', 'chain', 'chain']),
    tolerates: dice.oneOf([0, 1, 1, 2, 4]),
    firstAngle: !ansi && standard !== 'jis',
  };
}
