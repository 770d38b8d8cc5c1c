import sharp, { type Sharp } from 'sharp';
import type { Raster } from '../../src/model/image.js';
import { blankRaster } from '../../src/raster/raster.js';
import { blur, resize, toRaster } from '../../src/raster/resample.js';
import { type Dice, diceFor, range } from '../dice.js';
import { Canvas } from '../sheet/canvas.js';
import { officeOf } from '../sheet/office.js';
import { photograph } from './photo.js';
import { plot } from './plotter.js';

/** Spoils a clean scan of 300 dpi, and gives the file. */
type Mishap = (scan: Raster, dice: Dice) => Promise<Buffer>;

const PIXELS_PER_MM = 300 / 25.4;

const imageOf = ({ width, height, data }: Raster): Sharp => sharp(data, { raw: { width, height, channels: 1 } });
const png = (scan: Raster): Promise<Buffer> =>
  imageOf(scan).toColourspace('b-w').png({ compressionLevel: 1 }).toBuffer();
const jpeg = (image: Sharp): Promise<Buffer> => image.jpeg({ quality: 88 }).toBuffer();

function mapped({ width, height, data }: Raster, change: (value: number, x: number, y: number) => number): Raster {
  const result = blankRaster(width, height);
  for (let y = 0, i = 0; y < height; y++)
    for (let x = 0; x < width; x++, i++) result.data[i] = Math.max(0, Math.min(255, change(data[i], x, y)));
  return result;
}

