import type { Box } from '../geometry/box.js';
import { add, times } from '../geometry/point.js';
import type { Raster } from '../model/image.js';
import { blankRaster } from '../raster/raster.js';
import { type CoreMaps, type FoundLine, linesOfCores, TRAITS } from './cores.js';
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

interface Reduced {
  width: number;
  height: number;
  ink: Float32Array;
}

/** Adds to each cell of `target` the mean of its stretch of a row, whose running totals are `totals`. */
function addRow(totals: Float64Array, pitch: number, target: Float32Array, weight: number): void {
  const last = totals.length - 2;
  for (let cell = 0, before = 0; cell < target.length; cell++) {
    const edge = Math.min((cell + 1) * pitch, last);
    const whole = edge | 0;
    const upTo = totals[whole] + (totals[whole + 1] - totals[whole]) * (edge - whole);
    target[cell] += (upTo - before) * weight;
    before = upTo;
  }
}

/** The ink of a region, averaged over cells of `pitch` pixels. */
function reduce(grey: Raster, region: Box, pitch: number): Reduced {
  const [columns, rows] = [region.maxX - region.minX, region.maxY - region.minY];
  const [width, height] = [columns, rows].map((size) => CELL * Math.ceil(size / pitch / CELL));
  const ink = new Float32Array(width * height);
  const totals = new Float64Array(columns + 2);
  for (let y = 0; y < rows; y++) {
    const first = (region.minY + y) * grey.width + region.minX;
    for (let x = 0, total = 0; x < columns; x++) {
      total += 255 - grey.data[first + x];
      totals[x + 1] = total;
    }
    for (let row = Math.floor(y / pitch); row < height && row * pitch < y + 1; row++) {
      const share = Math.min(y + 1, (row + 1) * pitch) - Math.max(y, row * pitch);
      addRow(totals, pitch, ink.subarray(row * width, (row + 1) * width), share / (255 * pitch * pitch));
    }
  }
  return { width, height, ink };
}

async function markTile({ width, height, ink }: Reduced, tile: Box, maps: CoreMaps): Promise<void> {
  const [left, top] = [Math.max(0, tile.minX - OVERLAP), Math.max(0, tile.minY - OVERLAP)];
  const [wide, high] = [Math.min(width, tile.maxX + OVERLAP) - left, Math.min(height, tile.maxY + OVERLAP) - top];
  const data = new Float32Array(wide * high);
  for (let y = 0, at = top * width + left; y < high; y++, at += width) data.set(ink.subarray(at, at + wide), y * wide);
  if (!data.some((value) => value > BARE_PAPER)) return;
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
  const reduced = reduce(grey, region, pitch);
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
