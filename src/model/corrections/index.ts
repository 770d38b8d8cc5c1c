import { unite } from '../../geometry/box.js';
import { add, sub } from '../../geometry/point.js';
import { apply, chain, IDENTITY, invert, type Matrix, transformShape } from '../../geometry/transform.js';
import type { Drawing } from '../drawing.js';
import type { Finding } from '../finding.js';
import { gaugeOf, transformBox, transformFigure, transformHatch, transformNote } from './carry.js';
import { describeEdit, type Edit, Misfit } from './edit.js';
import { type Corrections, type Step, withdrawnOf } from './file.js';
import { makeEdit } from './make.js';
import { boxOfPlace, findAgain, placesOf, transformPlace, twinsOf } from './place.js';
import { followDimensions } from './scale.js';

export { type Corrections, readCorrections } from './file.js';

const STAGE = 'corrections';

/** A drawing with its corrections made, and what became of them. */
export interface Replay {
  drawing: Drawing;
  /** Ids that are selected together. */
  groups: string[][];
  /** One for each step. */
  outcomes: ('made' | 'withdrawn' | 'stale')[];
}

/** Leads from the coordinates in which a step was made to those of the drawing, by way of the scan. */
function frameChange({ toScan }: Step, drawing: Drawing): Matrix {
  const same = !toScan || !drawing.toScan || toScan.every((value, i) => value === drawing.toScan?.[i]);
  return same ? IDENTITY : chain(toScan, invert(drawing.toScan ?? IDENTITY));
}

function transformEdit(m: Matrix, edit: Edit): Edit {
  if (m === IDENTITY) return edit;
  switch (edit.type) {
    case 'attach':
      return { ...edit, figure: transformFigure(m, edit.figure) };
    case 'add-dimension': {
      const text = { textAt: apply(m, edit.textAt), textAngle: edit.textAngle + gaugeOf(m).turn };
      return { ...edit, ...text, figure: transformFigure(m, edit.figure) };
    }
    case 'add-entity':
      return { ...edit, shape: transformShape(m, edit.shape) };
    case 'reshape':
      return { ...edit, shapes: edit.shapes.map((shape) => transformShape(m, shape)) };
    case 'add-note':
      return transformNote(m, edit);
    case 'add-hatch':
      return transformHatch(m, edit);
    case 'redraw':
      return { ...edit, pieces: edit.pieces.map((shapes) => shapes.map((shape) => transformShape(m, shape))) };
    case 'copy':
      return { ...edit, to: edit.to.map((motion) => chain(invert(m), motion, m)) };
    case 'close':
      return { ...edit, at: edit.at && transformBox(m, edit.at) };
    case 'move': {
      const about = apply(m, edit.about);
      return { ...edit, about, by: sub(apply(m, add(edit.about, edit.by)), about) };
    }
    case 'dismiss':
      return { ...edit, at: edit.at && apply(m, edit.at) };
    case 'scale':
      return { ...edit, factor: edit.factor / gaugeOf(m).factor };
    default:
      return edit;
  }
}

function regroup(groups: string[][], edit: Edit): string[][] {
  if (edit.type !== 'group' && edit.type !== 'ungroup') return groups;
  const others = groups.filter((group) => !group.some((id) => edit.ids.includes(id)));
  return edit.type === 'group' ? [...others, edit.ids] : others;
}

function staleFinding(step: Step, index: number, drawing: Drawing, why: string): Finding {
  const m = frameChange(step, drawing);
  const boxes = step.places.map((place) => boxOfPlace(transformPlace(m, place), drawing.textHeight));
  return {
    code: 'stale-correction',
    severity: 'doubt',
    message: `Correction ${index + 1} (${describeEdit(step.edit)}) no longer fits: ${why}`,
    dimensions: [],
    entities: [],
    at: boxes.length ? unite(boxes) : undefined,
    stage: STAGE,
  };
}

/** A saved drawing may hold what an earlier review added. */
function freeId(drawing: Drawing, index: number): string {
  const lists = [drawing.entities, drawing.dimensions, drawing.notes, drawing.hatches];
  const isTaken = (stem: string): boolean =>
    lists.some((items) => items.some(({ id }) => id.startsWith(stem) && id.split('_')[0] === stem));
  let id = `r${index + 1}`;
  while (isTaken(id)) id = `r${id}`;
  return id;
}

