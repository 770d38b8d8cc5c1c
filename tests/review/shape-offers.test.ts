import { describe, expect, test } from 'vitest';
import { add, polar, TURN } from '../../src/geometry/point.js';
import { line, type Shape } from '../../src/geometry/shape.js';
import { type Figure, measure } from '../../src/model/dimension.js';
import type { Drawing } from '../../src/model/drawing.js';
import { danglingLike } from '../../src/review/page/editor/kindred.js';
import { forAllLikeIt } from '../../src/review/page/offers/alike.js';
import { offersFor, offersOn } from '../../src/review/page/offers/index.js';
import type { Evidence, Offer } from '../../src/review/page/offers/offer.js';
import { doubt, edges, offers, plateWith, taking, valued, WHOLE } from './offering.js';
import { at, byId, plate } from './plate.js';

/** Every entity is inked with a pen of 0.5, but for those named. */
const inked = (drawing: Drawing, wide: Record<string, number> = {}): Evidence => ({
  drawing,
  result: drawing,
  ink: drawing.entities.map(({ shape }) => shape),
  widths: drawing.entities.map(({ id }) => wide[id] ?? 0.5),
});
const offerOn = (id: string, kind: string, evidence: Evidence) =>
  offersOn([id], evidence).find((offer) => offer.kind === kind) as Offer;

describe('a wide line', () => {
  test('is parted in two, and the edges at its corners reach the outer one', () => {
    const offer = offerOn('e2', 'two', inked(plate(), { e2: 1.1 }));
    expect(edges(taking(plate(), offer))).toEqual([59.7, 59.7, 59.7, 100.7, 100.7]);
  });

  test('is no line of the usual pen', () => {
    expect(offerOn('e4', 'two', inked(plate(), { e2: 1.1 }))).toBeUndefined();
  });

  test('gives each of two values that contradict each other a side', () => {
    const figure = byId(plate().dimensions, 'd1').figure;
    const dimensions = [valued('a', '100', at(50, -10), figure), valued('b', '100.8', at(50, -20), figure)];
    const drawing = { ...plate(), dimensions };
    const [first] = offersFor(doubt('contradiction', { dimensions: ['a', 'b'] }), inked(drawing, { e2: 1.3 }));
    const lengths = taking(drawing, first).dimensions.map((each) => measure(each.figure as Figure));
    expect(lengths).toEqual([expect.closeTo(100), expect.closeTo(100.8)]);
  });
});

test('chamfers that were traced as fillets are mended together, though they share a side', () => {
  const fillet = (y: number, start: number): Shape => ({
    type: 'arc',
    centre: at(96, y),
    radius: 4,
    start,
    sweep: TURN / 4,
  });
  const drawing = plateWith({
    e1: { shape: line(at(0, 0), at(96, 0)) },
    e2: { shape: line(at(100, 4), at(100, 55.7)) },
    e3: { shape: line(at(96, 59.7), at(0, 59.7)) },
    e6: { shape: fillet(4, 0.75 * TURN) },
    e7: { shape: fillet(55.7, 0) },
  });
  const all = forAllLikeIt(offerOn('e6', 'chamfer', inked(drawing)), ['e6'], inked(drawing));
  expect(edges(taking(drawing, all))).toEqual([3.3, 3.3, 55, 59.7, 97.7, 97.7]);
});

test('the chords of a dashed circle become that circle', () => {
  const centre = at(70, 30);
  const corner = (i: number) => add(centre, polar((i * TURN) / 10, 15));
  const chords = [...Array(10).keys()].map((i) => [
    `h${i}`,
    { layer: 'HIDDEN', shape: line(corner(i), corner(i + 1)) },
  ]);
  const drawing = plateWith(Object.fromEntries(chords));
  const ink = [...Array(12).keys()].map(
    (i): Shape => ({ type: 'arc', centre, radius: 15, start: (i * TURN) / 12, sweep: 0.3 }),
  );
  const { entities } = taking(drawing, offerOn('h0', 'circle', { drawing, result: drawing, ink }));
  expect(entities.filter(({ layer }) => layer === 'HIDDEN')).toMatchObject([{ shape: { radius: expect.closeTo(15) } }]);
  expect(offerOn('e1', 'circle', inked(drawing))).toBeUndefined();
});

test('a stray figure can be deleted, though its finding names only a place', () => {
  const drawing = plateWith({ e6: { shape: line(at(150, 5), at(160, 5)) } });
  const found = offers(drawing, doubt('stray-figure', { at: { minX: 150, minY: 5, maxX: 160, maxY: 5 } }));
  expect(edges(taking(drawing, found.find(({ kind }) => kind === 'delete') as Offer))).toEqual(WHOLE);
});

test('lines that lead nowhere are selected together, but none that is whole or measured', () => {
  const hidden = (y: number, to: number) => ({ layer: 'HIDDEN' as const, shape: line(at(0, y), at(to, y)) });
  const drawing = plateWith({ a: hidden(40, 9), b: hidden(45, 5), whole: hidden(50, 100.4), measured: hidden(55, 9) });
  const result = { ...drawing, dimensions: [{ ...drawing.dimensions[0], entities: ['measured'] }] };
  expect(danglingLike(byId(drawing.entities, 'a'), drawing, result).map(({ id }) => id)).toEqual(['a', 'b']);
});
