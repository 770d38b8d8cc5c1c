import type { Point } from '../../src/geometry/point.js';
import { apply, IDENTITY, invert } from '../../src/geometry/transform.js';
import type { SheetView } from '../../src/review/protocol.js';
import type { Reviewer } from './reviewer.js';

/** A walk is a text of steps, parted by `;` or line ends. Places are `x,y` in pixels of the scan, so any scale suits. */

type Step = (reviewer: Reviewer, words: string, places: () => Promise<Point[]>) => Promise<unknown>;

const STEPS: Record<string, Step> = {
  key: (reviewer, keys) => reviewer.press(...keys.split(' ')),
  type: (reviewer, text) => reviewer.type(text),
  button: (reviewer, name) => reviewer.choose(new RegExp(name)),
  /** Of the selection, or else of the finding in hand. */
  async offer(reviewer, text) {
    const inspector = reviewer.page.locator('#inspector');
    const within = (await inspector.locator('> *').count()) ? inspector : reviewer.page;
    await reviewer.choose(within.locator('.offer', { hasText: new RegExp(text) }).first());
  },
  finding: (reviewer, text) =>
    reviewer.choose(reviewer.page.locator('.finding > button', { hasText: new RegExp(text) }).first()),
  /** `set Draw on=HIDDEN` */
  set: (reviewer, words) => reviewer.pickOption(words.split('=')[0], words.split('=')[1]),
  click: async (reviewer, _, places) => reviewer.click(...(await places())),
  'shift-click': async (reviewer, _, places) => reviewer.shiftClick(...(await places())),
  async drag(reviewer, _, places) {
    const [from, ...path] = await places();
    await reviewer.drag(from, ...path);
  },
  async box(reviewer, _, places) {
    const [from, to] = await places();
    await reviewer.box(from, to);
  },
  /** `zoom 800,600 2.5` */
  zoom: async (reviewer, words, places) => reviewer.zoom((await places())[0], Number(words.split(' ')[1])),
  approve: (reviewer) => reviewer.approve(),
};

export async function sheetInHand({ page }: Reviewer): Promise<SheetView> {
  const { origin, hash } = new URL(page.url());
  return (await fetch(`${origin}/api/sheet?${hash.slice(1)}`)).json() as Promise<SheetView>;
}

async function placesIn(words: string, reviewer: Reviewer): Promise<Point[]> {
  const fromScan = invert((await sheetInHand(reviewer)).traced?.toScan ?? IDENTITY);
  return [...words.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) =>
    apply(fromScan, { x: Number(x), y: Number(y) }),
  );
}

export async function walk(reviewer: Reviewer, steps: string): Promise<void> {
  for (const step of steps.split(/[;\n]/).filter((text) => text.trim())) {
    const [verb, ...rest] = step.trim().split(' ');
    const words = rest.join(' ');
    if (!STEPS[verb]) throw new Error(`"${verb}" is no step. Use ${Object.keys(STEPS).join(', ')}.`);
    await STEPS[verb](reviewer, words, () => placesIn(words, reviewer));
  }
}
