import { readFileSync, rmSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { OutputFolder } from '../../src/batch/output-folder.js';
import { writeSummary } from '../../src/batch/summary.js';
import { readSavedDrawing } from '../../src/formats/saved-drawing.js';
import { convert } from '../../src/index.js';
import { readCorrections } from '../../src/model/corrections/index.js';
import { reportSchema } from '../../src/model/report.js';
import { buildChain } from '../../src/pipeline/chain.js';
import { readConfig } from '../../src/pipeline/config.js';
import { readQueue } from '../../src/review/queue.js';
import { deviate } from '../../src/solid/deviate/index.js';
import { readSettings } from '../../src/solid/deviate/settings.js';
import { fixture, releasedBatch, sizesOf, stored } from './fixture.js';

test.each(['plate', 'link'])('the saved drawing of the %s opens whole, and gives the same part', async (name) => {
  const file = `batch/${name}.drawing.json`;
  expect(readSavedDrawing(readFileSync(fixture(file)), file)).toMatchObject(stored(file));
  const { drawing, report } = await convert(fixture(file));
  expect(sizesOf(drawing)).toEqual(sizesOf(stored(file)));
  expect(report.status).toBe(stored(`batch/${name}.report.json`).status);
});

test.each(['plate', 'link', 'empty'])('the report of %s opens whole', (name) => {
  const report = stored(`batch/${name}.report.json`);
  expect(reportSchema.parse(report)).toMatchObject(report);
});

test.each(['plate', 'link'])('the corrections of the %s open whole', (name) => {
  const file = `batch/${name}.corrections.json`;
  expect(readCorrections(readFileSync(fixture(file)), file)).toMatchObject(stored(file));
});

test('the configs open, and every option reaches its stage', async () => {
  const config = await readConfig(fixture('pipeline.config.json'));
  const folder = new OutputFolder(releasedBatch().at('out'));
  const kept = await folder.configOf(stored('batch/state/sheets/plate.json'));
  expect(config).toMatchObject({ stages: kept.stages, limits: { seconds: 600, memoryMb: 2048 } });
  expect((await buildChain(config)).map(({ label, options }) => ({ use: label, options }))).toMatchObject(kept.stages);
  const started = await buildChain(await readConfig(fixture('init.config.json')));
  expect(started[1].options).toMatchObject({ removeFolds: false, removeBorders: true });
});

test('the records of a batch open whole, and review lists them', async () => {
  const folder = new OutputFolder(releasedBatch().at('out'));
  for (const name of ['plate', 'link', 'empty']) {
    expect(folder.record(name)).toMatchObject(stored(`batch/state/sheets/${name}.json`));
  }
  const base = gunzipSync(readFileSync(fixture('batch/state/bases/plate.json.gz')));
  expect(await folder.baseOf('plate')).toMatchObject(JSON.parse(base.toString()));
  expect((await readQueue(folder)).rows).toMatchObject([
    { name: 'empty', status: 'failed' },
    { name: 'plate', status: 'review' },
    { name: 'link', status: 'ok', verdict: 'approved' },
  ]);
});

test('the summary keeps its fields, and its columns their places', async () => {
  const desk = releasedBatch();
  const table = (): string[][] => parse(desk.read('out/summary.csv'), { bom: true });
  const before = table();
  for (const ending of ['csv', 'json']) rmSync(desk.at(`out/summary.${ending}`));
  await writeSummary(new OutputFolder(desk.at('out')));
  expect(desk.json('out/summary.json')).toMatchObject(stored('batch/summary.json'));
  expect(table().map((row) => row.slice(0, before[0].length))).toEqual(before);
});

test('the deviation settings open whole, and give the same face list', async () => {
  const settings = await readSettings(fixture('deviations.json'));
  const { seed, faces } = stored('deviations.json');
  expect({ seed: settings.seed, faces: Object.fromEntries(settings.faces) }).toMatchObject({
    seed,
    faces: { ...faces, plane: { preset: 'milling', grade: 7 } },
  });
  const { files } = await deviate(readFileSync(fixture('solid/link.step')), 'link.step', settings);
  const list = files.find(({ suffix }) => suffix === '.faces.json').content;
  expect(JSON.parse(String(list))).toMatchObject(stored('solid/link.faces.json'));
});

test('a new conversion keeps the names, and makes every correction again', async () => {
  const desk = releasedBatch();
  const { stderr } = await desk.run('convert', 'scans', '--out', 'out', '--jobs', '1');
  expect(stderr).not.toContain('already done');
  expect(desk.list('out', '.dxf')).toEqual(['link.dxf', 'plate.dxf']);
  for (const name of ['plate', 'link']) {
    const [now, then] = [desk.json(`out/${name}.drawing.json`), stored(`batch/${name}.drawing.json`)];
    const texts = ({ dimensions }) => dimensions.map(({ callout }) => callout.text).sort();
    expect(now.findings.filter(({ code }) => code === 'stale-correction')).toEqual([]);
    expect([sizesOf(now), texts(now)]).toEqual([sizesOf(then), texts(then)]);
    expect(desk.json(`out/${name}.corrections.json`)).toEqual(stored(`batch/${name}.corrections.json`));
  }
  const plate = desk.json('out/plate.drawing.json');
  expect(sizesOf(plate).holes).toEqual([6, 9, 20]);
  expect(plate.notes.map(({ text }) => text)).toContain('DEBURR');
  expect(plate.entities.filter(({ layer }) => layer === 'ANNOTATION')).toHaveLength(1);
  expect(Object.values(plate.ruleSwitches)).toEqual([true]);
});
