import { describe, expect, it } from 'vitest';
import { parseCallout } from '../../src/model/callout/parse.js';
import { measure, SURE_READING } from '../../src/model/dimension.js';
import type { Drawing } from '../../src/model/drawing.js';
import { codesOf, inkOn, Pad, THICK } from './tracing-pad.js';

const plate = () =>
  new Pad()
    .box(60, 100, 160, 150)
    .below(60, 160, 100)
    .line(90, 100, 90, 150, THICK)
    .below(60, 90, 75)
    .line(60, 86, 60, 75)
    .line(90, 100, 90, 75);

/** Kind and measured length of the dimension with this value. */
function found({ dimensions }: Drawing, value: number) {
  const { figure } = dimensions.find(({ callout }) => callout.value === value) ?? {};
  return figure && [figure.kind, Number(measure(figure).toFixed(1))];
}

function rereadLast(pad: Pad, readings: [string, number][]) {
  const last = pad.letterings[pad.letterings.length - 1];
  last.readings = readings.flatMap(([text, confidence]) => {
    const callout = parseCallout(text);
    return callout ? [{ callout, confidence }] : [];
  });
  return pad;
}

/** The plate's height, with extension lines to the right and nothing between them yet. */
const withHeight = () => plate().line(160, 100, 177, 100).line(160, 150, 177, 150);
const withHeightLine = (text: string) =>
  withHeight()
    .line(175, 100, 175, 122)
    .line(175, 128, 175, 150)
    .head([175, 150], [175, 100])
    .head([175, 100], [175, 150])
    .write(text, 175, 125);

describe('a dimension', () => {
  it('is found by its length where no terminator was seen', async () => {
    const drawing = await withHeight()
      .line(175, 100, 175, 122)
      .line(175, 128, 175, 150)
      .write('50', 175, 125)
      .classify();
    expect([found(drawing, 50), inkOn(drawing, 'DIMENSION')]).toEqual([['linear', 50], 0]);
  });

  it('does not take an edge for its dimension line', async () => {
    const drawing = await plate().write('100', 110, 152.8).classify();
    expect([inkOn(drawing, 'CONTOUR'), drawing.dimensions.filter(({ figure }) => figure).length]).toEqual([350, 2]);
  });

  it('follows a leader across a break, and claims its shoulder', async () => {
    const pad = plate()
      .circle(130, 130, 5)
      .line(133.54, 133.54, 147, 147)
      .line(152, 152, 158, 158)
      .line(158, 158, 170, 158);
    const drawing = await pad.head([140, 140], [133.54, 133.54]).write('Ø10', 164, 160.8).classify();
    expect([found(drawing, 10), inkOn(drawing, 'DIMENSION')]).toEqual([['diameter', 10], 0]);
  });

  it('gives the inner circle of a counterbore when the note points at the outer one', async () => {
    const pad = plate().circle(130, 130, 5).circle(130, 130, 9).line(136.36, 136.36, 158, 158).line(158, 158, 170, 158);
    expect(found(await pad.head([140, 140], [136.36, 136.36]).write('Ø10', 164, 160.8).classify(), 10)).toEqual([
      'diameter',
      10,
    ]);
  });

  it('is a diameter when it crosses a circle from rim to rim, though no arrowhead was seen', async () => {
    const pad = plate().circle(130, 125, 15).line(115, 125, 145, 125).write('30', 130, 127.8);
    const kinds = (await pad.classify()).dimensions
      .filter(({ callout }) => callout.value === 30)
      .map(({ kind }) => kind);
    expect(kinds.sort()).toEqual(['diameter', 'linear']);
  });

  it('takes the stroke under a value with it', async () => {
    expect(inkOn(await withHeightLine('60').line(172.5, 122.6, 177.5, 122.6).classify(), 'DIMENSION')).toBe(0);
  });

  it('is reported as unread when its line has no text', async () => {
    const pad = withHeight().line(175, 100, 175, 150).head([175, 150], [175, 100]).head([175, 100], [175, 150]);
    expect(codesOf(await pad.classify())).toContain('unread-dimension');
  });
});

describe('the picture', () => {
  const heightOf = async (readings: [string, number][]) =>
    (await rereadLast(withHeightLine('50'), readings).classify()).dimensions.find(({ textAt }) => textAt.x > 170);

  it('chooses among readings', async () => {
    const height = await heightOf([
      ['5.0', 0.6],
      ['50', 0.35],
    ]);
    expect([height?.callout.value, (height?.confidence ?? 0) > SURE_READING]).toEqual([50, true]);
  });

  it('never invents one', async () => {
    const height = await heightOf([['58', 0.7]]);
    expect([height?.callout.value, (height?.confidence ?? 1) < SURE_READING]).toEqual([58, true]);
  });

  it('leaves a doubt that it cannot settle', async () => {
    expect(
      (
        await heightOf([
          ['50.02', 0.5],
          ['50', 0.48],
        ])
      )?.confidence,
    ).toBeLessThan(SURE_READING);
  });
});

describe('ink that a dimension claimed but does not draw again', () => {
  it('is kept when it carries on from an extension line', async () => {
    const drawing = await plate().line(160, 86, 160, 55).classify();
    expect(inkOn(drawing, 'DIMENSION')).toBeGreaterThan(15);
  });

  it('is kept when it carries on from a dimension line', async () => {
    const drawing = await plate().line(160, 88, 200, 88).classify();
    expect(inkOn(drawing, 'DIMENSION')).toBeGreaterThan(20);
  });
});

describe('a value that is not to scale', () => {
  it('is no surer than its reading', async () => {
    const pad = rereadLast(withHeightLine('60'), [['60 NTS', 0.6]]);
    expect((await pad.classify()).dimensions.find(({ callout }) => callout.value === 60)?.confidence).toBe(0.6);
  });
});
