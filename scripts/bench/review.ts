// How long the review server takes to correct a value, and to list a long queue.
// Usage: npm run build && npx tsx scripts/bench/review.ts [FOLDER OF SCANS]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from '../../src/geometry/statistics.js';
import type { Queue, SheetView } from '../../src/review/protocol.js';
import { serveReview } from '../../src/review/server.js';

const LONG_QUEUE = 10_000;
const EDITS_A_SHEET = 5;

const out = mkdtempSync(join(tmpdir(), 'truedraft-'));
const command = [
  '--import',
  'tsx',
  'src/cli/main.ts',
  'convert',
  process.argv[2] ?? 'samples',
  '--out',
  out,
  '-j',
  '1',
];
execFileSync(process.execPath, command, { stdio: 'ignore' });
let server = await serveReview(out, { port: 0, host: '127.0.0.1', onError: console.error });

async function timed<T>(route: string, body?: object): Promise<{ answer: T; wall: number; cpu: number }> {
  const [began, before] = [performance.now(), process.cpuUsage()];
  const post = body && { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(`${server.url}api/${route}`, post);
  if (!response.ok) throw new Error(await response.text());
  const answer = (await response.json()) as T;
  const { user, system } = process.cpuUsage(before);
  return { answer, wall: Math.round(performance.now() - began), cpu: Math.round((user + system) / 1000) };
}

const { rows } = (await timed<Queue>('queue')).answer;
const table: Record<string, Record<string, number>> = {};
for (const { name } of rows) {
  const query = new URLSearchParams({ sheet: name });
  let sheet = (await timed<SheetView>(`sheet?${query}`)).answer;
  const runs = [];
  for (const { id, callout } of sheet.result?.dimensions.slice(0, EDITS_A_SHEET) ?? []) {
    const action = { do: 'edit', edit: { type: 'text', ids: [id], text: callout.text } };
    runs.push(await timed<SheetView>(`change?${query}`, { revision: sheet.revision, action }));
    sheet = runs[runs.length - 1].answer;
  }
  table[name] = { 'edit, ms': median(runs.map(({ wall }) => wall)), 'CPU ms': median(runs.map(({ cpu }) => cpu)) };
}
console.table(table);

await server.close();
const records = join(out, '.truedraft', 'sheets');
const record = JSON.parse(readFileSync(join(records, `${rows[0].name}.json`), 'utf8'));
for (let i = rows.length; i < LONG_QUEUE; i++) {
  writeFileSync(join(records, `copy-${i}.json`), JSON.stringify({ ...record, name: `copy-${i}` }));
}
server = await serveReview(out, { port: 0, host: '127.0.0.1', onError: console.error });
const { answer, wall, cpu } = await timed<Queue>('queue');
console.log(`A queue of ${answer.rows.length} sheets: ${wall} ms (${cpu} ms of CPU).`);
await server.close();
rmSync(out, { recursive: true });
