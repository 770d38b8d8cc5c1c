import { usualTextPlace } from '../../../formats/layout/text-place.js';
import type { Point } from '../../../geometry/point.js';
import { closestPoint, lengthOf, pointAt } from '../../../geometry/shape.js';
import type { Edit } from '../../../model/corrections/edit.js';
import { enlargementAt } from '../../../model/corrections/views.js';
import { type Dimension, type Figure, measure } from '../../../model/dimension.js';
import type { Entity, Layer } from '../../../model/drawing.js';
import { pixels } from '../canvas/camera.js';
import { sceneOf } from '../canvas/scene.js';
import { change, edit, editAll, loadStrokes } from '../session.js';
import { complain, editedDrawing, state, tell, update } from '../state.js';
import { discardTyped } from '../unentered.js';
import { numbersIn, rounded, withSigns } from '../words.js';
import { pickedShape, typedPoint } from './figures.js';
import { inkOf } from './ink.js';
import { joining } from './modify-tools.js';
import { type Snap, snap } from './snap.js';
import type { Draft, Plan, Surroundings, Tool } from './tool.js';
import { TOOLS } from './tools.js';

/** How near the pointer must come to a point or a line, in screen pixels. */
export const REACH_PX = 9;
/** The field of the tool in hand, among those that hold typed text. */
export const TOOL_FIELD = 'tool';

/** What new lines, arcs and circles go on. */
export const drawOn: { layer: Layer } = { layer: 'CONTOUR' };

const lastAnswers = new Map<Tool, string>();

/** Moves one end of an ordinate dimension, whose origin and direction are shared with the others. */
const ordinateTool = (figure: Extract<Figure, { direction: number }>): Tool => ({
  ...TOOLS.ordinate,
  steps: [{ prompt: 'Click the point that the ordinate measures' }],
  draft: ([b]) => ({ figure: { ...figure, b } }),
});

/** In the order in which they were selected, and as traced. */
export const selectedEntities = (): Entity[] => {
  const byId = new Map(
    state.selection.length ? state.sheet?.traced?.entities.map((entity) => [entity.id, entity]) : [],
  );
  return state.selection.flatMap((id) => byId.get(id) ?? []);
};

/** Lets go of the points that the tool has been given, but for these. */
export function restart(picks: Point[] = []): void {
  discardTyped(TOOL_FIELD);
  update({ picks, typed: undefined });
}

export function takeTool(tool: Tool | undefined): void {
  const drawing = editedDrawing();
  if (tool && (!drawing || state.retouching)) return;
  if (tool?.needsSelection && !state.selection.length)
    return void tell(`Select what to ${tool.name.toLowerCase()} first.`);
  const joined = tool === TOOLS.join && drawing && joining(selectedEntities(), drawing.tolerance);
  if (joined) return void editAll(tool.name, joined.edits);
  if (tool?.needsInk) loadStrokes();
  const attaching = tool?.makes === 'figure' ? state.attaching : undefined;
  discardTyped(TOOL_FIELD);
  update({ tool, attaching, picks: [], typed: undefined, cursor: undefined, picture: undefined, pointedAt: [] });
}

export function reattach({ id, kind, figure }: Dimension): void {
  const onCircle = figure ? 'tip' in figure : kind === 'diameter' || kind === 'radius';
  const usual = kind === 'angle' ? TOOLS.angle : onCircle ? TOOLS.round : TOOLS.length;
  takeTool(figure?.kind === 'ordinate' ? ordinateTool(figure) : usual);
  update({ attaching: id });
}

/** The entities in sight near a point. An arc's centre may lie outside its box, so every arc counts. */
export function entitiesNear(p: Point): Entity[] {
  const { sheet, hidden } = state;
  if (!sheet?.traced) return [];
  const near = new Set(
    sceneOf(sheet.traced, sheet.result)
      .index.near(p, pixels(REACH_PX))
      .map(({ id }) => id),
  );
  return sheet.traced.entities.filter(
    ({ id, layer, shape }) => !hidden.has(layer) && (near.has(id) || shape.type === 'arc'),
  );
}

