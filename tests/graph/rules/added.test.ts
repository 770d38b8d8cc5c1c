import { expect, test } from 'vitest';
import { type Circle, lengthOf, line, type Shape } from '../../../src/geometry/shape.js';
import type { Drawing, Entity } from '../../../src/model/drawing.js';
import type { AddedRule } from '../../../src/model/rule.js';
import { align } from '../../../src/stages/align/index.js';
import { buildGraph } from '../../../src/stages/graph/index.js';
import { at, byId, plate } from '../../review/plate.js';

const circle = (x: number, y: number, radius: number): Shape => ({ type: 'circle', centre: at(x, y), radius });

/** The plate with its Ø12 hole `e5`, and more entities, from `e6` on. They are drawn too far off for any rule to be seen. */
function aligned(rule: AddedRule, more: (Partial<Entity> & { shape: Shape })[]): (id: string) => Shape {
  const base = plate();
  const drawing: Drawing = {
    ...base,
    views: [...base.views, { id: 'v2', kind: 'detail', enlargement: 2 }],
    entities: [
      ...base.entities,
      ...more.map((each, i): Entity => ({ id: `e${6 + i}`, layer: 'CONTOUR', view: 'v1', ...each })),
    ],
    addedRules: [rule],
  };
  const { entities } = align(buildGraph(drawing), { task: 'convert' });
  return (id) => byId(entities, id).shape;
}

test('equal holes share the one dimension', () => {
  const shape = aligned({ kind: 'equal', entities: ['e5', 'e6'] }, [{ shape: circle(70, 40, 6.8) }]);
  expect(shape('e6')).toMatchObject({ radius: expect.closeTo(6, 6) });
});

test('concentric circles share their centre', () => {
  const shape = aligned({ kind: 'concentric', entities: ['e5', 'e6'] }, [{ shape: circle(32, 23, 12) }]);
  const { x, y } = (shape('e5') as Circle).centre;
  expect(shape('e6')).toMatchObject({ centre: at(expect.closeTo(x, 6), expect.closeTo(y, 6)) });
});

test('symmetric holes mirror each other', () => {
  const axis = { layer: 'CENTER', shape: line(at(50, -5), at(50, 65)) } as const;
  const shape = aligned({ kind: 'symmetric', entities: ['e5', 'e6', 'e7'] }, [
    { shape: circle(70.5, 23.5, 6.6) },
    axis,
  ]);
  const [{ x, y }, { a }] = [(shape('e5') as Circle).centre, shape('e7') as typeof axis.shape];
  expect(shape('e6')).toMatchObject({
    centre: at(expect.closeTo(2 * a.x - x, 6), expect.closeTo(y, 6)),
    radius: expect.closeTo(6, 6),
  });
});

test('the same edge in a detail view is as long as its scale says', () => {
  const shape = aligned({ kind: 'same-in-views', entities: ['e2', 'e6'] }, [
    { view: 'v2', shape: line(at(200, 0), at(200, 122)) },
  ]);
  expect(lengthOf(shape('e6'))).toBeCloseTo(120, 6);
});

test('a hole is as wide as its edges in another view are apart', () => {
  const sides = [0, 25.2].map((y) => ({ view: 'v2', shape: line(at(200, y), at(240, y)) }));
  const shape = aligned({ kind: 'same-in-views', entities: ['e5', 'e6', 'e7'] }, sides);
  const [low, high] = ['e6', 'e7'].map((id) => (shape(id) as (typeof sides)[0]['shape']).a.y);
  expect(high - low).toBeCloseTo(24, 6);
});
