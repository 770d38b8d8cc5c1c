import sharp from 'sharp';
import type { Mark } from './board.js';
import { type Dice, waveOf } from './dice.js';
import type { Page } from './frame.js';
import { add, minus, type Point, range, subdivided, turned } from './plane.js';
import type { Style, Wear } from './style.js';

/** Limits of the skew in degrees, the stretch as a share, and the warp and draughting error in mm. */
export const FAULTS: Record<Wear, { skew: number; stretch: number; warpMm: number; errorMm: number }> = {
  none: { skew: 0, stretch: 0, warpMm: 0, errorMm: 0 },
  clean: { skew: 1.2, stretch: 0, warpMm: 0, errorMm: 0 },
  office: { skew: 2, stretch: 0.01, warpMm: 0, errorMm: 0.22 },
  aged: { skew: 1.5, stretch: 0.008, warpMm: 0.3, errorMm: 0.3 },
};
/** Capitals take about this share of a font's size. */
const CAP_HEIGHT = 0.72;
const STAIN_EDGE_MM = 1.5;

interface Grey {
  data: Buffer;
  width: number;
  height: number;
}

/** The sheet as it lies on the scanner's glass. */
function svgOf(marks: Mark[], page: Page, style: Style, dice: Dice) {
  const faults = FAULTS[style.wear];
  const skew = faults.skew * dice.real(0.25, 1) * dice.oneOf([-1, 1]);
  const stretch = range(2).map(() => 1 + dice.within(faults.stretch));
  const warp = range(2).map(() => waveOf(dice, faults.warpMm, 130));
  const middle: Point = [page.width / 2, page.height / 2];
  const onGlass = (point: Point) => {
    const [x, y] = minus(point, add(page.corner, middle));
    const [across, up] = turned([x * stretch[0] + warp[0](y + x / 3), y * stretch[1] + warp[1](x - y / 3)], skew);
    return `${(middle[0] + across).toFixed(3)},${(middle[1] - up).toFixed(3)}`;
  };
  const elements = marks.map((mark) => {
    if (mark.kind === 'text') {
      const place = `translate(${onGlass(mark.points[0])}) rotate(${-mark.angle - skew})`;
      return `<text transform="${place}" font-family="${style.font}" font-size="${mark.height / CAP_HEIGHT}" text-anchor="middle" fill="black" stroke="none">${mark.text}</text>`;
    }
    const path = (faults.warpMm ? subdivided(mark.points, 4) : mark.points).map(onGlass).join(' ');
    const pressure = style.wear === 'aged' ? ` stroke-opacity="${dice.real(0.8, 1).toFixed(2)}"` : '';
    return `<path d="M${path}" stroke-width="${mark.width.toFixed(3)}"${mark.kind === 'fill' ? ' fill="black"' : pressure}/>`;
  });
  const pixels = (mm: number) => Math.round((mm * style.dpi) / 25.4);
  const [width, height] = [pixels(page.width), pixels(page.height)];
  const viewBox = [0, 0, width, height].map((length) => (length * 25.4) / style.dpi).join(' ');
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${viewBox}">
    <rect width="100%" height="100%" fill="white"/>
    <g fill="none" stroke="black" stroke-linecap="round" stroke-linejoin="round">${elements.join('')}</g></svg>`;
}

const imageOf = ({ data, width, height }: Grey) => sharp(data, { raw: { width, height, channels: 1 } });

/** A slowly changing share from 0 to 1, sampled once a millimetre and enlarged to the scan's size. */
function fieldOver({ width, height }: Grey, page: Page, shareAt: (x: number, y: number) => number) {
  const [columns, rows] = [Math.ceil(page.width), Math.ceil(page.height)];
  const shares = Uint8ClampedArray.from(
    range(columns * rows),
    (cell) => 255 * shareAt(cell % columns, Math.floor(cell / columns)),
  );
  const coarse = imageOf({ data: Buffer.from(shares.buffer), width: columns, height: rows });
  return coarse.resize(width, height, { fit: 'fill', kernel: 'linear' }).extractChannel(0).raw().toBuffer();
}

/** Ragged edges, specks, a threshold that fattens or starves the lines, and the dark edge of the lid. */
function photocopy({ data, width }: Grey, dice: Dice) {
  const threshold = dice.real(125, 165);
  for (let index = 0; index < data.length; index++) {
    const grey = data[index];
    data[index] = grey < 250 && grey + dice.within(35) < threshold ? 0 : 255;
  }
  for (let speck = 0; speck < data.length / 40_000; speck++) {
    const [at, size] = [dice.whole(0, data.length - 5 * width), dice.oneOf([1, 1, 2, 2, 3, 4])];
    for (const row of range(size)) data.fill(0, at + row * width, at + row * width + size);
  }
  const lid = dice.oneOf([0, 6, 14]);
  for (let row = 0; row < data.length; row += width) data.fill(0, row, row + lid);
}

function stainedPaper(page: Page, dice: Dice) {
  const shade = [waveOf(dice, 0.03, 170), waveOf(dice, 0.03, 140)];
  const fold = Math.round(page.width * dice.real(0.35, 0.65));
  const stains = range(Math.ceil((page.width * page.height) / 7000)).map(() => ({
    centre: [dice.real(0, page.width), dice.real(0, page.height)],
    radius: dice.real(3, 14),
    depth: dice.real(0.07, 0.24),
    rim: waveOf(dice, 0.3, 22),
  }));
  return (x: number, y: number) => {
    let light = 0.92 + shade[0](x) + shade[1](y) - (x === fold ? 0.14 : 0);
    for (const { centre, radius, depth, rim } of stains) {
      const [across, down] = [x - centre[0], y - centre[1]];
      if (Math.abs(across) > 2 * radius || Math.abs(down) > 2 * radius) continue;
      const reach = Math.hypot(across, down) / radius + rim(across) + rim(down + 9);
      const cover = Math.min(1, ((1 - reach) * radius) / STAIN_EDGE_MM);
      if (cover > 0) light *= 1 - cover * depth * (0.7 + 0.3 * reach);
    }
    return light;
  };
}

/** Stains, a fold, grain, and ink that has faded in patches. */
async function age(scan: Grey, page: Page, dice: Dice) {
  const fading = [waveOf(dice, 0.12, 70), waveOf(dice, 0.12, 55)];
  const paper = await fieldOver(scan, page, stainedPaper(page, dice));
  const strength = await fieldOver(scan, page, (x, y) => 0.7 + fading[0](x + y / 2) + fading[1](y - x / 2));
  const { data } = scan;
  for (let index = 0; index < data.length; index++) {
    const ink = (1 - data[index] / 255) * (strength[index] / 255);
    data[index] = Math.max(0, Math.min(255, paper[index] * (1 - ink) + dice.within(6 + 22 * ink)));
  }
}

export async function scanned(marks: Mark[], page: Page, style: Style, dice: Dice) {
  const drawn = sharp(Buffer.from(svgOf(marks, page, style, dice))).extractChannel(0);
  const worn = style.wear === 'office' || style.wear === 'aged';
  const { data, info } = await (worn ? drawn.blur(style.dpi / 400) : drawn).raw().toBuffer({ resolveWithObject: true });
  const scan = { data, width: info.width, height: info.height };
  if (style.wear === 'office') {
    photocopy(scan, dice);
    const perMm = style.dpi / 25.4;
    const tiff = imageOf(scan)
      .toColourspace('b-w')
      .tiff({ compression: 'ccittfax4', bitdepth: 1, miniswhite: true, xres: perMm, yres: perMm });
    return { extension: 'tif', bytes: await tiff.toBuffer() };
  }
  if (style.wear === 'aged') {
    await age(scan, page, dice);
    const colour = await imageOf(scan).toColourspace('srgb').raw().toBuffer();
    const yellowed = sharp(colour, { raw: { width: scan.width, height: scan.height, channels: 3 } }).linear(
      [1, 0.95, 0.8],
      [0, 0, 0],
    );
    return { extension: 'jpg', bytes: await yellowed.withDensity(style.dpi).jpeg({ quality: 72 }).toBuffer() };
  }
  return { extension: 'png', bytes: await imageOf(scan).toColourspace('b-w').withDensity(style.dpi).png().toBuffer() };
}
