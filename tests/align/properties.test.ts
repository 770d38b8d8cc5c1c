import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { distance, sub } from '../../src/geometry/point.js';
import { pointAt } from '../../src/geometry/shape.js';
import { measure } from '../../src/model/dimension.js';
import { type Drawing, drawingSchema } from '../../src/model/drawing.js';
import { blankDrawing } from '../support/drawing.js';
import { check, convert, verdict } from './draft.js';
import { PART_NAMES, PARTS } from './parts.js';
import { asScanned } from './sheets.js';

/** How far any edge is from its true place, with each view laid on its first edge. */
function worstError(drawing: Drawing, truth: Drawing) {
  const points = ({ entities }: Drawing) =>
    entities
      .filter(({ layer }) => layer !== 'CENTER')
      .flatMap(({ shape, view }, _, edges) => {
        const origin = pointAt((edges.find((edge) => edge.view === view) ?? edges[0]).shape, 0);
        return [0, 0.5, 1].map((t) => sub(pointAt(shape, t), origin));
      });
  const wanted = points(truth);
  return Math.max(...points(drawing).map((p, i) => distance(p, wanted[i])));
}

const without = (drawing: Drawing, id: string) => ({
  ...drawing,
  dimensions: drawing.dimensions.filter((dimension) => dimension.id !== id),
});

describe.each(PART_NAMES)('the %s', (name) => {
  const { drawing } = PARTS[name]();

  it('passes the check, which moves nothing', () => {
    const checked = check(drawing);
    expect(checked.findings).toEqual([]);
    expect(checked.entities).toEqual(drawing.entities);
  });

  it('comes out of a rough scan exact, with dimensions that measure their values', () => {
    const property = fc.property(fc.nat(), (seed) => {
      const aligned = convert(asScanned(drawing, seed));
      expect(verdict(aligned)).toEqual([]);
      expect(worstError(aligned, drawing)).toBeLessThan(1e-6);
      for (const { figure, callout } of aligned.dimensions)
        expect(figure && measure(figure)).toBeCloseTo(callout.value, 6);
    });
    fc.assert(property, { seed: 3, numRuns: 10 });
  });

  it('does not change when it is saved and aligned again', () => {
    for (const input of [asScanned(drawing, 1), asScanned(without(drawing, 'd2'), 2)]) {
      const once = drawingSchema.parse(JSON.parse(JSON.stringify(convert(input))));
      expect(convert(once)).toEqual(once);
    }
  });

  it('misses any one of its dimensions', () => {
    for (const { id } of drawing.dimensions) {
      expect([id, verdict(check(without(drawing, id)))]).toEqual([id, ['under-dimensioned']]);
      expect([id, verdict(convert(asScanned(without(drawing, id), 4)))]).toEqual([id, ['under-dimensioned']]);
    }
  });

  it('notices any dimension that is given twice', () => {
    for (const dimension of drawing.dimensions) {
      const [finding] = check({
        ...drawing,
        dimensions: [...drawing.dimensions, { ...dimension, id: 'again' }],
      }).findings;
      expect([finding.code, finding.dimensions.toSorted()]).toEqual(['over-dimensioned', ['again', dimension.id]]);
    }
  });

  it('gets the same verdict whatever the order and the names of its entities', () => {
    const faulty = without(drawing, 'd1');
    const count = drawing.entities.length;
    const property = fc.property(fc.shuffledSubarray([...drawing.entities.keys()], { minLength: count }), (order) => {
      const entities = order.map((i, place) => ({ ...drawing.entities[i], id: `e${place}` }));
      expect(verdict(check({ ...drawing, entities, dimensions: drawing.dimensions.toReversed() }))).toEqual([]);
      expect(check({ ...faulty, entities }).findings.map(({ code }) => code)).toEqual(['under-dimensioned']);
    });
    fc.assert(property, { seed: 5, numRuns: 5 });
  });
});

it('turns any scribble into a valid drawing, and never into an ok one', () => {
  const coordinate = fc.integer({ min: 0, max: 24 }).map((value) => value / 2);
  const point = fc.record({ x: coordinate, y: coordinate });
  const shape = fc.oneof(
    fc.record({ type: fc.constant('line' as const), a: point, b: point }),
    fc.record({ type: fc.constant('circle' as const), centre: point, radius: coordinate }),
    fc.record({
      type: fc.constant('arc' as const),
      centre: point,
      radius: coordinate,
      start: coordinate,
      sweep: coordinate.map((value) => value / 2),
    }),
  );
  const figure = fc.oneof(
    fc.record({
      kind: fc.constantFrom('linear' as const, 'ordinate' as const),
      a: point,
      b: point,
      lineAt: point,
      direction: fc.constantFrom(0, Math.PI / 2, 1),
    }),
    fc.record({ kind: fc.constantFrom('radius' as const, 'diameter' as const), centre: point, tip: point }),
    fc.record({ kind: fc.constant('angle' as const), vertex: point, a: point, b: point, lineAt: point }),
  );
  const entity = fc.record({ shape, layer: fc.constantFrom('CONTOUR' as const, 'HIDDEN' as const, 'CENTER' as const) });
  const examples = PARTS.shaft().drawing.dimensions;
  const property = fc.property(
    fc.array(entity, { minLength: 8, maxLength: 25 }),
    fc.array(figure, { maxLength: 7 }),
    fc.boolean(),
    (entities, figures, scanned) => {
      const aligned = convert(
        blankDrawing({
          ...(scanned && { source: { type: 'scan', name: 'scribble.png' }, tolerance: 0.5 }),
          entities: entities.map((made, i) => ({ ...made, id: `e${i}` })),
          dimensions: figures.map((made, i) => ({ ...examples[i], view: undefined, kind: made.kind, figure: made })),
        }),
      );
      expect(drawingSchema.safeParse(aligned).error).toBeUndefined();
      expect(verdict(aligned)).not.toEqual([]);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 40 });
});
