import sharp from 'sharp';
import type { Scan } from '../../model/image.js';
import type { Source } from '../../model/sheet.js';

sharp.concurrency(1);

export { sniff } from './sniff.js';

export async function countPages(bytes: Uint8Array, _name: string): Promise<number> {
  return bytes[0] === 0x49 || bytes[0] === 0x4d ? ((await sharp(bytes).metadata()).pages ?? 1) : 1;
}

export async function readScan({ name, bytes, page }: Source): Promise<Scan> {
  const image = sharp(bytes, { page: (page ?? 1) - 1, limitInputPixels: false, autoOrient: true });
  const { density } = await image.metadata();
  const { data, info } = await image
    .flatten({ background: 'white' })
    .toColourspace('b-w')
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { name, page, dpi: density, grey: { width: info.width, height: info.height, data } };
}
