import { expect, test } from 'vitest';
import { converted } from '../review/folder.js';
import { serve, visit } from '../review/page.js';
import { Reviewer } from '../review/reviewer.js';
import { stepBlock } from '../review/step-block.js';
import { Desk } from '../support/cli.js';

test('the solid is turned and zoomed, its mismatch is marked, and mending that verifies it', async () => {
  const desk = new Desk();
  await converted(desk, { block: stepBlock() }, ['solid']);
  const page = await visit(await serve(desk));
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const [reviewer, panel] = [new Reviewer(page), page.locator('#solid')];
  const pixels = async (canvas: string, wanted: string): Promise<number> => {
    await reviewer.rest();
    return page.evaluate(`(() => {
      const canvas = document.querySelector('${canvas}');
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((red, i) => i % 4 === 0 && ${wanted}).length;
    })()`);
  };
  const covered = () => pixels('#solid canvas', 'data[i + 3]');
  // The pink of its halo, and not the pale orange that lights up the edges of the next finding.
  const marked = () => pixels('#canvas', 'red > 248 && data[i + 1] < 195 && data[i + 2] > 168');

  await panel.getByText('Not verified').waitFor();
  const [atFirst, marks] = [await covered(), await marked()];
  expect(atFirst).toBeGreaterThan(10_000);
  expect(marks).toBeGreaterThan(100);
  await panel.locator('canvas').hover();
  await page.mouse.wheel(0, 300);
  await expect.poll(covered).toBeLessThan(0.5 * atFirst);
  const zoomed = await covered();
  await panel.locator('canvas').dragTo(panel.locator('header'));
  expect(await covered()).not.toBe(zoomed);

  await page.locator('.finding', { hasText: 'Solid mismatch' }).first().locator('button').first().click();
  await reviewer.rest();
  await reviewer.click({ x: 8, y: 8 });
  // The change is held back, to see what the panel says meanwhile.
  let hold: (release: () => Promise<void>) => void;
  const held = new Promise<() => Promise<void>>((resolve) => {
    hold = resolve;
  });
  await page.route('**/api/change*', (route) => hold(() => route.continue()));
  await page.keyboard.press('Delete');
  await panel.getByText('Building the solid again').waitFor();
  await (await held)();
  await panel.getByText('✓ Verified').waitFor();
  expect(await panel.textContent()).toContain('18000 mm³, 8 faces');
  await reviewer.press('f');
  expect(await marked()).toBeLessThan(marks / 4);
});
