// The cost of a batch itself: cold start, two workers against one, memory over many sheets, and a run with nothing to do.
// Usage, on Linux: npm run build && npx tsx scripts/bench/batch.ts [SHEET] [COUNT]
import { spawn } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { median } from '../../src/geometry/statistics.js';

const [sheet = 'samples/office-03-flange.tif', count = '600'] = process.argv.slice(2);
const FOR_THROUGHPUT = 24;
const root = mkdtempSync(join(tmpdir(), 'truedraft-bench-'));

function copies(number: number): string {
  const folder = join(root, `in-${number}`);
  mkdirSync(folder, { recursive: true });
  for (let i = 0; i < number; i++) copyFileSync(sheet, join(folder, `${i}${extname(sheet)}`));
  return folder;
}

/** Of a process and its children. */
function residentMb(pid: string): number {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    return children.reduce((sum, child) => sum + residentMb(child), own);
  } catch {
    return 0;
  }
}

async function timed(input: string, out: string, jobs: number): Promise<{ seconds: number; memory: number[] }> {
  const began = performance.now();
  const args = ['dist/cli/main.js', 'convert', input, '--out', join(root, out), '--jobs', `${jobs}`];
  const child = spawn(process.execPath, args, { stdio: 'ignore' });
  const memory: number[] = [];
  const sampler = setInterval(() => memory.push(residentMb(`${child.pid}`)), 200);
  const status = await new Promise((done) => child.on('close', done));
  clearInterval(sampler);
  if (status !== 0) throw new Error(`convert ended with status ${status}`);
  return { seconds: (performance.now() - began) / 1000, memory };
}

try {
  console.log(`one sheet from a cold start: ${(await timed(sheet, 'cold', 1)).seconds.toFixed(2)} s`);
  const some = copies(FOR_THROUGHPUT);
  const [one, two] = [await timed(some, 'one', 1), await timed(some, 'two', 2)];
  console.log(`--jobs 2 against --jobs 1, ${FOR_THROUGHPUT} sheets: ${(one.seconds / two.seconds).toFixed(2)} times`);
  const many = copies(Number(count));
  const { seconds, memory } = await timed(many, 'many', 2);
  const quarter = memory.length / 4;
  const quarters = [0, 1, 2, 3].map((i) => Math.round(median(memory.slice(i * quarter, (i + 1) * quarter))));
  console.log(`${count} sheets: ${seconds.toFixed(0)} s; median MB in each quarter: ${quarters.join(', ')}`);
  console.log(`again, with nothing to do: ${(await timed(many, 'many', 2)).seconds.toFixed(2)} s`);
} finally {
  rmSync(root, { recursive: true, force: true });
}
