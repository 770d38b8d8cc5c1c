import { grow, unite } from '../../geometry/box.js';
import { DisjointSets } from '../../geometry/disjoint-sets.js';
import { times } from '../../geometry/point.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import { quantile } from '../../geometry/statistics.js';
import { apply, chain, translation } from '../../geometry/transform.js';
import type { Addition, Bend, Raster } from '../../model/image.js';
import { shiftAt } from '../../raster/bend.js';
import { blankRaster } from '../../raster/raster.js';
import { type Component, findRuns, type Labelling, pixelsOf } from '../../raster/runs.js';
import { measurePens } from './measure.js';

/** Marks belong together if they are nearer than this share of the page, as the words of a note are. */
const NEAR = 0.012;
/** Pixels of bare paper around a cutting. */
const MARGIN = 8;

export function clustersOf(marks: Component[], { width, height }: Raster): Component[][] {
  const [places, sets] = [[...marks.keys()], new DisjointSets(marks.length)];
  const index = spatialIndex(places, (i) => marks[i]);
  for (const i of places)
    for (const near of index.within(grow(marks[i], NEAR * Math.max(width, height)))) sets.join(i, near);
  return sets.groups().map((group) => group.map((i) => marks[i]));
}

/** Cuts marks out of the page, and makes them as dark as ink. */
export function cutOut(kind: Addition['kind'], strength: Raster, labelling: Labelling, marks: Component[]): Addition {
  const box = grow(unite(marks), MARGIN);
  const cover = blankRaster(box.maxX - box.minX, box.maxY - box.minY);
  const pixels = marks.flatMap((mark) => pixelsOf(labelling, mark, strength.width));
  const full = quantile(
    pixels.map((i) => strength.data[i]),
    0.75,
  );
  for (const i of pixels) {
    const [x, y] = [(i % strength.width) - box.minX, Math.floor(i / strength.width) - box.minY];
    cover.data[y * cover.width + x] = Math.min(255, (255 * strength.data[i]) / full);
  }
  const pen = measurePens(cover, findRuns(cover, 128), 128).thick;
  return { kind, cover, pen, toScan: translation({ x: box.minX, y: box.minY }) };
}

/** A cutting from the scan itself, moved to where it lies once the bend is taken out. */
export function unbent(addition: Addition, bend?: Bend): Addition {
  if (!bend) return addition;
  const middle = apply(addition.toScan, { x: addition.cover.width / 2, y: addition.cover.height / 2 });
  return { ...addition, toScan: chain(addition.toScan, translation(times(shiftAt(bend, middle), -1))) };
}
