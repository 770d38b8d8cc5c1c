import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { type MishapName, spoil } from '../../generator/scan/mishaps.js';
import { readScan } from '../../src/formats/scan/read.js';
import { convert } from '../../src/index.js';
import { compareWithTruth, truthOf } from '../support/truth.js';

const PLATE = 'samples/clean-01-plate.png';
const EXACT = { exact: 1, dims: 1, read: 1 };
const PAPER_CODES = ['addition', 'flattened', 'mirrored', 'seam', 'shaded-picture'];
const { grey } = await readScan({ name: PLATE, bytes: readFileSync(PLATE) });

async function expectPlate(file: Buffer, codes: string[]): Promise<void> {
  const { drawing, report } = await convert(file, { name: 'sheet' });
  expect(compareWithTruth(drawing, truthOf(PLATE))).toEqual(EXACT);
  expect(PAPER_CODES.filter((code) => report.findings.some((finding) => finding.code === code))).toEqual(codes);
}

it.each<[MishapName, string[]]>([
  ['graphPaper', []],
  ['stamp', ['addition']],
  ['faintHole', ['addition']],
  ['showThrough', []],
  ['dither', []],
  ['pencil', []],
  ['fax', []],
  ['falseDpi', []],
  ['seam', ['seam']],
  ['mirrored', ['mirrored']],
  ['photo', ['flattened']],
  ['prose', []],
  ['shadedPicture', ['shaded-picture']],
])('the plate is exact after %s, with the findings %j', async (name, codes) => {
  await expectPlate(await spoil(grey, name, 0), codes);
});

it('a sheet that is upside down is not turned over', async () => {
  await expectPlate(await sharp(PLATE).rotate(180).png({ compressionLevel: 1 }).toBuffer(), []);
});
