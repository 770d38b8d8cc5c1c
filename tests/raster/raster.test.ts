import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DisjointSets } from '../../src/geometry/disjoint-sets.js';
import { dilate } from '../../src/raster/morphology.js';
import { blankRaster, fillBox, isBilevel, negate, sampleBilinear } from '../../src/raster/raster.js';
import { resize } from '../../src/raster/resample.js';
import { labelComponents, paintComponent } from '../../src/raster/runs.js';

const rasters = fc
  .tuple(fc.integer({ min: 1, max: 19 }), fc.integer({ min: 1, max: 9 }), fc.nat(3))
  .chain(([width, height, offset]) =>
    fc
      .array(fc.constantFrom(0, 0, 0, 0, 70, 116, 255), { minLength: width * height, maxLength: width * height })
      .map((values) => ({
        width,
        height,
        data: Uint8Array.from([0, 0, 0, ...values].slice(offset)).subarray(3 - offset),
      })),
  );
const seeded = { seed: 2 };

describe('raster', () => {
  it('labels the same components as joining neighbours one by one', () => {
    const property = fc.property(rasters, fc.constantFrom(1, 116), (raster, least) => {
      const { width, data } = raster;
      const inked = [...data.keys()].filter((i) => data[i] >= least);
      const apart = (i: number, j: number) =>
        Math.max(Math.abs((i % width) - (j % width)), Math.abs(Math.floor(i / width) - Math.floor(j / width)));
      const sets = new DisjointSets(data.length);
      for (const i of inked) for (const j of inked) if (apart(i, j) === 1) sets.join(i, j);
      const labelling = labelComponents(raster, least);
      const painted = labelling.components.map((component) => {
        const alone = blankRaster(width, raster.height);
        paintComponent(alone, labelling, component, 1);
        return [...data.keys()].filter((i) => alone.data[i]);
      });
      expect(painted).toEqual(sets.groups().filter(([first]) => data[first] >= least));
      expect(labelling.components.map(({ area }) => area)).toEqual(painted.map(({ length }) => length));
    });
    fc.assert(property, seeded);
  });

  it('negates and knows bilevel pixels at any alignment', () => {
    const property = fc.property(rasters, (raster) => {
      expect([...negate(raster).data]).toEqual([...raster.data].map((value) => 255 - value));
      expect(isBilevel(raster)).toBe(raster.data.every((value) => value % 255 === 0));
    });
    fc.assert(property, seeded);
  });

  it('samples between pixel centres', () => {
    const raster = { width: 2, height: 2, data: Uint8Array.of(0, 100, 100, 200) };
    expect([sampleBilinear(raster, 0.5, 0.5), sampleBilinear(raster, 1, 1), sampleBilinear(raster, 9, 9)]).toEqual([
      0, 100, 200,
    ]);
  });

  it('dilates a pixel to a square', () => {
    const [dot, square] = [blankRaster(7, 5), blankRaster(7, 5)];
    dot.data[7 + 4] = 9;
    fillBox(square, { minX: 2, minY: -1, maxX: 7, maxY: 4 }, 9);
    expect(dilate(dot, 2)).toEqual(square);
  });

  it.each([0.5, 1.5, 3])('keeps the place and the weight of a line at %f times the size', async (scale) => {
    const raster = blankRaster(40, 40);
    fillBox(raster, { minX: 10, minY: 0, maxX: 14, maxY: 40 }, 255);
    const row = [...(await resize(raster, 40 * scale, 40 * scale)).data.subarray(0, 40 * scale)];
    const weight = row.reduce((total, value) => total + value);
    expect(row.reduce((total, value, x) => total + value * (x + 0.5), 0) / weight / scale).toBeCloseTo(12, 1);
    expect(weight / 255 / scale).toBeCloseTo(4, 0);
  });
});
