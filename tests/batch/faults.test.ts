import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OutputFolder } from '../../src/batch/output-folder.js';
import { cannotWrite } from '../../src/batch/sheet.js';
import { jsonLines, ScriptedDesk, TRUEDRAFT } from '../support/cli.js';

const CONVERT = ['convert', 'in', '--out', 'out', '--jobs', '1'];

test('a stage that dies, throws or eats memory costs its own sheet only', async () => {
  const files = { 'in/a.png': 'print', 'in/b.png': 'die', 'in/c.png': 'hog', 'in/d.png': 'throw', 'in/e.png': 'fine' };
  const desk = new ScriptedDesk(files, { memoryMb: 400 });
  const { status, stdout, stderr } = await desk.run(...CONVERT, '--json');
  expect(status).toBe(1);
  expect(
    Object.fromEntries(jsonLines(stdout).map((line) => [line.name, line.findings[0]?.code ?? line.status])),
  ).toEqual({
    a: 'ok',
    b: 'crash',
    c: 'out-of-memory',
    d: 'error',
    e: 'ok',
  });
  expect(stderr).toContain('chatter');
  expect(desk.json('out/d.report.json').findings[0].message).toBe('The scripted stage failed: a planted fault');
  expect(desk.list('out', '.dxf')).toEqual(['a.dxf', 'e.dxf']);
});

test('a hanging stage is ended at the time limit, and the next run tries the sheet again', async () => {
  const desk = new ScriptedDesk({ 'in/a.png': 'wait', 'in/b.png': 'fine' }, { seconds: 2 });
  await desk.run(...CONVERT);
  expect(desk.json('out/a.report.json')).toMatchObject({ status: 'failed', findings: [{ code: 'timeout' }] });
  expect(desk.list('out', '.dxf')).toEqual(['b.dxf']);

  desk.write('gate', '');
  desk.write('pipeline.config.json', '{ "stages": ["./stage.mjs"] }');
  expect((await desk.run(...CONVERT)).status).toBe(0);
  expect(desk.list('out', '.dxf')).toEqual(['a.dxf', 'b.dxf']);
});

test.each(['SIGINT', 'SIGKILL'] as const)('after %s in mid-sheet, the same command goes on', async (signal) => {
  const desk = new ScriptedDesk({ 'in/a.png': 'fine', 'in/b.png': 'wait', 'in/c.png': 'fine' });
  const { child, exit, output } = desk.start(...CONVERT);
  await expect.poll(() => desk.runs().length === 2 && output.stderr).toMatch(/^ok +a/);
  // Ctrl-C reaches the whole group. A kill reaches the parent alone, and its busy worker must notice.
  process.kill((signal === 'SIGINT' ? -1 : 1) * Number(child.pid), signal);
  // The worker shares the parent's stderr, so this also waits until the worker is gone.
  expect((await exit).status).toBe(signal === 'SIGINT' ? 130 : null);
  expect(desk.list('out', '.report.json')).toEqual(['a.report.json']);

  desk.takeRuns();
  desk.write('gate', '');
  expect((await desk.run(...CONVERT)).status).toBe(0);
  expect(desk.takeRuns()).toEqual(['b.png', 'c.png']);
  expect(desk.json('out/summary.json').sheets).toHaveLength(3);
});

test('a full disk stops the batch, leaves the old outputs whole, and the same command goes on', async () => {
  const desk = new ScriptedDesk({ 'in/a.png': 'fine', 'in/b.png': 'old' });
  await desk.run(...CONVERT);
  desk.write('in/b.png', 'large');
  const full = await desk.spawn(['sh', '-c', 'ulimit -f 1000 && exec "$@"', 'sh', ...TRUEDRAFT, ...CONVERT]).exit;
  expect(full.status).toBe(1);
  expect(full.stderr).toMatch(/Cannot write to .*out.*run the same command again/);
  expect(desk.read('out/b.dxf')).toBe('old');
  expect(readdirSync(desk.at('out/.truedraft/tmp'))).toEqual([]);

  desk.takeRuns();
  expect((await desk.run(...CONVERT)).status).toBe(0);
  expect(desk.takeRuns()).toEqual(['b.png']);
  expect(desk.read('out/b.dxf')).toHaveLength(2 ** 21);
});

test.each([
  ['ENOSPC', true],
  ['EROFS', false],
  ['EACCES', false],
])('after %s the advice suits the cause', (code, isFull) => {
  const { message } = cannotWrite(new OutputFolder('out'), Object.assign(new Error(code), { code }));
  expect([/make room/i.test(message), /read-only/.test(message)]).toEqual([isFull, !isFull]);
});
