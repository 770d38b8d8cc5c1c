import { distance, type Point, polar } from '../../../geometry/point.js';
import { ends, line, pointAt } from '../../../geometry/shape.js';
import type { Lettering } from '../../../model/tracing.js';
import {
  distanceToText,
  inTextFrame,
  isLine,
  type LineMark,
  type Mark,
  markLength,
  slant,
  touching,
} from '../marks.js';
import { bendsFrom, type Scene } from './scene.js';

/** Letter heights: the most paper between text and its shoulder, and how far a shoulder runs on past the text. */
const GAP = 1.3;
const OVERRUN = 3;

/** Whether a line lies under the lettering, or leads up to one of its ends. */
function isShoulder(mark: LineMark, lettering: Lettering): boolean {
  const { width, height, letterHeight } = lettering;
  if (slant(mark.shape, line({ x: 0, y: 0 }, polar(lettering.angle))) > 0.12) return false;
  const [from, to] = ends(mark.shape)
    .map((p) => inTextFrame(lettering, p).x)
    .sort((p, q) => p - q);
  const { y } = inTextFrame(lettering, pointAt(mark.shape, 0.5));
  const fits = [-from, to].every(
    (reach) => reach > width / 2 - 1.2 * letterHeight && reach < width / 2 + OVERRUN * letterHeight,
  );
  if (fits) return y < 0 && y > -height / 2 - 0.9 * letterHeight;
  const gap = Math.max(from, -to) - width / 2;
  return (
    Math.abs(y) < height / 2 &&
    gap > -0.3 * letterHeight &&
    gap < GAP * letterHeight &&
    to - from < OVERRUN * letterHeight
  );
}

/**
 * The shoulder of a leader, found from its lettering, and the legs that follow up to the first mark in `used`. This
 * finds leaders whose arrowhead is lost or was never drawn, and the underlining of a caption.
 */
export function shoulderOf(scene: Scene, lettering: Lettering, used: ReadonlySet<Mark>): Mark[] {
  const { text, slack } = scene.measures;
  const isFree = (mark: Mark, end: Point): boolean =>
    touching(scene.marks, end, 2 * slack).every((other) => other === mark || markLength(other) < 0.7 * text);
  return scene.marks
    .near(lettering.centre, lettering.width / 2 + 2 * text)
    .filter(isLine)
    .filter((mark) => !used.has(mark) && mark.pattern === 'solid' && markLength(mark) > 0.5 * text)
    .filter((mark) => isShoulder(mark, lettering))
    .flatMap((mark) => {
      const free = ends(mark.shape).filter((end) => isFree(mark, end) && distanceToText(lettering, end) < 2 * text);
      if (!free.length) return [];
      const knee = ends(mark.shape).sort((p, q) => distance(q, free[0]) - distance(p, free[0]))[0];
      const [leg] = bendsFrom(scene, line(free[0], knee));
      if (!leg) return isFree(mark, knee) && markLength(mark) > 0.7 * lettering.width ? [mark] : [];
      if (leg.mark.width > 1.4 * mark.width) return [];
      return used.has(leg.mark) ? [mark] : [mark, leg.mark];
    });
}
