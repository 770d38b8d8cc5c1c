import { BARE_ONE, GOTHIC_FIGURES, ISO_LETTERS, SEVEN_BAR, strokesOf } from './alphabet.js';
import type { Dice } from './dice.js';
import { add, boundsOf, type Point, stretches, subdivided, tan, times, turned } from './plane.js';
import type { Style } from './style.js';

/** Widths and spacings are in tenths of the letter height. */
const HANDS = {
  iso: { stretch: 1, slant: 0, spacing: 2.6 },
  slanted: { stretch: 1, slant: 15, spacing: 2.6 },
  gothic: { stretch: 1.22, slant: 0, spacing: 2.6 },
  stencil: { stretch: 1.1, slant: 0, spacing: 2.8 },
  hand: { stretch: 1.05, slant: 8, spacing: 2.8 },
};
const WORD_SPACE = 4.5;
/** A point or a bare stroke still takes this much room. */
const NARROWEST = 1.8;
/** An installed font is not measured. Its figures are all one width, and this allows for a wide one. */
const FONT_FIGURE = 6.2;
const LINE_PITCH = 1.6;
/** A stencil needs bridges to hold the inside of these letters. */
const BRIDGED = '0689BDOPQR';

/** A stretch of letters of one height, starting at the left end of its baseline. */
export interface Run {
  text: string;
  at: Point;
  width: number;
  height: number;
}

/** Text set around the origin, in mm. */
export interface Block {
  text: string;
  width: number;
  height: number;
  runs: Run[];
  bars: Point[][];
}

function letterOf(character: string, style: Style) {
  const round = style.lettering === 'gothic' || style.lettering === 'hand';
  let letter = (round && GOTHIC_FIGURES[character]) || ISO_LETTERS[character];
  if (!letter) throw new Error(`The alphabet has no "${character}"`);
  if (character === '1' && style.bareOne) letter = BARE_ONE;
  if (character === '7' && style.crossedSeven) letter += `;${SEVEN_BAR}`;
  const { stretch } = HANDS[style.lettering];
  const inked = boundsOf(strokesOf(letter).flat()).right * stretch;
  const width = Math.max(inked, NARROWEST);
  const strokes = strokesOf(letter).map((path) => path.map(([x, y]): Point => [x * stretch + (width - inked) / 2, y]));
  if (style.lettering !== 'stencil' || !BRIDGED.includes(character)) return { strokes, width };
  const offBridge = ([x, y]: Point) => Math.abs(x - width / 2) > 0.8 || (y > 1.5 && y < 8.5);
  return { strokes: strokes.flatMap((path) => stretches(subdivided(path, 0.3), offBridge)), width };
}

function advanceOf(character: string, style: Style) {
  if (character === ' ') return WORD_SPACE;
  const width = letterOf(character, style).width;
  return (
    (style.font ? Math.max(width * 1.15, /\d/.test(character) ? FONT_FIGURE : 0) : width) +
    HANDS[style.lettering].spacing
  );
}

function runOf(text: string, at: Point, height: number, style: Style): Run {
  const advance = [...text].reduce((sum, character) => sum + advanceOf(character, style), 0);
  return { text, at, height, width: ((advance - HANDS[style.lettering].spacing) * height) / 10 };
}

function setLine(line: string, height: number, style: Style) {
  const runs: Run[] = [];
  const bars: Point[][] = [];
  let x = 0;
  for (const piece of line.split(/(\{.*?\})/).filter(Boolean)) {
    const [, upper, divider, lower] = piece.match(/^\{(.*)([|/])(.*)\}$/) ?? [];
    const small = x === 0 && divider === '|' ? height : 0.72 * height;
    const gap = (divider === '/' ? 0.26 : 0.17) * height;
    const added = divider
      ? [runOf(upper, [x, height / 2 + gap], small, style), runOf(lower, [x, height / 2 - gap - small], small, style)]
      : [runOf(piece, [x, 0], height, style)];
    const width = Math.max(...added.map((run) => run.width));
    if (divider === '/') {
      for (const run of added) run.at[0] += (width - run.width) / 2;
      bars.push([
        [x - 0.2, height / 2],
        [x + width + 0.2, height / 2],
      ]);
    }
    runs.push(...added);
    x += width + 0.35 * height;
  }
  return { runs, bars };
}

/** `\n` starts a line, `{a|b}` stacks a over b, and `{a/b}` is a stacked fraction. */
export function setText(text: string, height: number, style: Style): Block {
  const lines = text.split('\n').map((line) => setLine(line, height, style));
  const drop = (index: number): Point => [0, -index * LINE_PITCH * height];
  const runs = lines.flatMap((line, index) => line.runs.map((run) => ({ ...run, at: add(run.at, drop(index)) })));
  const bars = lines.flatMap((line, index) => line.bars.map((bar) => bar.map((point) => add(point, drop(index)))));
  const { left, bottom, right, top } = boundsOf(runs.flatMap((run) => [run.at, add(run.at, [run.width, run.height])]));
  const centred = (point: Point) => add(point, [-(left + right) / 2, -(bottom + top) / 2]);
  return {
    text,
    width: right - left,
    height: top - bottom,
    runs: runs.map((run) => ({ ...run, at: centred(run.at) })),
    bars: bars.map((bar) => bar.map(centred)),
  };
}

/** No two letters of a hand are alike: each leans, grows and wanders a little. */
function unsteady(dice: Dice) {
  const [lean, growth, rise, phase] = [dice.within(4), 1 + dice.within(0.06), dice.within(0.35), dice.real(0, 7)];
  return ([x, y]: Point) =>
    turned([x + 0.22 * Math.sin(y * 0.6 + phase), y * growth + rise + 0.2 * Math.sin(x * 0.8 + phase)], lean);
}

export function letterRun(run: Run, style: Style, dice: Dice): Point[][] {
  const slant = tan(HANDS[style.lettering].slant);
  const paths: Point[][] = [];
  let left = 0;
  for (const character of run.text) {
    const shake = style.lettering === 'hand' ? unsteady(dice) : (point: Point) => point;
    const place = ([x, y]: Point) => add(run.at, times([left + x + (y - 5) * slant, y], run.height / 10));
    const strokes = character === ' ' ? [] : letterOf(character, style).strokes;
    paths.push(...strokes.map((stroke) => subdivided(stroke, 2.5).map(shake).map(place)));
    left += advanceOf(character, style);
  }
  return paths;
}
