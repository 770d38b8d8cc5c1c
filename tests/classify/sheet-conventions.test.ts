import { describe, expect, it } from 'vitest';
import { plate } from '../../generator/drafted/catalogue/convention.js';
import {
  balloon,
  type ConventionName,
  conventionOf,
  datum,
  drawSheet,
  Part,
  roughness,
  toleranceFrame,
} from '../../generator/drafted/index.js';
import { convert } from '../../src/index.js';
import type { Drawing } from '../../src/model/drawing.js';
import { classifiedPicture } from '../../src/stages/classify/pictures/classified.js';
import { Pad, typesOn, valuesOf } from './tracing-pad.js';

const CRISP = { paper: 'snug', frame: false, lettering: 'iso', terminator: 'filled', dpi: 300 } as const;

async function classified(part: Part, style = {}) {
  const { bytes } = await drawSheet(part, { ...style, ...CRISP }, 1);
  return (await convert(bytes, { stopAfter: 'classify' })).drawing as Drawing;
}

const sheetOf = (name: ConventionName) => classified(conventionOf(name).part, conventionOf(name).style);

describe('scanned sheets', () => {
  it('keep symbols out of the contour and the dimensions', async () => {
    const part = new Part('SYMBOLS');
    plate(part).annotate(
      roughness([6, 44], 'Ra 3.2'),
      toleranceFrame([62, 44], 14, ['⌖', 'Ø0.2', 'A']),
      datum([52, 0], -90, 'A'),
      balloon([8, 36], [-22, 12], '12'),
    );
    const drawing = await classified(part, { wear: 'clean' });
    expect(typesOn(drawing, 'CONTOUR')).toEqual(['circle', 'line', 'line', 'line', 'line']);
    expect(valuesOf(drawing)).toEqual([12, 25, 27, 44, 70]);
    expect(drawing.entities.filter(({ layer, harmless }) => layer === 'UNRESOLVED' && !harmless)).toEqual([]);
  });

  it('give an ellipse and a freehand edge as one entity each', async () => {
    expect(typesOn(await sheetOf('ellipse-and-freehand'), 'CONTOUR')).toEqual([
      'ellipse',
      'line',
      'line',
      'line',
      'spline',
    ]);
  });

  it('keep the halves of a broken view together', async () => {
    const drawing = await sheetOf('broken-view');
    expect([drawing.views.length, typesOn(drawing, 'ANNOTATION')]).toEqual([1, ['spline', 'spline']]);
  });

  it('mark an isometric view as pictorial', async () => {
    const { views } = await sheetOf('isometric-view');
    expect(views.map(({ kind }) => kind).sort()).toEqual(['orthographic', 'pictorial']);
  });

  it('give a detail its own scale, and take its rings for annotation', async () => {
    const drawing = await sheetOf('detail-view');
    expect(drawing.views.map(({ enlargement }) => enlargement).sort()).toEqual([1, 4]);
    expect(new Set(typesOn(drawing, 'CONTOUR'))).toEqual(new Set(['line']));
  });
});

describe('the debug picture', () => {
  it('writes what was read clear of the lettering, as plain text', async () => {
    const { overlay } = classifiedPicture(await new Pad().plate().write('<b>&', 220, 60).classify());
    const [, y] = /y="([\d.]+)"[^>]*>d\d: 100</.exec(overlay) ?? [];
    expect(Math.abs(Number(y) - 908)).toBeGreaterThan(17);
    expect(overlay).toContain('&lt;b&gt;&amp;');
  });
});
