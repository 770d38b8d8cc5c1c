import type { Point } from '../../geometry/point.js';
import type { Raster } from '../../model/image.js';

/** Neighbours clockwise from north; bit i of a neighbourhood code is neighbour i. */
const neighbourOffsets = (width: number): Int32Array =>
  Int32Array.of(-width, 1 - width, 1, width + 1, width, width - 1, -1, -width - 1);

/** Whether a pixel with this neighbourhood can go without breaking a stroke or shortening it (Yokoi's number is 1). */
const REMOVABLE = Uint8Array.from({ length: 256 }, (_, code) => {
  const paper = (i: number): number => 1 - ((code >> (i % 8)) & 1);
  const connections = [0, 2, 4, 6].reduce((n, i) => n + paper(i) - paper(i) * paper(i + 1) * paper(i + 2), 0);
  return connections === 1 && (code & (code - 1)) !== 0 ? 1 : 0;
});

function neighbourhood(data: Uint8Array, at: number, offsets: Int32Array): number {
  let code = 0;
  for (let i = 0; i < 8; i++) code |= (data[at + offsets[i]] & 1) << i;
  return code;
}

function inkPixels({ data }: Raster): Int32Array {
  let pixels = new Int32Array(1 << 16);
  let count = 0;
  for (let at = data.indexOf(1); at >= 0; at = data.indexOf(1, at)) {
    for (; data[at]; at++) {
      if (count === pixels.length) {
        const larger = new Int32Array(2 * count);
        larger.set(pixels);
        pixels = larger;
      }
      pixels[count++] = at;
    }
  }
  return pixels.subarray(0, count);
}

/** Both are odd, which is all that a neighbourhood code looks at. */
const [INK, QUEUED] = [1, 3];

/** Removes the queued pixels that are open to one side and can go, and queues the ink that this lays bare. */
function peel(data: Uint8Array, offsets: Int32Array, side: number, queue: number[], bared: number[]): void {
  const exposed: number[] = [];
  for (let i = 0; i < queue.length; i++) {
    const at = queue[i];
    if (data[at] && !data[at + side] && REMOVABLE[neighbourhood(data, at, offsets)]) exposed.push(at);
  }
  for (let i = 0; i < exposed.length; i++) {
    const at = exposed[i];
    if (!REMOVABLE[neighbourhood(data, at, offsets)]) continue;
    data[at] = 0;
    for (let k = 0; k < 8; k += 2) {
      const next = at + offsets[k];
      if (data[next] !== INK) continue;
      data[next] = QUEUED;
      bared.push(next);
    }
  }
}

/** Peels one side at a time, so that what remains lies in the middle. Solid areas stop after `rounds` layers. */
function thin(image: Raster, rounds: number): Int32Array {
  const { data, width } = image;
  const offsets = neighbourOffsets(width);
  const pixels = inkPixels(image);
  let queue: number[] = [];
  for (let i = 0; i < pixels.length; i++) {
    const at = pixels[i];
    if (!(data[at - 1] && data[at + 1] && data[at - width] && data[at + width])) queue.push(at);
  }
  for (let round = 0; round < rounds && queue.length; round++) {
    const bared: number[] = [];
    for (const side of [-width, width, 1, -1]) peel(data, offsets, side, queue, bared);
    queue = bared;
    for (let i = 0; i < queue.length; i++) if (data[queue[i]]) data[queue[i]] = INK;
  }
  let kept = 0;
  for (let i = 0; i < pixels.length; i++) if (data[pixels[i]]) pixels[kept++] = pixels[i];
  return pixels.subarray(0, kept);
}

const [PLAIN, NODE, WALKED] = [INK, 3, 4];

/** The centre lines of the ink as paths of pixel centres, each running from one junction or free end to the next. */
export function skeletonPaths(ink: Raster, widest: number): Point[][] {
  const { width, height } = ink;
  const data = ink.data
    .slice()
    .fill(0, 0, width)
    .fill(0, (height - 1) * width);
  for (let y = 0; y < height; y++) data[y * width] = data[y * width + width - 1] = 0;
  const pixels = thin({ width, height, data }, Math.ceil(widest / 2));
  const offsets = neighbourOffsets(width);
  const pointOf = (at: number): Point => ({ x: (at % width) + 0.5, y: Math.floor(at / width) + 0.5 });
  const paths: Point[][] = [];
  for (const at of pixels) {
    let degree = 0;
    for (let i = 0; i < 8; i++) if (data[at + offsets[i]]) degree++;
    if (degree !== 2) data[at] = NODE;
    if (degree === 0) paths.push([pointOf(at)]);
  }
  const walk = (from: number, first: number): void => {
    const path = [pointOf(from), pointOf(first)];
    for (let previous = from, at = first; data[at] === PLAIN; ) {
      data[at] = WALKED;
      let i = 0;
      while (!data[at + offsets[i]] || at + offsets[i] === previous) i++;
      previous = at;
      at += offsets[i];
      path.push(pointOf(at));
    }
    paths.push(path);
  };
  const walkFrom = (at: number): void => {
    for (const offset of offsets) if (data[at + offset] === PLAIN) walk(at, at + offset);
  };
  for (const at of pixels) if (data[at] === NODE) walkFrom(at);
  for (const at of pixels) {
    if (data[at] !== PLAIN) continue;
    data[at] = NODE; // a closed loop has no node to start from
    walkFrom(at);
  }
  return paths;
}
