import { describe, expect, test } from 'vitest';
import { line } from '../../src/geometry/shape.js';
import { blankRaster } from '../../src/raster/raster.js';
import { secondLink } from '../../src/stages/classify/lettering/chain.js';
import { equalsSigns, withEqualsSign } from '../../src/stages/classify/lettering/equals.js';
import { letteringOf } from '../../src/stages/classify/lettering/lettering.js';
import { type Page, type Phrase, textOf } from '../../src/stages/classify/lettering/phrase.js';
import { plausibleText } from '../../src/stages/classify/lettering/plausible.js';
import { bareOnes } from '../../src/stages/classify/lettering/probe.js';
import { habitsOf, readingsOf } from '../../src/stages/classify/lettering/readings.js';
import { composed, inScript, scriptOf } from '../../src/stages/classify/lettering/script.js';
import { completed } from '../../src/stages/classify/lettering/stacked.js';
import { markStruck } from '../../src/stages/classify/lettering/struck.js';
import { indexOf } from '../../src/stages/classify/marks.js';
import { bitmapOf, fixture, read } from './sheets.js';

/** Level lettering about the origin, 1 high. */
const phrase = (text: string, chance = 1): Phrase => ({
  ...{ centre: { x: 0, y: 0 }, angle: 0, width: 0.7 * text.length, height: 1, letterHeight: 1 },
  ...{ spellings: [{ text, chance }], score: 1, legibility: 1, boxed: 0, inSymbol: 0 },
});
const pageWith = (...lines: number[][]): Page => ({
  grey: blankRaster(1, 1),
  strokes: indexOf(lines.map(([x, y, toX, toY]) => ({ shape: line({ x, y }, { x: toX, y: toY }), width: 0.1 }))),
});

describe('scripts', () => {
  test.each([
    ['russian', ['Острые кромки притупить']],
    ['french', ['Arêtes cassées côté façade']],
    ['chinese', ['未注倒角去毛刺']],
    ['georgian', []],
  ])('a %s note is written as %j with the default options', async (name, notes) => {
    const { letterings } = await read(await bitmapOf(fixture(`${name}.png`)));
    expect(letterings.flatMap(({ text, illegible }) => (illegible ? [] : text)).sort()).toEqual(
      ['Ø45', ...notes].sort(),
    );
  });

  test('accents join their letters, and twins their Cyrillic word', () => {
    expect(['Matie\u0300re', 'Kpaи\u0306'].map(composed)).toEqual(['Matière', 'Край']);
  });

  test('a Latin word keeps no Cyrillic letter', () => {
    expect(['DEPтн', 'SECTЮN'].map(composed)).toEqual(['DEPTH', 'SECTION']);
  });

  test('the sheet decides for words that both scripts can spell', () => {
    expect(
      [
        ['Втулка', 'Масштаб'],
        ['BRACKET', 'Ж'],
      ].map((words) => scriptOf(words.map((word) => phrase(word)))),
    ).toEqual(['cyrillic', 'latin']);
    const written = ['Macca', 'CmakaH', 'ISO 2768', 'Ra 3,2', 'H14'].map((text) =>
      textOf(inScript(phrase(text), 'cyrillic')),
    );
    expect(written).toEqual(['Масса', 'СтакаН', 'ISO 2768', 'Ra 3,2', 'H14']);
  });

  test.each([
    ['PO004', 'P0004'],
    ['BO0P', 'BOOP'],
    ['AIUminUm', 'Aluminum'],
    ['6061-T6 250x250', '6061-T6 250x250'],
  ])('%s is %s', (text, meant) => {
    expect(plausibleText(text).text).toBe(meant);
  });

  test('a guess and a foreign script are not to be written', () => {
    const phrases = [phrase('TpDEK', 0.05), phrase('\ufffd\ufffd45'), phrase('STEEL', 0.9)];
    expect(phrases.map((one) => letteringOf(one, habitsOf([]))?.illegible)).toEqual([true, true, undefined]);
  });
});

describe('values', () => {
  const firstValue = (...texts: string[]): number => {
    const all = texts.map((text) => phrase(text).spellings);
    return readingsOf(all[0], habitsOf(all))[0].callout.value;
  };

  test('a comma parts thousands where the other values show it', () => {
    expect([firstValue('2,000', '1,200', 'Ø320'), firstValue('2,000', '12,5', 'Ø320')]).toEqual([2000, 2]);
  });

  test('a fraction of which one row was read offers all that fit', () => {
    const offered = (text: string): string[] => completed({ text, chance: 1 }).map((one) => one.text);
    expect([offered('2₂'), offered('1⁵"')]).toEqual([['2 1/2'], ['1 5/8"', '1 5/16"']]);
  });

  test('a free stroke over a dimension line is a 1, and one that crosses it is not', () => {
    const region = { centre: { x: 0, y: 0 }, angle: 0, width: 6, height: 4 };
    const ones = (stroke: number[]): string[] => bareOnes(pageWith([-3, 0, 3, 0], stroke), region, 0, 1).map(textOf);
    expect([ones([0, -0.3, 0, -1.3]), ones([0, 0.5, 0, -0.5])]).toEqual([['1'], []]);
  });

  test('two links of a chain are parted, and a number over one link is not', () => {
    const parted = (text: string, ...stations: number[]): number | undefined => {
      const path = [...text].map((sign, i) => ({ sign, chance: 1, at: 0.7 * i + 0.35 }));
      const { strokes } = pageWith(...stations.map((x) => [x, 0.5, x, 5]));
      return secondLink({ line: phrase(text), path, spellings: [], legibility: 1, upsideDown: -9 }, strokes);
    };
    expect([parted('8.5011.50'), parted('77', -0.8, 0, 0.8), parted('77', -0.8, 0.8), parted('25', -6, 0, 6)]).toEqual([
      4,
      1,
      undefined,
      undefined,
    ]);
  });

  test('two bars along a dimension line are an equals sign', () => {
    const lines = [
      [1, -5, 1, 5],
      [-5, 1, 5, 1],
    ];
    expect(lines.map((one) => textOf(withEqualsSign(phrase('11'), pageWith(one), 1.4)))).toEqual(['=', '11']);
  });

  test('an equals sign is found by its strokes, beside a line and not without one', () => {
    const found = (...lines: number[][]): number => {
      const page = pageWith([-0.3, -0.15, 0.3, -0.15], [-0.3, 0.15, 0.3, 0.15], ...lines);
      return equalsSigns(page.strokes.near({ x: 0, y: 0 }, 9), page, 1).length;
    };
    expect([found([-5, 0.9, 5, 0.9]), found()]).toEqual([1, 0]);
  });

  test('a free stroke through a value strikes it out, and a centre line does not', () => {
    const letterings = [letteringOf(phrase('38'), habitsOf([])) ?? []].flat();
    const isStruck = (stroke: number[]): boolean | undefined =>
      markStruck(letterings, pageWith(stroke), [])[0].readings[0].callout.reference;
    expect(
      [
        [-1.2, 0.4, 1.2, -0.4],
        [-9, 0, 9, 0],
      ].map(isStruck),
    ).toEqual([true, undefined]);
  });
});
