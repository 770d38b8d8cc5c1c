import type { OutputFolder } from '../batch/output-folder.js';
import { PASSING_CAUSES, type Performance, Pool } from '../batch/pool.js';
import { shownName } from '../batch/raw-names.js';
import type { Job, SheetRecord } from '../batch/record.js';
import type { Chain } from '../pipeline/chain.js';
import { CHECKPOINT_SUFFIX, readCheckpoint } from '../pipeline/checkpoint.js';
import { failedResult, type SheetResult } from '../pipeline/result.js';
import { Refusal } from './guards.js';
import { inputOf } from './inputs.js';
import type { Strokes } from './protocol.js';
import { Recent } from './recent.js';

const TRACINGS_KEPT = 3;
/** A stage's own error is a result, or a rescue could not be undone. */
const NOT_THE_SHEETS = [...PASSING_CAUSES.filter((code) => code !== 'error'), 'usage'];

/** Runs the stages that work on the scan. A worker does that, so the page stays live. */
export class Converter {
  private readonly pool = new Pool(1);
  private readonly tracings = new Recent<Strokes>(TRACINGS_KEPT);

  constructor(private readonly folder: OutputFolder) {}

  async run(record: SheetRecord, changes: Partial<Job>, corrections?: Uint8Array): Promise<Performance<'sheet'>> {
    const { folder } = this;
    await inputOf(folder, record);
    const [config, job] = [await folder.configOf(record), { ...record, debug: false, ...changes }];
    return this.pool.perform({ kind: 'sheet', folder: folder.path, config, job, corrections });
  }

  /** A failure that is the scan's own is a result too. One that may pass is refused, and so changes nothing. */
  async convert(record: SheetRecord, corrections?: Uint8Array): Promise<SheetResult> {
    const { outcome } = await this.run(record, {}, corrections);
    if ('result' in outcome) return outcome.result;
    if (NOT_THE_SHEETS.includes(outcome.cause.code)) throw new Refusal(422, outcome.cause.message);
    return failedResult({ name: shownName(record.input), page: record.page }, outcome.cause);
  }

  /** All the ink of the scan, as the sheet's own chain traces it. */
  strokes(record: SheetRecord, links: Chain): Promise<Strokes> {
    const { name, content, page, recipe, settings } = record;
    return this.tracings.get(JSON.stringify([content, page, recipe, settings]), async () => {
      const stopAfter = links.findLast(({ stage }) => stage.gives.includes('tracing'))?.label;
      const untraced = new Refusal(404, 'This sheet was not traced from a scan.');
      if (!stopAfter) throw untraced;
      const { outcome } = await this.run(record, { stopAfter }, this.folder.correctionsOf(name));
      if ('cause' in outcome) throw new Refusal(422, outcome.cause.message);
      const bytes = outcome.result.files.find(({ suffix }) => suffix === CHECKPOINT_SUFFIX)?.content;
      const sheet = bytes instanceof Uint8Array ? readCheckpoint({ name, bytes })?.sheet : undefined;
      if (sheet?.kind !== 'tracing') throw untraced;
      const { strokes, bitmap } = sheet.data;
      return {
        shapes: strokes.map(({ shape }) => shape),
        widths: strokes.map(({ width }) => width),
        toScan: bitmap.toScan,
      };
    });
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
