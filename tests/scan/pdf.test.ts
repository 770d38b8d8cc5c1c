import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { userUnitOf } from '../../src/formats/scan/pdf-user-unit.js';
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

  const black = grey({ ...page, data: page.data.map(() => 0) });
  it.each([
    ['clipped away', 'q 0 0 m .01 0 l 0 .01 l W n /I1 Do Q', black],
    ['in marked content on a hidden layer', '/OC /L BDC /I1 Do EMC', black],
    ['on a hidden layer', '/I1 Do', { ...black, entries: `${black.entries}/OC 3 0 R` }],
    ['transparent', '/G gs /I1 Do', black],
    ['a stencil without ink', `BI /W 48/H 32/IM true/F/AHx ID ${'ff'.repeat(192)}> EI`, black],
  ])('does not show an image that is %s', async (_, more, second) => {
    const over = scanned({ content: `12 0 0 8 0 0 cm /I0 Do ${more}`, images: [grey(page), second] });
    const scan = await read(pdf([over], '', '/OCProperties<</OCGs[3 0 R]/D<</OFF[3 0 R]>>>>'));
    expect(mismatch(scan.grey, page)).toBeLessThan(0.002);
  });

  it("applies each page's own unit", async () => {
    const entries = '/UserUnit 2';
    const file = pdf([scanned(), scanned({ entries }), { size: [72, 36], content: '0 0 9 9 re f', entries }]);
    const [first, second, third] = [await read(file, 1), await read(file, 2), await read(file, 3)];
    expect([first.dpi, second.dpi, third.dpi, third.grey.width]).toEqual([288, 144, 300, 600]);
  });

  it('finds the unit in a stream of objects', () => {
    const objects = ['<</Type/Catalog/Pages 2 0 R>>', '<</Kids[3 0 R]>>', '<</UserUnit 2.5>>'];
    const packed = deflateSync('1 0 2 40 3 80'.padEnd(20) + objects.map((object) => object.padEnd(40)).join(''));
    const file = `9 0 obj<</Type/ObjStm/First 20/Filter/FlateDecode>>stream\r\n${packed.toString('latin1')}\nendstream endobj`;
    expect(userUnitOf(Buffer.from(file, 'latin1'), 0)).toBe(2.5);
  });

  it('keeps the colour of a turned scan, and not that of a plot', async () => {
    const data = Uint8Array.from([...page.data].flatMap((value) => [255, value, value]));
    const images = [{ entries: `${sizeOf(page)}/ColorSpace/DeviceRGB/BitsPerComponent 8`, data }];
    const { colour } = await read(pdf([scanned({ images, entries: '/Rotate 180' })]));
    expect([...colour.rgb.subarray(3 * (26 * 48 + 42)).subarray(0, 3)]).toEqual([255, 0, 0]);
    expect((await read(pdf([{ size: [72, 36], content: '1 0 0 rg 24 0 9 36 re f' }]))).colour).toBeUndefined();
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
