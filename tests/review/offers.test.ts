import { describe, expect, test } from 'vitest';
import { boxAround } from '../../src/geometry/box.js';
import { line, type Shape } from '../../src/geometry/shape.js';
import { parseCallout } from '../../src/model/callout/parse.js';
import type { Callout } from '../../src/model/callout.js';
import { measure } from '../../src/model/dimension.js';
import type { Drawing } from '../../src/model/drawing.js';
import { forAllAlike } from '../../src/review/page/offers/alike.js';
import { doubt, edges, offers, plateWith, taking, WHOLE } from './offering.js';
import { at, byId, plate } from './plate.js';

describe('the first offer mends an outline', () => {
  const right = byId(plate().entities, 'e2').shape;

  test.each<[string, Drawing, Shape[]]>([
    ['that stops short of a corner', plateWith({ e1: { shape: line(at(0, 0), at(96, 0)) } }), []],
    ['that runs past a corner', plateWith({ e1: { shape: line(at(0, 0), at(105, 0)) } }), []],
    [
      'with a break in an edge',
      plateWith({ e1: { shape: line(at(0, 0), at(40, 0)) }, e6: { shape: line(at(45, 0), at(100.4, 0)) } }),
      [],
    ],
    ['of which an edge is on another layer', plateWith({ e2: { layer: 'THIN' } }), []],
    ['of which an edge is only ink', plateWith({ e2: undefined }), [right]],
    [
      'of which an edge runs on as an extension line',
      plateWith({ e2: undefined }),
      [line(at(100.4, -30), at(100.4, 59.7))],
    ],
    ['past a leader that crosses its corner', plateWith({ e2: undefined }), [right, line(at(95, -2), at(110, 4))]],
  ])('%s', (_, drawing, ink) => {
    const [first] = offers(drawing, doubt('open-outline', { entities: drawing.entities.map(({ id }) => id) }), ink);
    expect(edges(taking(drawing, first))).toEqual(WHOLE);
  });
});

test('a lost edge is followed to the far open end, and not up an extension line to a hole', () => {
  const drawing = plateWith({ e1: undefined });
  const ink = [line(at(-9, 0), at(100.4, 0)), line(at(31, -12), at(31, 16.1))];
  const [first] = offers(drawing, doubt('dangling-end', { entities: ['e4'] }), ink);
  expect(edges(taking(drawing, first))).toEqual(WHOLE);
});

test('a lost edge whose ink only passes an open end is taken up to there', () => {
  const drawing = plateWith({ e2: undefined, e1: { shape: line(at(0, 0), at(99.5, 0)) } });
  const [first] = offers(drawing, doubt('dangling-end', { entities: ['e3'] }), [line(at(100.4, -30), at(100.4, 59.7))]);
  expect(edges(taking(drawing, first))).toEqual([0.9, 59.7, 59.7, 99.5, 100.4]);
});

test('lines whose runner-up is hatching become one hatched area round the hole', () => {
  const slants = [50, 54, 58].map(
    (x) => ({ layer: 'UNRESOLVED', otherLayer: 'HATCH', shape: line(at(x, 5), at(x + 30, 35)) }) as const,
  );
  const drawing = plateWith({ e6: slants[0], e7: slants[1], e8: slants[2] });
  const [first] = offers(drawing, doubt('doubtful-role', { entities: ['e6', 'e7', 'e8'] }));
  const { hatches, entities } = taking(drawing, first);
  expect([first.label, entities.length, hatches[0].loops.length]).toEqual(['These are hatching', 5, 2]);
  expect(hatches).toMatchObject([{ angles: [expect.closeTo(Math.PI / 4)], spacing: expect.closeTo(4 / Math.SQRT2) }]);
});

