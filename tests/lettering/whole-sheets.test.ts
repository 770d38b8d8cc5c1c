import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { blankRaster } from '../../src/raster/raster.js';
import { bitmapOf, calloutsOf, fixture, read, sortedValues, textsOf } from './sheets.js';

const VALUES = [0.312, 0.375, 3.625, 7, 12.5, 17, 24.96, 36, 52, 63, 85, 96, 148, 170, 175];
const sample = (name) => readFileSync(new URL(`../../samples/${name}`, import.meta.url));

describe('conventions', () => {
  test.each(['sans', 'slanted', 'serif'])('are read in %s lettering', async (font) => {
    const text = await read(await bitmapOf(fixture(`conventions-${font}.png`)));
    const callouts = calloutsOf(text);
    const withValue = (value) => callouts.find((callout) => callout.value === value);
    expect(sortedValues(callouts)).toEqual(VALUES);
    expect(withValue(12.5)).toMatchObject({ count: 4, symbol: 'diameter', fit: 'H7' });
    expect(withValue(52).tolerance).toEqual({ style: 'deviations', upper: 0.3, lower: -0.1 });
    expect(withValue(24.96).tolerance.style).toBe('limits');
    expect(withValue(0.312)).toMatchObject({ count: 6, symbol: 'diameter' });
    expect(withValue(36).reference).toBe(true);
    expect(sortedValues(callouts.filter(({ basic }) => basic))).toEqual([85]);
    expect(textsOf(text)).toEqual(expect.arrayContaining(['BREAK ALL SHARP CORNERS', 'SCALE 2:1']));
  });

  test.each([
    [90, 1],
    [183, 2],
    [266, 3],
  ])('are read on a sheet turned by %d degrees', async (angle, quarterTurns) => {
    const turned = await sharp(fixture('conventions-sans.png')).rotate(angle, { background: 'white' }).toBuffer();
    const text = await read(await bitmapOf(turned));
    expect(text.quarterTurns).toBe(quarterTurns);
    expect(sortedValues(calloutsOf(text))).toEqual(VALUES);
  });

  test.each([0.45, 2.5])('are read when the first estimate of their height is %d times too large', async (factor) => {
    const bitmap = await bitmapOf(fixture('conventions-sans.png'));
    const height = bitmap.grey.width / 48;
    const text = await read({ ...bitmap, textHeight: factor * height });
    expect(text.textHeight / height).toBeCloseTo(1, 0.6);
    expect(sortedValues(calloutsOf(text))).toEqual(VALUES);
  });
});

test.each(['aged-04-bracket.jpg', 'office-03-flange.tif'])('%s gives its values and notes', async (name) => {
  const truth = JSON.parse(sample(name.replace(/\.\w+$/, '.truth.json')));
  const text = await read(await bitmapOf(sample(name)));
  expect(sortedValues(calloutsOf(text))).toEqual(sortedValues(truth.views.flatMap((view) => view.dimensions)));
  expect(textsOf(text)).toEqual(expect.arrayContaining([...truth.notes, ...Object.values(truth.titleBlock)]));
});

test('readAt reads the value in a region, and invents none on a bare line', async () => {
  const bitmap = await bitmapOf(fixture('conventions-sans.png'));
  const unit = bitmap.grey.width / 48;
  const { readAt } = await read(bitmap);
  const region = (x, y) => ({ centre: { x: x * unit, y: y * unit }, angle: 0, width: 5 * unit, height: 3 * unit });
  expect((await readAt(region(6, 8))).text).toBe('148');
  expect(await readAt(region(34, 22))).toBeUndefined();
  expect(await readAt(region(-50, -50))).toBeUndefined();
});

test.each([1, 300])('bare paper %d pixels wide has no lettering', async (size) => {
  const text = await read({ grey: blankRaster(size, size, 255), ink: blankRaster(size, size), textHeight: 30 });
  expect(text).toMatchObject({ letterings: [], quarterTurns: 0, textHeight: 30 });
});
