import { readFileSync } from 'node:fs';
import { binariseStage } from '../../src/stages/binarise/index.js';
import { readLettering, textOptions } from '../../src/stages/classify/lettering/index.js';
import { loadStage } from '../../src/stages/load/index.js';

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

export async function bitmapOf(bytes) {
  const context = { task: 'convert' };
  const source = { kind: 'source', data: { name: 'sheet', bytes } };
  const scan = await loadStage.run(source, loadStage.options.parse({}), context);
  return (await binariseStage.run(scan, binariseStage.options.parse({}), context)).data;
}

export const read = (bitmap, options = {}) =>
  readLettering({ bitmap, strokes: [], terminators: [] }, textOptions.parse(options));

export const calloutsOf = ({ letterings }) => letterings.flatMap(({ readings }) => readings[0]?.callout ?? []);
export const textsOf = ({ letterings }) => letterings.map(({ text }) => text);
export const sortedValues = (items) => items.map(({ value }) => value).sort((a, b) => a - b);
