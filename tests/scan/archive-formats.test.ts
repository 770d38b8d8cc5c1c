import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { countPages } from '../../src/formats/scan/read.js';
import { resize, toRaster } from '../../src/raster/resample.js';
import { draw, HEIGHT, WIDTH } from '../binarise/sheet.js';
import { bmp, greyPage, group4, image, mismatch, pattern, read, tiff } from './files.js';

const page = pattern();
const bits = [...page.data].map((value) => (value ? 0 : 1));
/** The pattern, as Pillow saves it. */
const fixture = (name: string) => readFileSync(`tests/scan/fixtures/${name}`);
const join = (head: string, body: ArrayLike<number>) => Buffer.concat([Buffer.from(head), Uint8Array.from(body)]);

async function cals(rorient = '000,270', rtype = 1): Promise<Buffer> {
  const records = [
    'srcdocid: NONE',
    `rtype: ${rtype}`,
    `rorient: ${rorient}`,
    'rpelcnt: 000048,000032',
    'rdensty: 0200',
  ];
  return join(
    records
      .map((record) => record.padEnd(128))
      .join('')
      .padEnd(2048),
    await group4(page),
  );
}

const FILES: [string, Buffer][] = [
  ['CALS', await cals()],
  ['plain PBM', join(`P1\n# a comment\n48 32\n${bits.join('')}`, [])],
  [
    'raw PBM',
    join(
      'P4 48 32\n',
      bits
        .join('')
        .match(/.{8}/g)
        .map((byte) => Number.parseInt(byte, 2)),
    ),
  ],
  ['plain PGM', join(`P2 48 32 15\n${bits.map((bit) => (bit ? 0 : 15)).join(' ')}`, [])],
  [
    '16-bit PGM',
    join(
      'P5 48 32 65535\n',
      [...page.data].flatMap((value) => [value, value]),
    ),
  ],
  [
    'red PPM',
    join(
      'P6 48 32 255\n',
      [...page.data].flatMap((value) => [value || 150, value, value]),
    ),
  ],
  ...['grey.jp2', 'red.j2k', 'transparent.jp2', 'bilevel.pcx', 'red.pcx', 'red-palette.pcx'].map(
    (name): [string, Buffer] => [name, fixture(name)],
  ),
];

describe.each(FILES)('%s', (name, file) => {
  it('is read, with its colour', async () => {
    const { grey, colour } = await read(file);
    expect(mismatch(grey, page)).toBe(0);
    const ink = colour && [...colour.rgb.subarray(3 * (5 * 48 + 5)).subarray(0, 3)];
    expect(ink).toEqual(name.includes('red') ? [150, 0, 0] : undefined);
  });

  it('is refused when cut short', async () => {
    const lost = name.includes('palette') ? 800 : 8;
    await expect(read(file.subarray(0, -lost))).rejects.toMatchObject({ code: 'truncated' });
  });
});

it('CALS is turned as it says, has its dpi, and type 2 is named', async () => {
  const scan = await read(await cals('090,270'));
  expect([mismatch(scan.grey, await toRaster(image(page).rotate(270))), scan.dpi]).toEqual([0, 200]);
  await expect(read(await cals('000,270', 2))).rejects.toThrow('CALS raster of type 2');
});

it.each([{ 254: 1 }, { 255: 2 }, {}])('a thumbnail in the first directory is no page: %j', async (tags) => {
  const file = tiff([greyPage(await resize(page, 12, 8), tags), greyPage(page)]);
  expect([await countPages(file, 'a.tif'), mismatch((await read(file)).grey, page)]).toEqual([1, 0]);
});

it('a picture that hangs from its thumbnail is the page', async () => {
  const small = await resize(page, 12, 8);
  const second = tiff([greyPage(small, { 254: 1, 330: 0 })]).length;
  const file = tiff([greyPage(small, { 254: 1, 330: second }), greyPage(page)]);
  const link = 10 + 12 * file.readUInt16LE(8);
  expect(mismatch((await read(file.fill(0, link, link + 4))).grey, page)).toBe(0);
});

it('an old JPEG in a TIFF is turned as the tag says', async () => {
  const strip = await image(page).toColourspace('b-w').jpeg({ quality: 95 }).toBuffer();
  const file = tiff([{ tags: { 256: 48, 257: 32, 259: 6, 274: 6 }, strip }]);
  expect(mismatch((await read(file)).grey, await toRaster(image(page).rotate(90)))).toBe(0);
});

it('opacity in a BMP counts, unless every pixel has none', async () => {
  const black = bmp(
    48,
    -32,
    32,
    0,
    [...page.data].flatMap((value) => [0, 0, 0, 255 - value]),
  );
  const unused = bmp(
    48,
    -32,
    32,
    0,
    [...page.data].flatMap((value) => [value, value, value, 0]),
  );
  for (const file of [black, unused]) expect(mismatch((await read(file)).grey, page)).toBe(0);
});

describe('unequal resolution', async () => {
  const sheet = await draw();
  const squashed = await resize(sheet, WIDTH, HEIGHT / 2);
  const jpegWith = async (marker: number, body: Buffer) => {
    const jpeg = await image(squashed).jpeg().toBuffer();
    return Buffer.concat([Buffer.of(0xff, 0xd8, 0xff, marker, 0, body.length + 2), body, jpeg.subarray(2)]);
  };

  it('is read from EXIF, and from JFIF without a unit', async () => {
    const exif = await jpegWith(0xe1, join('Exif\0\0', tiff([{ tags: { 282: 200, 283: 100 }, strip: Buffer.of() }])));
    const jfif = await jpegWith(0xe0, join('JFIF\0', [1, 1, 0, 0, 2, 0, 1, 0, 0]));
    const scans = [await read(exif), await read(jfif)];
    expect(scans.map(({ grey, dpi }) => [grey.height, dpi])).toEqual([
      [HEIGHT, 200],
      [HEIGHT, undefined],
    ]);
  });

  it.each([
    [300, 150],
    [200, 300],
    [98, 204],
  ])('of %i x %i is not believed where the pens are round', async (x, y) => {
    const { grey, dpi } = await read(tiff([greyPage(sheet, { 282: x, 283: y })]));
    expect([grey.width, grey.height, dpi]).toEqual([WIDTH, HEIGHT, undefined]);
  });
});
