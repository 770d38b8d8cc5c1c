import { type Box, boxCentre, corners, grow } from '../../src/geometry/box.js';
import { lerp, type Point, perp, step, sub, unit } from '../../src/geometry/point.js';
import { range } from '../dice.js';
import type { Canvas } from './canvas.js';
import { drawGrid } from './tables.js';
import { phrase } from './words.js';

/** Calls back for each side of a box, with its ends and the way out. */
function sidesOf(box: Box): { from: Point; to: Point; out: Point }[] {
  return corners(box).map((from, i, all) => ({
    from,
    to: all[(i + 1) % 4],
    out: perp(unit(sub(from, all[(i + 1) % 4]))),
  }));
}

/** A border round `field`, with zones, centring marks, trim marks and a binding strip as chance has it. */
export function drawBorder(canvas: Canvas, field: Box, margin: number): void {
  const { dice, office } = canvas;
  const { border, thin } = office.pens;
  const band = Math.min(margin - 1, dice.real(3, 9));
  canvas.box(field, 'frame', border);
  if (dice.chance(0.4)) canvas.box(grow(field, dice.chance(0.8) ? band : 1), 'frame', thin);
  const zoned = office.standard !== 'gost' && dice.chance(0.6);
  const [pitch, size] = [dice.real(40, 75), Math.min(0.7 * band, dice.real(2, 5.5))];
  const centring = dice.oneOf(['none', 'none', 'line', 'line', 'arrow']);
  const inwards = dice.oneOf([0, 5, 5, 8]);
  sidesOf(field).forEach(({ from, to, out }, side) => {
    const zones = zoned ? Math.max(2, Math.round(Math.hypot(to.x - from.x, to.y - from.y) / pitch)) : 0;
    for (const i of range(zones)) {
      const place = side < 2 ? i : zones - 1 - i;
      const mark = lerp(from, to, i / zones);
      if (i) canvas.path([mark, step(mark, out, band)], 'frame', thin);
      canvas.write(
        canvas.set(side % 2 ? 'ABCDEFGHJK'[place % 10] : `${zones - place}`, size),
        step(lerp(from, to, (i + 0.5) / zones), out, band / 2),
      );
    }
    const middle = lerp(from, to, 0.5);
    if (centring !== 'none') canvas.path([step(middle, out, -inwards), step(middle, out, band)], 'frame', border);
    const barbs = [1, -1].map((k) => step(step(middle, out, 0.7 * band), perp(out), 0.3 * k * band));
    if (centring === 'arrow') canvas.path([middle, ...barbs, middle], 'frame', border);
  });
  if (dice.chance(0.2))
    for (const corner of corners(grow(field, margin - 1))) {
      const [x, y] = [Math.sign(boxCentre(field).x - corner.x), Math.sign(boxCentre(field).y - corner.y)];
      canvas.path(
        [{ x: corner.x + 10 * x, y: corner.y }, corner, { x: corner.x, y: corner.y + 10 * y }],
        'frame',
        border,
      );
    }
  if (office.standard === 'gost') {
    const strip = {
      minX: field.minX - band,
      minY: field.minY,
      maxX: field.minX,
      maxY: field.minY + (field.maxY - field.minY) * dice.real(0.5, 1),
    };
    canvas.box(strip, 'frame', border);
    drawGrid(canvas, strip, 2, 5, 0.3);
  }
  if (dice.chance(0.3)) {
    const block = canvas.set(phrase(dice, office, dice.whole(2, 6)), dice.real(1.8, 3));
    canvas.write(block, { x: field.minX + block.width / 2 + dice.real(0, 60), y: field.minY - 0.6 * margin });
  }
}
