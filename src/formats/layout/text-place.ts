import { heading, midpoint, type Point, perp, polar, signedAngle, step, sub } from '../../geometry/point.js';
import { foot, line } from '../../geometry/shape.js';
import type { Figure } from '../../model/dimension.js';

/** Radians past the vertical up to which text is still read from the right. */
const PAST_VERTICAL = 0.05;

/** The same direction, or its opposite where the text would stand on its head. */
export const readingAngle = (angle: number): number => signedAngle(angle - PAST_VERTICAL, Math.PI) + PAST_VERTICAL;

/** Where the two arrows of a linear dimension point. */
export function arrowTips({ a, b, direction, lineAt }: Extract<Figure, { direction: number }>): [Point, Point] {
  const carrier = line(lineAt, step(lineAt, polar(direction), 1));
  return [foot(carrier, a), foot(carrier, b)];
}

function middleOfLine(figure: Figure): { on: Point; along: number } {
  if ('centre' in figure)
    return { on: midpoint(figure.centre, figure.tip), along: heading(sub(figure.tip, figure.centre)) };
  if (figure.kind === 'angle') return { on: figure.lineAt, along: heading(perp(sub(figure.lineAt, figure.vertex))) };
  if (figure.kind === 'ordinate') return { on: figure.lineAt, along: figure.direction + Math.PI / 2 };
  return { on: midpoint(...arrowTips(figure)), along: figure.direction };
}

/** Where a dimension's text goes when nobody has placed it: above the middle of its line. */
export function usualTextPlace(figure: Figure, textHeight: number): { at: Point; angle: number } {
  const { on, along } = middleOfLine(figure);
  const angle = readingAngle(along);
  return { at: step(on, perp(polar(angle)), 0.8 * textHeight), angle };
}
