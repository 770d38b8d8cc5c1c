import sharp from 'sharp';
import { z } from 'zod';
import { median, quantile } from '../../geometry/statistics.js';
import { scaling } from '../../geometry/transform.js';
import type { Raster } from '../../model/image.js';
import { threshold } from '../../raster/raster.js';
import { labelComponents } from '../../raster/runs.js';
import type { Stage } from '../stage.js';

const options = z.strictObject({});
const open = (r: Raster) =>
  sharp(r.data, { raw: { width: r.width, height: r.height, channels: 1 }, limitInputPixels: false });
const resize = async (r: Raster, width: number, height: number): Promise<Raster> => ({
  width,
  height,
  data: await open(r).resize(width, height, { fit: 'fill', kernel: 'cubic' }).toColourspace('b-w').raw().toBuffer(),
});

function measure(ink: Raster) {
  const { runs, components } = labelComponents(ink);
  const widths: number[] = [];
  for (let i = 0; i < runs.count; i++) {
    const w = runs.end[i] - runs.start[i];
    const at = runs.row[i] * ink.width + ((runs.start[i] + runs.end[i]) >> 1);
    if (w < 30 && ink.data[at - 3 * w * ink.width] && ink.data[at + 3 * w * ink.width]) widths.push(w);
  }
  const pens = { thin: quantile(widths, 0.2) || 3, thick: quantile(widths, 0.85) || 3 };
  const sizes = components
    .map((c) => [c.maxX - c.minX, c.maxY - c.minY].sort((a, b) => b - a))
    .filter(([a, b]) => a > 4 * pens.thin && b > 0.4 * a && a < 40 * pens.thin);
  return { pens, textHeight: median(sizes.map(([a]) => a)) || 12 * pens.thin };
}

export const binariseStage: Stage<'scan', 'bitmap', z.infer<typeof options>> = {
  name: 'binarise',
  takes: ['scan'],
  gives: ['bitmap'],
  options,
  async run({ data: scan }) {
    const { width, height } = scan.grey;
    let data = Uint8Array.from(scan.grey.data);
    const some = data.filter((_, i) => i % 101 === 0);
    if (median(some) < 110) data = data.map((v) => 255 - v);
    const small = await resize({ width, height, data }, Math.ceil(width / 8), Math.ceil(height / 8));
    small.data = await open(small).median(9).toColourspace('b-w').raw().toBuffer();
    const paper = (await resize(small, width, height)).data;
    for (let i = 0; i < data.length; i++) data[i] = Math.min(255, (255 * data[i]) / Math.max(paper[i], 60));
    const black =
      quantile(
        data.filter((v, i) => v < 190 && i % 3 === 0),
        0.25,
      ) || 0;
    for (let i = 0; i < data.length; i++)
      data[i] = Math.max(0, Math.min(255, ((data[i] - black) * 265) / (255 - black)));
    let grey: Raster = { width, height, data };
    const first = measure(threshold(grey, 140));
    const k = first.pens.thin < 2 || first.textHeight < 20 ? Math.min(2, 8000 / width) : 1;
    if (k > 1) grey = await resize(grey, Math.round(width * k), Math.round(height * k));
    const ink = threshold(grey, 140);
    return {
      kind: 'bitmap',
      data: {
        name: scan.name,
        page: scan.page,
        grey,
        ink,
        toScan: scaling(width / grey.width, height / grey.height),
        dpi: scan.dpi && (scan.dpi * grey.width) / width,
        ...measure(ink),
      },
    };
  },
};
