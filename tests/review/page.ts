import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import type { Desk } from '../support/cli.js';
import { launchChromium } from './browser.js';

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

export async function serve(desk: Desk): Promise<string> {
  const { output } = desk.start('review', 'out', '--port', '0');
  await expect.poll(() => output.stderr).toMatch(/http:|error/);
  expect(output.stderr).toMatch(/http:\/\/127\.0\.0\.1:\d+\//);
  return output.stderr.split(' ').find((word) => word.startsWith('http:')) as string;
}

/** A page that throws, or asks for anything from elsewhere, fails the test. */
export async function visit(url: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => expect.soft(error).toBeUndefined());
  page.on('request', (request) => expect.soft(request.url()).toContain(url));
  await page.goto(url);
  await page.locator('#panel > *').first().waitFor();
  return page;
}