export function cursorAt(p: Point, snapping: boolean): Snap {
  const { tool, picks, selection } = state;
  const step = tool?.steps[picks.length];
  // Whatever is being moved is a source for the first picks, and in the way of the last.
  const moving = tool?.makes === 'motion' && picks.length === tool.steps.length - 1 ? selection : [];
  const shapes = entitiesNear(p).flatMap(({ id, shape }) => (moving.includes(id) ? [] : [shape]));
  const reach = pixels(REACH_PX);
  if (step?.on) {
    const shape = pickedShape(step.on(shapes), p, reach);
    return shape ? { at: closestPoint(shape, p), to: 'on the line' } : { at: p };
  }
  const from = step?.unguided ? undefined : tool === TOOLS.rotate ? picks[0] : picks.at(-1);
  return snapping && !step?.free ? snap(p, shapes, reach, from) : { at: p };
}

/** Model length over true length where the tool is at work. */
export const enlargementNear = (p: Point): number => (state.sheet?.traced ? enlargementAt(state.sheet.traced, p) : 1);

/** The tool has all its points, and waits for a value to be typed. */
export const awaitsText = (): boolean => state.picks.length === state.tool?.steps.length;
export const takesLength = (): boolean => Boolean(state.tool?.steps[state.picks.length]?.typable);

function nextPoint(): Point | undefined {
  const { picks, cursor, typed } = state;
  const from = picks.at(-1);
  if (!from || typed === undefined || !takesLength()) return cursor?.at;
  return typedPoint(typed, from, cursor?.at ?? from, enlargementNear(from));
}

const pointsSoFar = (): Point[] => [...state.picks, nextPoint() ?? []].flat().slice(0, state.tool?.steps.length);

export const usualAnswer = (tool: Tool): string =>
  tool.asks?.initial ? (lastAnswers.get(tool) ?? tool.asks.initial) : '';

function surroundings(points: Point[]): Surroundings | undefined {
  const [{ tool, selection, strokes }, drawing] = [state, editedDrawing()];
  if (!tool || !drawing) return undefined;
  return {
    drawing,
    near: [...new Set(points.flatMap(entitiesNear))],
    hidden: state.hidden,
    reach: pixels(REACH_PX),
    selection,
    ink: inkOf(strokes, drawing),
    layer: drawOn.layer,
    typed: (awaitsText() ? state.typed : undefined) ?? usualAnswer(tool),
  };
}

/** What the tool would make if the pointer's place were picked. */
export function draftOf(): Draft | undefined {
  const [{ tool }, points] = [state, pointsSoFar()];
  const around = points.length === tool?.steps.length ? surroundings(points) : undefined;
  return around && tool?.draft(points, around);
}

export function sweptPlan(path: Point[]): Plan | undefined {
  const around = surroundings([]);
  return around && state.tool?.sweep?.(path, around);
}

const SIGNS: Record<Figure['kind'], [prefix: string, suffix: string]> = {
  linear: ['', ''],
  ordinate: ['', ''],
  diameter: ['Ø', ''],
  radius: ['R', ''],
  angle: ['', '°'],
};

/** The dimension being re-attached, or a new one that shows what it measures on the part. */
export function draftDimension(figure: Figure): Dimension {
  const attaching = state.sheet?.traced?.dimensions.find(({ id }) => id === state.attaching);
  if (attaching) return { ...attaching, figure };
  const [prefix, suffix] = SIGNS[figure.kind];
  const value =
    measure(figure) / (figure.kind === 'angle' ? 1 : enlargementNear('tip' in figure ? figure.tip : figure.a));
  const decimals = state.sheet?.traced?.units === 'in' && figure.kind !== 'angle' ? 3 : 1;
  const text = prefix + rounded(value, decimals) + suffix;
  const { at, angle } = usualTextPlace(figure, state.sheet?.traced?.textHeight ?? 1);
  const callout = { text, value, prefix, suffix, notation: 'point' as const, decimals };
  const textAt = 'tip' in figure ? pointsSoFar()[1] : at;
  return { id: '', kind: figure.kind, callout, confidence: 1, figure, textAt, textAngle: angle };
}

