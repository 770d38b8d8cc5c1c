import type { Point } from '../../src/geometry/point.js';
import type { Hand } from './office.js';
import { type Glyph, glyphOf } from './typeface.js';

/** Text set about the origin. */
export interface Block {
  /** As a reader would type it. */
  text: string;
  hand: Hand;
  letterHeight: number;
  width: number;
  height: number;
  letters: { glyph: Glyph; at: Point; size: number }[];
  bars: [Point, Point][];
}

const LINE_PITCH = 1.55;

/** `\n` starts a line, `{a|b}` stacks a over b, and `{a/b}` is a stacked fraction. */
export function setText(markup: string, letterHeight: number, hand: Hand): Block {
  const letters: Block['letters'] = [];
  const bars: Block['bars'] = [];
  const run = (text: string, from: number, y: number, size: number): number =>
    [...text].reduce((x, letter) => {
      const glyph = glyphOf(letter, hand);
      letters.push({ glyph, at: { x, y }, size });
      return x + (glyph.width + hand.spacing) * size * hand.stretch;
    }, from);
  const rights = markup.split('\n').map((line, row) => {
    const y = -row * LINE_PITCH * letterHeight;
    return line.split(/(\{.*?\})/).reduce((x, piece) => {
      const [, upper, divider, lower] = piece.match(/^\{(.*)([|/])(.*)\}$/) ?? [];
      if (!divider) return run(piece, x, y, letterHeight);
      const size = letterHeight * (divider === '|' && (!x || hand.round) ? 1 : 0.7);
      const middle = y + (divider === '|' && x && size === letterHeight ? 1.2 : 0.5) * letterHeight;
      const gap = 0.2 * letterHeight;
      const right = Math.max(run(upper, x, middle + gap, size), run(lower, x, middle - gap - size, size));
      if (divider === '/')
        bars.push([
          { x, y: middle },
          { x: right, y: middle },
        ]);
      return right;
    }, 0);
  });
  const width = Math.max(...rights) - hand.spacing * letterHeight;
  const [bottom, top] = [
    Math.min(0, ...letters.map(({ at }) => at.y)),
    Math.max(0, ...letters.map(({ at, size }) => at.y + size)),
  ];
  const centred = ({ x, y }: Point): Point => ({ x: x - width / 2, y: y - (bottom + top) / 2 });
  return {
    text: markup.replace(/\{(.*?)[|/](.*?)\}/g, ' $1/$2').trim(),
    hand,
    letterHeight,
    width,
    height: top - bottom,
    letters: letters.map((letter) => ({ ...letter, at: centred(letter.at) })),
    bars: bars.map(([a, b]) => [centred(a), centred(b)]),
  };
}
