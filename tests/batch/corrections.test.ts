import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OutputFolder } from '../../src/batch/output-folder.js';
import { digest } from '../../src/batch/record.js';
import { correctionsFrom, writeCorrections } from '../../src/model/corrections/file.js';
import { placesOf } from '../../src/model/corrections/place.js';
import { Desk } from '../support/cli.js';

test('corrections are applied to each new conversion, and a verdict lapses when the DXF changes', async () => {
  const desk = new Desk({ 'link.dxf': readFileSync('samples/edited-link.dxf') });
  const convert = (...more: string[]) => desk.run('convert', 'link.dxf', '--out', 'out', ...more);
  const values = () => desk.json('out/link.report.json').dimensions.map(({ value }) => value);
  const verdict = () => desk.json('out/summary.json').sheets[0].verdict;
  await convert();
  const base = await new OutputFolder(desk.at('out')).baseOf('link');
  const [hole, boss] = [8, 12].map((value) => base.dimensions.find(({ callout }) => callout.value === value).id);
  const steps = [{ edit: { type: 'text', ids: [hole], text: 'Ø9' }, places: [placesOf(base).get(hole)] }];
  desk.write('out/link.corrections.json', writeCorrections(correctionsFrom(steps)));
  await convert();
  expect(values()).toContain(9);

  const judged = digest(desk.read('out/link.dxf'));
  steps.push({ edit: { type: 'verdict', ids: [], verdict: 'approved', judged }, places: [] });
  desk.write('out/link.corrections.json', writeCorrections(correctionsFrom(steps)));
  await convert('--force');
  expect(verdict()).toBe('approved');
  await convert('--set', `${boss}=13`);
  expect([values(), verdict()]).toEqual([expect.arrayContaining([9, 13]), undefined]);
});
