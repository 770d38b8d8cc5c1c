import { describe, expect, test } from 'vitest';
import { type Box, contains } from '../../src/geometry/box.js';
import type { Caption, Entries } from '../../src/stages/classify/sheet/entries.js';
import { readEntries, textsOf } from '../../src/stages/classify/sheet/title-block.js';
import { declaredUnit } from '../../src/stages/classify/sheet/units.js';

type Cell = [x: number, y: number, width: number, height: number, label: string, entry?: string, certainty?: number];

/** Labels are 2 high in the upper left corner of their cells, and entries 4 high in the lower middle. */
function read(cells: Cell[]): Entries {
  const boxes = cells.map(([x, y, width, height]): Box => ({ minX: x, minY: y, maxX: x + width, maxY: y + height }));
  const captions = cells.flatMap(([x, y, width, height, label, entry = '', certainty]): Caption[] => [
    {
      text: label,
      centre: { x: x + 1 + 0.7 * label.length, y: y + height - 2 },
      letterHeight: 2,
      width: 1.4 * label.length,
    },
    { text: entry, centre: { x: x + width / 2, y: y + 3 }, letterHeight: 4, width: 2 * entry.length, certainty },
  ]);
  return readEntries(
    captions.filter(({ text }) => text),
    (p) => boxes.find((box) => contains(box, p)),
  );
}

const row = (...pairs: [string, string?, number?][]): Cell[] => pairs.map((pair, i) => [60 * i, 0, 60, 12, ...pair]);

describe('title block', () => {
  test.each([
    ['DWG NO.', 'TITLE', 'MATERIAL', 'SCALE', 'REV', 'SHEET'],
    ['N° de plan', 'Titre', 'Matière', 'Échelle', 'Indice', 'Feuille'],
    ['Plano Nº:', 'Título', 'Material', 'Esc.:', 'Revisión', 'Hoja'],
    ['图号', '名称', '材料', '比例', '版本', 'Sheet'],
  ])('is read by the labels %s, %s', (...labels) => {
    const fields = {
      number: '12-345',
      title: 'Sheet metal cover',
      material: 'S235',
      scale: '1:2',
      revision: 'B',
      sheet: '1/3',
    };
    expect(
      textsOf(read(row(...Object.values(fields).map((entry, i): [string, string] => [labels[i], entry])))),
    ).toEqual(fields);
  });

  test('gives neither the rest of a caption nor the entry of a neighbour', () => {
    const cells = row(['MATERIAL OR NOTES'], ['TITLE'], ['Document status', 'RELEASED'], ['DWG NO', 'P0004']);
    expect(textsOf(read(cells))).toEqual({ number: 'P0004' });
  });

  test('is as sure of a field as of its lettering, and less sure without a label', () => {
    const { number, material, title } = read(row(['DWG NO', 'P0004'], ['MATERIAL', 'POM', 0.5], ['', 'Dock pin']));
    expect(number?.confidence).toBeGreaterThan(0.95);
    expect(material?.confidence).toBeLessThan(0.5);
    expect(title).toMatchObject({ text: 'Dock pin', confidence: 0.7 });
  });

  test('is read where its rules have faded', () => {
    const at = (text: string, x: number, y: number, letterHeight: number): Caption => {
      const width = 0.7 * letterHeight * text.length;
      return { text, centre: { x: x + width / 2, y }, letterHeight, width };
    };
    const labels = [
      at('TITLE:', 60, 30, 2),
      at('DWG NO', 60, 10, 2),
      at('MATERIAL', 20, 30, 2),
      at('FINISH', 20, 20, 2),
    ];
    const entries = [
      at('TWIST COUPLING', 66, 24, 4),
      at('WITH SKIRT', 72, 18, 4),
      at('ACETAL', 21, 27, 2),
      at('NONE', 21, 17, 2),
    ];
    expect(textsOf(readEntries([...labels, ...entries], () => undefined))).toEqual({
      title: 'TWIST COUPLING WITH SKIRT',
      material: 'ACETAL',
    });
  });

  test('of GOST 2.104 is read by the sizes of its cells', () => {
    const cells: Cell[] = [
      [0, 40, 120, 15, '', 'АБВГ.715321.004'],
      [0, 15, 70, 25, '', 'Ось'],
      [0, 0, 70, 15, '', '12Х18Н9Т'],
      [70, 0, 50, 15, '', 'Кафедра механики'],
    ];
    expect(textsOf(read(cells))).toEqual({ number: 'АБВГ.715321.004', title: 'Ось', material: '12Х18Н9Т' });
  });
});

describe('the declared unit', () => {
  test.each([
    ['ALL DIMENSIONS IN CM', 'cm'],
    ['ALL DIMENSIONS IN METRES', 'm'],
    ['Alle Maße in m', 'm'],
    ['Cotes en millimètres', 'mm'],
    ['Medidas en pulgadas', 'in'],
    ['Размеры даны в см', 'cm'],
    ['DIMENSIONS ARE IN INCHES [MM]', 'in'],
    ['DIMENSIONS IN BRACKETS ARE MM', undefined],
    ['STOCK DIMENSIONS 40 x 20 mm', undefined],
    ['Размеры для справок, см. лист 2', undefined],
  ])('of %j is %s', (note, unit) => {
    expect(declaredUnit({}, [note])?.printed).toBe(unit);
  });

  test('has a rival where a note and the title block disagree', () => {
    expect(declaredUnit({ units: 'mm' }, ['DIMENSIONS IN CM'])).toEqual({
      printed: 'mm',
      units: 'mm',
      factor: 1,
      rival: 'cm',
    });
  });
});

test('takes a square m that was read as a T for an m, in the field of the unit only', () => {
  expect([declaredUnit({ units: 'CT' }, [])?.printed, declaredUnit({}, ['CT'])]).toEqual(['cm', undefined]);
});
