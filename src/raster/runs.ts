import type { Box } from '../geometry/box.js';
import type { Raster } from '../model/image.js';

/** The unbroken horizontal stretches of non-zero pixels, row by row and from left to right. */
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

export function findRuns({ width, height, data }: Raster): Runs {
  const [rows, starts, ends]: number[][] = [[], [], []];
  const bytes = data.byteOffset % 4 ? data.slice() : data;
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  for (let y = 0; y < height; y++) {
    const first = y * width;
    const last = first + width;
    for (let i = first; i < last; i++) {
      if ((i & 3) === 0) {
        // Most of a sheet is bare paper: cross it four pixels at a time.
        while (i + 4 < last && words[i >> 2] === 0) i += 4;
      }
      if (bytes[i] === 0) continue;
      rows.push(y);
      starts.push(i - first);
      while (i < last && bytes[i] !== 0) i++;
      ends.push(i - first);
      i--;
    }
  }
  return { count: rows.length, row: new Int32Array(rows), start: new Int32Array(starts), end: new Int32Array(ends) };
}

/** For each run, an earlier run of the same component, or itself if it is the first. */
function linkRuns({ count, row, start, end }: Runs): Int32Array {
  const parent = new Int32Array(count);
  const root = (run: number): number => {
    let i = run;
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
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

/** The connected components of the non-zero pixels, in the order of their first pixels. */
export function labelComponents(mask: Raster): Labelling {
  const runs = findRuns(mask);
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
