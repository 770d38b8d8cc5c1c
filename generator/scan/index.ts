import sharp, { type Sharp } from 'sharp';
import { boxCentre } from '../../src/geometry/box.js';
import { add, type Point, perp, polar, radians, step, times } from '../../src/geometry/point.js';
import type { Raster } from '../../src/model/image.js';
import { blankRaster } from '../../src/raster/raster.js';
import { type Dice, diceFor, range, waveOf } from '../dice.js';
import type { Sheet } from '../sheet/index.js';
import { photograph } from './photo.js';
import { type Glass, inkPath, plot } from './plotter.js';

export const WEARS = ['clean', 'print', 'copy', 'microfilm', 'aged'] as const;
export type Wear = (typeof WEARS)[number];

export interface Scanned extends Glass {
  grey: Raster;
  dpi: number;
  wear: Wear;
}

/** The most skew in degrees, stretch as a share and warp in mm; blur in pixels; specks for a square decimetre. */
const FAULTS = {
  clean: { skew: 0.5, stretch: 0, warp: 0, blur: [0.3, 0.5], grain: 0, specks: 0, dpi: [200, 300, 300, 400] },
  print: {
    skew: 1.5,
    stretch: 0.004,
    warp: 0,
    blur: [0.5, 0.95],
    grain: 0.02,
    specks: 10,
    dpi: [200, 250, 300, 300, 300],
  },
  copy: { skew: 1.5, stretch: 0.01, warp: 0, blur: [0.6, 1], grain: 0.09, specks: 50, dpi: [240, 300, 300, 300] },
  microfilm: { skew: 1.5, stretch: 0.008, warp: 0.15, blur: [0.8, 1.3], grain: 0.06, specks: 90, dpi: [160, 200, 240] },
  aged: { skew: 1.5, stretch: 0.008, warp: 0.3, blur: [0.5, 1], grain: 0.04, specks: 40, dpi: [150, 200, 300] },
};

const imageOf = ({ width, height, data }: Raster): Sharp => sharp(data, { raw: { width, height, channels: 1 } });

function glassOf({ paper }: Sheet, wear: Wear, dpi: number, dice: Dice): Glass & { width: number; height: number } {
  const faults = FAULTS[wear];
  const pixelsPerMm = dpi / 25.4;
  const u = polar(radians(dice.within(faults.skew)));
  const [wider, taller] = range(2).map(() => 1 + dice.within(faults.stretch));
  const [across, up] = range(2).map(() => waveOf(dice, faults.warp, 130));
  const [width, height] = [paper.maxX - paper.minX, paper.maxY - paper.minY].map(
    (side) => 4 * Math.ceil(((side + 6) * pixelsPerMm) / 4),
  );
  const middle = boxCentre(paper);
  const toPixels = (p: Point): Point => {
    const [x, y] = [p.x - middle.x, p.y - middle.y];
    const turned = step(times(u, x * wider + across(y + x / 3)), perp(u), y * taller + up(x - y / 3));
    return { x: width / 2 + turned.x * pixelsPerMm, y: height / 2 - turned.y * pixelsPerMm };
  };
  return { toPixels, pixelsPerMm, width, height };
}

/** Specks, and on old paper scratches and folds. */
function soil(cover: Raster, wear: Wear, pixelsPerMm: number, dice: Dice): void {
  const anywhere = (): Point => ({ x: dice.real(0, cover.width), y: dice.real(0, cover.height) });
  for (const _ of range(
    Math.round((dice.next() * FAULTS[wear].specks * cover.data.length) / (100 * pixelsPerMm) ** 2),
  )) {
    const at = anywhere();
    inkPath(
      cover,
      [at, add(at, polar(dice.within(3), dice.real(0, 2)))],
      dice.size(0.08, 0.5) * pixelsPerMm,
      dice.real(0.4, 1),
    );
  }
  for (const _ of range(wear === 'aged' || wear === 'microfilm' ? dice.whole(0, 3) : 0)) {
    const [from, bend, way] = [
      anywhere(),
      waveOf(dice, 0.4 * pixelsPerMm, 30),
      polar(dice.oneOf([0, Math.PI / 2, dice.within(3)])),
    ];
    const points = range(dice.whole(4, 150)).map((i) => step(step(from, way, 2 * i * pixelsPerMm), perp(way), bend(i)));
    const tone = waveOf(dice, 0.4, 9);
    for (let i = 1; i < points.length; i++)
      inkPath(cover, points.slice(i - 1, i + 1), 0.2 * pixelsPerMm, Math.max(0, 0.3 + tone(i)));
  }
}

