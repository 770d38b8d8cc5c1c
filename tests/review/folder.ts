import sharp from 'sharp';
import { OutputFolder } from '../../src/batch/output-folder.js';
import { digest } from '../../src/batch/record.js';
import type { Drawing } from '../../src/model/drawing.js';
import { buildChain } from '../../src/pipeline/chain.js';
import { parseConfig } from '../../src/pipeline/config.js';
import { processSheet } from '../../src/pipeline/result.js';
import type { Desk } from '../support/cli.js';

/** Fills `out` as a batch would, had it recognised these drawings on a blank scan of 1600 x 1200 pixels. */
export async function converted(
  desk: Desk,
  drawings: Record<string, Drawing>,
  afterExport: unknown[] = [],
): Promise<OutputFolder> {
  const blank = { width: 1600, height: 1200, channels: 3, background: 'white' } as const;
  const scan = await sharp({ create: blank }).png().toBuffer();
  desk.write('scan.png', scan);
  const [folder, config] = [
    new OutputFolder(desk.at('out')),
    parseConfig({ stages: ['load', 'graph', 'align', 'export', ...afterExport] }),
  ];
  await folder.prepare();
  await folder.saveConfig('recipe', config);
  const chain = await buildChain(config);
  for (const [name, data] of Object.entries(drawings)) {
    const job = {
      name,
      input: '../scan.png',
      task: 'convert' as const,
      recipe: 'recipe',
      content: digest(scan),
      stamp: '',
    };
    await folder.save(job, await processSheet(chain, { kind: 'drawing', data }, { task: 'convert' }));
  }
  return folder;
}

/** The lengths of the LINE entities on the contour of a DXF, shortest first. */
export function contourLengths(dxf: string): number[] {
  const lines = dxf.split(/\r?\n/).map((text) => text.trim());
  const records: Record<string, string>[] = [];
  for (let i = 0; i + 1 < lines.length; i += 2) {
    if (lines[i] === '0') records.push({});
    Object.assign(records.at(-1) ?? {}, { [lines[i]]: lines[i + 1] });
  }
  return records
    .filter((record) => record[0] === 'LINE' && record[8] === 'CONTOUR')
    .map((record) => Number(Math.hypot(+record[11] - +record[10], +record[21] - +record[20]).toFixed(6)))
    .sort((a, b) => a - b);
}
