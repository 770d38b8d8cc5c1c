// Converts clean scans of 300 dpi, each with a truth file beside it, after every kind of mishap.
// Usage: npx tsx scripts/bench/mishaps.ts [--only KIND,KIND] [--keep FOLDER] SCAN...
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { MISHAPS, type MishapName, spoil } from '../../generator/scan/mishaps.js';
import { readScan } from '../../src/formats/scan/read.js';
import { convert, InputError } from '../../src/index.js';
import { compareWithTruth, truthOf } from '../../tests/support/truth.js';

const { values, positionals: paths } = parseArgs({
  options: { only: { type: 'string' }, keep: { type: 'string' } },
  allowPositionals: true,
});
const kinds = (values.only?.split(',') ?? ['none', ...Object.keys(MISHAPS)]) as (MishapName | 'none')[];
if (values.keep) mkdirSync(values.keep, { recursive: true });

const rows: Record<string, Record<'perfect' | 'silent' | 'refused' | 'read', number>> = {};
for (const kind of kinds) {
  const row = { perfect: 0, silent: 0, refused: 0, read: 0 };
  for (const [seed, path] of paths.entries()) {
    const [name, clean] = [`${kind}-${basename(path, '.png')}`, readFileSync(path)];
    const bytes = kind === 'none' ? clean : await spoil((await readScan({ name, bytes: clean })).grey, kind, seed);
    if (values.keep) writeFileSync(join(values.keep, name), bytes);
    try {
      const { drawing, report } = await convert(bytes, { name });
      if (!drawing) throw new Error(`${name} gave no drawing`);
      const { exact, dims, read } = compareWithTruth(drawing, truthOf(path));
      const isPerfect = exact === 1 && dims === 1;
      const isAdditionLost =
        kind === 'faintHole' && isPerfect && !report.findings.some(({ code }) => code === 'addition');
      row.perfect += Number(isPerfect && !isAdditionLost);
      row.silent += Number((!isPerfect || isAdditionLost) && (report.status === 'ok' || report.faithful === true));
      row.read += read / paths.length;
      const codes = new Set(report.findings.map(({ code }) => code));
      console.log(name, report.status, ...[exact, dims, read].map((score) => score.toFixed(2)), ...codes);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      row.refused++;
      console.log(name, error.message);
    }
  }
  rows[kind] = { ...row, read: Number(row.read.toFixed(2)) };
}
console.table(rows);
process.exitCode = Object.values(rows).some(({ silent }) => silent) ? 1 : 0;
