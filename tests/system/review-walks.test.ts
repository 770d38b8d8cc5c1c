import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { lengthOf, pointAt, type Shape } from '../../src/geometry/shape.js';
import { maxBy } from '../../src/geometry/statistics.js';
import { apply, IDENTITY } from '../../src/geometry/transform.js';
import type { Drawing, Entity } from '../../src/model/drawing.js';
import { contourLengths } from '../review/folder.js';
import { serve, visit } from '../review/page.js';
import { at, byId } from '../review/plate.js';
import { Reviewer } from '../review/reviewer.js';
import { sheetInHand, walk } from '../review/walk.js';
import { Desk } from '../support/cli.js';
import { compareWithTruth, truthOf } from '../support/truth.js';

const PLATE = 'samples/clean-01-plate.png';
const SPOILING = ['load', 'binarise', 'vectorise', 'classify', './spoil.mjs', 'graph', 'align', 'export'];

async function spoilt(sample: string, stage = 'spoil') {
  const scan = `sheet${extname(sample)}`;
  const desk = new Desk({
    [scan]: readFileSync(sample),
    'spoil.mjs': readFileSync(`tests/review/fixtures/${stage}.mjs`),
    'pipeline.config.json': JSON.stringify({ stages: SPOILING }),
  });
  await desk.run('convert', scan, '--out', 'out');
  const score = () => compareWithTruth(desk.json('out/sheet.drawing.json'), truthOf(sample));
  expect(score().exact).toBeLessThan(1);
  const url = await serve(desk);
  // The offers that need the scan's strokes are there once these have arrived.
  await fetch(`${url}api/strokes?sheet=sheet`);
  const page = await visit(url);
  await page.waitForLoadState('networkidle');
  return { desk, scan, score, page, reviewer: new Reviewer(page) };
}

/** The edge that the spoiling stages lose, from a plain conversion into `whole`. */
async function longestEdge(desk: Desk): Promise<Shape> {
  desk.write('plain.json', '{}');
  await desk.run('convert', 'sheet.png', '--out', 'whole', '--config', 'plain.json');
  const edges = (desk.json('whole/sheet.drawing.json') as Drawing).entities.filter(
    ({ layer, shape }) => layer === 'CONTOUR' && shape.type === 'line',
  );
  const { shape, drawn = shape } = maxBy(edges, (edge) => lengthOf(edge.shape)) as Entity;
  return drawn;
}

test('a spoilt sheet is made right by first offers alone, and stays so in a new conversion', async () => {
  const { desk, scan, score, page, reviewer } = await spoilt(PLATE);
  const repairs = ['Unresolved ink', 'Dangling end', 'Unattached dimension'];
  for (const repair of repairs) {
    await reviewer.choose(page.locator('.finding > button', { hasText: repair }).first());
    await reviewer.press('1');
  }
  await reviewer.press('a');
  await page.getByText('sheet is approved').waitFor();
  expect(reviewer.actions).toBeLessThanOrEqual(12);
  expect(score()).toMatchObject({ exact: 1, dims: 1 });
  expect(desk.json('out/sheet.report.json')).toMatchObject({ faithful: true });

  const dxf = desk.read('out/sheet.dxf');
  await desk.run('convert', scan, '--out', 'out', '--force');
  expect(desk.read('out/sheet.dxf')).toBe(dxf);
});

test('a lost edge is traced from its ink, by a click or by a drag', async () => {
  const { desk, reviewer } = await spoilt(PLATE);
  const lengths = () => contourLengths(desk.read('out/sheet.dxf'));
  const drawn = await longestEdge(desk);
  const whole = contourLengths(desk.read('whole/sheet.dxf'));
  await reviewer.press('i');
  await reviewer.click(pointAt(drawn, 0.4));
  expect(lengths()).toEqual(whole);
  await reviewer.press('Control+z');
  expect(lengths()).toHaveLength(whole.length - 1);
  await reviewer.drag(pointAt(drawn, 0.01), pointAt(drawn, 0.99));
  expect(lengths()).toEqual(whole);
});

test('a written walk clears scratches and draws a lost edge in eight actions', async () => {
  const { desk, score, reviewer } = await spoilt(PLATE, 'garble');
  const { entities, toScan = IDENTITY } = (await sheetInHand(reviewer)).traced as Drawing;
  const place = (shape: Shape, t: number) => Object.values(apply(toScan, pointAt(shape, t))).join(',');
  const lost = await longestEdge(desk);
  await walk(
    reviewer,
    `click ${place(byId(entities, 'dash1').shape, 0.5)}; button 3 that lead nowhere; key Delete
     key l; drag ${place(lost, 0)} ${place(lost, 1)}; approve`,
  );
  expect(reviewer.actions).toBeLessThanOrEqual(8);
  expect(score()).toMatchObject({ exact: 1, dims: 1 });
  expect(desk.json('out/sheet.report.json')).toMatchObject({ faithful: true });
});

test('a repair lets go of the selection, so that the next Delete spares it', async () => {
  const { desk, reviewer } = await spoilt(PLATE, 'garble');
  await reviewer.click(pointAt(byId((await sheetInHand(reviewer)).traced?.entities, 'dash1').shape, 0.5));
  await walk(reviewer, 'offer a thin line; key Delete');
  expect(byId((desk.json('out/sheet.drawing.json') as Drawing).entities, 'dash1').layer).toBe('THIN');
});

test('a sheet that failed is rescued by a crop, which can be undone and outlives a new conversion', async () => {
  const { width, height } = await sharp(PLATE).metadata();
  // A user's stage stands in for whatever makes a page with a margin of rubbish fail.
  const fussy = `export default { name: 'fussy', takes: ['bitmap'], gives: ['bitmap'], run(sheet) {
    if (sheet.data.ink.width > 2 * sheet.data.ink.height) throw new Error('The page is too wide.');
    return sheet;
  } };`;
  const desk = new Desk({
    'sheet.png': await sharp(PLATE)
      .extend({ right: 2 * width, background: 'white' })
      .toBuffer(),
    'fussy.mjs': fussy,
    'pipeline.config.json': JSON.stringify({ stages: SPOILING.toSpliced(4, 1).toSpliced(2, 0, './fussy.mjs') }),
  });
  await desk.run('convert', 'sheet.png', '--out', 'out');
  const status = () => desk.json('out/sheet.report.json').status;
  expect(status()).toBe('failed');
  const reviewer = new Reviewer(await visit(await serve(desk)));
  await reviewer.choose('Crop, turn or change the threshold…');
  await reviewer.choose('Crop');
  await reviewer.drag(at(width, -height), at(2, -2));
  await reviewer.choose('Convert again');
  expect(compareWithTruth(desk.json('out/sheet.drawing.json'), truthOf(PLATE))).toMatchObject({ exact: 1, dims: 1 });
  await reviewer.press('Control+z');
  expect(status()).toBe('failed');
  await reviewer.press('Control+y');
  const dxf = desk.read('out/sheet.dxf');
  await desk.run('convert', 'sheet.png', '--out', 'out', '--force');
  expect(desk.read('out/sheet.dxf')).toBe(dxf);
});
