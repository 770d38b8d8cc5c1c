import { escapeXml } from '../formats/svg/markup.js';
import { chain, IDENTITY, type Matrix, scaling } from '../geometry/transform.js';
import type { Raster } from '../model/image.js';
import type { DebugPicture } from '../stages/stage.js';

/** A stage's picture as a PNG, with its legend in a strip underneath. */
export interface RenderedPicture {
  /** Such as `03-vectorise.png`. */
  file: string;
  stage: string;
  png: Uint8Array;
  /** In pixels, without the legend. */
  width: number;
  height: number;
  /** Leads from these pixels to those of the scan. Missing when no scan lies behind the picture. */
  toScan?: Matrix;
  legend: DebugPicture['legend'];
}

/** Larger pictures are reduced. The lettering of an A0 sheet stays legible, and browsers still open the file. */
const MOST_PIXELS = 36e6;
/** Pictures cost time by the pixel. Beyond this many, only this share of a scan's are kept; a step gets half of that. */
const [AMPLE_PIXELS, KEPT_SHARE] = [3e6, 0.22];
/** Smaller ones are enlarged, so that labels and the legend can be read. */
const LEAST_WIDTH_PX = 1200;
/** Under an overlay, black ink is lifted to this grey, so that the colours stand out. */
const FADED_INK = 150;
/** The legend's lettering, as a share of the picture's width: legible with the whole sheet on a screen. */
const LEGEND_TEXT_SHARE = 1 / 80;

function legendStrip(title: string, legend: DebugPicture['legend'], width: number): { svg: string; height: number } {
  const em = Math.round(width * LEGEND_TEXT_SHARE);
  const parts = [`<text x="${em}" y="${2 * em}" font-weight="bold">${escapeXml(title)}</text>`];
  let [x, y] = [(title.length * 0.7 + 3) * em, 2 * em];
  for (const { colour, label } of legend) {
    const length = (label.length * 0.6 + 3) * em;
    if (x + length > width) [x, y] = [em, y + 1.7 * em];
    parts.push(
      `<rect x="${x}" y="${y - 0.9 * em}" width="${em}" height="${em}" fill="${escapeXml(colour)}" stroke="#555"/>`,
      `<text x="${x + 1.4 * em}" y="${y}">${escapeXml(label)}</text>`,
    );
    x += length;
  }
  const height = Math.ceil(y + 1.2 * em);
  const paper = `<rect width="${width}" height="${height}" fill="#eee"/>`;
  return { svg: `${paper}<g font-family="sans-serif" font-size="${em}">${parts.join('')}</g>`, height };
}

/** `scan` is the background of a picture that brings neither its own nor a size. */
export async function renderPicture(
  picture: DebugPicture,
  place: { number: number; stage: string; step?: string },
  scan?: Raster,
): Promise<RenderedPicture | undefined> {
  const raster = picture.background?.raster ?? (picture.size ? undefined : scan);
  const size = raster ?? picture.size;
  if (!size) return undefined;
  const pixels = size.width * size.height;
  const most = Math.min(MOST_PIXELS, Math.max(AMPLE_PIXELS, KEPT_SHARE * pixels)) / (place.step ? 2 : 1);
  const zoom = Math.min(Math.max(1, LEAST_WIDTH_PX / size.width), Math.sqrt(most / pixels));
  const name = place.step ? `${place.stage}-${place.step}` : place.stage;
  const [width, height] = [Math.ceil(size.width * zoom), Math.ceil(size.height * zoom)];
  const strip = legendStrip(`${place.number}. ${name}`, picture.legend, width);
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height + strip.height}">` +
    `<g transform="scale(${width / size.width} ${height / size.height})">${picture.overlay}</g>` +
    `<g transform="translate(0 ${height})">${strip.svg}</g></svg>`;

  const { default: sharp } = await import('sharp');
  let image = sharp(Buffer.from(svg), { unlimited: true, limitInputPixels: false });
  if (raster) {
    const ink = picture.overlay ? FADED_INK : 0;
    const raw = { width: raster.width, height: raster.height, channels: 1 } as const;
    const { data, info } = await sharp(raster.data, { raw, limitInputPixels: false })
      .resize(width, height, { fit: 'fill' })
      .linear(1 - ink / 255, ink)
      .raw()
      .toBuffer({ resolveWithObject: true });
    const under = { width, height, channels: info.channels };
    image = image.composite([{ input: data, raw: under, top: 0, left: 0, blend: 'dest-over' }]);
  } else {
    image = image.flatten({ background: 'white' });
  }
  const unzoom = scaling(size.width / width, size.height / height);
  return {
    file: `${String(place.number).padStart(2, '0')}-${name}.png`,
    stage: name,
    png: await image.png({ compressionLevel: 1 }).toBuffer(),
    width,
    height,
    toScan: raster && chain(unzoom, picture.background?.toScan ?? IDENTITY),
    legend: picture.legend,
  };
}
