import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { spellings } from '../../src/ocr/ctc.js';
import { openEngine } from '../../src/ocr/open-engine.js';
import { lazyNetwork, openNetwork } from '../../src/ocr/runtime.js';
import { bitmapOf, fixture, read, textsOf } from './sheets.js';

test('beam search adds up the paths that spell the same', () => {
  const column = [
    { sign: '', chance: 0.6 },
    { sign: '1', chance: 0.4 },
  ];
  const chances = Object.fromEntries(spellings([column, column, column]).map(({ text, chance }) => [text, chance]));
  expect(chances).toEqual({ '': expect.closeTo(0.216), 1: expect.closeTo(0.688), 11: expect.closeTo(0.096) });
});

test('WebAssembly gives the scores of the default runtime', async () => {
  const file = new URL('../../models/recogniser.onnx', import.meta.url);
  const input = { data: Float32Array.from({ length: 40 * 32 }, (_, at) => (at % 7) / 7), dims: [1, 1, 40, 32] };
  const [[usual], [portable]] = [await lazyNetwork(file)(input), await (await openNetwork(file, 'wasm'))(input)];
  expect(portable.dims).toEqual(usual.dims);
  expect(Math.max(...portable.data.map((score, at) => Math.abs(score - usual.data[at])))).toBeLessThan(0.01);
});

test('PP-OCR reads a line of prose', async () => {
  const { grey } = await bitmapOf(fixture('conventions-sans.png'));
  const unit = grey.width / 48;
  const line = { centre: { x: 42 * unit, y: 31 * unit }, angle: 0, width: 7 * unit, height: unit };
  const { text } = await (await openEngine({ engine: 'ppocr', languages: [] })).read(grey, line);
  expect(text.replace(' ', '')).toBe('SCALE2:1');
});

test.each(['builtin', 'tesseract'])('%s reads German notes, and dimensions keep their symbols', async (engine) => {
  const text = await read(await bitmapOf(fixture('german.png')), { engine, languages: ['deu'] });
  expect(textsOf(text).sort()).toEqual(['Oberfläche gehärtet', 'Ø45']);
});

test('missing or damaged language data is an error that names it', async () => {
  const langPath = mkdtempSync(join(tmpdir(), 'languages-'));
  onTestFinished(() => rmSync(langPath, { recursive: true }));
  const settings = { engine: 'tesseract', languages: ['fra'], langPath };
  await expect(openEngine(settings)).rejects.toThrow(/No Tesseract data for "fra"/);
  writeFileSync(join(langPath, 'fra.traineddata'), 'no language data');
  await expect(openEngine(settings)).rejects.toThrow(/cannot use .*fra\.traineddata/);
});
