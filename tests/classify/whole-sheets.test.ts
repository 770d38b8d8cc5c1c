import { readFile } from 'node:fs/promises';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import {
  type ConventionName,
  conventionOf,
  drawSheet,
  type PartName,
  partOf,
  type Style,
} from '../../generator/drafted/index.js';
import { convert } from '../../src/index.js';
import type { Drawing } from '../../src/model/drawing.js';
import { compareWithTruth, truthOf } from '../support/truth.js';

const PERFECT = { status: 'ok', exact: 1, dims: 1, read: 1 };

async function scored(bytes: Uint8Array, truth: Parameters<typeof compareWithTruth>[1]) {
  const { drawing, report } = await convert(bytes);
  return { status: report.status, ...compareWithTruth(drawing as Drawing, truth) };
}

describe('a drawn part comes out exact', () => {
  const cases: [PartName, Partial<Style>][] = [
    ['slotted-plate', { wear: 'clean', pens: 1, terminator: 'tick' }],
    ['vee-block', { wear: 'office', standard: 'ansi', extensionGap: true, lettering: 'gothic' }],
    ['spacer', { wear: 'aged', terminator: 'open', lettering: 'slanted' }],
    ['tapered-shaft', { wear: 'office', notation: 'comma' }],
    ['cover', { wear: 'clean', terminator: 'dot' }],
  ];
  it.each(cases)('%s %j', async (name, style) => {
    const { bytes, truth } = await drawSheet(partOf(name, 1), { ...style, paper: 'snug', frame: false }, 1);
    expect(await scored(bytes, truth)).toEqual(PERFECT);
  });
});

describe('a convention is understood', () => {
  const names: ConventionName[] = [
    'stacked-limits',
    'stacked-fractions',
    'degrees-and-minutes',
    'equal-spaces',
    'running',
    'half-view',
    'cross-hatching',
    'one-arrow-diameter',
    'dots',
  ];
  it.each(names)('%s', async (name) => {
    const { part, style } = conventionOf(name);
    const { bytes, truth } = await drawSheet(part, style, 1);
    expect(await scored(bytes, truth)).toMatchObject({ exact: 1, read: 1 });
  });
});

describe('a sample', () => {
  const path = 'samples/office-02-shaft.tif';
  const changed = async (change: (image: sharp.Sharp) => sharp.Sharp) =>
    scored(
      await change(sharp(await readFile(path)))
        .png()
        .toBuffer(),
      truthOf(path),
    );

  it('is the same part when turned', async () => {
    expect(await changed((image) => image.rotate(273, { background: '#fff' }))).toEqual(PERFECT);
  });

  it('is the same part when rescaled', async () => {
    expect(await changed((image) => image.resize(2600))).toEqual(PERFECT);
  });

  it('is not ok with its dimensions below the part rubbed out', async () => {
    const { width, height } = await sharp(path).metadata();
    const eraser = `<svg width="${width}" height="${height}"><rect x="30%" y="59%" width="30%" height="9%" fill="#fff"/></svg>`;
    const result = await changed((image) => image.composite([{ input: Buffer.from(eraser) }]));
    expect([result.read < 1, result.status]).toEqual([true, 'review']);
  });

  it('is not ok with a blot on the part, which may hide a hole', async () => {
    const { width, height } = await sharp(path).metadata();
    const blot = `<svg width="${width}" height="${height}"><circle cx="68%" cy="37%" r="45"/></svg>`;
    const { report } = await convert(
      await sharp(path)
        .composite([{ input: Buffer.from(blot) }])
        .png()
        .toBuffer(),
    );
    expect(report.findings.map(({ code }) => code)).toEqual(['proof-ink']);
  });
});
