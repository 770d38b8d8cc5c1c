import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import {
  CONVENTION_NAMES,
  conventionOf,
  draft,
  drawSheet,
  PART_NAMES,
  Part,
  partOf,
  variedStyle,
} from '../../generator/drafted/index.js';
import { between, distance, range } from '../../generator/drafted/plane.js';
import { pointsOf } from '../../generator/drafted/shapes.js';
import { PLAIN } from '../../generator/drafted/style.js';
import { typed, worded } from '../../generator/drafted/values.js';

const SMALL = { paper: 'snug', frame: false, dpi: 150 } as const;

function plate() {
  const part = new Part('PLATE');
  const view = part.view();
  view.box(0, 0, 60, 40, 5);
  view.below([0, 5], [60, 5]).diameter(view.hole([20, 20], 10), 45);
  return part;
}

describe('the draughtsman', () => {
  it.each(['clean', 'office', 'aged'] as const)('repeats a %s sheet from its seed, at its resolution', async (wear) => {
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => drawSheet(plate(), { ...SMALL, wear }, seed)),
    );
    expect(again.bytes.equals(first.bytes)).toBe(true);
    expect(other.bytes.equals(first.bytes)).toBe(false);
    expect((await sharp(first.bytes).metadata()).density).toBe(150);
  });

  it('puts ink where the truth says, in inches at half scale', async () => {
    const { bytes, truth } = await drawSheet(plate(), { ...SMALL, units: 'in', scale: '1:2', size: 0.1 });
    const { data, info } = await sharp(bytes).extractChannel(0).raw().toBuffer({ resolveWithObject: true });
    const pixelsPerInch = 75;
    const greys = truth.views[0].entities
      .flatMap((entity) => (entity.layer === 'CONTOUR' && entity.type !== 'curve' ? pointsOf(entity) : []))
      .map(([x, y]) => data[Math.floor(info.height - y * pixelsPerInch) * info.width + Math.floor(x * pixelsPerInch)]);
    expect(greys.length).toBeGreaterThan(200);
    expect(Math.max(...greys)).toBeLessThan(100);
    expect(truth.views[0].dimensions.map(({ text, value }) => [text, value])).toEqual([
      ['6.00', 6],
      ['Ø1.00', 1],
    ]);
  });

  it('draws an office copy slightly off size, and keeps its truth exact', () => {
    const { board, truth } = draft(plate(), { wear: 'office' }, 3);
    const [bottom, top] = board.marks.filter(
      ({ points }) => points.length === 2 && distance(points[0], points[1]) > 45,
    );
    const error = Math.abs(
      distance(between(bottom.points[0], bottom.points[1]), between(top.points[0], top.points[1])) - 40,
    );
    expect(error).toBeGreaterThan(0.01);
    expect(error).toBeLessThan(0.5);
    const lengths = truth.views[0].entities.flatMap((entity) =>
      entity.type === 'line' ? [distance(entity.a, entity.b)] : [],
    );
    expect(lengths.slice(0, 2)).toEqual([expect.closeTo(50, 6), expect.closeTo(30, 6)]);
  });

  it.each([
    ['Ø#~', 12.5, { notation: 'comma' }, 'Ø12,5±0,1'],
    ['Ø#H7', 0.375, { units: 'in' }, 'Ø.375'],
    ['#', 2.375, { units: 'in', notation: 'stacked-fraction' }, '2 3/8'],
    ['#', 87.5, { units: 'in', notation: 'feet' }, `7'-3 1/2"`],
  ] as const)('words %s of %d', (wording, value, style, text) => {
    expect(typed(worded(wording, value, false, { ...PLAIN, ...style }))).toBe(text);
  });

  it('reports text that has no clear place', () => {
    const { board } = draft(plate());
    board.write(board.set('ON THE EDGE'), [30, 40]);
    expect(board.clashes()).toEqual(['ON THE EDGE']);
  });
});

describe('the catalogues', () => {
  it.each(PART_NAMES)('fit the %s on A4 with all text clear', (name) => {
    for (const seed of range(3)) {
      const { board, page } = draft(partOf(name, seed), variedStyle(seed + PART_NAMES.indexOf(name), 'office'), seed);
      expect(board.clashes()).toEqual([]);
      expect([page.width, page.height]).toEqual([297, 210]);
    }
  });

  it.each(CONVENTION_NAMES)('show %s with all text clear', (name) => {
    const { part, style } = conventionOf(name);
    expect(draft(part, style).board.clashes()).toEqual([]);
  });
});
