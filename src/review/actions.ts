import { judgedDigest } from '../batch/record.js';
import { type Edit, Misfit } from '../model/corrections/edit.js';
import { correctionsFrom, redo, undo } from '../model/corrections/file.js';
import { type Corrections, stepsFor } from '../model/corrections/index.js';
import type { GraphedDrawing } from '../model/graph/graph.js';
import { buildGraph } from '../stages/graph/index.js';
import { editOfDrag } from './drag.js';
import type { Action } from './protocol.js';
import type { SheetState } from './sheet-state.js';

export function graphOf(state: SheetState): GraphedDrawing {
  if (!state.result.drawing) throw new Misfit('This sheet has no drawing.');
  state.graphed ??= buildGraph(state.result.drawing);
  return state.graphed;
}

/** A verdict and settings are about the whole sheet, so a sheet that failed can have them too. */
function withEdits(
  { corrections: { steps }, replayed, result }: SheetState,
  edits: Edit[],
  label?: string,
): Corrections {
  const alone = edits.find(({ type }) => type === 'verdict' || type === 'settings');
  if (alone && edits.length > 1) throw new Misfit('A verdict or new settings are a step of their own.');
  if (alone?.type === 'verdict') {
    if (alone.verdict === 'approved' && !replayed) throw new Misfit('This sheet has no drawing to approve.');
    return correctionsFrom([...steps, { edit: { ...alone, judged: judgedDigest(result.files) }, places: [] }]);
  }
  if (alone) return correctionsFrom([...steps, { edit: alone, places: [], label }]);
  if (!replayed) throw new Misfit('This sheet has no drawing to correct.');
  if (edits.some((edit) => edit.type === 'withdraw' && edit.step >= steps.length))
    throw new Misfit('There is no such step.');
  return correctionsFrom([...steps, ...stepsFor(replayed.drawing, edits, steps.length, label)]);
}

/** The corrections that an action leads to. */
export function after(state: SheetState, action: Action): Corrections {
  switch (action.do) {
    case 'undo':
      return undo(state.corrections);
    case 'redo':
      return redo(state.corrections);
    case 'edit':
      return withEdits(state, [action.edit]);
    case 'edits':
      return withEdits(state, action.edits, action.label);
    case 'drag': {
      const aligned = graphOf(state);
      return withEdits(state, [editOfDrag(state.replayed?.drawing ?? aligned, aligned, action.drag)]);
    }
  }
}
