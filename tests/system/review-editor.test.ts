import { expect, test } from 'vitest';
import { distanceTo, lengthOf, line } from '../../src/geometry/shape.js';
import type { Drawing } from '../../src/model/drawing.js';
import { converted } from '../review/folder.js';
import { serve, visit } from '../review/page.js';
import { at, byId, plate } from '../review/plate.js';
import { Reviewer } from '../review/reviewer.js';
import { Desk } from '../support/cli.js';

async function editing(drawing: Drawing = plate()) {
  const desk = new Desk();
  await converted(desk, { plate: drawing });
  const url = await serve(desk);
  const reviewer = new Reviewer(await visit(url));
  await reviewer.rest();
  const traced = async (): Promise<Drawing> =>
    ((await (await fetch(`${url}api/sheet?sheet=plate`)).json()) as { traced: Drawing }).traced;
  const lengths = async () => (await traced()).entities.map(({ shape }) => Number(lengthOf(shape).toFixed(1)));
  return { desk, reviewer, traced, lengths };
}

test('lines are typed, extended, trimmed, split, joined, rounded, chamfered and pulled, and all is undone', async () => {
  const { desk, reviewer, lengths } = await editing();
  const [before, dxf] = [await lengths(), desk.read('out/plate.dxf')];
  const added = async () => (await lengths()).slice(5);
  await reviewer.press('l');
  await reviewer.click(at(70, 20));
  await reviewer.type('50<90');
  expect(await added()).toEqual([50]);
  await reviewer.press('e');
  await reviewer.click(at(70, 25));
  expect(await added()).toEqual([70]);
  await reviewer.press('Shift+T');
  await reviewer.click(at(70, 66));
  expect(await added()).toEqual([59.7]);
  await reviewer.press('Shift+S');
  await reviewer.click(at(70, 10), at(70, 30));
  expect(await added()).toEqual([expect.closeTo(30, 0), expect.closeTo(29.7, 0)]);
  await reviewer.press('Shift+J');
  await reviewer.click(at(70, 10), at(70, 50));
  expect(await added()).toEqual([59.7]);
  await reviewer.press('Escape');
  await reviewer.click(at(70, 40));
  await reviewer.drag(at(70, 0), at(100.2, 0.2));
  expect(await added()).toEqual([expect.closeTo(Math.hypot(30.4, 59.7), 0)]);

  await reviewer.press('Shift+F');
  await reviewer.click(at(20, 59.7), at(0, 40));
  await reviewer.type('10');
  await reviewer.press('Shift+C');
  await reviewer.click(at(20, 0), at(0, 30));
  await reviewer.type('3x4');
  expect((await lengths()).slice(0, 6)).toEqual([97.4, 5, 59.7, 90.4, 15.7, 45.7]);

  await reviewer.press('Escape', ...Array(8).fill('Control+z'));
  expect([await lengths(), desk.read('out/plate.dxf')]).toEqual([before, dxf]);
});

test('holes are copied, mirrored, arrayed and tied by a rule; text, hatching, values and ordinates are added', async () => {
  const { desk, reviewer, traced } = await editing();
  const holes = async () =>
    (await traced()).entities.flatMap(({ shape }) =>
      shape.type === 'circle' ? [[shape.centre.x, shape.centre.y].map(Math.round)] : [],
    );
  await reviewer.click(at(31, 28.1));
  await reviewer.press('y');
  await reviewer.click(at(31, 22.1));
  await reviewer.type('-20;0');
  await reviewer.press('Shift+M');
  await reviewer.click(at(60, 10), at(60, 50));
  await reviewer.press('Shift+Y');
  await reviewer.click(at(31, 22.1));
  await reviewer.type('18;22');
  await reviewer.type('2x2');
  expect(await holes()).toEqual([
    [31, 22],
    [11, 22],
    [89, 22],
    [31, 44],
    [49, 22],
    [49, 44],
  ]);
  await reviewer.shiftClick(at(89, 28.1));
  await reviewer.choose('Equal');
  expect(desk.json('out/plate.drawing.json').rules).toContainEqual(
    expect.objectContaining({ kind: 'equal', state: 'held' }),
  );

  await reviewer.press('h');
  await reviewer.click(at(70, 45));
  await reviewer.press('Shift+L');
  await reviewer.click(at(60, 66));
  await reviewer.type('A & B');
  await reviewer.press('z');
  await reviewer.click(at(15, 66));
  await reviewer.type('31');
  await reviewer.press('Shift+D');
  await reviewer.click(at(0, 0), at(11, 22.1), at(11, -16));
  await reviewer.type('11');
  const { hatches, notes, dimensions } = desk.json('out/plate.drawing.json') as Drawing;
  expect([hatches[0].loops.length, notes[1].text]).toEqual([7, 'A & B']);
  expect(dimensions.slice(4)).toMatchObject([
    { kind: 'linear', callout: { value: 31 }, state: 'applied' },
    { kind: 'ordinate', callout: { value: 11 }, state: 'applied' },
  ]);
});

test('the third point of an arc does not snap, and a detail view has its own scale', async () => {
  const drawing = plate();
  drawing.views.push({ id: 'v2', kind: 'detail', enlargement: 4 });
  drawing.entities.push({ id: 'e6', layer: 'CONTOUR', view: 'v2', shape: line(at(140, 0), at(140, 60)) });
  const { reviewer, traced } = await editing(drawing);
  await reviewer.press('b');
  await reviewer.click(at(0, 59.7), at(100.4, 59.7), at(50, 60.7));
  expect(distanceTo(byId((await traced()).entities, 'r1').shape, at(50, 60.7))).toBeLessThan(0.25);
  await reviewer.press('l');
  await reviewer.click(at(140, 0));
  await reviewer.type('5<180');
  expect(lengthOf(byId((await traced()).entities, 'r2').shape)).toBeCloseTo(20, 6);
  await reviewer.press('d');
  await reviewer.click(at(140, 0), at(140, 60), at(130, 30));
  expect(await reviewer.page.getByLabel('The value as the drawing states it').inputValue()).toBe('15');
});
