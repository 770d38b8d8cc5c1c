import { expect, test } from 'vitest';
import { Desk, ScriptedDesk } from '../support/cli.js';

const CONVERT = ['convert', 'in', '--out', 'out', '--jobs', '1'];

test("the thumbnails and bins of a file server are no one's drawings", async () => {
  const folders = ['@eaDir/a.png', '#recycle', '$RECYCLE.BIN', '__MACOSX', '@home'];
  const desk = new ScriptedDesk(Object.fromEntries(folders.map((folder) => [`in/${folder}/a.png`, 'fine'])));
  await desk.run(...CONVERT);
  expect(desk.list('out', '.dxf')).toEqual(['@home/a.dxf']);
});

test('a picture in a format that is not read fails by name, and a stray file is skipped', async () => {
  const desk = new Desk({ 'in/IMG_1': '\0\0\0 ftypheic', 'in/b.tga': 'pixels', 'in/c.txt': 'words' });
  const { status, stderr } = await desk.run(...CONVERT);
  expect(desk.json('out/summary.json').sheets.map(({ findings }) => findings[0].message)).toEqual([
    expect.stringContaining('IMG_1 is in the HEIC format'),
    expect.stringContaining('b.tga is in the Targa format'),
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('1 other file skipped')]);
});
