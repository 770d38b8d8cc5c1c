import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { faxRegions } from '../../src/formats/scan/jbig2-fax.js';
import { countPages, readScan, sniff } from '../../src/formats/scan/read.js';
import { readTiffLayout } from '../../src/formats/scan/tiff-tags.js';
import { InputError } from '../../src/model/errors.js';
import { toRaster } from '../../src/raster/resample.js';
import { bmp, greyPage, group4, image, mismatch, pattern, read, tiff } from './files.js';

const page = pattern();

function coloured(ink: number[], paper: number[]) {
  const data = Uint8Array.from([...page.data].flatMap((value) => (value ? paper : ink)));
  return sharp(data, { raw: { width: page.width, height: page.height, channels: ink.length as 3 | 4 } }).png();
}

describe('image files', () => {
  it.each([
    ['PNG', () => image(page).png()],
    ['GIF', () => image(page).gif()],
    ['WebP', () => image(page).webp()],
    ['CMYK JPEG', () => image(page).toColourspace('cmyk').jpeg()],
    ['16-bit PNG', () => image(page).toColourspace('grey16').png()],
    ['tiled BigTIFF', () => image(page).tiff({ bigtiff: true, tile: true, compression: 'lzw' })],
    ['JPEG with an EXIF turn', () => image(page).rotate(270).withMetadata({ orientation: 6 }).jpeg()],
    ['black lines on nothing', () => coloured([0, 0, 0, 255], [0, 0, 0, 0])],
    ['yellow lines on white', () => coloured([255, 255, 0], [255, 255, 255])],
  ])('reads %s', async (_, make) => {
    expect(mismatch((await read(await make().toBuffer())).grey, page)).toBe(0);
  });

  it.each([
    ['white lines on nothing', [255, 255, 255, 255], [0, 0, 0, 0]],
    ['blue lines on black', [0, 0, 255], [0, 0, 0]],
  ])('keeps the contrast of %s', async (_, ink, paper) => {
    expect(mismatch((await read(await coloured(ink, paper).toBuffer())).grey, page)).toBe(1);
  });

  it('squares the pixels of a JPEG with unequal dpi', async () => {
    const jfif = Buffer.from([255, 224, 0, 16, ...Buffer.from('JFIF\0'), 1, 1, 1, 0, 200, 0, 100, 0, 0]);
    const plain = await image(page).jpeg().toBuffer();
    const { grey, dpi } = await read(Buffer.concat([plain.subarray(0, 2), jfif, plain.subarray(2)]));
    expect([grey.width, grey.height, dpi]).toEqual([48, 64, 200]);
  });

  it.each(['png', 'jpeg', 'tiff', 'webp'] as const)('says that a cut %s ends early', async (format) => {
    const file = await image(pattern(400, 400)).toFormat(format).toBuffer();
    await expect(read(file.subarray(0, Math.floor(0.7 * file.length)))).rejects.toMatchObject({ code: 'truncated' });
  });

  it('refuses empty, foreign and oversized files', async () => {
    await expect(read(new Uint8Array())).rejects.toMatchObject({ code: 'empty' });
    await expect(read(Buffer.from('Dear Sir'))).rejects.toMatchObject({ code: 'unsupported' });
    await expect(read(tiff([greyPage(page, { 256: 50_000, 257: 50_000 })]))).rejects.toThrow(/50000 x 50000/);
    const source = { name: 'a.png', bytes: await image(page).png().toBuffer() };
    await expect(readScan(source, { maxMegapixels: 0.001, maxPages: 1 })).rejects.toMatchObject({ code: 'too-large' });
  });
});

describe('TIFF', () => {
  it('reads group 4 in both fill orders and polarities', async () => {
    const strip = await group4(page);
    const tags = { 256: 48, 257: 32, 258: 1, 259: 4, 262: 0 };
    const mirrored = strip.map((byte) => Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2));
    expect((await read(tiff([{ tags, strip }]))).grey).toEqual(page);
    expect((await read(tiff([{ tags: { ...tags, 266: 2 }, strip: mirrored }]))).grey).toEqual(page);
    expect(mismatch((await read(tiff([{ tags: { ...tags, 262: 1 }, strip }]))).grey, page)).toBe(1);
  });

  it('stretches the right side of a turned fax', async () => {
    const { grey, dpi } = await read(tiff([greyPage(page, { 274: 6, 282: 200, 283: 100 })]));
    expect([grey.width, grey.height, dpi]).toEqual([64, 48, 200]);
  });

  it('brightens 12 bits that are stored in 16', async () => {
    const strip = new Uint8Array(Uint16Array.from(page.data, (value) => 16 * value).buffer);
    expect(mismatch((await read(tiff([{ ...greyPage(page, { 258: 16 }), strip }]))).grey, page)).toBe(0);
  });

  it('takes a thumbnail for no page', async () => {
    const file = tiff([greyPage(page), greyPage(pattern(8, 8), { 254: 1 }), greyPage(pattern(40, 30))]);
    expect(await countPages(file, 'a.tif')).toBe(2);
    expect((await read(file, 2)).grey).toEqual(pattern(40, 30));
    await expect(countPages(file, 'a.tif', { maxPages: 1 })).rejects.toMatchObject({ code: 'too-many-pages' });
  });

  it.each([100, 1590])('keeps page 1 of a file that lacks its last %i bytes, and fails page 2', async (lost) => {
    const file = tiff([greyPage(page), greyPage(page)]).subarray(0, -lost);
    expect(await countPages(file, 'a.tif')).toBe(2);
    expect((await read(file, 1)).grey).toEqual(page);
    await expect(read(file, 2)).rejects.toThrow('Page 2 of scan.bin ends early');
  });

  it('reads old-style JPEG', async () => {
    const strip = await image(page).toColourspace('b-w').jpeg().toBuffer();
    const { grey } = await read(tiff([{ ...greyPage(page, { 259: 6 }), strip }]));
    expect(grey).toEqual(await toRaster(sharp(strip)));
  });

  it('ends a list of pages that leads in a circle', () => {
    const file = tiff([greyPage(page)]);
    file.writeUInt32LE(8, 10 + 12 * file.readUInt16LE(8));
    expect(readTiffLayout(file).directories).toHaveLength(1);
  });
});

