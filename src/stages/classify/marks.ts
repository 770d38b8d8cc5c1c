import { alongOf, type Carrier } from '../../geometry/carrier.js';
import { offsetFrom } from '../../geometry/fit.js';
import { cross, dot, type Point, perp, polar, step, sub } from '../../geometry/point.js';
import { boxOf, direction, distanceTo, type Line, lengthOf, type Shape } from '../../geometry/shape.js';
import { type SpatialIndex, spatialIndex } from '../../geometry/spatial-index.js';
import type { TextBox } from '../../model/tracing.js';
import type { Verdict } from './roles/role.js';

/** One line or arc as the draughtsman meant it: the dashes of a broken line are one mark. */
export interface Mark {
  shape: Carrier;
  width: number;
  pattern: 'solid' | 'dashed' | 'chain';
  /** The middles of the gaps that were bridged. */
  gaps: Point[];
  /** One of the two strokes of a centre mark, which joins no other. */
  isArm?: boolean;
  /** What the role network made of it. A CAD file's lines have none. */
  verdict?: Verdict;
  /** It is a stroke of a vector page, and needs no mending. */
  exact?: boolean;
}

export type LineMark = Mark & { shape: Line };

/** The measures of a sheet that every threshold of the classifier is stated in. */
export interface Measures {
  /** The height of the dimension lettering. */
  text: number;
  /** The width of the thin pen. */
  pen: number;
  /** How far beside a line something may lie that was meant to be on it. */
  slack: number;
  /** How far an edge may lie from where the dimensions put it. Known once the distortion is out. */
  accuracy?: number;
  /** How far the ends of its long lines stray from the level and the upright. */
  waver?: number;
  /** By what share lengths across and up the sheet may still be off, as standard deviations. */
  unsure?: Point;
  /** Its edges are the strokes of a vector page. */
  plotted?: boolean;
}

export const measuresOf = (text: number, pen: number): Measures => ({
  text,
  pen,
  slack: Math.max(0.1 * text, 0.9 * pen),
});

export const isLine = (mark: Mark): mark is LineMark => mark.shape.type === 'line';
export const markLength = (mark: { shape: Shape }): number => lengthOf(mark.shape);

export const indexOf = <T extends { shape: Shape }>(marks: readonly T[]): SpatialIndex<T> =>
  spatialIndex(marks, (mark) => boxOf(mark.shape));

export const touching = <T extends { shape: Shape }>(index: SpatialIndex<T>, p: Point, reach: number): T[] =>
  index.near(p, reach).filter((mark) => distanceTo(mark.shape, p) <= reach);

export function without<T>(items: readonly T[], taken: Iterable<T>): T[] {
  const gone = new Set(taken);
  return items.filter((item) => !gone.has(item));
}

/** The sine of the angle between two lines. */
export const slant = (p: Line, q: Line): number => Math.abs(cross(direction(p), direction(q)));

/** A line that is within 2° of horizontal or vertical was meant to be so. */
export const SQUARE_SINE = 0.035;

export function isAxial(l: Line, slack = 0): boolean {
  const { x, y } = sub(l.b, l.a);
  return Math.min(Math.abs(x), Math.abs(y)) <= SQUARE_SINE * lengthOf(l) + slack;
}

/** Whether `other` lies along the endless `axis`. A hand-ruled line may tilt a little, so its nearer end decides. */
export function liesAlong(axis: Line, other: Shape, slack: number): boolean {
  if (other.type !== 'line') return false;
  const [near, far] = [other.a, other.b].map((p) => offsetFrom(axis, p));
  const closest = near * far < 0 ? 0 : Math.min(Math.abs(near), Math.abs(far));
  return closest <= slack && Math.abs(near - far) <= slack + SQUARE_SINE * lengthOf(other);
}

/** A point in the frame of a text box: x along the reading direction, y across it, from its centre. */
export function inTextFrame(box: TextBox, p: Point): Point {
  const [u, offset] = [polar(box.angle), sub(p, box.centre)];
  return { x: dot(offset, u), y: cross(u, offset) };
}

export function distanceToText(box: TextBox, p: Point): number {
  const { x, y } = inTextFrame(box, p);
  return Math.hypot(Math.max(0, Math.abs(x) - box.width / 2), Math.max(0, Math.abs(y) - box.height / 2));
}

export function textCorners({ centre, angle, width, height }: TextBox): Point[] {
  const u = polar(angle);
  return [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([i, j]) => step(step(centre, u, (i * width) / 2), perp(u), (j * height) / 2));
}

/** Half the extent of a text box in the direction `u`. */
export function halfExtent(box: TextBox, u: Point): number {
  const reading = polar(box.angle);
  return (Math.abs(dot(reading, u)) * box.width + Math.abs(cross(reading, u)) * box.height) / 2;
}

/** The stretch of an axis that a line takes up. */
export function intervalOn(axis: Line, mark: LineMark): [number, number] {
  const [p, q] = [alongOf(axis, mark.shape.a), alongOf(axis, mark.shape.b)];
  return p < q ? [p, q] : [q, p];
}