/** Makes a step on whatever now lies where its targets lay. Throws `Misfit` when it cannot be made. */
function makeStep(drawing: Drawing, step: Step, index: number): { drawing: Drawing; edit: Edit } {
  const m = frameChange(step, drawing);
  const places = step.places.map((place) => transformPlace(m, place));
  const edit = { ...transformEdit(m, step.edit), ids: findAgain(drawing, step.edit, places) };
  const twins = step.alone ? twinsOf(drawing, edit) : [];
  const cleared = twins.length ? makeEdit(drawing, { type: 'delete', ids: twins }, '') : drawing;
  const made = makeEdit(cleared, edit, freeId(drawing, index));
  return { edit, drawing: ['text', 'attach', 'add-dimension'].includes(edit.type) ? followDimensions(made) : made };
}

/** Some steps on the same base, and what came of them. */
export interface EarlierReplay {
  steps: Step[];
  replayed: Replay;
}

/** Whether the steps only add to the earlier ones. A withdrawal and new settings reach back. */
const goesOnFrom = ({ steps: made }: EarlierReplay, steps: Step[]): boolean =>
  steps.slice(made.length).every(({ edit }) => edit.type !== 'withdraw' && edit.type !== 'settings') &&
  JSON.stringify(made) === JSON.stringify(steps.slice(0, made.length));

/**
 * Makes the steps in order. Units that a later conversion was told to use overrule those set before it.
 * `earlier` only saves time.
 */
export function replay(base: Drawing, steps: Step[], earlier?: EarlierReplay): Replay {
  const withdrawn = withdrawnOf(steps);
  const unitsGiven = steps.findLastIndex(
    ({ edit }, i) => edit.type === 'settings' && edit.settings.units && !withdrawn.has(i),
  );
  const start: Replay =
    earlier && goesOnFrom(earlier, steps) ? earlier.replayed : { drawing: base, groups: [], outcomes: [] };
  let { drawing, groups } = start;
  const outcomes = steps.map((step, index): Replay['outcomes'][number] => {
    if (index < start.outcomes.length) return start.outcomes[index];
    if (withdrawn.has(index) || (step.edit.type === 'units' && index < unitsGiven)) return 'withdrawn';
    try {
      const made = makeStep(drawing, step, index);
      [drawing, groups] = [made.drawing, regroup(groups, made.edit)];
      return 'made';
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      drawing = { ...drawing, findings: [...drawing.findings, staleFinding(step, index, drawing, error.message)] };
      return 'stale';
    }
  });
  return { drawing, groups, outcomes };
}

/** Corrects a classified drawing, before its graph is built. A correction that no longer fits becomes a finding. */
export const applyCorrections = (drawing: Drawing, corrections: Corrections): Drawing =>
  replay(drawing, corrections.steps).drawing;

/** Ties an edit of this drawing to the scan. Throws `Misfit` when the edit cannot be made. */
export function stepFor(drawing: Drawing, edit: Edit): Step {
  const present = placesOf(drawing);
  const ids = [...new Set(edit.ids)];
  const places = ids.map((id) => {
    const place = present.get(id);
    if (!place) throw new Misfit(`This sheet has nothing named ${id}.`);
    return place;
  });
  makeEdit(drawing, { ...edit, ids }, 'trial');
  const alone = edit.type.startsWith('add-') && !twinsOf(drawing, edit).length;
  return { edit: { ...edit, ids }, places, toScan: drawing.toScan, ...(alone && { alone }) };
}

/**
 * The steps of one action, whose edits were all worked out on this drawing. An edit that those before it have made
 * impossible is left out. `count` steps have been made so far.
 */
export function stepsFor(drawing: Drawing, edits: Edit[], count: number, label?: string): Step[] {
  const steps: Step[] = [];
  let current = drawing;
  for (const planned of edits.map((edit) => stepFor(drawing, edit))) {
    try {
      current = makeStep(current, planned, count + steps.length).drawing;
      steps.push(steps.length ? { ...planned, joined: true } : { ...planned, label });
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
    }
  }
  return steps;
}
