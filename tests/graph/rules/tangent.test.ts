import { expect, it } from 'vitest';
import { distance } from '../../../src/geometry/point.js';
import { foot } from '../../../src/geometry/shape.js';
import { convert, lineOf, roundOf } from '../../align/draft.js';
import { PARTS } from '../../align/parts.js';

it('keeps the flanks of a link tangent through a large change', () => {
  const variant = convert(PARTS.link().drawing, { d1: '60', d2: '14', d3: '32' });
  for (const flank of ['e3', 'e4'].map((id) => lineOf(variant, id))) {
    expect(distance(foot(flank, roundOf(variant, 'e1').centre), flank.a)).toBeCloseTo(0, 8);
    expect(distance(foot(flank, roundOf(variant, 'e2').centre), flank.b)).toBeCloseTo(0, 8);
    expect(distance(flank.a, flank.b)).toBeCloseTo(Math.sqrt(60 ** 2 - 18 ** 2), 8);
  }
});
