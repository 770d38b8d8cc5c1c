import sharp from 'sharp';
import { expect, test } from 'vitest';
import { apply, scaling } from '../../src/geometry/transform.js';
import { renderPicture } from '../../src/pipeline/picture.js';

test('the overlay lies on the faded scan, over a legend, and toScan leads back to the same spot', async () => {
  const raster = { width: 300, height: 200, data: new Uint8Array(60_000).fill(255).fill(0, 0, 6000) };
  const picture = await renderPicture(
    {
      background: { raster, toScan: scaling(2) },
      overlay: '<circle cx="100" cy="100" r="5" fill="#f00"/>',
      legend: [{ colour: '#f00', label: '<holes> & more' }],
    },
    { number: 3, stage: 'vectorise' },
  );
  expect(picture).toMatchObject({ file: '03-vectorise.png', width: 1200, height: 800 });
  expect(apply(picture.toScan, { x: 400, y: 400 })).toEqual({ x: 200, y: 200 });

  const { data, info } = await sharp(picture.png).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const pixel = (x, y) => [...data.subarray(3 * (y * 1200 + x), 3 * (y * 1200 + x + 1))];
  expect([pixel(400, 400), pixel(600, 10), pixel(600, 600)]).toEqual([
    [255, 0, 0],
    [150, 150, 150],
    [255, 255, 255],
  ]);
  expect(Array.from({ length: 1200 }, (_, x) => pixel(x, info.height - 24))).toContainEqual([255, 0, 0]);
});