const GRAINS = 1 << 16;

/** Turns blurred coverage into what the scanner gives, in place. */
function develop({ width, height, data }: Raster, wear: Wear, pixelsPerMm: number, dice: Dice): void {
  const strength = FAULTS[wear].grain * dice.real(0.4, 1);
  const white = range(GRAINS + width + 1).map(() => dice.next() + dice.next() - 1);
  const grain = Float32Array.from(white, (value, i) => 1.7 * strength * (value + (white[i + 1] ?? 0)));
  const old = wear === 'aged' || wear === 'microfilm';
  const [along, down] = range(2).map(() => waveOf(dice, old ? 0.12 : 0.03, 70 * pixelsPerMm));
  const columns = Float32Array.from(range(width), along);
  const bilevel = wear === 'copy' || (wear === 'microfilm' && dice.chance(0.4));
  const [level, paper, depth] = [
    dice.real(0.33, 0.5),
    wear === 'clean' ? 255 : dice.real(215, 245),
    old ? dice.real(0.6, 0.85) : 0.93,
  ];
  for (let y = 0; y < height; y++) {
    const [shift, row] = [Math.floor(dice.next() * GRAINS), down(y)];
    for (let x = 0, at = y * width; x < width; x++, at++) {
      const [ink, patch] = [data[at] / 255, columns[x] + row];
      if (bilevel) data[at] = ink + grain[shift + x] + 0.3 * patch > level ? 0 : 255;
      else
        data[at] = Math.max(
          0,
          Math.min(
            255,
            paper * (1 + (old ? 0.3 * patch : 0) + grain[shift + x]) * (1 - Math.min(1, ink * (depth + patch))),
          ),
        );
    }
  }
}

/** Prints a sheet, wears it and scans it. */
export async function scanSheet(sheet: Sheet, seed: number, chosen?: Wear): Promise<Scanned> {
  const dice = diceFor(seed, 'scanner');
  const likely = dice.oneOf<Wear>(
    sheet.canvas.office.byHand
      ? ['aged', 'aged', 'microfilm', 'copy']
      : ['clean', 'print', 'print', 'print', 'print', 'copy', 'copy', 'copy', 'copy', 'microfilm'],
  );
  const wear = chosen ?? likely;
  const { blur, dpi: resolutions } = FAULTS[wear];
  const dpi = dice.oneOf(resolutions);
  const { width, height, ...glass } = glassOf(sheet, wear, dpi, dice);
  const cover = blankRaster(width, height);
  plot(cover, glass, sheet.canvas);
  soil(cover, wear, glass.pixelsPerMm, dice);
  if (wear === 'copy' || wear === 'microfilm') {
    // Copiers and film print grey lines black.
    const gain = dice.real(1.3, 2);
    for (let i = 0; i < cover.data.length; i++) if (cover.data[i]) cover.data[i] = Math.min(255, gain * cover.data[i]);
  }
  const blurred = imageOf(cover).blur({ sigma: dice.real(blur[0], blur[1]), minAmplitude: 0.03 });
  const grey = { width, height, data: new Uint8Array(await blurred.toColourspace('b-w').raw().toBuffer()) };
  develop(grey, wear, glass.pixelsPerMm, dice);
  return { ...glass, grey, dpi, wear };
}

/** Prints a sheet, folds it and photographs it with a phone. `dpi` and `pixelsPerMm` are those of the print. */
export async function photographSheet(sheet: Sheet, seed: number): Promise<Scanned> {
  const print = await scanSheet(sheet, seed, 'clean');
  const { photo, toPhoto } = photograph(print.grey, seed);
  return { ...print, grey: photo, toPixels: (p) => toPhoto(print.toPixels(p)) };
}

/** A scan as a PNG file that states its resolution. */
export const pngOf = ({ grey, dpi }: Scanned): Promise<Buffer> =>
  imageOf(grey).toColourspace('b-w').withDensity(dpi).png({ compressionLevel: 2 }).toBuffer();
