import { mkdirSync, renameSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { serveReview } from '../../src/review/server.js';
import { contourLengths, converted } from '../review/folder.js';
import { serve, visit } from '../review/page.js';
import { at, plate } from '../review/plate.js';
import { Reviewer } from '../review/reviewer.js';
import { Desk } from '../support/cli.js';

async function reviewing() {
  const desk = new Desk();
  await converted(desk, { plate: plate(), twin: plate() });
  const page = await visit(await serve(desk));
  return { desk, page, reviewer: new Reviewer(page) };
}

test('approving saves what was typed, and asks about what is still open', async () => {
  const { desk, page, reviewer } = await reviewing();
  await page.keyboard.type('100');
  expect(await page.locator('#saving').textContent()).toBe('Typed, not entered');
  await reviewer.choose(/^Approve/);
  await page.locator('dialog').getByText('Under dimensioned').waitFor();
  expect(contourLengths(desk.read('out/plate.dxf'))).toEqual([60, 60, 100, 100]);
  expect(desk.json('out/plate.corrections.json').verdict).toBeUndefined();
  await reviewer.choose(page.locator('dialog').getByRole('button', { name: /and approve/ }));
  await page.getByText('plate is approved').waitFor();
  expect(desk.json('out/plate.corrections.json').verdict).toBe('approved');
});

test('what was typed outlives a change of tab, and is saved on leaving the sheet', async () => {
  const { desk, page, reviewer } = await reviewing();
  await reviewer.choose('Sheet');
  await page.getByLabel('Number').fill('A-17');
  await reviewer.choose('History');
  await reviewer.choose('Sheet');
  expect(await page.getByLabel('Number').inputValue()).toBe('A-17');
  await reviewer.press('j');
  await page.getByRole('heading', { name: 'twin' }).waitFor();
  expect(desk.json('out/plate.report.json').titleBlock).toEqual({ number: 'A-17' });
});

test('saving a value that was picked on the canvas leaves the view where it is', async () => {
  const { page, reviewer } = await reviewing();
  await reviewer.rest();
  const view = () => page.locator('#canvas').getAttribute('data-to-screen');
  const before = await view();
  await reviewer.click(at(112, 30));
  await reviewer.type('59.9');
  await reviewer.click(at(50, -10));
  await page.locator('#panel').getByLabel('Value of d1').fill('100');
  await reviewer.press('Enter');
  expect(await view()).toBe(before);
  expect(await page.locator('#inspector').getByLabel('Value of d1').inputValue()).toBe('100');
});

test('the heading says when the server is gone, and a step waits until it is back', async () => {
  const desk = new Desk();
  const { path } = await converted(desk, { plate: plate() });
  const start = (port: number) =>
    serveReview(path, { port, host: '127.0.0.1', onError: (error) => expect.soft(error).toBeUndefined() });
  const server = await start(0);
  const page = await visit(server.url);
  const heading = () => page.locator('#saving').textContent();
  await new Reviewer(page).type('101');
  expect(await heading()).toBe('Saved');
  await server.close();
  await expect.poll(heading).toBe('The server is gone');
  await page.getByRole('button', { name: 'Values' }).click();
  await page.getByLabel('Value of d1').fill('100');
  await page.keyboard.press('Enter');
  await expect.poll(heading).toMatch(/waiting for the server/);
  const again = await start(Number(new URL(server.url).port));
  onTestFinished(() => again.close());
  await expect.poll(heading).toBe('Saved');
  expect(contourLengths(desk.read('out/plate.dxf'))).toEqual([60, 60, 100, 100]);
});

test('a scan that has moved is asked for, and relinked', async () => {
  const desk = new Desk();
  await converted(desk, { plate: plate() });
  mkdirSync(desk.at('archive'));
  renameSync(desk.at('scan.png'), desk.at('archive/scan.png'));
  const page = await visit(await serve(desk));
  await page.getByLabel('New place of the scan').fill(desk.at('archive'));
  await page.keyboard.press('Enter');
  await page.getByText('Relinked 1 sheet.').waitFor();
  expect(await page.locator('#relink').textContent()).toBe('');
});
