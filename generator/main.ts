import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { storedPart } from './parts/store.js';
import { pngOf, scanSheet, WEARS, type Wear } from './scan/index.js';
import { drawSheet } from './sheet/index.js';
import { FONTS } from './sheet/office.js';
import { truthOf, writeTruth } from './truth.js';

const USAGE = `usage: npm run generate -- FOLDER [--seed N] [--count N] [--wear ${WEARS.join(',')}] [--parts FOLDER]`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '100000' },
    count: { type: 'string', default: '10' },
    wear: { type: 'string' },
    parts: { type: 'string' },
  },
});
const [first, count] = [Number(values.seed), Number(values.count)];
const wears = (values.wear?.split(',') ?? []) as Wear[];
if (
  positionals.length !== 1 ||
  ![first, count].every(Number.isInteger) ||
  !wears.every((wear) => WEARS.includes(wear))
) {
  console.error(USAGE);
  process.exit(2);
}

const [folder] = positionals;
mkdirSync(folder, { recursive: true });
for (let seed = first; seed < first + count; seed++) {
  const sheet = await drawSheet([await storedPart(values.parts ?? join(folder, '.parts'), seed)], seed, FONTS);
  const scanned = await scanSheet(sheet, seed, wears[seed % wears.length]);
  const name = join(folder, `${scanned.wear}-${seed}`);
  writeFileSync(`${name}.png`, await pngOf(scanned));
  writeTruth(`${name}.truth.json`, truthOf(sheet, scanned));
  console.log(`${name}.png`);
}
