// Replays walks through the review page in Chromium, and counts their actions. It corrects the sheets in FOLDER.
// Usage: npm run build && npx tsx scripts/bench/walk.ts FOLDER WALKS
// In the file WALKS, a line `# NAME` starts the walk of that sheet. tests/review/walk.ts has the steps.
import { readFileSync } from 'node:fs';
import { serveReview } from '../../src/review/server.js';
import { launchChromium } from '../../tests/review/browser.js';
import { Reviewer } from '../../tests/review/reviewer.js';
import { walk } from '../../tests/review/walk.js';

const [folder, file] = process.argv.slice(2);
const server = await serveReview(folder, { port: 0, host: '127.0.0.1', onError: console.error });
const browser = await launchChromium();
try {
  for (const text of readFileSync(file, 'utf8').split(/^# /m).slice(1)) {
    const [name, ...steps] = text.split('\n');
    const query = new URLSearchParams({ sheet: name });
    await fetch(`${server.url}api/strokes?${query}`);
    const page = await browser.newPage({ viewport: { width: 1600, height: 1000 }, reducedMotion: 'reduce' });
    await page.goto(`${server.url}#${query}`, { waitUntil: 'networkidle' });
    const reviewer = new Reviewer(page);
    await walk(reviewer, steps.join('\n'));
    console.log(`${name}: ${reviewer.actions} actions`);
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}
