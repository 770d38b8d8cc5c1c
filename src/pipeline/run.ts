import { withDismissals, withLateDismissals } from '../model/corrections/dismissals.js';
import { applyCorrections, type Corrections } from '../model/corrections/index.js';
import type { Settings } from '../model/corrections/settings.js';
import type { Drawing } from '../model/drawing.js';
import { InputError, StageError, UsageError } from '../model/errors.js';
import type { Raster } from '../model/image.js';
import type { Sheet } from '../model/sheet.js';
import type { DebugPicture, StageContext } from '../stages/stage.js';
import { type Chain, indexOfStage, type Link } from './chain.js';
import { readCheckpoint } from './checkpoint.js';
import { type RenderedPicture, renderPicture } from './picture.js';
import { runWithSettings } from './sheet-settings.js';

export interface Progress {
  /** The stage that is about to run. */
  stage: string;
  /** Its place in the chain, from 1. */
  step: number;
  steps: number;
}

export interface RunOptions extends Omit<StageContext, 'showStep'> {
  /** Their steps are made just before the graph is built, and their settings hold for the stages before that. */
  corrections?: Corrections;
  stopAfter?: string;
  onProgress?(progress: Progress): void;
  /** Pictures are made only when this is given. */
  onPicture?(picture: RenderedPicture): void | Promise<void>;
}

export interface Run {
  sheet: Sheet;
  /** Milliseconds, by stage. */
  times: Record<string, number>;
  /** The drawing that corrections apply to. */
  base?: Drawing;
}

/** Unforeseen errors get the name of the stage that threw them. */
async function within<T>(link: Link, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    signal?.throwIfAborted();
    throw error instanceof InputError || error instanceof UsageError ? error : new StageError(link.label, error);
  }
}

async function runStage(link: Link, input: Sheet, context: StageContext, settings?: Settings): Promise<Sheet> {
  const { stage, options } = link;
  const output = await (settings
    ? runWithSettings(link, input, context, settings)
    : stage.run(input, options, context));
  if (!stage.gives.includes(output?.kind)) {
    throw new Error(`it must return { kind, data }, with the kind ${stage.gives.join(' or ')}`);
  }
  // Here, so that a reviewer can close the findings of any stage, a user's own included.
  if (output.kind === 'aligned') return { kind: 'aligned', data: withDismissals(output.data) };
  if (input.kind === 'exported' && output.kind === 'exported') {
    return { kind: 'exported', data: { ...output.data, drawing: withLateDismissals(output.data.drawing, stage.name) } };
  }
  return output;
}

/** Where a sheet enters: a checkpoint after the stage that saved it, anything else at the start. */
function entry(chain: Chain, sheet: Sheet): { sheet: Sheet; first: number } {
  const checkpoint = sheet.kind === 'source' ? readCheckpoint(sheet.data) : undefined;
  if (!checkpoint) return { sheet, first: 0 };
  return { sheet: checkpoint.sheet, first: chain.findIndex(({ label }) => label === checkpoint.after) + 1 };
}

/** Hands a sheet down the chain. It passes by the stages that do not take its kind. */
export async function runChain(chain: Chain, start: Sheet, options: RunOptions): Promise<Run> {
  const { task, values, signal, corrections, stopAfter, onProgress, onPicture } = options;
  const last = stopAfter === undefined ? chain.length - 1 : indexOfStage(chain, stopAfter);
  const { sheet, first } = entry(chain, start);
  const run: Run = { sheet, times: {} };
  let scan: Raster | undefined;
  for (let index = first; index <= last; index++) {
    const link = chain[index];
    if (!link.stage.takes.includes(run.sheet.kind)) continue;
    onProgress?.({ stage: link.label, step: index + 1, steps: last + 1 });
    // Stages mostly compute without pause. Yielding here lets a pending abort arrive.
    if (signal) await new Promise(setImmediate);
    signal?.throwIfAborted();
    await within(link, signal, async () => {
      const began = performance.now();
      if (run.sheet.kind === 'drawing' && link.stage.gives.includes('graph')) {
        run.base = run.sheet.data;
        if (corrections) run.sheet = { kind: 'drawing', data: applyCorrections(run.base, corrections) };
      }
      const input = run.sheet;
      const steps: { step?: string; picture?: DebugPicture }[] = [];
      const showStep = onPicture && ((step: string, picture: DebugPicture): number => steps.push({ step, picture }));
      run.sheet = await runStage(link, input, { task, values, signal, showStep }, corrections?.settings);
      run.times[link.label] = Math.round(performance.now() - began);
      if (!onPicture) return;
      if (run.sheet.kind === 'scan') scan = run.sheet.data.grey;
      for (const { step, picture } of [...steps, { picture: link.stage.picture?.(run.sheet, input) }]) {
        const rendered =
          picture && (await renderPicture(picture, { number: index + 1, stage: link.label, step }, scan));
        if (rendered) await onPicture(rendered);
      }
    });
  }
  return run;
}
