import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import {
  CONVENTION_NAMES,
  conventionOf,
  drawSheet,
  PART_NAMES,
  type Part,
  partOf,
  type Style,
  variedStyle,
} from './index.js';

const USAGE = 'usage: tsx generator/drafted/write-sheets.ts DIR [--seed N] [--only PATTERN] [--font FAMILY]';
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string', default: '1' }, only: { type: 'string', default: '' }, font: { type: 'string' } },
});
const seed = Number(values.seed);
if (positionals.length !== 1 || !Number.isInteger(seed)) {
  console.error(USAGE);
  process.exit(2);
}

async function write(set: string, name: string, part: Part, style: Partial<Style>, sheetSeed: number) {
  if (!new RegExp(values.only).test(`${set}/${name}`)) return;
  const folder = join(positionals[0], set);
  const { bytes, extension, truth, clashes } = await drawSheet(part, { ...style, font: values.font }, sheetSeed);
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, `${name}.${extension}`), bytes);
  await writeFile(join(folder, `${name}.truth.json`), JSON.stringify(truth));
  if (clashes.length) console.error(`${set}/${name}: no clear place for ${clashes.join(', ')}`);
}

let sheetSeed = 1000 * seed;
for (const wear of ['clean', 'office', 'aged'] as const) {
  for (const name of PART_NAMES) {
    sheetSeed++;
    await write('parts', `${wear}-${name}`, partOf(name, sheetSeed), variedStyle(sheetSeed, wear), sheetSeed);
  }
}
for (const name of CONVENTION_NAMES) {
  const { part, style } = conventionOf(name, seed);
  await write('conventions', name, part, style, ++sheetSeed);
}
