import type { Linetype } from '../../../formats/layout/layers.js';
import { widthFactor } from '../../../formats/layout/lettering.js';
import { boxCentre, diagonal } from '../../../geometry/box.js';
import { distance, heading, type Point, perp, polar, step, sub, TURN } from '../../../geometry/point.js';
import { flatten, isRound, line, pointAt, type Shape } from '../../../geometry/shape.js';
import { apply, type Matrix, transformShape } from '../../../geometry/transform.js';
import { gaugeOf } from '../../../model/corrections/carry.js';
import type { Item, Lettering } from './scene.js';

/** Widths are in screen pixels, whatever the zoom. */
export interface Ink {
  colour: string;
  width: number;
  dashes?: number[];
}

export const DASHES: Record<Linetype, number[]> = { continuous: [], dashed: [7, 4], chain: [16, 3, 3, 3] };

/** Lettering and hatching finer than this many pixels only blur the picture. */
const FINEST_PX = 2.5;
const FONT = { css: '100px Arial, Helvetica, sans-serif', capitalPx: 72 };

/** Each edge may run either way, so it is turned to start where the outline has got to. */
function cornersOfLoop(loop: Shape[]): Point[] {
  const outline: Point[] = [];
  for (const [index, edge] of loop.entries()) {
    const points = flatten(edge);
    const next = flatten(loop[(index + 1) % loop.length]);
    const gap = (p: Point): number => Math.min(distance(p, next[0]), distance(p, next[next.length - 1]));
    const [first, last, reached] = [points[0], points[points.length - 1], outline.at(-1)];
    const backwards = reached ? distance(last, reached) < distance(first, reached) : gap(first) < gap(last);
    for (const p of backwards ? points.toReversed() : points) outline.push(p);
  }
  return outline;
}

/** Draws model geometry in screen pixels. `m` leads from the one to the other. */
export class Pen {
  readonly zoom: number;

  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly m: Matrix,
  ) {
    this.zoom = gaugeOf(m).factor;
  }

  private path(shapes: Shape[]): void {
    const { context } = this;
    context.beginPath();
    for (const inModel of shapes) {
      const shape = transformShape(this.m, inModel);
      const start = pointAt(shape, 0);
      context.moveTo(start.x, start.y);
      if (isRound(shape)) {
        const [from, sweep] = shape.type === 'arc' ? [shape.start, shape.sweep] : [0, TURN];
        context.arc(shape.centre.x, shape.centre.y, shape.radius, from, from + sweep);
      } else {
        for (const { x, y } of flatten(shape).slice(1)) context.lineTo(x, y);
      }
    }
  }

  stroke(shapes: Shape[], { colour, width, dashes = [] }: Ink): void {
    Object.assign(this.context, { strokeStyle: colour, lineWidth: width });
    this.context.setLineDash(dashes);
    this.path(shapes);
    this.context.stroke();
  }

  fill(shapes: Shape[], colour: string): void {
    this.context.fillStyle = colour;
    this.path(shapes);
    this.context.fill();
  }

  /** A regular polygon of a fixed size on the screen, with a corner at `turn`. */
  marker(at: Point, radiusPx: number, sides: number, turn = 0): Shape {
    const corner = (_: unknown, i: number): Point => step(at, polar(turn + (i * TURN) / sides), radiusPx / this.zoom);
    return { type: 'polyline', points: Array.from({ length: sides + 1 }, corner) };
  }

  write(texts: Lettering[], colour: string): void {
    const { context } = this;
    Object.assign(context, { font: FONT.css, fillStyle: colour, textAlign: 'left', textBaseline: 'alphabetic' });
    for (const text of texts.filter(({ height }) => height * this.zoom >= FINEST_PX)) {
      const [at, size] = [apply(this.m, text.at), (text.height * this.zoom) / FONT.capitalPx];
      context.save();
      context.translate(at.x, at.y);
      context.rotate(heading(sub(apply(this.m, step(text.at, polar(text.angle), 1)), at)));
      context.scale(size * widthFactor(text), size);
      context.fillText(text.text, 0, 0);
      context.restore();
    }
  }

  /** White words on a coloured tag, whose lower left corner lies `offset` screen pixels from `at`. */
  tag(text: string, at: Point, colour: string, offset: Point = { x: 0, y: 0 }): void {
    const { context } = this;
    const { x, y } = step(apply(this.m, at), offset, 1);
    Object.assign(context, { font: 'bold 12px sans-serif', fillStyle: colour, textBaseline: 'middle' });
    context.beginPath();
    context.roundRect(x, y - 17, context.measureText(text).width + 10, 17, 4);
    context.fill();
    context.fillStyle = 'white';
    context.fillText(text, x + 5, y - 8);
  }

  hatch({ hatch, box }: Item, ink: Ink): void {
    if (!hatch) return;
    const { context } = this;
    context.save();
    this.path(hatch.loops.map((loop) => ({ type: 'polyline', points: cornersOfLoop(loop) })));
    if (!hatch.angles.length || hatch.spacing * this.zoom < FINEST_PX) {
      Object.assign(context, { fillStyle: ink.colour, globalAlpha: 0.3 });
      context.fill('evenodd');
    } else {
      context.clip('evenodd');
      const [reach, lines] = [diagonal(box) / 2, [] as Shape[]];
      for (const along of hatch.angles.map((angle) => polar(angle))) {
        for (let offset = -reach; offset < reach; offset += hatch.spacing) {
          const middle = step(boxCentre(box), perp(along), offset);
          lines.push(line(step(middle, along, -reach), step(middle, along, reach)));
        }
      }
      this.stroke(lines, ink);
    }
    context.restore();
  }
}
