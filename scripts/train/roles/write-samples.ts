// usage: write-samples.ts FOLDER FIRST COUNT [PARTS]
// Writes a training sample for each seed that has none yet, and keeps the parts in FOLDER/parts.
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../src/model/errors.js';
import { featuresOf, LINKS, ROW } from '../../../src/stages/classify/roles/features.js';
import { tracedSheet } from './traced-sheet.js';
import { labelsOf } from './truth.js';

/** Features are stored as bytes, in these steps to the unit. train.py reads them so. */
const STEPS = 32;

async function sampleOf(seed: number, folder: string, parts: number): Promise<Buffer> {
  const { sheet, traced, registration } = await tracedSheet(seed, join(folder, 'parts'), parts);
  const rows = featuresOf(traced);
  const count = traced.ends.length;
  const [links, features] = [new Int32Array(count * LINKS), new Int8Array(count * (ROW - LINKS))];
  for (let row = 0, at = 0; row < count; row++) {
    links.set(rows.subarray(row * ROW, row * ROW + LINKS), row * LINKS);
    for (let i = LINKS; i < ROW; i++)
      features[at++] = Math.max(-127, Math.min(127, Math.round(STEPS * rows[row * ROW + i])));
  }
  const labels = labelsOf(sheet.canvas, registration, traced.pieces, traced.ends, traced.text);
  return Buffer.concat(
    [Int32Array.of(count, LINKS, ROW - LINKS), links, features, labels].map(({ buffer }) => Buffer.from(buffer)),
  );
}

const [folder, first, count, parts = '700'] = process.argv.slice(2);
mkdirSync(folder, { recursive: true });
for (let seed = Number(first); seed < Number(first) + Number(count); seed++) {
  const file = join(folder, `${seed}.sample`);
  if (existsSync(file)) continue;
  try {
    writeFileSync(`${file}.part`, await sampleOf(seed, folder, Number(parts)));
    renameSync(`${file}.part`, file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.warn(error.message);
  }
}