function goOn(tool: Tool): void {
  if (state.tool !== tool) return;
  if (tool.needsSelection && !tool.keeps) takeTool(undefined);
  else restart(state.picks.slice(0, tool.keeps ?? 0));
}

/** A new shape for an entity rests on its present one, so it cannot queue behind another change. */
function carryOut(tool: Tool, { edits }: Plan): Promise<boolean> {
  const restsOnShapes = edits.some(({ type }: Edit) => type === 'redraw');
  return restsOnShapes ? editAll(tool.name, edits) : change({ do: 'edits', edits, label: tool.name });
}

function finish(tool: Tool, draft: Draft, last: Point): void {
  const { attaching, selection } = state;
  if ('motion' in draft) {
    void edit({ type: 'move', ids: selection, ...draft.motion });
    takeTool(undefined);
  } else if ('figure' in draft && attaching) {
    void edit({ type: 'attach', ids: [attaching], figure: draft.figure });
    takeTool(undefined);
  } else if ('shape' in draft && tool.makes === 'shape') {
    void edit({ type: 'add-entity', ids: [], layer: drawOn.layer, shape: draft.shape });
    restart(tool === TOOLS.line ? [last] : []);
  } else if ('edits' in draft) {
    void carryOut(tool, draft);
    goOn(tool);
  } else {
    restart([...state.picks, last]);
  }
}

const failureOf = (tool: Tool): string =>
  tool.needsInk && !state.strokes && tool === TOOLS.trace
    ? 'The ink of this sheet has not been traced yet.'
    : (tool.failure ?? 'Those points make nothing. Click elsewhere, or press Esc.');

export function pick(cursor: Snap): void {
  const { tool, picks } = state;
  if (!tool || awaitsText()) return;
  const step = tool.steps[picks.length];
  update({ cursor, typed: undefined });
  const draft = draftOf();
  if (step.on && !cursor.to) tell(`${step.prompt}.`);
  else if (picks.length + 1 < tool.steps.length || tool.asks) restart([...picks, cursor.at]);
  else if (draft) finish(tool, draft, cursor.at);
  else tell(failureOf(tool));
}

export function finishSweep(path: Point[]): void {
  const [{ tool }, plan] = [state, sweptPlan(path)];
  if (tool && plan?.edits.length) void editAll(tool.name, plan.edits);
  else if (tool) tell(failureOf(tool));
}

/** Takes the typed length in place of the next point. */
export function enterLength(): void {
  const at = nextPoint();
  if (at) pick({ at });
  else complain('Type a length such as 25, with an angle as 25<30, or across and up as 20;15.');
}

function saveAnswer(tool: Tool, draft: Draft | undefined, typed: string): Promise<boolean> | false {
  if (draft && 'edits' in draft) return carryOut(tool, draft);
  if (draft && 'figure' in draft) {
    const { textAt, textAngle } = draftDimension(draft.figure);
    return edit({ type: 'add-dimension', ids: [], text: withSigns(typed), figure: draft.figure, textAt, textAngle });
  }
  const [length] = numbersIn(typed);
  if (draft && 'shape' in draft && length > 0 && lengthOf(draft.shape) > 0) {
    return edit({
      type: 'scale',
      ids: [],
      factor: (length * enlargementNear(pointAt(draft.shape, 0.5))) / lengthOf(draft.shape),
    });
  }
  complain(tool.makes === 'yardstick' ? 'Type the true length as a number.' : failureOf(tool));
  return false;
}

/** Gives the tool the value that it waits for, and resolves to whether its work was saved. */
export async function enterText(typed: string): Promise<boolean> {
  const { tool } = state;
  update({ typed });
  if (!tool || !(await saveAnswer(tool, draftOf(), typed))) return false;
  lastAnswers.set(tool, typed);
  if (tool.makes === 'edits' || tool.keeps) goOn(tool);
  else takeTool(undefined);
  return true;
}
