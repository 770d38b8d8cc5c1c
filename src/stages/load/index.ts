import { z } from 'zod';
import { DEFAULT_LIMITS } from '../../formats/scan/page.js';
import { sniff } from '../../formats/scan/sniff.js';
import type { Stage } from '../stage.js';

const options = z.strictObject({
  maxMegapixels: z
    .number()
    .positive()
    .default(DEFAULT_LIMITS.maxMegapixels)
    .describe('Refuse a page with more pixels than this, in millions. A0 at 600 dpi has 558.'),
  maxPages: z.int().positive().default(DEFAULT_LIMITS.maxPages).describe('Refuse a file with more pages than this.'),
});

export const loadStage: Stage<'source', 'scan' | 'cad' | 'drawing', z.infer<typeof options>> = {
  name: 'load',
  takes: ['source'],
  gives: ['scan', 'cad', 'drawing'],
  options,
  async run({ data: source }, limits) {
    const { bytes, name } = source;
    switch (sniff(bytes)) {
      case 'dxf':
        return { kind: 'cad', data: (await import('../../formats/dxf/read.js')).readDxf(bytes, name) };
      case 'dwg':
        return { kind: 'cad', data: await (await import('../../formats/dwg/read.js')).readDwg(bytes, name) };
      case 'iges':
        return { kind: 'cad', data: (await import('../../formats/iges/read.js')).readIges(bytes, name) };
      case 'drawing':
        return {
          kind: 'drawing',
          data: (await import('../../formats/saved-drawing.js')).readSavedDrawing(bytes, name),
        };
      default:
        return { kind: 'scan', data: await (await import('../../formats/scan/read.js')).readScan(source, limits) };
    }
  },
  picture(output) {
    if (output.kind !== 'scan') return undefined;
    const { grey, dpi } = output.data;
    const label = `as scanned: ${grey.width} x ${grey.height} px, ${dpi ? `${Math.round(dpi)} dpi` : 'no dpi'} stated`;
    return { background: { raster: grey }, overlay: '', legend: [{ colour: '#000000', label }] };
  },
};
