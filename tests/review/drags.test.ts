import { describe, expect, test } from 'vitest';
import type { Point } from '../../src/geometry/point.js';
import { lengthOf, line, type Shape } from '../../src/geometry/shape.js';
import type { Drawing, Layer } from '../../src/model/drawing.js';
import { TOOLS } from '../../src/review/page/editor/tools.js';
import { plateWith, taking } from './offering.js';
import { at, plate } from './plate.js';

function dragged(
  tool: 'trace' | 'line' | 'hatch',
  path: Point[],
  drawing: Drawing,
  ink: Shape[],
  layer: Layer = 'CONTOUR',
) {
  const around = { drawing, ink, layer, near: [], hidden: new Set<string>(), reach: 3, selection: [], typed: '' };
  return taking(drawing, { kind: tool, label: '', ...TOOLS[tool].sweep(path, around) });
}
const added = ({ entities }: Drawing) =>
  entities.filter(({ id }) => id.startsWith('r')).map(({ shape }) => Number(lengthOf(shape).toFixed(1)));

describe('tracing by a drag', () => {
  const down = [at(60, 0), at(60, 59.7)];

  test('leaves a stroke that runs beside the one followed', () => {
    const ink = [line(down[0], down[1]), line(at(62, 10), at(62, 50))];
    expect(added(dragged('trace', down, plate(), ink))).toEqual([59.7]);
  });

  test('goes on to the edges that the stroke stops short of', () => {
    expect(added(dragged('trace', down, plate(), [line(at(60, 2), at(60, 58))]))).toEqual([59.7]);
  });

  test('gets a stroke that is shorter than the brush is wide', () => {
    const drawing = plateWith({ e6: { shape: line(at(50, 31), at(70, 31)) } });
    expect(added(dragged('trace', [at(60, 30), at(60, 34)], drawing, [line(at(60, 30), at(60, 34))]))).toHaveLength(1);
  });
});

test('a dragged line snaps to edges but not to lettering, and replaces its own dashes', () => {
  const drawing = plateWith({
    dash: { layer: 'HIDDEN', shape: line(at(50, 40), at(60, 40)) },
    letter: { layer: 'TEXT', shape: line(at(1, 42), at(2, 45)) },
  });
  const { entities } = dragged('line', [at(0.5, 40), at(99, 40.5)], drawing, [], 'HIDDEN');
  expect(entities.filter(({ layer }) => layer === 'HIDDEN')).toMatchObject([
    { shape: line(at(0, 40), at(expect.closeTo(100.4), 40)) },
  ]);
});

test('a drag hatches the faces that show hatching, once, and not the bore between them', () => {
  const drawing = plateWith({
    a: { shape: line(at(50, 0), at(50, 59.7)) },
    b: { shape: line(at(70, 0), at(70, 59.7)) },
  });
  const ink = [5, 10, 75, 80].map((x) => line(at(x, 40), at(x + 10, 50)));
  const across = [at(5, 55), at(95, 55)];
  const once = dragged('hatch', across, drawing, ink);
  expect(once.hatches).toHaveLength(2);
  expect(dragged('hatch', across, once, ink).hatches).toEqual(once.hatches);
});
