import { dot, type Point, perp, polar, signedAngle, step, sub } from '../geometry/point.js';
import type { Raster } from '../model/image.js';
import type { TextBox } from '../model/tracing.js';
import { type Component, type Labelling, labelComponents } from '../raster/runs.js';
import { type Cell, partCores } from './part-cores.js';

/** A line of lettering, as high as its capitals. It may read along `angle` or against it. */
export interface FoundLine extends TextBox {
  /** How surely it is lettering, from 0 to 1. */
  score: number;
  /** The chance that a box is drawn closely around it. */
  boxed: number;
  /** The chance that it belongs to a roughness mark, a tolerance frame or a balloon. */
  inSymbol: number;
}

/** The score of plain lettering is at least this. */
export const CLEAR_CORE = 0.75;

/** A core this faint, out of 255, is worth reading where text is expected. */
export const FAINT_CORE = 35;

/** What the detector gives. The core of a line is a band along its middle, half as high as its capitals. */
export interface CoreMaps {
  cores: Raster;
  /** For each 2 by 2 cells of `cores`: cos and sin of twice the angle, log height, and log odds of box and symbol. */
  traits: Float32Array;
}
export const TRAITS = 5;

/** Out of 255. Below one half, because the recogniser throws out what is no text, but never sees what is missed. */
const CORE_LEVEL = 90;
/** In letter heights: what the core lacks at each end, and the thickness at which it must be two lines that touch. */
const CORE_INSET = 0.1;
const DOUBLE_CORE = 0.72;
/** In letter heights: a core that strays this far from the guessed direction, over this length, may have a step. */
const BENT = 0.45;
const BENT_LENGTH = 6;
/** In square letter heights. The core of a lone `1` has 0.25. */
const SMALLEST_CORE = 0.07;
/** At this many letter heights, a core's own axis tells its angle as well as the network does. */
const TELLING_LENGTH = 2.2;

function cellsOf({ runs, next }: Labelling, component: Component, cores: Raster): Cell[] {
  const cells: Cell[] = [];
  for (let run = component.firstRun; run >= 0; run = next[run]) {
    for (let x = runs.start[run], y = runs.row[run]; x < runs.end[run]; x++) {
      cells.push({ x: x + 0.5, y: y + 0.5, weight: cores.data[y * cores.width + x] / 255 });
    }
  }
  return cells;
}

function meanOver(cells: Cell[], valueAt: (cell: Cell) => number): number {
  let [total, weights] = [0, 0];
  for (const cell of cells) {
    total += cell.weight * valueAt(cell);
    weights += cell.weight;
  }
  return total / weights;
}

/** The angle of the cells' longest axis, and the length of an even band with their spread along it. */
function mainAxis(cells: Cell[], middle: Point): { angle: number; length: number } {
  const twice = meanOver(cells, ({ x, y }) => 2 * (x - middle.x) * (y - middle.y));
  const excess = meanOver(cells, ({ x, y }) => (x - middle.x) ** 2 - (y - middle.y) ** 2);
  return { angle: Math.atan2(twice, excess) / 2, length: Math.sqrt(12 * Math.hypot(twice, excess)) };
}

function linesOfCells(cells: Cell[], maps: CoreMaps, usualHeight: number, mayPart: boolean): FoundLine[] {
  const trait = (index: number): number =>
    meanOver(cells, ({ x, y }) => maps.traits[((y >> 1) * (maps.cores.width / 2) + (x >> 1)) * TRAITS + index]);
  const height = usualHeight * Math.exp(trait(2));
  if (!cells.length || cells.length < SMALLEST_CORE * height * height) return [];
  const middle = { x: meanOver(cells, ({ x }) => x), y: meanOver(cells, ({ y }) => y) };
  const [guessed, axis] = [Math.atan2(trait(1), trait(0)) / 2, mainAxis(cells, middle)];
  const trust = 1 / (1 + ((TELLING_LENGTH * height) / axis.length) ** 4);
  const angle = guessed + trust * signedAngle(axis.angle - guessed, Math.PI);
  const thickness = Math.sqrt(12 * meanOver(cells, (cell) => dot(sub(cell, middle), perp(polar(angle))) ** 2));
  const bend = Math.abs(signedAngle(axis.angle - guessed, Math.PI)) * Math.min(axis.length, BENT_LENGTH * height);
  const isCrooked = thickness > DOUBLE_CORE * height || (trust > 0.5 && bend > BENT * height);
  const parts = mayPart && isCrooked ? partCores(cells, guessed, height) : [];
  if (parts.length > 1) return parts.flatMap((part) => linesOfCells(part, maps, usualHeight, false));
  const along = cells.map((cell) => dot(sub(cell, middle), polar(angle))).sort((a, b) => a - b);
  const [first, last] = [along[0], along[along.length - 1]];
  const [boxed, inSymbol] = [trait(3), trait(4)].map((odds) => 1 / (1 + Math.exp(-odds)));
  const centre = step(middle, polar(angle), (first + last) / 2);
  const width = last - first + 0.5 + 2 * CORE_INSET * height;
  return [{ centre, angle, width, height, score: meanOver(cells, ({ weight }) => weight), boxed, inSymbol }];
}

/** The lines whose cores the maps show, in cells of `maps.cores`. */
export function linesOfCores(maps: CoreMaps, usualHeight: number, level: number = CORE_LEVEL): FoundLine[] {
  const labelling = labelComponents(maps.cores, level);
  return labelling.components.flatMap((component) =>
    linesOfCells(cellsOf(labelling, component, maps.cores), maps, usualHeight, true),
  );
}
