import type { Dice } from './dice.js';
import { type Block, letterRun, setText } from './lettering.js';
import {
  add,
  arcPoints,
  between,
  closed,
  crosses,
  distance,
  enters,
  leftOf,
  type Point,
  rectangle,
  type Segment,
  segmentsOf,
  step,
  turned,
} from './plane.js';
import type { Style, Terminator } from './style.js';

/** Ink on the paper, in mm. Text stays text only when it is set in an installed font; `points` is then its centre. */
export type Mark =
  | { kind: 'stroke' | 'fill'; points: Point[]; width: number }
  | { kind: 'text'; points: Point[]; text: string; height: number; angle: number };

export const DASHES = { hidden: [3, 1.2], centre: [9, 1.3, 1.2, 1.3] };
export const ARROW_MM = 3.2;
/** The white that a reader needs around text. */
const TEXT_MARGIN_MM = 0.55;

/** Cuts a path into dashes, stretched so that it starts and ends with a long one. */
function dashed(points: Point[], pattern: number[]): Point[][] {
  const segments = segmentsOf(points);
  const length = segments.reduce((sum, [a, b]) => sum + distance(a, b), 0);
  const period = pattern.reduce((sum, piece) => sum + piece);
  const repeats = Math.max(1, Math.round((length - pattern[0]) / period));
  const stretch = length / (repeats * period + pattern[0]);
  const pieces: Point[][] = [[points[0]]];
  let left = pattern[0] * stretch;
  for (let [from, to] of segments) {
    while (distance(from, to) > left + 1e-6) {
      from = between(from, to, left / distance(from, to));
      pieces[pieces.length - 1].push(from);
      left = pattern[pieces.length % pattern.length] * stretch;
      pieces.push([from]);
    }
    left -= distance(from, to);
    pieces[pieces.length - 1].push(to);
  }
  return pieces.filter((_, index) => index % 2 === 0);
}

export function outlineOf(block: Block, centre: Point, angle: number, margin = TEXT_MARGIN_MM) {
  const [x, y] = [block.width / 2 + margin, block.height / 2 + margin];
  return rectangle(-x, -y, x, y).map((corner) => add(centre, turned(corner, angle)));
}

/** Holds the ink drawn so far, and knows where there is still room for text. */
export class Board {
  readonly marks: Mark[] = [];
  readonly thin: number;
  readonly thick: number;
  private readonly lines: Segment[] = [];
  private readonly labels: { text: string; outline: Point[] }[] = [];
  /** Lines that are planned but not drawn yet. */
  readonly planned = new Set<Segment>();

  constructor(
    readonly style: Style,
    readonly dice: Dice,
  ) {
    this.thick = style.pens === 1 ? 0.35 : dice.oneOf([0.5, 0.6, 0.7]);
    this.thin = style.pens === 1 ? 0.35 : Math.max(0.22, this.thick * 0.42);
  }

  stroke(points: Point[], width = this.thin, dashes?: number[]) {
    this.lines.push(...segmentsOf(points));
    for (const piece of dashes ? dashed(points, dashes) : [points]) this.ink(piece, width);
  }

  /** A stroke that text need not avoid. */
  ink(points: Point[], width = this.thin) {
    this.marks.push({ kind: 'stroke', points, width });
  }

  fill(points: Point[]) {
    this.marks.push({ kind: 'fill', points, width: this.thin / 3 });
  }

  /** `back` points from the tip along the shaft. */
  terminator(tip: Point, back: Point, kind: Terminator | 'origin' | 'none') {
    const barb = (spread: number) => step(step(tip, back, ARROW_MM), leftOf(back), spread);
    const slash = turned(back, 45);
    if (kind === 'filled') this.fill([barb(0.55), tip, barb(-0.55)]);
    if (kind === 'open') this.ink([barb(0.8), tip, barb(-0.8)]);
    if (kind === 'tick') this.ink([step(tip, slash, -1.6), step(tip, slash, 1.6)], (this.thin + this.thick) / 2);
    if (kind === 'dot') this.fill(arcPoints(tip, 0.65));
    if (kind === 'origin') this.ink(arcPoints(tip, 1.3));
  }

  /** Radii, angles and leaders keep their arrows in an office that uses ticks or dots. */
  arrow(tip: Point, back: Point) {
    this.terminator(tip, back, this.style.terminator === 'open' ? 'open' : 'filled');
  }

  set(text: string, height = this.style.textHeightMm) {
    return setText(text, height, this.style);
  }

  write(block: Block, centre: Point, angle = 0) {
    const place = (point: Point) => add(centre, turned(point, angle));
    this.labels.push({ text: block.text, outline: outlineOf(block, centre, angle, 0.2) });
    for (const bar of block.bars) this.ink(bar.map(place));
    for (const run of block.runs) {
      const { text, height } = run;
      const pen = this.style.pens === 1 ? Math.min(this.thin, height / 9) : height / 10;
      if (this.style.font)
        this.marks.push({ kind: 'text', points: [place(add(run.at, [run.width / 2, 0]))], text, height, angle });
      else for (const path of letterRun(run, this.style, this.dice)) this.ink(path.map(place), pen);
    }
  }

  /** How bad a place for text is, with the lines that would lead to it. 0 is clear paper. */
  crowding(outline: Point[], leaders: Segment[] = []) {
    const lines = [...this.lines, ...this.planned];
    const mine = [...segmentsOf(closed(outline)), ...leaders];
    const onText = this.labels.filter(
      (label) =>
        enters([label.outline[0], label.outline[2]], outline) || mine.some((side) => enters(side, label.outline)),
    );
    const onLines = lines.filter((line) => enters(line, outline));
    const crossed = lines.filter((line) => leaders.some((leader) => crosses(leader, line)));
    return 1000 * onText.length + 100 * onLines.length + 3 * crossed.length;
  }

  /** Text that other text or a line runs into. */
  clashes() {
    return this.labels
      .filter((label) => {
        const others = this.labels
          .filter((other) => other !== label)
          .flatMap((other) => segmentsOf(closed(other.outline)));
        return [...others, ...this.lines].some((line) => enters(line, label.outline));
      })
      .map((label) => label.text);
  }
}

export function cheapest<T extends { cost: number }>(choices: T[]) {
  return choices.reduce((best, choice) => (choice.cost < best.cost ? choice : best));
}
