import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ScriptedDesk, TRUEDRAFT } from '../support/cli.js';

// Among the system tests, because only some file systems take such names.
test('names that are no UTF-8 are read, and keep apart, in a folder and as arguments', async () => {
  const desk = new ScriptedDesk({});
  const latin = (name: string) => Buffer.concat([Buffer.from(desk.at('in/')), Buffer.from(name, 'latin1')]);
  mkdirSync(latin('Pläne'), { recursive: true });
  for (const letter of 'äö') writeFileSync(latin(`Pläne/${letter}.png`), `with ${letter.charCodeAt(0)}`);
  const convert = () => desk.run('convert', 'in', '--out', 'out', '--jobs', '1');
  expect((await convert()).status).toBe(0);
  expect(['E4', 'F6'].map((byte) => desk.read(`out/Pl%E4ne/%${byte}.dxf`))).toEqual(['with 228', 'with 246']);
  expect(desk.json('out/Pl%E4ne/%F6.report.json').source.name).toBe('%F6.png');
  expect((await convert()).stderr).toContain('2 already done');

  await desk.spawn(['sh', '-c', 'exec "$@" in/*/*.png --out named --jobs 1', 'sh', ...TRUEDRAFT, 'convert']).exit;
  expect(desk.list('named', '.dxf')).toEqual(['%E4.dxf', '%F6.dxf']);
});
