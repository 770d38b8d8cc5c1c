import { TURN, wrap } from '../../geometry/point.js';
import { maxBy, quantile, sum } from '../../geometry/statistics.js';
import type { ColourRaster, Raster } from '../../model/image.js';
import { blankRaster } from '../../raster/raster.js';

/** The paper's colour is found in this many cells along the page, each far wider than a highlighter. */
const CELLS = 14;
const SAMPLES_IN_CELL = 12;

/** A colour scan, as the shares of red, green and blue that each pixel takes away from the paper around it. */
export class Absorption {
  private readonly cell: number;
  private readonly columns: number;
  private readonly papers: number[][] = [];
  /** Of the pixel that was last read, from 0 to 1; and the grey of its paper. */
  red = 0;
  green = 0;
  blue = 0;
  least = 0;
  most = 0;
  paper = 0;

  constructor(
    private readonly colour: ColourRaster,
    grey: Raster,
  ) {
    const { width, height, rgb } = colour;
    this.cell = Math.ceil(Math.max(width, height) / CELLS);
    this.columns = Math.ceil(width / this.cell);
    const spread = (from: number, end: number): number[] =>
      Array.from({ length: SAMPLES_IN_CELL }, (_, i) =>
        Math.floor(from + ((i * 0.618) % 1) * Math.min(this.cell, end - from)),
      );
    for (let top = 0; top < height; top += this.cell) {
      for (let left = 0; left < width; left += this.cell) {
        const some = spread(top, height).flatMap((y) => spread(left, width).map((x) => y * width + x));
        const bright = some.sort((a, b) => grey.data[b] - grey.data[a]).slice(some.length / 10, some.length / 3);
        const mean = (value: (i: number) => number): number => Math.max(1, sum(bright.map(value)) / bright.length);
        this.papers.push([...[0, 1, 2].map((k) => mean((i) => rgb[3 * i + k])), mean((i) => grey.data[i])]);
      }
    }
  }

  paperAt(x: number, y: number): number[] {
    return this.papers[Math.floor(y / this.cell) * this.columns + Math.floor(x / this.cell)];
  }

  /** Sets pixel `i` against the paper around pixel `near`. */
  read(i: number, near = i): this {
    const { width, rgb } = this.colour;
    const paper = this.paperAt(near % width, near / width);
    this.red = 1 - rgb[3 * i] / paper[0];
    this.green = 1 - rgb[3 * i + 1] / paper[1];
    this.blue = 1 - rgb[3 * i + 2] / paper[2];
    this.least = Math.min(this.red, this.green, this.blue);
    this.most = Math.max(this.red, this.green, this.blue);
    this.paper = paper[3];
    return this;
  }
}

const HUES = 24;
/** Red is 0, yellow 4, green 8 and blue 16. */
const hueOf = (red: number, green: number, blue: number): number =>
  Math.round((HUES * wrap(Math.atan2(Math.sqrt(3) * (blue - green), green + blue - 2 * red))) / TURN) % HUES;
const hueGap = (a: number, b: number): number => Math.min((a - b + HUES) % HUES, (b - a + HUES) % HUES);

/** A pixel is coloured if its channels differ by the first share; or by the second, if one is next to untouched. */
const [STRONG_CHROMA, PALE_CHROMA, PURE] = [0.28, 0.1, 0.3];
/** Stains, tape and wood have these hues, and are never pure. */
const [BROWNS, PURE_BROWN] = [[2, 3, 4], 0.15];
/** A pixel is ink from this share up. Ink whose channels differ by the second share has a hue of its own. */
const [INK_SHARE, TINTED_INK] = [0.3, 0.14];
/** A pixel is bare paper down to this share of the paper's grey. */
const BARE = 0.93;
/** One pen gives hues this far apart, in at least so many pixels. */
const [HUE_SPREAD, FEWEST_PIXELS, MOST_PENS] = [2, 40, 6];

/** Hues this far apart are opposite, and fringes of them lie at most this many pixels apart. */
const [OPPOSITE, FRINGE] = [8, 3];

