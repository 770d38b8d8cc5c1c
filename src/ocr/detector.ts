import type { Box } from '../geometry/box.js';
import { add, times } from '../geometry/point.js';
import type { Raster } from '../model/image.js';
import { blankRaster } from '../raster/raster.js';
import { type CoreMaps, type FoundLine, linesOfCores, TRAITS } from './cores.js';
import type { Crop } from './crop.js';
import { reduce } from './reduce.js';
import { lazyNetwork } from './runtime.js';

/** The sheet is reduced until its letters are this many pixels high. The network copes with half to twice that. */
const LETTER_HEIGHT = 12;
/** In reduced pixels, all multiples of the network's coarsest cell. Tiles overlap by as far as the network sees. */
const CELL = 8;
const TILE = 512;
const OVERLAP = 24;
/** A tile with no pixel darker than this share of black is bare paper. */
const BARE_PAPER = 0.15;

const network = lazyNetwork(new URL('../../models/detector.onnx', import.meta.url));

export interface Search {
  within?: Box;
  /** The faintest core that counts, out of 255. */
  level?: number;
}

function isBare(ink: Float32Array): boolean {
  for (let at = 0; at < ink.length; at++) if (ink[at] > BARE_PAPER) return false;
  return true;
}

async function markTile({ width, height, ink }: Crop, tile: Box, maps: CoreMaps): Promise<void> {
  const [left, top] = [Math.max(0, tile.minX - OVERLAP), Math.max(0, tile.minY - OVERLAP)];
  const [wide, high] = [Math.min(width, tile.maxX + OVERLAP) - left, Math.min(height, tile.maxY + OVERLAP) - top];
  const data = new Float32Array(wide * high);
  for (let y = 0, at = top * width + left; y < high; y++, at += width) data.set(ink.subarray(at, at + wide), y * wide);
  if (isBare(data)) return;
  const [cores, traits] = await network({ data, dims: [1, 1, high, wide] });
  for (let y = tile.minY / 2; y < tile.maxY / 2; y++) {
    for (let x = tile.minX / 2; x < tile.maxX / 2; x++) {
      const score = cores.data[((y - top / 2) * wide - left) / 2 + x];
      if (score < -3) continue;
      maps.cores.data[y * maps.cores.width + x] = 255 / (1 + Math.exp(-score));
      const from = (((y >> 1) - top / 4) * wide - left) / 4 + (x >> 1);
      const to = ((y >> 1) * (width / 4) + (x >> 1)) * TRAITS;
      for (let trait = 0; trait < TRAITS; trait++)
        maps.traits[to + trait] = traits.data[(trait * wide * high) / 16 + from];
    }
  }
}

/** Finds the lines of lettering of about `letterHeight` pixels, at any angle, on a sheet or in a part of it. */
export async function detectLines(
  grey: Raster,
  letterHeight: number,
  { within, level }: Search = {},
): Promise<FoundLine[]> {
  const region = {
    minX: Math.max(0, Math.floor(within?.minX ?? 0)),
    minY: Math.max(0, Math.floor(within?.minY ?? 0)),
    maxX: Math.min(grey.width, Math.ceil(within?.maxX ?? Infinity)),
    maxY: Math.min(grey.height, Math.ceil(within?.maxY ?? Infinity)),
  };
  if (!(region.maxX > region.minX && region.maxY > region.minY)) return [];
  const pitch = letterHeight / LETTER_HEIGHT;
  const reduced = reduce(grey, region, pitch, CELL);
  const { width, height } = reduced;
  const maps = { cores: blankRaster(width / 2, height / 2), traits: new Float32Array((width * height * TRAITS) / 16) };
  for (let minY = 0; minY < height; minY += TILE) {
    for (let minX = 0; minX < width; minX += TILE) {
      await markTile(
        reduced,
        { minX, minY, maxX: Math.min(width, minX + TILE), maxY: Math.min(height, minY + TILE) },
        maps,
      );
    }
  }
  return linesOfCores(maps, LETTER_HEIGHT / 2, level).map((line) => ({
    ...line,
    centre: add(times(line.centre, 2 * pitch), { x: region.minX, y: region.minY }),
    width: line.width * 2 * pitch,
    height: line.height * 2 * pitch,
  }));
}
