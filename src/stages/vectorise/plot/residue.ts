import type { Box } from '../../../geometry/box.js';
import { distance, lerp, type Point } from '../../../geometry/point.js';
import { flatten, lengthOf, pointAt, type Shape } from '../../../geometry/shape.js';
import type { Bitmap, Raster } from '../../../model/image.js';
import type { Stroke } from '../../../model/tracing.js';
import { fillBox } from '../../../raster/raster.js';

/** Pixels round a stroke that its smoothed edge may darken. */
const RIM = 1.2;
/** An image with a larger share of pixels between ink and paper is a shaded picture, not a scan of lines. */
const [MOST_TONES, DARK, LIGHT] = [0.2, 70, 225];

function wipeAlong({ ink, grey }: Pick<Bitmap, 'ink' | 'grey'>, points: Point[], reach: number): void {
  const { width, height } = ink;
  for (const [i, to] of points.slice(1).entries()) {
    const steps = Math.ceil(distance(points[i], to) / Math.max(1, reach / 2)) || 1;
    for (let k = 0; k <= steps; k++) {
      const p = lerp(points[i], to, k / steps);
      for (let y = Math.max(0, Math.ceil(p.y - reach - 0.5)); y < height && y + 0.5 <= p.y + reach; y++) {
        const half = Math.sqrt(Math.max(0, reach ** 2 - (y + 0.5 - p.y) ** 2));
        for (let x = Math.max(0, Math.ceil(p.x - half - 0.5)); x < width && x + 0.5 <= p.x + half; x++) {
          ink.data[y * width + x] = 0;
          grey.data[y * width + x] = 255;
        }
      }
    }
  }
}

/** Points close enough together that the chords between them stray by a tenth of a pixel. */
function chordsOf(shape: Shape): Point[] {
  if (!('radius' in shape)) return flatten(shape);
  const chords = Math.ceil(lengthOf(shape) / Math.sqrt(0.8 * shape.radius));
  return Array.from({ length: chords + 1 }, (_, i) => pointAt(shape, i / chords));
}

function isShaded({ width, height, data }: Raster, box: Box): boolean {
  let [tones, paper, all] = [0, 0, 0];
  for (let y = Math.max(0, Math.ceil(box.minY)); y < Math.min(height, box.maxY); y += 3) {
    for (let x = Math.max(0, Math.ceil(box.minX)); x < Math.min(width, box.maxX); x += 3, all++) {
      if (data[y * width + x] >= LIGHT) paper++;
      else if (data[y * width + x] > DARK) tones++;
    }
  }
  return tones > MOST_TONES * all && paper < 0.7 * all;
}

/** The ink that the plot's strokes and arrowheads do not explain: filled lettering, other fills, and scans. */
export function residueOf(
  { ink, grey, plot }: Bitmap,
  strokes: Stroke[],
  heads: Point[][],
  margin: number,
): Pick<Bitmap, 'ink' | 'grey'> {
  const rest = { ink: { ...ink, data: ink.data.slice() }, grey: { ...grey, data: grey.data.slice() } };
  for (const { shape, width } of strokes) wipeAlong(rest, chordsOf(shape), width / 2 + RIM);
  for (const corners of heads)
    for (const [i, a] of corners.entries())
      for (const t of [0, 0.25, 0.5, 0.75])
        wipeAlong(
          rest,
          [corners[(i + 2) % corners.length], lerp(a, corners[(i + 1) % corners.length], t)],
          margin + RIM,
        );
  for (const box of plot && !plot.scanned ? plot.images : []) if (isShaded(grey, box)) fillBox(rest.ink, box, 0);
  return rest;
}
