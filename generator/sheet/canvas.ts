import { type Box, boxAround, corners, grow, overlaps } from '../../src/geometry/box.js';
import { add, type Point, perp, polar, step, times } from '../../src/geometry/point.js';
import { flatten, line, type Shape } from '../../src/geometry/shape.js';
import { transformShape, translation } from '../../src/geometry/transform.js';
import { type Figure, mapFigure } from '../../src/model/dimension.js';
import type { Role, Zone } from '../../src/stages/classify/roles/role.js';
import type { Dice } from '../dice.js';
import type { Office, Pen, Terminator } from './office.js';
import { type Block, setText } from './typesetting.js';

export interface Line {
  shape: Shape;
  role: Role;
  zone: Zone;
  pen: Pen;
}

/** An `opaque` area covers what was drawn before it. */
export interface Area {
  points: Point[];
  role: Role;
  zone: Zone;
  tone: number;
  opaque?: boolean;
}

export interface Text {
  block: Block;
  centre: Point;
  angle: number;
  zone: Zone;
  tone: number;
  /** The whole row, if it is the first cell of a tolerance frame. */
  frame?: string;
  /** What it states, if it is the text of a dimension. `figure` stands on the part, and `tips` on the terminators. */
  dimension?: { value: number; figure?: Figure; tips: Point[] };
}

/** `direction` points along the shaft to the tip. */
export interface Head {
  style: Terminator;
  tip: Point;
  direction: Point;
}

export const outlineOf = ({ block, centre, angle }: Pick<Text, 'block' | 'centre' | 'angle'>, margin = 0): Point[] =>
  corners(
    grow({ minX: -block.width / 2, minY: -block.height / 2, maxX: block.width / 2, maxY: block.height / 2 }, margin),
  ).map(({ x, y }) => step(step(centre, polar(angle), x), perp(polar(angle)), y));

/** Ink on paper, in millimetres with y up, each mark with the truth of what it is for. */
export class Canvas {
  readonly lines: Line[] = [];
  readonly areas: Area[] = [];
  readonly texts: Text[] = [];
  readonly heads: Head[] = [];

  constructor(
    readonly office: Office,
    readonly dice: Dice,
    readonly zone: Zone = 'view',
  ) {}

  draw(shape: Shape, role: Role, pen: Pen): void {
    this.lines.push({ shape, role, zone: this.zone, pen });
  }

  /** Straight lines from point to point. */
  path(points: Point[], role: Role, pen: Pen = this.office.pens.dimension): void {
    for (let i = 1; i < points.length; i++) this.draw(line(points[i - 1], points[i]), role, pen);
  }

  box(box: Box, role: Role, pen: Pen): void {
    this.path([...corners(box), corners(box)[0]], role, pen);
  }

  fill(points: Point[], role: Role, tone = 1, opaque = false): void {
    this.areas.push({ points, role, zone: this.zone, tone, opaque });
  }

  set(markup: string, height = this.office.text): Block {
    return setText(markup, height, this.office.hand);
  }

  write(block: Block, centre: Point, angle = 0, dimension?: Text['dimension']): void {
    const tone = dimension ? this.office.pens.dimension.tone : 1;
    this.texts.push({ block, centre, angle, zone: this.zone, tone, dimension });
  }

  /** Radii, angles and leaders keep their arrows in an office that uses ticks or dots. */
  arrow(tip: Point, direction: Point): void {
    const { terminator } = this.office;
    this.terminator(tip, direction, terminator === 'tick' || terminator === 'dot' ? 'filled' : terminator);
  }

  terminator(tip: Point, direction: Point, style = this.office.terminator): void {
    const { arrow, pens, byHand } = this.office;
    const pen = { ...pens.dimension, dashes: undefined };
    const length = arrow.length * (byHand ? this.dice.real(0.75, 1.2) : 1);
    const half = arrow.halfWidth * (style === 'open' ? 1.5 : 1) * (byHand ? this.dice.real(0.9, 1.6) : 1);
    const at = (behind: number, aside: number): Point =>
      step(step(tip, direction, -behind * length), perp(direction), aside * half);
    const slash = times(add(direction, perp(direction)), 0.35 * length);
    const outline = {
      filled: [tip, at(1, 1), at(1, -1), tip],
      hollow: [tip, at(1, 1), at(1, -1), tip],
      barbed: [tip, at(0.55, 0.4), at(1, 1.2), at(0.65, 0), at(1, -1.2), at(0.55, -0.4), tip],
      open: byHand ? [at(1, 1.2), at(0.5, 0.4), tip, at(0.5, -0.4), at(1, -1.2)] : [at(1, 1), tip, at(1, -1)],
      tick: [step(tip, slash, -1), step(tip, slash, 1)],
      dot: flatten({ type: 'circle', centre: tip, radius: 0.16 * length }).filter((_, i) => i % 6 === 0),
    }[style];
    this.heads.push({ style, tip, direction });
    this.draw({ type: 'polyline', points: outline }, 'terminator', pen);
    if (style === 'filled' || style === 'barbed' || style === 'dot') this.fill(outline, 'terminator', pen.tone);
  }

  /** How bad a place for text is: 0 on clear paper, and worst on other text. */
  crowding(text: Pick<Text, 'block' | 'centre' | 'angle'>): number {
    const box = boxAround(outlineOf(text, 0.15 * text.block.letterHeight));
    const onText = this.texts.filter((other) => overlaps(box, boxAround(outlineOf(other, 0.3))));
    const onLines = this.lines.filter(({ shape }) =>
      flatten(shape).some((p, i, points) => i > 0 && overlaps(box, boxAround([points[i - 1], p]))),
    );
    return 30 * onText.length + Math.min(12, onLines.length);
  }

  /** Whether a draughtsman would put text here, or rather leave the dimension out. */
  hasRoom(text: Pick<Text, 'block' | 'centre' | 'angle'>): boolean {
    return this.crowding(text) <= this.office.tolerates;
  }

  bounds(): Box {
    return boxAround([
      ...this.lines.flatMap(({ shape }) => flatten(shape)),
      ...this.areas.flatMap(({ points }) => points),
      ...this.texts.flatMap((text) => outlineOf(text)),
    ]);
  }

  paste(other: Canvas, by: Point): void {
    const move = (p: Point): Point => add(p, by);
    for (const one of other.lines) this.lines.push({ ...one, shape: transformShape(translation(by), one.shape) });
    for (const one of other.areas) this.areas.push({ ...one, points: one.points.map(move) });
    for (const one of other.heads) this.heads.push({ ...one, tip: move(one.tip) });
    for (const { dimension: own, ...one } of other.texts) {
      const dimension = own && { ...own, figure: own.figure && mapFigure(own.figure, move), tips: own.tips.map(move) };
      this.texts.push({ ...one, centre: move(one.centre), dimension });
    }
  }
}
