import sharp, { type Sharp } from 'sharp';
import type { OutputFolder } from '../batch/output-folder.js';
import type { SheetRecord } from '../batch/record.js';
import type { Raster } from '../model/image.js';
import type { Chain } from '../pipeline/chain.js';
import { runChain } from '../pipeline/run.js';
import { Refusal } from './guards.js';
import { inputOf } from './inputs.js';
import { type ScanInfo, TILE_PX } from './protocol.js';
import { Recent } from './recent.js';

/** The sheet in hand, the next one and the one before. An A0 sheet at 300 dpi takes 185 MB with its levels. */
const SCANS_KEPT = 3;
const JPEG_QUALITY = 85;

const imageOf = ({ data, width, height }: Raster): Sharp =>
  sharp(data, { raw: { width, height, channels: 1 }, limitInputPixels: false }).toColourspace('b-w');

async function halved(raster: Raster): Promise<Raster> {
  const [width, height] = [Math.ceil(raster.width / 2), Math.ceil(raster.height / 2)];
  const data = await imageOf(raster).resize(width, height, { fit: 'fill', kernel: 'linear' }).raw().toBuffer();
  return { width, height, data };
}

/** Serves a batch's inputs, only ever as the pixels that the batch itself saw. */
export class Scans {
  private readonly pyramids = new Recent<Raster[]>(SCANS_KEPT);

  constructor(
    private readonly folder: OutputFolder,
    private readonly chainOf: (record: SheetRecord) => Promise<Chain>,
  ) {}

  private async load(record: SheetRecord): Promise<Raster[]> {
    const source = await inputOf(this.folder, record);
    const chain = await this.chainOf(record);
    const loading = chain.slice(0, chain.findIndex(({ stage }) => stage.gives.includes('scan')) + 1);
    const { sheet } = await runChain(loading, { kind: 'source', data: source }, { task: record.task });
    if (sheet.kind !== 'scan') throw new Refusal(404, `${source.name} is not a scan.`);
    const levels = [sheet.data.grey];
    for (let top = levels[0]; Math.max(top.width, top.height) > TILE_PX; levels.push(top)) top = await halved(top);
    return levels;
  }

  private levelsOf(record: SheetRecord): Promise<Raster[]> {
    return this.pyramids.get(`${record.content} ${record.page} ${record.recipe}`, () => this.load(record));
  }

  async info(record: SheetRecord): Promise<ScanInfo> {
    const [{ width, height }] = await this.levelsOf(record);
    return { width, height, content: record.content + record.recipe };
  }

  /** As JPEG. */
  async tile(record: SheetRecord, level: number, column: number, row: number): Promise<Buffer> {
    const raster = (await this.levelsOf(record))[level];
    const [left, top] = [column * TILE_PX, row * TILE_PX];
    if (!raster || left >= raster.width || top >= raster.height) throw new Refusal(404, 'The scan has no such tile.');
    const [width, height] = [Math.min(TILE_PX, raster.width - left), Math.min(TILE_PX, raster.height - top)];
    const tile = imageOf(raster).extract({ left, top, width, height });
    return tile.jpeg({ quality: JPEG_QUALITY, optimiseCoding: false }).toBuffer();
  }
}
