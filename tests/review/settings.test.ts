import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { apply } from '../../src/geometry/transform.js';
import { correctionsFrom } from '../../src/model/corrections/file.js';
import type { Settings } from '../../src/model/corrections/settings.js';
import { buildChain } from '../../src/pipeline/chain.js';
import { defaultConfig } from '../../src/pipeline/config.js';
import { processSheet } from '../../src/pipeline/result.js';
import { retouch } from '../../src/raster/retouch.js';
import { at } from './plate.js';

const page = () => ({ width: 3, height: 2, data: Uint8Array.of(1, 2, 3, 4, 5, 6) });

test.each<[Settings, number[]]>([
  [{}, [1, 2, 3, 4, 5, 6]],
  [{ turns: 1 }, [4, 1, 5, 2, 6, 3]],
  [{ turns: 2 }, [6, 5, 4, 3, 2, 1]],
  [{ mirror: true }, [3, 2, 1, 6, 5, 4]],
  [{ mirror: true, turns: 3, crop: { minX: 1, minY: -9, maxX: 9, maxY: 2 } }, [2, 5, 3, 6]],
])('a page retouched with %j leads back to the scan', (settings, pixels) => {
  const { grey, toScan } = retouch(page(), settings);
  expect([...grey.data]).toEqual(pixels);
  const { x, y } = apply(toScan, at(0.5, 0.5));
  expect(page().data[Math.floor(y) * 3 + Math.floor(x)]).toBe(pixels[0]);
});

test('an erased area takes the tint of the paper, and a threshold parts ink from it', () => {
  const scan = { width: 5, height: 5, data: new Uint8Array(25).fill(180).fill(120, 12, 13) };
  expect(new Set(retouch(scan, { erase: [{ minX: 1, minY: 1, maxX: 4, maxY: 4 }] }).grey.data)).toEqual(new Set([180]));
  expect([...retouch(scan, { threshold: 150 }).grey.data.subarray(11, 14)]).toEqual([255, 0, 255]);
});

test('a scan that lies mirrored and on its side is converted as the settings say', async () => {
  const bytes = await sharp(await sharp(readFileSync('samples/clean-01-plate.png')).rotate(-90).toBuffer())
    .flop()
    .toBuffer();
  const settings: Settings = { mirror: true, turns: 1, units: 'in' };
  const corrections = correctionsFrom([{ edit: { type: 'settings', ids: [], settings }, places: [] }]);
  const source = { kind: 'source', data: { name: 'plate.png', bytes } } as const;
  const { drawing } = await processSheet(await buildChain(defaultConfig()), source, { task: 'convert', corrections });
  expect(drawing?.units).toBe('in');
  expect(drawing?.dimensions.length).toBeGreaterThan(3);
  const [origin, right, up] = [at(0, 0), at(1, 0), at(0, 1)].map((p) => apply(drawing?.toScan ?? [], p));
  // On the scan, the drawing's right is up, and its up is to the right.
  expect([Math.sign(right.y - origin.y), Math.sign(up.x - origin.x)]).toEqual([-1, 1]);
});