/**
 * A screen's subpixels, or a scanner's sensors that are out of line, give a black stroke opposite colours on its two
 * sides. Such pixels are taken out of `byHue`, and count as black. `hues` has each pixel's hue plus 1.
 */
function blackenFringes(byHue: number[][], hues: Uint8Array, { width, data }: Raster): void {
  const isFringe = (i: number, hue: number): boolean => {
    for (let k = -FRINGE; k <= FRINGE; k++) {
      const [beside, above] = [hues[i + k], hues[i + k * width]];
      if ((beside && hueGap(beside - 1, hue) >= OPPOSITE) || (above && hueGap(above - 1, hue) >= OPPOSITE)) return true;
    }
    return false;
  };
  for (const [hue, pixels] of byHue.entries()) {
    const fringes = pixels.filter((i) => isFringe(i, hue));
    // Where two pens cross, few of their pixels meet.
    if (fringes.length < pixels.length / 4) continue;
    for (const i of fringes) data[i] = 1;
    byHue[hue] = pixels.filter((i) => !data[i]);
  }
}

/** Ink is black if it takes this much more of every colour than a pen does. */
const BLACKER = 0.22;

/** JPEG smears colour, which leaves the rim of a dark pen nearly grey. Adds such pixels to the pen, and unblackens them. */
function reclaimRims(pixels: number[], { width, data }: Raster, absorption: Absorption): void {
  const some = pixels.filter((_, i) => i % Math.ceil(pixels.length / 500) === 0);
  const darkest =
    BLACKER +
    quantile(
      some.map((i) => absorption.read(i).least),
      0.75,
    );
  for (let k = 0; k < pixels.length; k++) {
    for (const step of [-1, 1, -width, width]) {
      const i = pixels[k] + step;
      if (!data[i]) continue;
      const { least, most } = absorption.read(i);
      if (least > darkest || most - least < TINTED_INK) continue;
      data[i] = 0;
      pixels.push(i);
    }
  }
}

/** The ink that has no colour, and the pixels of each coloured pen other than that. */
export function sortByHue(grey: Raster, absorption: Absorption): { black: Raster; pens: number[][] } {
  const { width, height, data } = grey;
  const black = blankRaster(width, height);
  const hues = new Uint8Array(data.length);
  const byHue: number[][] = Array.from({ length: HUES }, () => []);
  const ink = { red: 0, green: 0, blue: 0, count: 0 };
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0, bare = 0; x < width; x++, i++) {
      if (x % 16 === 0) bare = BARE * absorption.paperAt(x, y)[3];
      if (data[i] > bare) continue;
      const { red, green, blue, least, most } = absorption.read(i);
      const chroma = most - least;
      const isColoured = chroma > STRONG_CHROMA || (chroma > PALE_CHROMA && Math.abs(least) < PURE * most);
      const hue = isColoured ? hueOf(red, green, blue) : -1;
      hues[i] = hue + 1;
      if (isColoured && !(BROWNS.includes(hue) && least > PURE_BROWN * most)) byHue[hue].push(i);
      else if (least > INK_SHARE) {
        black.data[i] = 1;
        ink.red += red;
        ink.green += green;
        ink.blue += blue;
        ink.count++;
      }
    }
  }
  const tint = (Math.max(ink.red, ink.green, ink.blue) - Math.min(ink.red, ink.green, ink.blue)) / ink.count;
  const take = (middle: number, spread: number): number[] =>
    byHue.flatMap((pixels, hue) => (hueGap(hue, middle) <= spread ? pixels.splice(0) : []));
  if (tint > TINTED_INK) take(hueOf(ink.red, ink.green, ink.blue), HUE_SPREAD + 1);
  blackenFringes(byHue, hues, black);
  const pens = Array.from({ length: MOST_PENS }, () =>
    take(maxBy(byHue.keys(), (hue) => byHue[hue].length) ?? 0, HUE_SPREAD),
  ).filter((pixels) => pixels.length >= FEWEST_PIXELS);
  // Ink with a tint of its own would be claimed by any pen that touches it.
  if (!(tint > TINTED_INK)) for (const pixels of pens) reclaimRims(pixels, black, absorption);
  return { black, pens };
}
