import { describe, expect, it } from 'vitest';
import { countPages } from '../../src/formats/scan/read.js';
import type { Raster } from '../../src/model/image.js';
import { toRaster } from '../../src/raster/resample.js';
import { group4, image, mismatch, type PdfPage, pattern, pdf, read } from './files.js';

const page = pattern();
const sizeOf = ({ width, height }: Raster) => `/Width ${width}/Height ${height}`;
const grey = (raster: Raster) => ({
  entries: `${sizeOf(raster)}/ColorSpace/DeviceGray/BitsPerComponent 8`,
  data: raster.data,
});
/** At 288 dpi. */
const scanned = (changes: Partial<PdfPage> = {}): PdfPage => ({
  size: [12, 8],
  content: '12 0 0 8 0 0 cm /I0 Do',
  images: [grey(page)],
  ...changes,
});
const bilevel = (filter: string, data: Uint8Array) =>
  scanned({ images: [{ entries: `${sizeOf(page)}/ColorSpace/DeviceGray/BitsPerComponent 1${filter}`, data }] });

describe('PDF', () => {
  it.each([0, 90, 180, 270])('keeps the very pixels of a scan turned by %i degrees', async (angle) => {
    const scan = await read(pdf([scanned({ entries: `/Rotate ${angle}` })]));
    expect(scan.grey).toEqual(await toRaster(image(page).rotate(angle)));
    expect(scan.dpi).toBe(288);
  });

  it('joins tiles without a seam', async () => {
    const halves = [0, 24].map((left) => toRaster(image(page).extract({ left, top: 0, width: 24, height: 32 })));
    const content = 'q 6 0 0 8 0 0 cm /I0 Do Q q 6 0 0 8 6 0 cm /I1 Do Q';
    const images = (await Promise.all(halves)).map(grey);
    expect((await read(pdf([scanned({ content, images })]))).grey).toEqual(page);
  });

  it('reads CCITT, also as a stencil', async () => {
    const [filter, data] = ['/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns 48>>', await group4(page)];
    expect((await read(pdf([bilevel(filter, data)]))).grey).toEqual(page);
    const stencil = scanned({ images: [{ entries: `${sizeOf(page)}/ImageMask true${filter}`, data }] });
    expect(mismatch((await read(pdf([stencil]))).grey, page)).toBe(0);
  });

  it('reads JBIG2 that is coded as a fax', async () => {
    const long = (value: number) => [24, 16, 8, 0].map((shift) => (value >> shift) & 255);
    const segment = (number: number, type: number, body: number[]) => [
      ...long(number),
      type,
      0,
      1,
      ...long(body.length),
      ...body,
    ];
    const size = [...long(48), ...long(32), ...long(0), ...long(0)];
    const data = [...segment(0, 48, [...size, 0, 0, 0]), ...segment(1, 38, [...size, 0, 1, ...(await group4(page))])];
    expect((await read(pdf([bilevel('/Filter/JBIG2Decode', Uint8Array.from(data))]))).grey).toEqual(page);
  });

  it('draws a vector page at 300 dpi', async () => {
    const { grey, dpi } = await read(pdf([{ size: [72, 36], content: '1 1 0 rg 24 0 12 36 re f' }]));
    expect([grey.width, grey.height, dpi]).toEqual([300, 150, 300]);
    expect(grey.data[140]).toBeLessThan(128);
    expect(grey.data[160]).toBe(255);
  });

  it('shows what is drawn over a scan', async () => {
    const content = 'q 12 0 0 8 0 0 cm /I0 Do Q 10 0 2 2 re f';
    expect((await read(pdf([scanned({ content })]))).grey.data.at(-1)).toBe(0);
  });

  it('counts pages and reads the one asked for', async () => {
    const file = pdf([scanned(), scanned({ entries: '/Rotate 90' })]);
    expect(await countPages(file, 'two.pdf')).toBe(2);
    expect((await read(file, 2)).grey.width).toBe(32);
    await expect(read(file, 3)).rejects.toMatchObject({ code: 'no-such-page' });
  });

  it('names the cause of a refusal', async () => {
    const key = `<${'ab'.repeat(32)}>`;
    const locked = pdf([scanned()], `/Encrypt<</Filter/Standard/V 1/R 2/P -4/O${key}/U${key}>>/ID[<01><01>]`);
    await expect(read(locked)).rejects.toMatchObject({ code: 'encrypted' });
    await expect(read(pdf([scanned()]).subarray(0, 900))).rejects.toMatchObject({ code: 'truncated' });
    await expect(read(Buffer.from('%PDF-1.4\nnothing\n%%EOF'))).rejects.toMatchObject({ code: 'damaged' });
    await expect(read(pdf([{ size: [14400, 14400], content: '' }]))).rejects.toMatchObject({ code: 'too-large' });
  });
});
