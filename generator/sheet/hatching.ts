import { boxAround, corners } from '../../src/geometry/box.js';
import { cross, dot, lerp, type Point, perp, polar, radians, step, times } from '../../src/geometry/point.js';
import { flatten, type Line, line, type Shape } from '../../src/geometry/shape.js';
import { transformShape } from '../../src/geometry/transform.js';
import type { Canvas } from './canvas.js';
import { clipped } from './clipping.js';
import type { View } from './view.js';

/** Parallel lines across the area that some shapes bound, even-odd. */
export function rulings(boundary: Shape[], angle: number, spacing: number, phase: number): Line[] {
  const u = polar(angle);
  const sides = boundary.flatMap((shape) =>
    flatten(shape).flatMap((p, i, all): Point[][] => (i ? [[all[i - 1], p]] : [])),
  );
  const offsets = corners(boxAround(sides.flat())).map((p) => cross(u, p));
  const lines: Line[] = [];
  for (let row = Math.floor(Math.min(...offsets) / spacing) - 1; row * spacing < Math.max(...offsets); row++) {
    const offset = (row + phase) * spacing;
    const crossings = sides
      .map(([a, b]) => ({ a, b, p: cross(u, a) - offset, q: cross(u, b) - offset }))
      .filter(({ p, q }) => p > 0 !== q > 0)
      .map(({ a, b, p, q }) => dot(u, lerp(a, b, p / (p - q))))
      .sort((p, q) => p - q);
    const at = (along: number): Point => step(times(u, along), perp(u), offset);
    if (crossings.length % 2 === 0)
      for (let i = 0; i < crossings.length; i += 2) lines.push(line(at(crossings[i]), at(crossings[i + 1])));
  }
  return lines;
}

export function drawHatching(canvas: Canvas, { projection, scale, windows }: View): void {
  const { dice, office } = canvas;
  if (!projection.cut.length) return;
  const angle = radians(dice.oneOf([45, 45, 45, 45, 135, 135, 30, 60, 120]));
  const spacing = Math.max(
    2.6 * office.pens.hatch.width,
    office.engraved ? office.text * dice.size(0.2, 0.6) : dice.size(0.8, 5),
  );
  const pattern = dice.oneOf([
    'plain',
    'plain',
    'plain',
    'plain',
    'plain',
    'plain',
    'double',
    'crossed',
    'dashed',
    'woven',
  ]);
  const phase = dice.next();
  const second = {
    plain: [],
    double: [[angle, 0.3]],
    crossed: [[angle + Math.PI / 2, 0]],
    dashed: [[angle, 0.5]],
    woven: [[angle + Math.PI / 2, 0]],
  }[pattern];
  [[angle, 0], ...second].forEach(([direction, shift], family) => {
    const pen = {
      ...office.pens.hatch,
      dashes:
        family && (pattern === 'dashed' || pattern === 'woven') ? [2.5, pattern === 'woven' ? 2.5 : 1.2] : undefined,
    };
    const pitch = (pattern === 'plain' ? spacing : Math.max(1.8, 1.5 * spacing)) / scale;
    for (const ruling of rulings(projection.cut, direction, pitch, phase + shift))
      for (const { holds, toPaper } of windows)
        for (const shape of clipped(ruling, holds, 12)) canvas.draw(transformShape(toPaper, shape), 'hatch', pen);
  });
}
