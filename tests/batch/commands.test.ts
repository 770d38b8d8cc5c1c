import { readFileSync, renameSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { Desk, jsonLines } from '../support/cli.js';

const LINK = readFileSync('samples/edited-link.dxf');

test('check prints its findings and exits with 1, and convert can follow the geometry instead', async () => {
  const desk = new Desk({ 'link.dxf': LINK });
  const checked = await desk.run('check', 'link.dxf', '--out', 'checked');
  expect(checked).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('[value-mismatch]') });
  expect(desk.list('checked', '.dxf')).toEqual([]);

  await desk.run('convert', 'link.dxf', '--out', 'out', '--follow', 'geometry', '--format', 'dxf,iges', '--debug');
  expect(desk.json('out/link.report.json').dimensions.map(({ value }) => value)).not.toContain(120);
  expect(desk.list('out')).toEqual(expect.arrayContaining(['link.igs', 'link.debug/06-align.png']));
  expect((await desk.run('check', 'out/link.dxf', '--out', 'again')).status).toBe(0);
});

test('in one folder, convert takes the name from check, and check then writes beside it', async () => {
  const desk = new Desk({ 'link.dxf': LINK });
  const run = (command: string) => desk.run(command, 'link.dxf', '--out', 'out');
  await run('check');
  await run('convert');
  const results = () => ['.dxf', '.svg', '.report.json'].map((suffix) => desk.read(`out/link${suffix}`));
  const converted = results();
  expect((await run('check')).status).toBe(1);
  expect(results()).toEqual(converted);
  expect(desk.read('out/link-check.svg')).toContain('value-mismatch');
  for (const command of ['convert', 'check']) expect((await run(command)).stderr).toContain('1 already done');
  expect(desk.list('out', '.svg')).toEqual(['link-check.svg', 'link.svg']);
});

test('the ids that `dimensions` lists steer --set and a table from a spreadsheet', async () => {
  const desk = new Desk({ 'link.dxf': LINK });
  const { stdout } = await desk.run('dimensions', 'link.dxf');
  const [length, hole] = [120, 8].map((value) => new RegExp(`^(\\w+) +\\w+ +${value} mm`, 'm').exec(stdout)[1]);
  desk.write('sizes.csv', `\ufeffname;${length}\r\nlong;130,5\r\n;\r\nimpossible;-3\r\n`);
  const args = ['link.dxf', '--out', 'out', '--variants', 'sizes.csv', '--set', `${hole}=9`, '--json', '--jobs', '1'];
  const made = await desk.run('convert', ...args);
  const [long, impossible] = jsonLines(made.stdout).sort((a, b) => b.name.localeCompare(a.name));
  expect(long.dimensions.map(({ value }) => value)).toEqual(expect.arrayContaining([130.5, 9]));
  expect([impossible.status, made.status]).toEqual(['failed', 1]);
  expect(desk.list('out', '.dxf')).toEqual(['link-long.dxf']);
});

test('the DXF is the same to the byte, whatever came before it and however many jobs there are', async () => {
  const [flange, shaft] = ['03-flange', '02-shaft'].map((name) => readFileSync(`samples/office-${name}.tif`));
  const desk = new Desk({ 'in/a.tif': flange, 'in/b.tif': shaft, 'in/c.tif': shaft.subarray(0, 3000), 'in/d.png': '' });
  expect((await desk.run('convert', 'in', '--out', 'one', '--jobs', '1')).status).toBe(1);
  expect(desk.json('one/summary.json').sheets.map(({ status }) => status === 'failed')).toEqual([
    false,
    false,
    true,
    true,
  ]);
  await desk.run('convert', 'in/b.tif', 'in/a.tif', '--out', 'two', '--jobs', '2');
  for (const name of ['a.dxf', 'b.dxf']) expect(desk.read(`two/${name}`)).toBe(desk.read(`one/${name}`));
});

test.each([
  [['convert', 'gone.png', '--out', 'out'], 'No such file or folder: gone.png'],
  [['convert', 'link.dxf'], "required option '-o, --out <dir>'"],
  [['convert', 'link.dxf', '--out', 'out', '--stop-after', 'grahp'], 'Did you mean "graph"?'],
  [['init', 'link.dxf'], 'it exists already'],
])('%j is wrong usage, and writes nothing', async (args, message) => {
  const desk = new Desk({ 'link.dxf': LINK });
  expect(await desk.run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(desk.list('.')).toEqual(['link.dxf']);
});

test('init writes a config whose schema goes along when the folder moves', async () => {
  const desk = new Desk({ 'team/notes.txt': '' });
  await desk.run('init', 'team/my config.json');
  renameSync(desk.at('team'), desk.at('moved'));
  const [, address] = /"\$schema": "(.*)"/.exec(desk.read('moved/my config.json'));
  const schema = new URL(address, pathToFileURL(desk.at('moved/')));
  expect(fileURLToPath(schema)).toBe(desk.at('moved/my config.schema.json'));
  expect(readFileSync(schema, 'utf8')).toBe(readFileSync('schemas/config.schema.json', 'utf8'));
});
