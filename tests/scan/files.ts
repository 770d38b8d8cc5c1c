import sharp from 'sharp';
import { readScan } from '../../src/formats/scan/read.js';
import { piecesOf, readTiffLayout } from '../../src/formats/scan/tiff-tags.js';
import type { Raster } from '../../src/model/image.js';

/** A bilevel pattern with no symmetry, so that any turn or mirror shows. */
export function pattern(width = 48, height = 32): Raster {
  const isInk = (x: number, y: number) =>
    (x >= 4 && x < 8 && y >= 4 && y < 28) || (y >= 4 && y < 8 && x >= 4 && x < 30);
  const data = Uint8Array.from({ length: width * height }, (_, i) =>
    isInk(i % width, Math.floor(i / width)) ? 0 : 255,
  );
  return { width, height, data };
}

export const image = ({ width, height, data }: Raster) => sharp(data, { raw: { width, height, channels: 1 } });
export const read = (bytes: Uint8Array, page?: number) => readScan({ name: 'scan.bin', bytes, page });

/** The share of pixels on the wrong side of mid grey; 1 if the sizes differ. */
export function mismatch(a: Raster, b: Raster): number {
  if (a.width !== b.width || a.height !== b.height) return 1;
  return a.data.filter((value, i) => value < 128 !== b.data[i] < 128).length / a.data.length;
}

/** A CCITT group 4 stream in which ink is black. */
export async function group4(raster: Raster): Promise<Uint8Array> {
  const file = await image(raster)
    .toColourspace('b-w')
    .tiff({ compression: 'ccittfax4', bitdepth: 1, miniswhite: true, tileHeight: 4096 })
    .toBuffer();
  const [{ start, end }] = piecesOf(readTiffLayout(file).directories[0]);
  return file.subarray(start, end);
}

export interface TiffPage {
  tags: Record<number, number>;
  strip: Uint8Array;
}

export const greyPage = ({ width, height, data }: Raster, tags: Record<number, number> = {}): TiffPage => ({
  tags: { 256: width, 257: height, 258: 8, 259: 1, 262: 1, ...tags },
  strip: data,
});

/** A little-endian TIFF with one strip to a page, each after its directory. */
export function tiff(pages: TiffPage[]): Buffer {
  const parts = [Buffer.from('II*\0\x08\0\0\0', 'latin1')];
  let at = 8;
  for (const [n, { tags, strip }] of pages.entries()) {
    const entries = Object.entries({ ...tags, 273: 0, 279: strip.length });
    const size = 6 + 12 * entries.length;
    const part = Buffer.alloc(size + 16 + strip.length + (strip.length % 2));
    part.writeUInt16LE(entries.length);
    for (const [i, [key, value]] of entries.entries()) {
      const tag = Number(key);
      const fraction = tag === 282 || tag === 283 ? size + 8 * (tag - 282) : 0;
      part.writeUInt16LE(tag, 2 + 12 * i);
      part.writeUInt16LE(fraction ? 5 : 4, 4 + 12 * i);
      part.writeUInt32LE(1, 6 + 12 * i);
      part.writeUInt32LE(fraction ? at + fraction : tag === 273 ? at + size + 16 : value, 10 + 12 * i);
      if (fraction) part.writeBigUInt64LE(BigInt(value) + (1n << 32n), fraction);
    }
    part.set(strip, size + 16);
    at += part.length;
    part.writeUInt32LE(n < pages.length - 1 ? at : 0, size - 4);
    parts.push(part);
  }
  return Buffer.concat(parts);
}

export interface PdfPage {
  size: [number, number];
  content: string;
  entries?: string;
  resources?: string;
  /** Named /I0, /I1 and so on. */
  images?: { entries: string; data: Uint8Array }[];
}

/** Object 3 is a layer, named /L. The state /G paints nothing. */
export function pdf(pages: PdfPage[], trailer = '', catalogue = ''): Buffer {
  const objects = [`<</Type/Catalog/Pages 2 0 R${catalogue}>>`, '', '<</Type/OCG/Name(old)>>'];
  const stream = (entries: string, data: Uint8Array) =>
    objects.push(`<<${entries}/Length ${data.length}>>\nstream\n${Buffer.from(data).toString('latin1')}\nendstream`);
  const kids = pages.map(({ size, content, entries = '', images = [], resources = '' }) => {
    const named = images.map((one, i) => `/I${i} ${stream(`/Subtype/Image${one.entries}`, one.data)} 0 R`);
    const parts = `/Contents ${stream('', Buffer.from(content))} 0 R/Resources<<${resources}/Properties<</L 3 0 R>>/ExtGState<</G<</ca 0>>>>/XObject<<${named.join('')}>>>>`;
    return `${objects.push(`<</Type/Page/Parent 2 0 R/MediaBox[0 0 ${size.join(' ')}]${entries}${parts}>>`)} 0 R`;
  });
  objects[1] = `<</Type/Pages/Count ${kids.length}/Kids[${kids.join(' ')}]>>`;
  let text = '%PDF-1.5\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [i, body] of objects.entries()) {
    table += `${String(text.length).padStart(10, '0')} 00000 n \n`;
    text += `${i + 1} 0 obj\n${body}\nendobj\n`;
  }
  const end = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R${trailer}>>\nstartxref\n${text.length}\n%%EOF\n`;
  return Buffer.from(text + table + end, 'latin1');
}

/** A BMP whose colour 0 is white and colour 1 black. */
export function bmp(width: number, height: number, bits: number, compression: number, pixels: number[]): Buffer {
  const head = Buffer.alloc(62);
  head.write('BM');
  const fields = {
    10: 62,
    14: 40,
    18: width,
    22: height,
    28: bits,
    30: compression,
    38: 11811,
    42: 11811,
    54: 0xffffff,
  };
  for (const [at, value] of Object.entries(fields)) head.writeInt32LE(value, Number(at));
  return Buffer.concat([head, Buffer.from(pixels)]);
}
