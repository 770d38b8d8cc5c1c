import { expect, it } from 'vitest';
import { readIges } from '../../src/formats/iges/read.js';
import { IgesWriter, type Value } from '../../src/formats/iges/writer.js';
import { boxOf } from '../../src/geometry/shape.js';
import { bytesOf } from './drawings.js';
import { outcome } from './plate.js';

const PART = { dependent: true };

/** A plate of 90 x 40, and whatever is added to it. */
function iges(more: (file: IgesWriter) => unknown = () => 0, unit: Value[] = [2, 'MM']): string {
  const file = new IgesWriter();
  for (const [x1, y1, x2, y2] of [
    [0, 0, 90, 0],
    [90, 0, 90, 40],
    [90, 40, 0, 40],
    [0, 40, 0, 0],
  ])
    file.add(110, [x1, y1, 0, x2, y2, 0]);
  more(file);
  return file.text('test', [',', ';', 'a', 'a', 'a', 'a', 32, 38, 6, 308, 15, 'a', 1, ...unit]);
}

const hole = (file: IgesWriter, x: number, y: number) => file.add(100, [0, x, y, x + 2, y, x + 2, y], PART);
const centres = async (more: (file: IgesWriter) => unknown) =>
  (await outcome(iges(more))).holes.map(({ centre }) => [centre.x, centre.y].map(Math.round).join());

it.each([
  [[3, 'CM'], 900, false],
  [[8, 'MIL'], 2.286, false],
  [[11, 'UIN'], 0.002, false],
  [[2, 'INCH'], 90, true],
])('takes the unit %j by flag and by name', (unit, mm, disagree) => {
  const { entities, units, findings } = readIges(bytesOf(iges(undefined, unit)), 'a');
  expect(boxOf(entities[0].shape).maxX * (units === 'in' ? 25.4 : 1)).toBeCloseTo(mm, 3);
  expect(findings.some(({ code }) => code === 'units-disagree')).toBe(disagree);
});

it('opens a rectangular array, but for the places that it leaves out', async () => {
  const array = (file) => file.add(412, [hole(file, 0, 0), 1, 10, 10, 0, 2, 2, 30, 20, 0, 1, 1, 2]);
  expect(await centres(array)).toEqual(['10,10', '40,10', '40,30']);
});

it.each([
  [0, 0],
  [55, 20],
])('opens a circular array whose base is drawn at (%i, %i)', async (x, y) => {
  const array = (file) => file.add(414, [hole(file, x, y), 3, 45, 20, 0, 10, 0, Math.PI / 2, 0, 0]);
  expect(await centres(array)).toEqual(['55,20', '45,30', '35,20']);
});

it('places a network subfigure, and reads the members of a group', async () => {
  const placed = (file) => {
    file.add(420, [file.add(320, [0, 'N', 1, hole(file, 1, 1)]), 20, 10, 0, 2]);
    file.add(402, [1, hole(file, 70, 30)], { form: 7 });
  };
  expect(await centres(placed)).toEqual(['22,12', '70,30']);
});

it.each([416, 430])('counts an entity %i as a doubt', (type) => {
  const drawing = readIges(bytesOf(iges((file) => file.add(type, [0]))), 'a');
  expect(drawing).toMatchObject({ skipped: { [`IGES ${type}`]: 1 }, findings: [{ severity: 'doubt' }] });
});

it('keeps a spline to its parameter range', () => {
  const parabola = [2, 2, 1, 0, 1, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0, 0, 40, 40, 0, 80, 0, 0, 0.25, 0.5];
  const { entities } = readIges(bytesOf(iges((file) => file.add(126, parabola))), 'a');
  expect(boxOf(entities[4].shape)).toEqual({ minX: 20, minY: 15, maxX: 40, maxY: 20 });
});

it("takes a drawing's own dimension through its view, with limits in two strings", async () => {
  const drawn = (file: IgesWriter) => {
    const string = (text: string, y: number) => [text.length, 8, 2, 1, 1.57, 0, 0, 0, 120, y, 0, text];
    const note = file.add(212, [2, ...string('92.1', 95), ...string('91.9', 91)], PART);
    const leaders = [100, 145].map((x) => file.add(214, [1, 2, 1, 0, x, 94, 120, 94], PART));
    const witnesses = [100, 145].map((x) => file.add(106, [1, 2, 0, x, 100, x, 93], { ...PART, form: 40 }));
    file.add(404, [1, file.add(410, [1, 0.5]), 100, 100, 1, file.add(216, [note, ...leaders, ...witnesses], PART)]);
  };
  expect(await outcome(iges(drawn))).toMatchObject({ mm: [92, 40], texts: ['92.1/91.9'] });
});
