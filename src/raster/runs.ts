import type { Box } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import type { Raster } from '../model/image.js';

/** The unbroken horizontal stretches of chosen pixels, row by row and from left to right. */
export interface Runs {
  count: number;
  row: Int32Array;
  start: Int32Array;
  /** One past the last pixel. */
  end: Int32Array;
}

/** Pixels that touch by a side or a corner. The box is in pixel edges, so `maxX - minX` is the width. */
export interface Component extends Box {
  area: number;
  /** Its first run. `Labelling.next` leads to the others. */
  firstRun: number;
}

export interface Labelling {
  runs: Runs;
  components: Component[];
  /** For each run, the index of its component. */
  label: Int32Array;
  /** For each run, the next run of its component, or -1. */
  next: Int32Array;
}

/** The runs of pixels whose value is `least` or more. */
export function findRuns({ width, height, data }: Raster, least = 1): Runs {
  let found = new Int32Array(3 << 14);
  let used = 0;
  const bytes = data.byteOffset % 4 ? new Uint8Array(data) : data;
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  const highBits = Math.imul((0xff << (31 - Math.clz32(least))) & 0xff, 0x01010101);
  for (let y = 0; y < height; y++) {
    const first = y * width;
    const last = first + width;
    for (let i = first; i < last; i++) {
      if ((i & 3) === 0) {
        // Most of a sheet is bare paper: cross it sixteen pixels at a time, and then four.
        let w = i >> 2;
        const end = (last - 1) >> 2;
        while (w + 4 <= end && ((words[w] | words[w + 1] | words[w + 2] | words[w + 3]) & highBits) === 0) w += 4;
        while (w < end && (words[w] & highBits) === 0) w++;
        i = w << 2;
      }
      if (bytes[i] < least) continue;
      const start = i;
      while (i + 1 < last && bytes[i + 1] >= least) i++;
      if (used === found.length) {
        const full = found;
        found = new Int32Array(4 * used);
        found.set(full);
      }
      found[used++] = y;
      found[used++] = start - first;
      found[used++] = i + 1 - first;
    }
  }
  const count = used / 3;
  const runs = { count, row: new Int32Array(count), start: new Int32Array(count), end: new Int32Array(count) };
  for (let run = 0; run < count; run++) {
    runs.row[run] = found[3 * run];
    runs.start[run] = found[3 * run + 1];
    runs.end[run] = found[3 * run + 2];
  }
  return runs;
}

/** The runs of a few pixels, given by their indices in rising order. */
export function runsOf(pixels: number[], width: number): Runs {
  const [row, start, end] = [0, 1, 2].map(() => new Int32Array(pixels.length));
  let count = 0;
  for (let k = 0; k < pixels.length; k++) {
    const x = pixels[k] % width;
    if (x === 0 || pixels[k - 1] !== pixels[k] - 1) {
      row[count] = pixels[k] / width;
      start[count++] = x;
    }
    end[count - 1] = x + 1;
  }
  return { count, row: row.subarray(0, count), start: start.subarray(0, count), end: end.subarray(0, count) };
}

/** For each run, an earlier run of the same component, or itself if it is the first. */
function linkRuns({ count, row, start, end }: Runs): Int32Array {
  const parent = new Int32Array(count);
  const root = (run: number): number => {
    let i = run;
    while (parent[i] !== i) {
      parent[i] = parent[parent[i]];
      i = parent[i];
    }
    return i;
  };
  for (let run = 0, above = 0; run < count; run++) {
    parent[run] = run;
    const y = row[run] - 1;
    while (row[above] < y || (row[above] === y && end[above] < start[run])) above++;
    for (let other = above; row[other] === y && start[other] <= end[run]; other++) {
      const a = root(other);
      const b = root(run);
      parent[Math.max(a, b)] = Math.min(a, b);
    }
  }
  return parent;
}

/** The connected components of the pixels whose value is `least` or more, in the order of their first pixels. */
export const labelComponents = (mask: Raster, least = 1): Labelling => labelRuns(findRuns(mask, least));

export function labelRuns(runs: Runs): Labelling {
  const parent = linkRuns(runs);
  const label = new Int32Array(runs.count);
  const next = new Int32Array(runs.count).fill(-1);
  const components: Component[] = [];
  const lastRun: number[] = [];
  for (let run = 0; run < runs.count; run++) {
    const y = runs.row[run];
    if (parent[run] === run) {
      label[run] = components.length;
      components.push({ minX: runs.start[run], minY: y, maxX: 0, maxY: 0, area: 0, firstRun: run });
    } else {
      label[run] = label[parent[run]];
      next[lastRun[label[run]]] = run;
    }
    lastRun[label[run]] = run;
    const component = components[label[run]];
    component.minX = Math.min(component.minX, runs.start[run]);
    component.maxX = Math.max(component.maxX, runs.end[run]);
    component.maxY = y + 1;
    component.area += runs.end[run] - runs.start[run];
  }
  return { runs, components, label, next };
}

/** Sets the pixels of a component, in any raster of the labelled one's size. */
export function paintComponent(target: Raster, { runs, next }: Labelling, component: Component, value: number): void {
  for (let run = component.firstRun; run >= 0; run = next[run]) {
    const first = runs.row[run] * target.width;
    target.data.fill(value, first + runs.start[run], first + runs.end[run]);
  }
}

/** Sets the pixels of all the runs. */
export function paintRuns(target: Raster, { count, row, start, end }: Runs, value: number): Raster {
  const { width, data } = target;
  for (let run = 0; run < count; run++) {
    for (let i = row[run] * width + start[run], last = row[run] * width + end[run]; i < last; i++) data[i] = value;
  }
  return target;
}

/** A component's outermost points on every `step`th row and column. */
export function silhouette({ runs, next }: Labelling, component: Component, step: number): Point[] {
  const [rows, columns] = [new Map<number, Point[]>(), new Map<number, Point[]>()];
  for (let run = component.firstRun; run >= 0; run = next[run]) {
    const [start, end, y] = [runs.start[run], runs.end[run], runs.row[run]];
    if (y % step === 0) rows.set(y, [rows.get(y)?.[0] ?? { x: start, y: y + 0.5 }, { x: end, y: y + 0.5 }]);
    for (let x = step * Math.ceil(start / step); x < end; x += step) {
      columns.set(x, [columns.get(x)?.[0] ?? { x: x + 0.5, y }, { x: x + 0.5, y: y + 1 }]);
    }
  }
  return [...rows.values(), ...columns.values()].flat();
}

/** About `most` of the pixels of the runs, evenly spread. */
export function spreadPixels({ count, row, start, end }: Runs, most: number): Point[] {
  let area = 0;
  for (let run = 0; run < count; run++) area += end[run] - start[run];
  // A step that is no whole number cannot fall in with the period of hatching.
  const step = area > most ? area / most + 1 / Math.PI : 1;
  const pixels: Point[] = [];
  for (let run = 0, due = 0; run < count; run++) {
    const length = end[run] - start[run];
    for (; due < length; due += step) pixels.push({ x: start[run] + Math.floor(due), y: row[run] });
    due -= length;
  }
  return pixels;
}

/** The indices of a component's pixels, in a raster of this width. */
export function pixelsOf({ runs, next }: Labelling, component: Component, width: number): number[] {
  const pixels: number[] = [];
  for (let run = component.firstRun; run >= 0; run = next[run]) {
    for (let x = runs.start[run]; x < runs.end[run]; x++) pixels.push(runs.row[run] * width + x);
  }
  return pixels;
}