/** Prints SVG markup over the scan in transparent ink. */
function overprinted(scan: Raster, markup: string): Promise<Buffer> {
  const size = `width="${scan.width}" height="${scan.height}"`;
  const paper = `<rect ${size} fill="white"/>`;
  const input = Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${size} fill="none">${paper}${markup}</svg>`);
  return jpeg(
    imageOf(scan)
      .toColourspace('srgb')
      .composite([{ input, blend: 'multiply' }]),
  );
}

/** Moves markup to some place in the middle of the sheet. */
const placed = ({ width, height }: Raster, dice: Dice, markup: string): string =>
  `<g transform="translate(${width * dice.real(0.35, 0.6)} ${height * dice.real(0.3, 0.55)})">${markup}</g>`;

const graphPaper: Mishap = (scan, dice) => {
  const pitch = PIXELS_PER_MM * dice.oneOf([2, 4, 5, 6.35]);
  const lines = range(Math.ceil(scan.width / pitch) + 10).map(
    (i) => `M${(i - 5) * pitch} -99V${scan.height + 99}M-99 ${(i - 5) * pitch}H${scan.width + 99}`,
  );
  const pen = `stroke="${dice.oneOf(['#9cc8ee', '#8fd0a0', '#f4b078', '#b4b4b4'])}" stroke-width="${dice.real(1.5, 3)}"`;
  return overprinted(scan, `<path d="${lines.join('')}" ${pen} transform="rotate(${dice.within(1)})"/>`);
};

const stamp: Mishap = (scan, dice) => {
  const letters = range(7).map((i) => `M${-250 + 75 * i} 40v-80h45v40h-45l45 40`);
  const pen = `stroke="${dice.oneOf(['#d22832', '#3246b4', '#783ca0', '#28964b'])}" stroke-width="${dice.real(5, 10)}"`;
  const path = `<path d="M-300 -80h600v160h-600z${letters.join('')}" ${pen} transform="rotate(${dice.within(25)})"/>`;
  return overprinted(scan, placed(scan, dice, path));
};

const highlighter: Mishap = (scan, dice) => {
  const stroke = (): string =>
    `<path d="M-250 0h500" stroke="${dice.oneOf(['#ff4', '#8f8', '#f9d'])}" stroke-width="55"/>`;
  return overprinted(
    scan,
    range(3)
      .map(() => placed(scan, dice, stroke()))
      .join(''),
  );
};

const faintHole: Mishap = (scan, dice) => {
  const pen = `stroke="${dice.oneOf(['#aaa', '#c4c4c4', '#d8d8d8', '#b4d7f5'])}" stroke-width="${dice.real(3, 6)}"`;
  return overprinted(scan, placed(scan, dice, `<circle r="${dice.real(30, 90)}" ${pen}/>`));
};

const showThrough: Mishap = async (scan, dice) => {
  const [back, depth] = [await blur(await toRaster(imageOf(scan).flip()), dice.real(1.5, 3)), dice.real(0.15, 0.45)];
  return png(mapped(scan, (value, x, y) => value * (1 - depth * (1 - back.data[y * scan.width + x] / 255))));
};

const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** By an ordered screen, or by Floyd and Steinberg's diffusion of errors. */
const dither: Mishap = (scan, dice) => {
  const [paper, isOrdered] = [dice.real(0.75, 0.95), dice.chance(0.4)];
  const errors = new Float32Array(scan.data.length + scan.width + 1);
  const diffused = (wanted: number, i: number): number => {
    const given = wanted + errors[i] > 127 ? 255 : 0;
    const error = (wanted + errors[i] - given) / 16;
    errors[i + 1] += 7 * error;
    errors[i + scan.width - 1] += 3 * error;
    errors[i + scan.width] += 5 * error;
    errors[i + scan.width + 1] += error;
    return given;
  };
  return png(
    mapped(scan, (value, x, y) =>
      isOrdered
        ? 255 * Number(paper * value > 16 * BAYER[4 * (y % 4) + (x % 4)] + 8)
        : diffused(paper * value, y * scan.width + x),
    ),
  );
};

const pencil: Mishap = async (scan, dice) => {
  const [paper, depth] = [dice.real(225, 245), dice.real(0.4, 0.7)];
  const tooth = await blur(
    mapped(scan, () => 255 * dice.next()),
    dice.real(0.5, 0.9),
  );
  const graphite = (i: number): number => Math.max(0.1, Math.min(1, 0.65 + (tooth.data[i] - 128) / 130));
  return jpeg(imageOf(mapped(scan, (value, x, y) => paper - depth * (255 - value) * graphite(y * scan.width + x))));
};

const withResolution = (image: Sharp, x: number, y: number): Promise<Buffer> =>
  image
    .toColourspace('b-w')
    .tiff({ compression: 'packbits', xres: x / 25.4, yres: y / 25.4 })
    .toBuffer();

const fax: Mishap = async (scan, dice) => {
  const coarse = await resize(scan, Math.round((scan.width * 204) / 300), Math.round((scan.height * 98) / 300));
  const level = dice.real(160, 190);
  return withResolution(imageOf(mapped(coarse, (value) => (value < level ? 0 : 255))), 204, 98);
};

const falseDpi: Mishap = (scan, dice) => withResolution(imageOf(scan), 300, dice.oneOf([150, 200, 600]));

const seam: Mishap = (scan, dice) => {
  const [isUpright, share, step] = [dice.chance(0.6), dice.real(0.4, 0.6), dice.whole(3, 12) * dice.oneOf([1, -1])];
  const isMoved = (x: number, y: number): boolean => (isUpright ? x / scan.width : y / scan.height) > share;
  const shift = isUpright ? step * scan.width : step;
  return png(mapped(scan, (value, x, y) => (isMoved(x, y) ? (scan.data[y * scan.width + x - shift] ?? 255) : value)));
};

const mirrored: Mishap = async (scan, dice) =>
  png(await toRaster(dice.chance(0.5) ? imageOf(scan).flip() : imageOf(scan).flop()));

const photo: Mishap = (scan, dice) => jpeg(imageOf(photograph(scan, dice.whole(0, 1e6)).photo));

const WORDS =
  'the of a is to be turned in lathe and then bored as shown Fig. 12 with 3 holes for screws which hold it'.split(' ');

/** Running text above and below the drawing, as in a book. */
const prose: Mishap = async (scan, dice) => {
  const [margin, size] = [Math.round(scan.height / 3), dice.real(2.4, 3.2)];
  const page = await toRaster(imageOf(scan).extend({ top: margin, bottom: margin, background: 'white' }));
  const canvas = new Canvas(officeOf(dice.whole(0, 1e6), []), dice);
  const words = (): string =>
    range(Math.round(scan.width / PIXELS_PER_MM / size / 5))
      .map(() => dice.oneOf(WORDS))
      .join(' ');
  for (const i of range(Math.floor(margin / PIXELS_PER_MM / size / 2) - 1)) {
    for (const top of [0, page.height - margin]) {
      const at = { x: page.width / 2 / PIXELS_PER_MM, y: -top / PIXELS_PER_MM - 2 * size * (i + 1) };
      canvas.write(canvas.set(words(), size), at);
    }
  }
  const cover = blankRaster(page.width, page.height);
  plot(
    cover,
    { pixelsPerMm: PIXELS_PER_MM, toPixels: ({ x, y }) => ({ x: x * PIXELS_PER_MM, y: -y * PIXELS_PER_MM }) },
    canvas,
  );
  return png(mapped(page, (value, x, y) => value - cover.data[y * page.width + x]));
};

/** A rendering of a bored block or of a roller, on a strip that is added beside the sheet. */
const shadedPicture: Mishap = async (scan, dice) => {
  const page = await toRaster(imageOf(scan).extend({ right: 900, background: 'white' }));
  const grey = (least: number, most: number): string => `rgb(${Array(3).fill(dice.whole(least, most))})`;
  const [dark, middle, light] = [grey(40, 90), grey(110, 160), grey(180, 225)];
  const stops = [dark, light, middle, dark].map((colour, i) => `<stop offset="${i / 3}" stop-color="${colour}"/>`);
  const block = `<path d="M0 -200l300 150-300 150-300-150z" fill="${light}"/><path d="M-300 -50l300 150v200l-300-150z" fill="${middle}"/>
    <path d="M300 -50l-300 150v200l300-150z" fill="${dark}"/><ellipse cy="-50" rx="110" ry="55" fill="url(#round)"/>`;
  const roller = `<g transform="rotate(${dice.real(50, 70)})"><path d="M-130 -250v500a130 70 0 0 0 260 0v-500z" fill="url(#round)"/>
    <ellipse cy="-250" rx="130" ry="70" fill="${middle}"/></g>`;
  const pose = `transform="translate(${scan.width + 430} ${scan.height / 3})" stroke="${dice.oneOf(['none', 'black'])}" stroke-width="3"`;
  return overprinted(
    page,
    `<linearGradient id="round">${stops.join('')}</linearGradient><g ${pose}>${dice.oneOf([block, roller])}</g>`,
  );
};

export const MISHAPS = {
  graphPaper,
  stamp,
  highlighter,
  faintHole,
  showThrough,
  dither,
  pencil,
  fax,
  falseDpi,
  seam,
  mirrored,
  photo,
  prose,
  shadedPicture,
};
export type MishapName = keyof typeof MISHAPS;

/** The file of a clean scan of 300 dpi after one thing that happens to drawings on their way to a scanner. */
export const spoil = (scan: Raster, name: MishapName, seed: number): Promise<Buffer> =>
  MISHAPS[name](scan, diceFor(seed, name));
