// Builds random parts from their three CAD views, and compares the volumes.
// usage: tsx scripts/bench/generated-solids.ts PARTS_FOLDER [FIRST_SEED] [COUNT]
import { range } from '../../generator/dice.js';
import { viewsOf } from '../../generator/parts/cad-views.js';
import { storedPart } from '../../generator/parts/store.js';
import { reconstruct } from '../../src/solid/reconstruct.js';

const [folder, first = '300000', count = '100'] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder to keep the generated parts in.');
/** As a share of the volume. */
const RIGHT = 1e-4;

const rows: { error: number; verified: boolean; seconds: number }[] = [];
for (const seed of range(Number(count)).map((i) => Number(first) + i)) {
  const part = await storedPart(folder, seed);
  const before = process.cpuUsage();
  const { solid } = await reconstruct(viewsOf(part));
  const { user, system } = process.cpuUsage(before);
  const error = Math.abs((solid?.volume ?? 0) / part.volume - 1);
  const row = { error, verified: !!solid?.verified, seconds: (user + system) / 1e6 };
  rows.push(row);
  console.log(
    seed,
    part.family,
    `${(100 * error).toFixed(4)}%`,
    `${row.seconds.toFixed(1)} s`,
    row.verified ? 'verified' : '',
  );
}
const counted = (passes: (row: (typeof rows)[number]) => boolean): number => rows.filter(passes).length;
console.log({
  right: counted(({ error }) => error < RIGHT),
  withinOnePercent: counted(({ error }) => error < 0.01),
  passed: counted(({ error, verified }) => verified && error < RIGHT),
  silent: counted(({ error, verified }) => verified && error >= RIGHT),
  slowest: Math.max(...rows.map(({ seconds }) => seconds)),
});
