import { appendFileSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { ScriptedDesk } from '../support/cli.js';

const CONVERT = ['convert', 'in', '--out', 'out', '--jobs', '1'];

function tiffOf(pages: number) {
  const raw = { width: 8, height: 8 * pages, channels: 1, pageHeight: 8 } as const;
  return sharp(Buffer.alloc(64 * pages, 255), { raw })
    .tiff()
    .toBuffer();
}

test('a sheet is redone for new content, a lost output, a new stage or --force, and for nothing else', async () => {
  const desk = new ScriptedDesk(Object.fromEntries([...'abcdef'].map((name) => [`in/${name}.png`, `first ${name}`])));
  await desk.run(...CONVERT);
  expect(desk.takeRuns()).toHaveLength(6);

  desk.write('in/a.png', 'other a');
  utimesSync(desk.at('in/b.png'), 0, 0);
  rmSync(desk.at('out/c.dxf'));
  desk.write('out/.truedraft/sheets/d.json', '{"version":');
  // As a kill between two of a sheet's outputs leaves it.
  const record = 'out/.truedraft/sheets/e.json';
  desk.write(record, JSON.stringify({ ...desk.json(record), writing: true }));
  expect((await desk.run(...CONVERT)).stderr).toContain('2 already done');
  expect(desk.takeRuns()).toEqual(['a.png', 'c.png', 'd.png', 'e.png']);
  expect(desk.read('out/a.dxf')).toBe('other a');

  renameSync(desk.at('in'), desk.at('moved'));
  await desk.run('convert', 'moved', '--out', 'out');
  expect(desk.takeRuns()).toEqual([]);
  expect(desk.json('out/summary.json').sheets[0].input).toBe('../moved/a.png');

  await desk.run('convert', 'moved/a.png', '--out', 'out', '--force');
  appendFileSync(desk.at('stage.mjs'), '// changed');
  await desk.run('convert', 'moved/b.png', '--out', 'out');
  expect(desk.takeRuns()).toEqual(['a.png', 'b.png']);
});

test('a sheet that now fails loses its old DXF', async () => {
  const desk = new ScriptedDesk({ 'in/a.png': 'fine' });
  await desk.run(...CONVERT);
  desk.write('in/a.png', 'throw');
  await desk.run(...CONVERT);
  expect(desk.list('out')).toEqual(['a.report.json', 'summary.csv', 'summary.json']);
});

test('a file that gets shorter loses the outputs of its last pages, and keeps their corrections', async () => {
  const desk = new ScriptedDesk({ 'in/a.tif': await tiffOf(3) });
  await desk.run(...CONVERT);
  desk.write('out/a-p3.corrections.json', '{}');
  desk.write('in/a.tif', await tiffOf(2));
  await desk.run(...CONVERT);
  expect(desk.list('out').filter((name) => name.includes('-p3'))).toEqual(['a-p3.corrections.json']);
  expect(desk.json('out/summary.json').sheets.map(({ name }) => name)).toEqual(['a', 'a-p2']);
});

test('with the input folder as output folder, no input is touched and no output becomes an input', async () => {
  const twoPages = await tiffOf(2);
  const inputs = { 'in/a.dxf': 'cad', 'in/a.png': 'scan', 'in/sub/b.tif': twoPages, 'in/sub/b-p2.png': 'own' };
  const desk = new ScriptedDesk({ ...inputs, 'in/Thumbs.db': 'stray', 'in/a.truth.json': '{}' });
  const args = ['convert', 'in', '--out', 'in', '--jobs', '2'];
  expect((await desk.run(...args)).stderr).toContain('5 sheets: 5 ok, 0 to review, 0 failed. 2 other files skipped.');
  const written = ['a-dxf.dxf', 'a-png.dxf', 'a.dxf', 'sub/b-p2.dxf', 'sub/b-tif-p2.dxf', 'sub/b.dxf'];
  expect(desk.list('in', '.dxf')).toEqual(written);
  expect([desk.read('in/a.dxf'), desk.read('in/sub/b-p2.dxf')]).toEqual(['cad', 'own']);
  expect(desk.read('in/sub/b-tif-p2.dxf')).toMatch(/^2/);

  expect((await desk.run(...args)).stderr).toContain('5 already done. 14 other files skipped.');
  expect(desk.list('in', '.dxf')).toEqual(written);
});

test("a name stays with its input, and somebody else's file is not replaced", async () => {
  const desk = new ScriptedDesk({ 'in/a.tga.png': 'x', 'in/b.webp': 'webp', 'out/a.tga.dxf': 'drawn by hand' });
  await desk.run(...CONVERT);
  desk.write('in/B.png', 'png');
  await desk.run(...CONVERT);
  expect(desk.list('out', '.dxf').map((name) => [name, desk.read(`out/${name}`)])).toEqual([
    ['B-png.dxf', 'png'],
    ['a.tga-png.dxf', 'x'],
    ['a.tga.dxf', 'drawn by hand'],
    ['b.dxf', 'webp'],
  ]);
});

test('the summary holds no formula for a spreadsheet, and the text as it is in JSON', async () => {
  const title = '=cmd|"x",1;@SUM(A1)\n-2';
  const desk = new ScriptedDesk({ 'in/+a.png': title });
  await desk.run(...CONVERT);
  const [row] = parse(desk.read('out/summary.csv'), { bom: true, columns: true });
  expect(row).toMatchObject({ name: "'+a", status: 'ok', title: `'=cmd|"x",1;'@SUM(A1)\n'-2` });
  expect(desk.json('out/summary.json')).toMatchObject({ version: 1, sheets: [{ name: '+a', titleBlock: { title } }] });
});

test('--watch takes files as they arrive, and holds back the failure of one that may still grow', async () => {
  const desk = new ScriptedDesk({ 'in/a.png': 'throw' });
  const { child, exit } = desk.start(...CONVERT, '--watch');
  await expect.poll(() => desk.has('out/summary.json')).toBe(true);
  expect(desk.takeRuns()).toEqual(['a.png']);
  expect(desk.has('out/a.report.json')).toBe(false);

  appendFileSync(desk.at('in/a.png'), ' no more');
  desk.write('in/new/b.png', 'fine');
  await expect.poll(() => desk.json('out/summary.json').sheets.length).toBe(2);
  child.kill('SIGINT');
  expect((await exit).status).toBe(0);
  expect(desk.read('out/a.dxf')).toBe('throw no more');
});
