// Accuracy and CPU time for each sheet that has a truth file beside it. Usage: npm run bench [-- FOLDER]
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { convert } from '../../src/index.js';
import { compareWithTruth, truthOf } from '../../tests/support/truth.js';

const folder = process.argv[2] ?? 'samples';
const files = readdirSync(folder).sort();
const sheets = files.filter((file) => files.includes(file.replace(/\.\w+$/, '.truth.json')));
const rounded = (value: number): number => Number(value.toFixed(3));

// The first sheet pays for loading the models, so it is converted once before the clock runs.
await convert(join(folder, sheets[0]));

const rows: Record<string, Record<string, string | number>> = {};
const stageMs: Record<string, number> = {};
for (const sheet of sheets) {
  const path = join(folder, sheet);
  const before = process.cpuUsage();
  const { drawing, report } = await convert(path);
  const { user, system } = process.cpuUsage(before);
  if (!drawing) throw new Error(`${sheet} gave no drawing`);
  const { exact, dims, read } = compareWithTruth(drawing, truthOf(path));
  const figures = { exact, dims, read, 'CPU s': (user + system) / 1e6 };
  rows[sheet] = { status: report.status };
  for (const [name, value] of Object.entries(figures)) rows[sheet][name] = rounded(value);
  for (const [stage, ms] of Object.entries(report.times ?? {})) stageMs[stage] = (stageMs[stage] ?? 0) + ms;
}

const perfect = Object.values(rows).filter(({ exact, dims }) => exact === 1 && dims === 1);
const silent = Object.values(rows).filter((row) => row.status === 'ok' && !perfect.includes(row));
const shares = Object.entries(stageMs).map(([stage, ms]) => `${stage} ${Math.round(ms / sheets.length)}`);
console.table(rows);
console.log(`${perfect.length} of ${sheets.length} perfect; ${silent.length} wrong but marked ok.`);
console.log(
  `Mean wall-clock ms: ${shares.join(', ')}. Peak memory ${Math.round(process.resourceUsage().maxRSS / 1024)} MB.`,
);
process.exitCode = silent.length ? 1 : 0;
