import { type Box, boxAround, corners } from '../geometry/box.js';
import type { Region } from '../geometry/clip.js';
import { add, heading, type Point, polar, sub } from '../geometry/point.js';
import { apply, type Matrix } from '../geometry/transform.js';
import type { Plot } from './plot.js';

/** The plot on a picture that was shifted, turned or rescaled. */
export function movePlot({ paths, glyphs, images, scanned }: Plot, m: Matrix): Plot {
  const scale = Math.sqrt(Math.abs(m[0] * m[4] - m[1] * m[3]));
  const place = (p: Point): Point => apply(m, p);
  const placeBox = (box: Box): Box => boxAround(corners(box).map(place));
  const regions = new Map<Region, Region>();
  for (const region of new Set(paths.flatMap(({ clips }) => clips)))
    regions.set(
      region,
      region.map((ring) => ring.map(place)),
    );
  return {
    paths: paths.map(({ points, pen, fill, clips }) => {
      const dashes = pen?.dashes && {
        pattern: pen.dashes.pattern.map((dash) => dash * scale),
        phase: pen.dashes.phase * scale,
      };
      const scaled = pen && { ...pen, width: pen.width * scale, dashes };
      return { points: points.map(place), pen: scaled, fill, clips: clips.map((clip) => regions.get(clip) ?? clip) };
    }),
    glyphs: glyphs.map((glyph) => ({
      ...glyph,
      origin: place(glyph.origin),
      angle: heading(sub(place(add(glyph.origin, polar(glyph.angle))), place(glyph.origin))),
      size: glyph.size * scale,
      box: placeBox(glyph.box),
    })),
    images: images.map(placeBox),
    scanned,
  };
}
