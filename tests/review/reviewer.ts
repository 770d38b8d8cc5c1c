import type { Locator, Page } from 'playwright-core';
import type { Point } from '../../src/geometry/point.js';
import { apply } from '../../src/geometry/transform.js';

/** How far the page's wheel turns for each factor of e. */
const WHEEL_PX = 1 / 0.0022;

/** Works the review page as a person would, and counts the actions: a key, a click, a drag, a zoom or a typed value. */
export class Reviewer {
  actions = 0;

  constructor(readonly page: Page) {}

  /** Waits until nothing is being saved, and the canvas has been painted. */
  async rest(): Promise<void> {
    await this.page.getByText('Saving…').waitFor({ state: 'hidden' });
    await this.page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
    await this.page.getByText('Saving…').waitFor({ state: 'hidden' });
  }

  private async act(action: () => Promise<unknown>): Promise<void> {
    this.actions++;
    await action();
    await this.rest();
  }

  /** A person cannot click what is off the canvas, or under the tools. */
  async onScreen(p: Point): Promise<[number, number]> {
    const canvas = this.page.locator('#canvas');
    const { x, y } = apply(
      String(await canvas.getAttribute('data-to-screen'))
        .split(',')
        .map(Number),
      p,
    );
    const corner = (await canvas.boundingBox()) as Point;
    const place: [number, number] = [corner.x + x, corner.y + y];
    if (!(await this.page.evaluate(`document.elementFromPoint(${place})?.id === 'canvas'`)))
      throw new Error(`The point ${p.x}, ${p.y} is out of sight.`);
    return place;
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.act(() => this.page.keyboard.press(key));
  }

  /** Types into the field that has the keyboard, or that the first key opens, and enters it. */
  type(text: string): Promise<void> {
    return this.act(async () => {
      await this.page.keyboard.type(text);
      await this.page.keyboard.press('Enter');
    });
  }

  /** Clicks points of the drawing. */
  async click(...points: Point[]): Promise<void> {
    for (const p of points) await this.act(async () => this.page.mouse.click(...(await this.onScreen(p))));
  }

  async shiftClick(...points: Point[]): Promise<void> {
    await this.page.keyboard.down('Shift');
    await this.click(...points);
    await this.page.keyboard.up('Shift');
  }

  drag(from: Point, ...path: Point[]): Promise<void> {
    return this.act(async () => {
      await this.page.mouse.move(...(await this.onScreen(from)));
      await this.page.mouse.down();
      for (const to of path) await this.page.mouse.move(...(await this.onScreen(to)), { steps: 2 });
      await this.page.mouse.up();
    });
  }

  async box(from: Point, to: Point): Promise<void> {
    await this.page.keyboard.down('Shift');
    await this.drag(from, to);
    await this.page.keyboard.up('Shift');
  }

  zoom(about: Point, factor: number): Promise<void> {
    return this.act(async () => {
      await this.page.mouse.move(...(await this.onScreen(about)));
      await this.page.mouse.wheel(0, -Math.log(factor) * WHEEL_PX);
      await this.rest();
    });
  }

  pickOption(label: string, value: string): Promise<void> {
    return this.act(() => this.page.getByLabel(label, { exact: true }).selectOption(value));
  }

  /** Closes whatever findings are still open, where the page asks. */
  async approve(): Promise<void> {
    const [approved, question] = [this.page.getByText('is approved'), this.page.locator('dialog[open]')];
    await this.press('a');
    await approved.or(question).first().waitFor();
    if (await question.count()) await this.choose(/and approve$|^Approve$/, question);
    await approved.waitFor();
  }

  /** Presses a button, given by its name or itself. */
  choose(button: string | RegExp | Locator, within: Page | Locator = this.page): Promise<void> {
    const named = typeof button === 'string' || button instanceof RegExp;
    return this.act(() => (named ? within.getByRole('button', { name: button, exact: true }).first() : button).click());
  }
}
