import { usualTextPlace } from '../../../formats/layout/text-place.js';
import type { Point } from '../../../geometry/point.js';
import { closestPoint, lengthOf, type Shape } from '../../../geometry/shape.js';
import { type Dimension, type Figure, measure } from '../../../model/dimension.js';
import type { Layer } from '../../../model/drawing.js';
import { pixels } from '../canvas/camera.js';
import { shownScene } from '../canvas/framing.js';
import { edit } from '../session.js';
import { complain, state, tell, update } from '../state.js';
import { rounded, withSigns } from '../words.js';
import { pickedShape } from './figures.js';
import { type Snap, snap } from './snap.js';
import { type Draft, TOOLS, type Tool } from './tools.js';

/** How near the pointer must come to a point or a line, in screen pixels. */
export const REACH_PX = 9;

/** What new lines, arcs and circles go on. */
export const drawOn: { layer: Layer } = { layer: 'CONTOUR' };

/** Moves one end of an ordinate dimension, whose origin and direction are shared with the others. */
const ordinateTool = (figure: Extract<Figure, { direction: number }>): Tool => ({
  ...TOOLS.length,
  steps: [{ prompt: 'Click the point that the ordinate measures' }],
  draft: ([b]) => ({ figure: { ...figure, b } }),
});

export function takeTool(tool: Tool | undefined): void {
  if (tool && !state.sheet?.traced) return;
  if (tool?.makes === 'motion' && !state.selection.length) {
    tell(`Select what to ${tool.name.toLowerCase()} first.`);
    return;
  }
  const attaching = tool?.makes === 'figure' ? state.attaching : undefined;
  update({ tool, attaching, picks: [], cursor: undefined, picture: undefined, pointedAt: [] });
}

export function reattach({ id, kind, figure }: Dimension): void {
  const onCircle = figure ? 'tip' in figure : kind === 'diameter' || kind === 'radius';
  const usual = kind === 'angle' ? TOOLS.angle : onCircle ? TOOLS.round : TOOLS.length;
  takeTool(figure?.kind === 'ordinate' ? ordinateTool(figure) : usual);
  update({ attaching: id });
}

/** Whatever is being moved is a source for the first picks, and in the way of the last. */
function shapesNear(p: Point): Shape[] {
  const { tool, picks, selection, hidden } = state;
  const moving = new Set(tool?.makes === 'motion' && picks.length === tool.steps.length - 1 ? selection : []);
  const reach = pixels(REACH_PX);
  const near = shownScene()?.index.near(p, reach) ?? [];
  const arcs = state.sheet?.traced?.entities.filter(({ shape }) => shape.type === 'arc') ?? [];
  const usable = ({ id, layer }: { id: string; layer: Layer }): boolean => !hidden.has(layer) && !moving.has(id);
  // An arc's centre may lie outside its box.
  return [
    ...near.filter((item) => item.of === 'entity' && usable(item)).flatMap(({ strokes }) => strokes),
    ...arcs.filter(usable).map(({ shape }) => shape),
  ];
}

export function cursorAt(p: Point, snapping: boolean): Snap {
  const step = state.tool?.steps[state.picks.length];
  const [shapes, reach] = [shapesNear(p), pixels(REACH_PX)];
  if (step?.on) {
    const shape = pickedShape(step.on(shapes), p, reach);
    return shape ? { at: closestPoint(shape, p), to: 'on the line' } : { at: p };
  }
  const from = state.tool === TOOLS.rotate ? state.picks[0] : state.picks.at(-1);
  return snapping && !step?.free ? snap(p, [...new Set(shapes)], reach, from) : { at: p };
}

const pointsSoFar = (): Point[] =>
  [...state.picks, ...(state.cursor ? [state.cursor.at] : [])].slice(0, state.tool?.steps.length);

/** What the tool would make if the pointer's place were picked. */
export function draftOf(): Draft | undefined {
  const [{ tool }, points] = [state, pointsSoFar()];
  if (!tool || points.length < tool.steps.length) return undefined;
  return tool.draft(points, { shapes: points.flatMap(shapesNear), reach: pixels(REACH_PX) });
}

const SIGNS: Record<Figure['kind'], [prefix: string, suffix: string]> = {
  linear: ['', ''],
  ordinate: ['', ''],
  diameter: ['Ø', ''],
  radius: ['R', ''],
  angle: ['', '°'],
};

/** The dimension being re-attached, or a new one that shows what it measures on the scan. */
export function draftDimension(figure: Figure): Dimension {
  const attaching = state.sheet?.traced?.dimensions.find(({ id }) => id === state.attaching);
  if (attaching) return { ...attaching, figure };
  const [[prefix, suffix], value] = [SIGNS[figure.kind], measure(figure)];
  const decimals = state.sheet?.traced?.units === 'in' && figure.kind !== 'angle' ? 3 : 1;
  const text = prefix + rounded(value, decimals) + suffix;
  const { at, angle } = usualTextPlace(figure, state.sheet?.traced?.textHeight ?? 1);
  const callout = { text, value, prefix, suffix, notation: 'point' as const, decimals };
  const textAt = 'tip' in figure ? pointsSoFar()[1] : at;
  return { id: '', kind: figure.kind, callout, confidence: 1, figure, textAt, textAngle: angle };
}

/** The tool has all its points, and waits for a value to be typed. */
export const awaitsText = (): boolean => state.picks.length === state.tool?.steps.length;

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
    update({ picks: tool === TOOLS.line ? [last] : [] });
  } else {
    update({ picks: [...state.picks, last], cursor: undefined });
  }
}

export function pick(cursor: Snap): void {
  const { tool, picks } = state;
  if (!tool || awaitsText()) return;
  const step = tool.steps[picks.length];
  update({ cursor });
  const draft = draftOf();
  if (step.on && !cursor.to) tell(`${step.prompt}.`);
  else if (picks.length + 1 < tool.steps.length) update({ picks: [...picks, cursor.at] });
  else if (draft) finish(tool, draft, cursor.at);
  else tell('Those points make nothing. Click elsewhere, or press Esc.');
}

export async function enterText(typed: string): Promise<void> {
  const draft = draftOf();
  if (draft && 'figure' in draft) {
    const { textAt, textAngle } = draftDimension(draft.figure);
    const made = { ids: [], text: withSigns(typed), figure: draft.figure, textAt, textAngle };
    if (await edit({ type: 'add-dimension', ...made })) takeTool(undefined);
  } else if (draft && 'shape' in draft) {
    const factor = Number(typed.replace(',', '.')) / lengthOf(draft.shape);
    if (!(factor > 0 && Number.isFinite(factor))) return complain('Type the true length as a number.');
    if (await edit({ type: 'scale', ids: [], factor })) takeTool(undefined);
  }
}
