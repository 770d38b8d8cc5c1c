import pLimit from 'p-limit';
import { CORRECTIONS_SUFFIX, type OutputFolder } from '../batch/output-folder.js';
import { digest, type SheetRecord, settingsDigest } from '../batch/record.js';
import { correctionsFrom, writeCorrections } from '../model/corrections/file.js';
import { type Corrections, readCorrections } from '../model/corrections/index.js';
import type { Drawing } from '../model/drawing.js';
import { buildChain, type Chain } from '../pipeline/chain.js';
import { after, graphOf } from './actions.js';
import type { Converter } from './converter.js';
import { previewDrag } from './drag.js';
import { confined, Refusal } from './guards.js';
import { exclusively } from './lock.js';
import type { Action, Drag, DragPreview, SheetView } from './protocol.js';
import { Recent } from './recent.js';
import { convertedAnew, revisionOf, type SheetState, storedResult, viewOf, workOut } from './sheet-state.js';

/** Enough for a few steps of undo, and for the sheets on either side. */
const STATES_KEPT = 8;
const CHAINS_KEPT = 4;
const BASES_KEPT = 3;

const CHANGED_ELSEWHERE =
  'This sheet was changed in another tab, by another reviewer or by a new conversion. Your last step was not made.';

const correctionsIn = (stored: Uint8Array | undefined, name: string): Corrections =>
  stored ? readCorrections(stored, name + CORRECTIONS_SUFFIX) : correctionsFrom([]);

/** Opens and changes the sheets of a batch. The files are the truth: what is held here only saves time. */
export class Workbench {
  private readonly chains = new Recent<Chain>(CHAINS_KEPT);
  private readonly states = new Recent<SheetState>(STATES_KEPT);
  private readonly bases = new Recent<Drawing | undefined>(BASES_KEPT);
  private readonly inTurn = pLimit(1);

  constructor(
    private readonly folder: OutputFolder,
    private readonly converter: Converter,
    private readonly onSaved: () => void,
  ) {}

  /** Every request names its sheet through here, so only the sheets of this batch can be reached. */
  record(name: string): SheetRecord {
    const plain = !name.includes('\0') && !name.split(/[\\/]/).includes('..');
    const record = plain ? this.folder.record(name) : undefined;
    if (!record) throw new Refusal(404, 'This folder has no such sheet.');
    confined(this.folder.path, this.folder.pathOf(name, CORRECTIONS_SUFFIX));
    return record;
  }

  chainOf(record: SheetRecord): Promise<Chain> {
    return this.chains.get(record.recipe, async () => buildChain(await this.folder.configOf(record)));
  }

  /** The stored base was made with the record's settings. Other settings need a new conversion. */
  private stateOf(record: SheetRecord, stored: Uint8Array | undefined, before?: SheetState): Promise<SheetState> {
    return this.states.get(`${revisionOf(record, stored)} ${record.settings}`, async () => {
      const corrections = correctionsIn(stored, record.name);
      if (settingsDigest(corrections.settings) !== record.settings) {
        return convertedAnew(await this.converter.convert(record, stored), corrections);
      }
      const result = await storedResult(this.folder, record);
      const failed = result.report.status === 'failed';
      const base =
        !failed &&
        (await this.bases.get(`${revisionOf(record)} ${record.settings}`, () => this.folder.baseOf(record.name)));
      if (!base) return { corrections, result };
      return workOut(
        { record, chain: await this.chainOf(record), base, times: result.report.times },
        corrections,
        before,
      );
    });
  }

  state(name: string): Promise<SheetState> {
    return this.stateOf(this.record(name), this.folder.correctionsOf(name));
  }

  revision(name: string): string {
    return revisionOf(this.record(name), this.folder.correctionsOf(name));
  }

  /** Looks and writes under the sheet's lock, so that no other server can come in between. Gives nothing if one did. */
  private save(
    name: string,
    revision: string,
    state: SheetState,
    content: Buffer | undefined,
  ): Promise<SheetView | undefined> {
    const { folder } = this;
    return exclusively(folder, name, async () => {
      if (this.revision(name) !== revision) return undefined;
      // The corrections go first: they are the work.
      if (content) await folder.write([{ path: folder.pathOf(name, CORRECTIONS_SUFFIX), content }]);
      const saved = await folder.save(this.record(name), state.result, content);
      this.onSaved();
      return viewOf(saved, revisionOf(saved, content), state);
    });
  }

  /** Outputs that lag behind the corrections, as after a crash, are brought up to date. */
  open(name: string): Promise<SheetView> {
    return this.inTurn(async () => {
      const [record, stored] = [this.record(name), this.folder.correctionsOf(name)];
      const [state, revision] = [await this.stateOf(record, stored), revisionOf(record, stored)];
      const lagging =
        (state.replayed || record.settings !== settingsDigest(state.corrections.settings)) &&
        record.corrections !== (stored && digest(stored));
      return (lagging && (await this.save(name, revision, state, stored))) || viewOf(record, revision, state);
    });
  }

  /** Nothing is written until the chain has accepted the change. */
  change(name: string, revision: string, action: Action): Promise<SheetView> {
    return this.inTurn(async () => {
      if (this.revision(name) !== revision) throw new Refusal(409, CHANGED_ELSEWHERE);
      const before = await this.state(name);
      const content = Buffer.from(writeCorrections(after(before, action)));
      const saved = await this.save(name, revision, await this.stateOf(this.record(name), content, before), content);
      if (!saved) throw new Refusal(409, CHANGED_ELSEWHERE);
      return saved;
    });
  }

  async previewDrag(name: string, drag: Drag): Promise<DragPreview> {
    return previewDrag(graphOf(await this.state(name)), drag);
  }

  /** Resolves once the changes under way are saved. */
  idle(): Promise<void> {
    return this.inTurn(() => undefined);
  }
}
