// usage: npm run bench:generated -- FOLDER
// Converts the sheets that `npm run generate` wrote, and scores each against its truth.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { score } from '../../generator/score.js';
import { convert } from '../../src/index.js';

const [folder] = process.argv.slice(2);
const rows: Record<string, number>[] = [];
const shown = (row: Record<string, number>): string =>
  Object.entries(row)
    .map(([figure, value]) => `${figure} ${Number(value.toFixed(3))}`)
    .join('  ');

for (const name of readdirSync(folder).filter((file) => file.endsWith('.png'))) {
  const { drawing, report } = await convert(readFileSync(join(folder, name)));
  const truth = JSON.parse(readFileSync(join(folder, name.replace(/png$/, 'truth.json')), 'utf8'));
  const { edges = 0, dims = 0, errors = 1, right = false } = drawing ? score(drawing, truth) : {};
  const [passed, silent] = [right && !!report.faithful, !right && !!report.faithful];
  rows.push({ edges, dims, errors, right: Number(right), passed: Number(passed), silent: Number(silent) });
  console.log(name.padEnd(24), shown(rows[rows.length - 1]));
}
const mean = (figure: string): number => rows.reduce((total, row) => total + row[figure], 0) / rows.length;
console.log(
  'mean'.padEnd(24),
  shown(Object.fromEntries(Object.keys(rows[0] ?? {}).map((figure) => [figure, mean(figure)]))),
);