test('a choice is taken for all findings like it', () => {
  const drawing = plateWith({
    e1: { layer: 'THIN', otherLayer: 'CONTOUR' },
    e2: { layer: 'THIN', otherLayer: 'CONTOUR' },
  });
  const findings = [
    doubt('doubtful-role', { entities: ['e1'] }),
    doubt('doubtful-role', { entities: ['e2'] }),
    doubt('unresolved-ink', { entities: ['e3'] }),
  ];
  const all = forAllAlike(offers(drawing, findings[0])[0], findings[0], findings, (each) => offers(drawing, each));
  expect([all.count, edges(taking(drawing, all))]).toEqual([2, WHOLE]);
});

test.each(['d2', 'd3', 'd4'])('the unattached value %s is first offered what it measures', (id) => {
  const drawing = plate();
  const dimension = byId(drawing.dimensions, id);
  const { figure } = dimension;
  dimension.figure = undefined;
  const [first] = offers(drawing, doubt('unattached-dimension', { dimensions: [id] }));
  const found = byId(taking(drawing, first).dimensions, id).figure;
  expect([found?.kind, found && measure(found)]).toEqual([figure?.kind, expect.closeTo(figure ? measure(figure) : 0)]);
});

test('a value that leans, as by hand, still measures straight across', () => {
  const drawing = plate();
  Object.assign(byId(drawing.dimensions, 'd2'), { figure: undefined, textAngle: Math.PI / 2 + 0.12 });
  const [first] = offers(drawing, doubt('unattached-dimension', { dimensions: ['d2'] }));
  expect(first.dimension?.figure).toMatchObject({ direction: Math.PI / 2 });
});

test('a number kept as a note becomes a dimension, and the note goes', () => {
  const drawing = plate();
  drawing.notes = [{ id: 'n1', layer: 'TEXT', text: '31', at: at(13, 66), height: 3.5, angle: 0 }];
  const [first] = offers(drawing, doubt('stray-number', { at: boxAround([at(12, 65), at(20, 71)]) }));
  const { notes, dimensions } = taking(drawing, first);
  expect([notes, dimensions[4].figure]).toMatchObject([[], { a: { x: 0 }, b: { x: 31 }, direction: 0 }]);
});

describe('counted holes are found', () => {
  const drawing = plate();
  byId(drawing.dimensions, 'd3').callout = parseCallout('3xØ12') as Callout;
  const finding = doubt('count-mismatch', { dimensions: ['d3'], entities: ['e5'] });
  const places = [at(55, 22), at(80, 40)];

  test.each<[string, Shape[]]>([
    ['as ink', places.map((centre) => ({ type: 'arc', centre, radius: 6.1, start: 0, sweep: 5 }))],
    [
      'at their centre marks',
      places.flatMap(({ x, y }) => [line(at(x - 2, y), at(x + 2, y)), line(at(x, y - 2), at(x, y + 2))]),
    ],
  ])('%s', (_, ink) => {
    const [first] = offers(drawing, finding, ink);
    expect(first.label).toMatch(/^These are 3 holes/);
    expect(
      taking(drawing, first)
        .entities.slice(5)
        .map(({ shape }) => shape),
    ).toEqual(places.map((centre) => ({ type: 'circle', centre, radius: 6 })));
  });
});

test('the proof is answered by drawing bare ink, and by cutting a line back to its ink', () => {
  const ink = plate().entities.map(({ shape }) => shape);
  const lost = plateWith({ e2: undefined });
  expect(
    edges(taking(lost, offers(lost, doubt('proof-ink', { at: boxAround([at(99, 0), at(101, 60)]) }), ink)[0])),
  ).toEqual(WHOLE);
  const long = plateWith({ e1: { shape: line(at(0, 0), at(130, 0)) } });
  expect(edges(taking(long, offers(long, doubt('proof-no-ink', { entities: ['e1'] }), ink)[0]))).toEqual(WHOLE);
});

test('a doubt of any kind can be closed', () => {
  expect(offers(plate(), doubt('from-a-custom-stage', {}))).toMatchObject([{ edits: [{ type: 'close' }] }]);
});
