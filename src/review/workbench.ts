import pLimit from 'p-limit';
import { CORRECTIONS_SUFFIX, type OutputFolder } from '../batch/output-folder.js';
import { digest, judgedDigest, type SheetRecord } from '../batch/record.js';
import { type Edit, Misfit } from '../model/corrections/edit.js';
import { correctionsFrom, redo, undo, writeCorrections } from '../model/corrections/file.js';
import { type Corrections, readCorrections, stepFor } from '../model/corrections/index.js';
import type { GraphedDrawing } from '../model/graph/graph.js';
import { buildChain, type Chain } from '../pipeline/chain.js';
import { buildGraph } from '../stages/graph/index.js';
import { editOfDrag, previewDrag } from './drag.js';
import { confined, Refusal } from './guards.js';
import type { Action, Drag, DragPreview, SheetView } from './protocol.js';
import { Recent } from './recent.js';
import { revisionOf, type SheetState, storedResult, viewOf, workOut } from './sheet-state.js';

/** Enough for a few steps of undo, and for the sheets on either side. */
const STATES_KEPT = 8;
const CHAINS_KEPT = 4;

const CHANGED_ELSEWHERE = 'This sheet was changed in another tab or by a new conversion. Your last step was not made.';

function graphOf(state: SheetState): GraphedDrawing {
  if (!state.result.drawing) throw new Misfit('This sheet has no drawing.');
  state.graphed ??= buildGraph(state.result.drawing);
  return state.graphed;
}

function withEdit({ corrections, replayed, result }: SheetState, edit: Edit): Corrections {
  if (edit.type === 'verdict') {
    if (edit.verdict === 'approved' && !replayed) throw new Misfit('This sheet has no drawing to approve.');
    const judged = judgedDigest(result.files);
    return correctionsFrom([...corrections.steps, { edit: { ...edit, judged }, places: [] }]);
  }
  if (!replayed) throw new Misfit('This sheet has no drawing to correct.');
  if (edit.type === 'withdraw' && edit.step >= corrections.steps.length) throw new Misfit('There is no such step.');
  return correctionsFrom([...corrections.steps, stepFor(replayed.drawing, edit)]);
}

function after(state: SheetState, action: Action): Corrections {
  if (action.do === 'undo') return undo(state.corrections);
  if (action.do === 'redo') return redo(state.corrections);
  if (action.do === 'edit') return withEdit(state, action.edit);
  const aligned = graphOf(state);
  return withEdit(state, editOfDrag(state.replayed?.drawing ?? aligned, aligned, action.drag));
}

/** Opens and changes the sheets of a batch. The files are the truth: what is held here only saves time. */
export class Workbench {
  private readonly chains = new Recent<Chain>(CHAINS_KEPT);
  private readonly states = new Recent<SheetState>(STATES_KEPT);
  private readonly inTurn = pLimit(1);

  constructor(
    private readonly folder: OutputFolder,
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

  private stateOf(record: SheetRecord, stored: Uint8Array | undefined): Promise<SheetState> {
    return this.states.get(revisionOf(record, stored), async () => {
      const corrections = stored ? readCorrections(stored, record.name + CORRECTIONS_SUFFIX) : correctionsFrom([]);
      const result = await storedResult(this.folder, record);
      const base = result.report.status === 'failed' ? undefined : await this.folder.baseOf(record.name);
      if (!base) return { corrections, result };
      return workOut({ record, chain: await this.chainOf(record), base, times: result.report.times }, corrections);
    });
  }

  state(name: string): Promise<SheetState> {
    return this.stateOf(this.record(name), this.folder.correctionsOf(name));
  }

  revision(name: string): string {
    return revisionOf(this.record(name), this.folder.correctionsOf(name));
  }

  private async saveOutputs(record: SheetRecord, state: SheetState, stored: Buffer | undefined): Promise<SheetView> {
    const saved = await this.folder.save(record, state.result, stored);
    this.onSaved();
    return viewOf(saved, revisionOf(saved, stored), state);
  }

  /** Outputs that lag behind the corrections, as after a crash, are brought up to date. */
  open(name: string): Promise<SheetView> {
    return this.inTurn(async () => {
      const [record, stored] = [this.record(name), this.folder.correctionsOf(name)];
      const state = await this.stateOf(record, stored);
      const lagging = state.replayed && record.corrections !== (stored && digest(stored));
      return lagging ? this.saveOutputs(record, state, stored) : viewOf(record, revisionOf(record, stored), state);
    });
  }

  /** Nothing is written until the chain has accepted the change. Then the corrections go first: they are the work. */
  change(name: string, revision: string, action: Action): Promise<SheetView> {
    const checkRevision = (): void => {
      if (this.revision(name) !== revision) throw new Refusal(409, CHANGED_ELSEWHERE);
    };
    return this.inTurn(async () => {
      checkRevision();
      const record = this.record(name);
      const content = Buffer.from(writeCorrections(after(await this.state(name), action)));
      const state = await this.stateOf(record, content);
      checkRevision();
      await this.folder.write([{ path: this.folder.pathOf(name, CORRECTIONS_SUFFIX), content }]);
      return this.saveOutputs(record, state, content);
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
