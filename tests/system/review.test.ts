import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import type { Drawing } from '../../src/model/drawing.js';
import { contourLengths, converted } from '../review/folder.js';
import { serve, visit } from '../review/page.js';
import { at, byId, plate } from '../review/plate.js';
import { Reviewer } from '../review/reviewer.js';
import { Desk } from '../support/cli.js';

/** Does something, and waits until the page has the server's answer to it. */
async function saving(page: Page, act: () => Promise<unknown>): Promise<void> {
  await Promise.all([page.waitForResponse(/api\/change/), act()]);
  await page.getByText('Saving…').waitFor({ state: 'hidden' });
}

/** Approves, whatever is still open. */
async function approve(page: Page): Promise<void> {
  const isOpen = (await page.locator('.badge.fault, .badge.doubt').count()) > 0;
  await page.keyboard.press('a');
  if (isOpen)
    await page
      .locator('dialog')
      .getByRole('button', { name: /and approve/ })
      .click();
  await page.getByText('is approved').waitFor();
}

test('a value corrected on a flagged scan reaches the DXF, and outlives a reload and a new conversion', async () => {
  const stages = ['load', 'binarise', 'vectorise', 'classify', './misread.mjs', 'graph', 'align', 'export'];
  const desk = new Desk({
    'plate.png': readFileSync('samples/clean-01-plate.png'),
    'misread.mjs': readFileSync('tests/review/fixtures/misread.mjs'),
    'pipeline.config.json': JSON.stringify({ stages }),
  });
  expect((await desk.run('convert', 'plate.png', '--out', 'out')).status).toBe(0);
  const doubtful = desk.json('out/plate.drawing.json').dimensions.find(({ confidence }) => confidence === 0.45);
  const wanted = doubtful.alternatives[0].callout.value + 1;
  const longest = () => contourLengths(desk.read('out/plate.dxf')).at(-1);
  expect(longest()).not.toBe(wanted);

  const page = await visit(await serve(desk));
  await page.getByRole('button', { name: doubtful.callout.text }).first().click();
  await page.getByRole('img', { name: `${doubtful.id} on the scan` }).waitFor();
  await page.keyboard.type(String(wanted));
  await saving(page, () => page.keyboard.press('Enter'));
  await page.reload();
  await page.getByRole('button', { name: 'Values' }).click();
  expect(await page.getByLabel(`Value of ${doubtful.id}`, { exact: true }).inputValue()).toBe(
    wanted + doubtful.callout.suffix,
  );
  expect(longest()).toBe(wanted);

  await page.keyboard.press(']');
  await page.getByRole('button', { name: 'load', pressed: true }).waitFor();
  expect(desk.list('out/plate.debug', '.png')).toContain('03-vectorise.png');

  await approve(page);
  const corrected = desk.read('out/plate.dxf');
  await desk.run('convert', 'plate.png', '--out', 'out', '--force');
  expect(desk.read('out/plate.dxf')).toBe(corrected);
  expect(desk.json('out/summary.json').sheets).toMatchObject([{ verdict: 'approved' }]);
});

test('the editor draws with snapping, drags, adds a dimension, undoes and prints', async () => {
  const desk = new Desk();
  await converted(desk, { plate: plate() });
  const drawing = (): Drawing => desk.json('out/plate.drawing.json');
  const lastEdit = () => desk.json('out/plate.corrections.json').steps.at(-1).edit;
  const page = await visit(await serve(desk));
  const on = (x: number, y: number) => new Reviewer(page).onScreen(at(x, y));
  const click = async (x: number, y: number) => page.mouse.click(...(await on(x, y)));

  await page.keyboard.type('1000');
  await saving(page, () => page.keyboard.press('Enter'));
  await page.getByText('1000 is saved, but it is drawn 100.').waitFor();
  await saving(page, () => page.keyboard.press('Control+z'));
  await page.reload();
  await page.locator('.finding').first().waitFor();

  await page.keyboard.press('l');
  await click(0.4, 0.3);
  await saving(page, () => click(31.3, 22.4));
  expect(lastEdit().shape).toEqual({ type: 'line', a: at(0, 0), b: at(31, 22.1) });
  await page.keyboard.down('Shift');
  await saving(page, () => click(99.8, 59.2));
  await page.keyboard.up('Shift');
  expect(lastEdit().shape.b).toEqual(at(expect.closeTo(99.8, 0.5), expect.closeTo(59.2, 0.5)));
  for (const key of ['Escape', 'Escape']) await page.keyboard.press(key);
  for (const _ of [1, 2]) await saving(page, () => page.keyboard.press('Control+z'));
  expect(drawing().entities).toHaveLength(5);

  await click(31, 28);
  await page.getByText('Loose: no dimension fixes it').waitFor();
  await page.mouse.down();
  await page.mouse.move(...(await on(51, 40)), { steps: 3 });
  await saving(page, () => page.mouse.up());
  expect(byId(drawing().entities, 'e5').shape).toMatchObject({
    centre: at(expect.closeTo(51, 0), expect.closeTo(22, 0)),
  });
  await saving(page, () => page.keyboard.press('Control+z'));

  await page.keyboard.press('d');
  for (const [x, y] of [
    [0, 59.7],
    [31, 22.1],
    [15, 64],
  ])
    await click(x, y);
  await page.getByLabel('The value as the drawing states it').fill('30');
  await saving(page, () => page.keyboard.press('Enter'));
  expect(drawing().dimensions.at(-1)).toMatchObject({ callout: { value: 30 }, state: 'applied' });
  expect(byId(drawing().entities, 'e5').loose).toBeFalsy();

  await page.keyboard.press('Control+p');
  await page.getByRole('button', { name: /^1:2 / }).click();
  await page.emulateMedia({ media: 'print' });
  const edge = await page.locator('#paper [data-id="e2"]').evaluate((path) => path.getBoundingClientRect().height);
  expect((edge / 96) * 25.4).toBeCloseTo(30, 1);
});

test('drawing text stays text, and a tab that is behind is told so', async () => {
  const desk = new Desk();
  const markup = '<img src=x id=injected>';
  await converted(desk, { [markup]: { ...plate(), titleBlock: { title: markup } } });
  const url = await serve(desk);
  const [first, second] = [await visit(url), await visit(url)];
  expect(await first.locator('h1').textContent()).toBe(markup);
  expect(await first.locator('#injected').count()).toBe(0);

  await second.keyboard.type('100');
  await new Reviewer(first).press('x');
  await new Reviewer(first).type(markup);
  await saving(second, () => second.keyboard.press('Enter'));
  await second.getByText('changed in another tab').waitFor();
  expect(await first.locator('#injected').count()).toBe(0);
  expect(desk.json(`out/${markup}.corrections.json`)).toMatchObject({ verdict: 'rejected', reason: markup });
});
