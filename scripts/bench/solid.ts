// Volume error and CPU time of `solid` on the test parts, and CPU time of `deviate` for a million points.
// Usage: npx tsx scripts/bench/solid.ts
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeTogether } from '../../src/batch/atomic.js';
import { deviate } from '../../src/solid/deviate/index.js';
import { parseSettings } from '../../src/solid/deviate/settings.js';
import { reconstruct } from '../../src/solid/reconstruct.js';
import { cad, draw } from '../../tests/solid/draughtsman.js';
import { PARTS } from '../../tests/solid/parts.js';

async function timed<T>(job: () => Promise<T>): Promise<[result: T, seconds: string]> {
  const before = process.cpuUsage();
  const result = await job();
  const { user, system } = process.cpuUsage(before);
  return [result, `${((user + system) / 1e6).toFixed(1)} s`];
}

for (const [name, { make, options }] of Object.entries(PARTS)) {
  const part = make();
  const drawing = draw(part, options);
  const [{ solid }, seconds] = await timed(() => reconstruct(drawing));
  const error = solid ? `${(100 * Math.abs(solid.volume / cad.measureVolume(part) - 1)).toFixed(4)}%` : 'no solid';
  console.log(
    `${seconds.padStart(7)}  ${error.padStart(8)}  ${solid?.verified ? 'verified  ' : 'UNVERIFIED'}  ${name}`,
  );
}

const flange = PARTS['flange in full section, with counterbored bolt holes'].make();
const step = new Uint8Array(await flange.blobSTEP().arrayBuffer());
const spacing = Math.sqrt(cad.measureArea(flange) / 1e6);
const folder = mkdtempSync(join(tmpdir(), 'truedraft-bench-'));
const [points, seconds] = await timed(async () => {
  const { files, points } = await deviate(
    step,
    'flange.step',
    parseSettings({ faces: { all: { spacing, preset: 'turning' } } }),
  );
  await writeTogether(
    files.map(({ suffix, content }) => ({ path: join(folder, `flange${suffix}`), content })),
    folder,
  );
  return points;
});
rmSync(folder, { recursive: true });
console.log(`${seconds.padStart(7)}  deviate: ${points} points, with both point files and both pictures`);
