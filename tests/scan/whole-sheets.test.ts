import sharp, { type Sharp } from 'sharp';
import { expect, it } from 'vitest';
import { convert, type Result } from '../../src/index.js';
import { compareWithTruth, truthOf } from '../support/truth.js';

const PLATE = 'samples/clean-01-plate.png';
const EXACT = { exact: 1, dims: 1, read: 1 };

const converted = async (image: Sharp): Promise<Result> =>
  convert(await image.png({ compressionLevel: 1 }).toBuffer(), { name: 'sheet.png' });

it.each([
  ['from left to right', sharp(PLATE).flop()],
  ['from top to bottom', sharp(PLATE).flip()],
])('a sheet that is mirrored %s is turned over', async (_, image) => {
  const { drawing, report } = await converted(image);
  expect(compareWithTruth(drawing, truthOf(PLATE))).toEqual(EXACT);
  expect(report.findings).toContainEqual(expect.objectContaining({ code: 'mirrored', severity: 'note' }));
});

it('a sheet that is upside down is not turned over', async () => {
  const { drawing, report } = await converted(sharp(PLATE).rotate(180));
  expect(compareWithTruth(drawing, truthOf(PLATE))).toEqual(EXACT);
  expect(report.findings.map(({ code }) => code)).not.toContain('mirrored');
});
