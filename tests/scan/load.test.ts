import { describe, expect, it } from 'vitest';
import { loadStage } from '../../src/stages/load/index.js';
import { image, pattern } from './files.js';

const load = async (bytes: Uint8Array, options = {}) =>
  loadStage.run({ kind: 'source', data: { name: 'part.png', bytes } }, loadStage.options.parse(options), {
    task: 'convert',
  });

describe('the load stage', () => {
  it('goes by content and not by name', async () => {
    const dxf = '0|SECTION|2|ENTITIES|0|LINE|8|0|10|0|20|0|11|5|21|0|0|ENDSEC|0|EOF|'.replaceAll('|', '\n');
    expect((await load(Buffer.from(dxf))).kind).toBe('cad');
    expect((await load(await image(pattern()).tiff().toBuffer())).kind).toBe('scan');
  });

  it('applies its limits', async () => {
    const file = await image(pattern()).png().toBuffer();
    await expect(load(file, { maxMegapixels: 0.001 })).rejects.toThrow(/part\.png has 48 x 32 pixels/);
  });
});
