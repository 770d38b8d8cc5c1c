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
  for (let i = 0; i < 8; i++) if (data[at + offsets[i]]) code |= 1 << i;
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

/** Peels one side at a time, so that what remains lies in the middle. Solid areas stop after `rounds` layers. */
function thin(image: Raster, rounds: number): Int32Array {
  const { data } = image;
  const offsets = neighbourOffsets(image.width);
  let pixels = inkPixels(image);
  const exposed = new Int32Array(pixels.length);
  for (let round = 0, before = -1; round < rounds && before !== pixels.length; round++) {
    before = pixels.length;
    for (const side of [offsets[0], offsets[4], offsets[2], offsets[6]]) {
      let count = 0;
      for (let i = 0; i < before; i++) {
        const at = pixels[i];
        if (data[at] && !data[at + side] && REMOVABLE[neighbourhood(data, at, offsets)]) exposed[count++] = at;
      }
      for (let i = 0; i < count; i++) if (REMOVABLE[neighbourhood(data, exposed[i], offsets)]) data[exposed[i]] = 0;
    }
    let kept = 0;
    for (let i = 0; i < before; i++) if (data[pixels[i]]) pixels[kept++] = pixels[i];
    pixels = pixels.subarray(0, kept);
  }
  return pixels;
}

const [PLAIN, NODE, WALKED] = [1, 2, 3];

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
