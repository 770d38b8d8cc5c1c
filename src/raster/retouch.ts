import type { Box } from '../geometry/box.js';
import { median } from '../geometry/statistics.js';
import { chain, IDENTITY, invert, type Matrix, translation } from '../geometry/transform.js';
import type { Settings } from '../model/corrections/settings.js';
import type { Raster } from '../model/image.js';
import { blankRaster } from './raster.js';

/** Grey levels on either side of a threshold that are kept as a ramp, so that edges stay smooth. */
const RAMP = 24;

function within({ width, height }: Raster, box: Box): Box {
  const clamp = (value: number, most: number): number => Math.max(0, Math.min(most, Math.round(value)));
  return {
    minX: clamp(box.minX, width),
    minY: clamp(box.minY, height),
    maxX: clamp(box.maxX, width),
    maxY: clamp(box.maxY, height),
  };
}

/** Fills a box with the grey that prevails on its rim, so that the patch has no edge on tinted or dark paper. */
function erase({ width, data }: Raster, { minX, minY, maxX, maxY }: Box): void {
  const rim: number[] = [];
  if (maxX <= minX || maxY <= minY) return;
  for (let x = minX; x < maxX; x++) rim.push(data[minY * width + x], data[(maxY - 1) * width + x]);
  for (let y = minY; y < maxY; y++) rim.push(data[y * width + minX], data[y * width + maxX - 1]);
  const paper = median(rim);
  for (let y = minY; y < maxY; y++) data.fill(paper, y * width + minX, y * width + maxX);
}

/** The size of the cropped, mirrored and turned page, and the way from the scan to it. */
function layoutOf(box: Box, { mirror, turns = 0 }: Settings): { width: number; height: number; fromScan: Matrix } {
  let [width, height] = [box.maxX - box.minX, box.maxY - box.minY];
  let fromScan = chain(
    translation({ x: -box.minX, y: -box.minY }),
    mirror ? [-1, 0, width, 0, 1, 0, 0, 0, 1] : IDENTITY,
  );
  for (let turn = 0; turn < turns; turn++) {
    [fromScan, width, height] = [chain(fromScan, [0, -1, height, 1, 0, 0, 0, 0, 1]), height, width];
  }
  return { width, height, fromScan };
}

/** The page as a reviewer wants it converted, and the way from its pixels back to those of the scan. */
export function retouch(scan: Raster, settings: Settings): { grey: Raster; toScan: Matrix } {
  const { crop = { minX: 0, minY: 0, maxX: scan.width, maxY: scan.height }, threshold } = settings;
  const source = settings.erase?.length ? { ...scan, data: Uint8Array.from(scan.data) } : scan;
  for (const box of settings.erase ?? []) erase(source, within(scan, box));
  const { width, height, fromScan } = layoutOf(within(scan, crop), settings);
  const [toScan, grey] = [invert(fromScan), blankRaster(Math.max(0, width), Math.max(0, height))];
  const tones = Uint8ClampedArray.from({ length: 256 }, (_, level) =>
    threshold === undefined ? level : 128 + ((level - threshold) * 128) / RAMP,
  );
  const [a, b, c, d, e, f] = toScan;
  for (let y = 0; y < grey.height; y++) {
    let from = Math.floor(d / 2 + e * (y + 0.5) + f) * scan.width + Math.floor(a / 2 + b * (y + 0.5) + c);
    for (let x = 0; x < grey.width; x++, from += d * scan.width + a)
      grey.data[y * width + x] = tones[source.data[from]];
  }
  return { grey, toScan };
}