describe('BMP', () => {
  const [W, K] = [255, 0];
  it.each([
    ['1 bit', bmp(4, 2, 1, 0, [0b0111_0000, 0, 0, 0, 0b1000_0000, 0, 0, 0])],
    ['4 bits, top down', bmp(4, -2, 4, 0, [0x10, 0x00, 0, 0, 0x01, 0x11, 0, 0])],
    ['8-bit runs', bmp(4, 2, 8, 1, [0, 2, 1, 0, 0, 3, 1, 1, 1, 0, 0, 0, 1, 1, 0, 1])],
    ['4-bit runs', bmp(4, 2, 4, 2, [0, 4, 0x01, 0x11, 0, 0, 2, 0x10, 0, 1])],
    [
      '24 bits',
      bmp(
        4,
        -2,
        24,
        0,
        [K, W, W, W, W, K, K, K].flatMap((v) => [v, v, v]),
      ),
    ],
    [
      '32 bits',
      bmp(
        4,
        -2,
        32,
        0,
        [K, W, W, W, W, K, K, K].flatMap((v) => [v, v, v, 0]),
      ),
    ],
  ])('reads %s', async (_, file) => {
    const { grey, dpi } = await read(file);
    expect([...grey.data, dpi]).toEqual([K, W, W, W, W, K, K, K, 300]);
    await expect(read(file.subarray(0, -3))).rejects.toMatchObject({ code: 'truncated' });
  });
});

describe('sniff', () => {
  it.each([
    ['  0\r\nSECTION\r\n  2\r\nHEADER', 'dxf'],
    ['999\nmade by hand\n0\nSECTION\n', 'dxf'],
    ['AutoCAD Binary DXF\r\n', 'dxf'],
    [`${'a part'.padEnd(72)}S0000001\n`, 'iges'],
    ['{"format":"truedraft-drawing","version":1}', 'drawing'],
    ['{"format":"truedraft-report","name":"%PDF-1.4"}', undefined],
    ['{"tier":"clean","units":"mm"}', undefined],
    ['\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1', undefined],
    ['BMW parts list, second edition', undefined],
  ])('takes %j for %s', (head, kind) => {
    expect(sniff(Buffer.from(head, 'latin1'))).toBe(kind);
  });
});

describe('corrupt headers', async () => {
  it('never makes the JBIG2 segment reader throw or overrun', () => {
    const streams = fc.array(fc.constantFrom(0, 0, 0, 1, 20, 38, 48, 102, 255), { maxLength: 80, size: 'max' });
    const fits = (stream: number[]) =>
      faxRegions(Uint8Array.from(stream)).every(({ code }) => code.length < stream.length);
    fc.assert(fc.property(streams, fits), { seed: 5, numRuns: 2000 });
  });

  const jpeg = await image(page).jpeg().toBuffer();
  it.each([
    ['TIFF', tiff([greyPage(page, { 282: 200, 283: 100 }), greyPage(page)])],
    ['old-style JPEG', tiff([{ ...greyPage(page, { 259: 6, 277: 3, 519: 200, 520: 220 }), strip: jpeg }])],
    ['BMP', bmp(4, 2, 8, 1, [0, 2, 1, 0, 0, 3, 1, 1, 1, 0, 0, 0, 1, 1, 0, 1])],
    ['PNG', await image(page).png().toBuffer()],
    ['JPEG', jpeg],
  ])('%s gives a picture or an InputError', async (_, file) => {
    const change = fc.tuple(fc.nat(Math.min(200, file.length - 1)), fc.nat(255));
    const property = fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 5 }), async (changes) => {
      const bytes = Buffer.from(file);
      for (const [at, value] of changes) bytes[at] = value;
      await readScan({ name: 'a', bytes }, { maxMegapixels: 1, maxPages: 9 }).then(
        ({ grey }) => expect(grey.data).toHaveLength(grey.width * grey.height),
        (error) => expect(error).toBeInstanceOf(InputError),
      );
    });
    await fc.assert(property, { seed: 5, numRuns: 200 });
  });
});
