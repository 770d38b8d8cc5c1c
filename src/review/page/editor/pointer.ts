import { type Box, boxAround } from '../../../geometry/box.js';
import { distance, type Point, sub } from '../../../geometry/point.js';
import type { Drag } from '../../protocol.js';
import { api } from '../api.js';
import { canvas, pan, pixels, toModel, zoomBy } from '../canvas/camera.js';
import { shownScene } from '../canvas/framing.js';
import { type Item, itemAt, itemsInside } from '../canvas/scene.js';
import { markOnScan } from '../retouch.js';
import { change, editAll } from '../session.js';
import { editedDrawing, showsTraced, state, update } from '../state.js';
import {
  awaitsText,
  cursorAt,
  entitiesNear,
  finishSweep,
  pick,
  REACH_PX,
  selectedEntities,
  sweptPlan,
} from './drafting.js';
import { gripAt, MOST_GRIPPED, pulling } from './grips.js';
import { snap } from './snap.js';
import type { Plan } from './tool.js';

/** A press that moves less than this many pixels is a click. */
const CLICK_SLACK_PX = 4;
/** One notch of a wheel, about 100 pixels, zooms by a quarter. A pinch sends far smaller steps. */
const ZOOM_PER_PX = { wheel: 0.0022, pinch: 0.01 };
const PX_PER_WHEEL_LINE = 33;

/** What the pointer does between press and release, given its place on the screen. */
interface Gesture {
  move(at: Point, snapping: boolean): void;
  end?(at: Point): void;
}

const onCanvas = ({ offsetX, offsetY }: MouseEvent): Point => ({ x: offsetX, y: offsetY });

function itemUnder(at: Point): Item | undefined {
  const scene = state.picture || state.retouching ? undefined : shownScene();
  return scene && itemAt(scene, toModel(at), pixels(REACH_PX), state.hidden);
}

function withGroups(ids: string[]): string[] {
  const groups = state.sheet?.groups.filter((group) => group.some((id) => ids.includes(id))) ?? [];
  return [...new Set([...ids, ...groups.flat()])].filter((id) => shownScene()?.byId.has(id));
}

function selectAt(at: Point, adding: boolean): void {
  const item = itemUnder(at);
  const ids = withGroups(item ? [item.id] : []);
  const others = adding ? state.selection.filter((id) => !ids.includes(id)) : [];
  update({ selection: adding && others.length < state.selection.length ? others : [...others, ...ids] });
}

function panning(start: Point): Gesture {
  let last = start;
  return {
    move(at: Point): void {
      pan(sub(at, last));
      last = at;
    },
  };
}

const banding = (start: Point): Gesture => ({
  move: (at) => update({ band: boxAround([start, at].map(toModel)) }),
  end(): void {
    const [scene, { band, hidden, selection }] = [shownScene(), state];
    const inside = scene && band ? itemsInside(scene, band, hidden).map(({ id }) => id) : [];
    update({ band: undefined, selection: withGroups([...selection, ...inside]) });
  },
});

/** The solver says what follows. It is asked about the latest place as soon as it has answered the one before. */
function dragging(name: string, entity: string, start: Point): Gesture {
  const from = toModel(start);
  let wanted: Drag | undefined;
  let [asking, over] = [false, false];
  const ask = async (): Promise<void> => {
    asking = true;
    while (wanted) {
      const drag = wanted;
      wanted = undefined;
      const dragged = await api.drag(name, drag).catch(() => undefined);
      if (!over) update({ dragged });
    }
    asking = false;
  };
  return {
    move(at: Point): void {
      wanted = { entity, from, to: toModel(at) };
      if (!asking) void ask();
    },
    end(at: Point): void {
      [wanted, over] = [undefined, true];
      void change({ do: 'drag', drag: { entity, from, to: toModel(at) } });
    },
  };
}

const marking = (start: Point, mark: (box: Box) => void): Gesture => ({
  move: banding(start).move,
  end(at: Point): void {
    update({ band: undefined });
    mark(boxAround([start, at].map(toModel)));
  },
});

/** Grips are those of the geometry as traced, on which tools work. */
function gripUnder(at: Point): Point | undefined {
  const selected = state.tool || state.picture || state.retouching ? [] : selectedEntities();
  return selected.length <= MOST_GRIPPED ? gripAt(selected, toModel(at), pixels(REACH_PX)) : undefined;
}

function gripping(from: Point): Gesture {
  const selected = selectedEntities();
  let plan: Plan | undefined;
  return {
    move(at: Point, snapping: boolean): void {
      const p = toModel(at);
      const others = entitiesNear(p).flatMap((entity) => (selected.includes(entity) ? [] : [entity.shape]));
      const cursor = snapping ? snap(p, others, pixels(REACH_PX), from) : { at: p };
      plan = pulling(selected, from, cursor.at, editedDrawing()?.tolerance ?? 0);
      update({ previewed: plan, cursor });
    },
    end(): void {
      update({ previewed: undefined, cursor: undefined });
      if (plan) void editAll('Move a grip', plan.edits);
    },
  };
}

function sweeping(start: Point): Gesture {
  const path = [toModel(start)];
  return {
    move(at: Point): void {
      path.push(toModel(at));
      update({ previewed: sweptPlan(path), cursor: undefined });
    },
    end(): void {
      update({ previewed: undefined });
      finishSweep(path);
    },
  };
}

/** Only what is selected can be dragged, so that panning never moves geometry by accident. */
const isDraggable = (item: Item | undefined): item is Item =>
  item?.flag === 'loose' && !showsTraced() && state.selection.includes(item.id);

function gestureOf(press: PointerEvent): Gesture {
  const start = onCanvas(press);
  if (press.button === 0 && state.tool?.sweep) return sweeping(start);
  if (press.button !== 0 || state.tool || !state.name) return panning(start);
  if (state.retouching) return state.marking ? marking(start, markOnScan) : panning(start);
  const grip = gripUnder(start);
  if (grip) return gripping(grip);
  if (press.shiftKey) return banding(start);
  const item = itemUnder(start);
  return isDraggable(item) ? dragging(state.name, item.id, start) : panning(start);
}

function hover(event: PointerEvent): void {
  const at = onCanvas(event);
  if (state.tool && !awaitsText()) update({ cursor: cursorAt(toModel(at), !event.shiftKey) });
  const item = state.tool ? undefined : itemUnder(at);
  const value = item?.of === 'dimension' ? item.id : undefined;
  if (value !== state.pointedAt[0]) update({ pointedAt: value ? [value] : [] });
  canvas.style.cursor =
    state.tool || (state.retouching && state.marking) || gripUnder(at)
      ? 'crosshair'
      : isDraggable(item)
        ? 'move'
        : item
          ? 'pointer'
          : 'grab';
}

export function followPointer(): void {
  let held: { start: Point; gesture: Gesture; begun: boolean } | undefined;
  canvas.onpointerdown = (event): void => {
    canvas.setPointerCapture(event.pointerId);
    held = { start: onCanvas(event), gesture: gestureOf(event), begun: false };
  };
  canvas.onpointermove = (event): void => {
    if (held) held.begun ||= distance(onCanvas(event), held.start) > CLICK_SLACK_PX;
    if (held?.begun) held.gesture.move(onCanvas(event), !event.shiftKey);
    else hover(event);
  };
  canvas.onpointerup = (event): void => {
    const [at, ended] = [onCanvas(event), held];
    held = undefined;
    if (ended?.begun) ended.gesture.end?.(at);
    if (!ended || ended.begun || event.button !== 0) return;
    if (state.tool) pick(cursorAt(toModel(at), !event.shiftKey));
    else selectAt(at, event.shiftKey);
  };
  canvas.onpointercancel = (): void => {
    held = undefined;
    update({ band: undefined, dragged: undefined, previewed: undefined });
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const turned = event.deltaY * (event.deltaMode ? PX_PER_WHEEL_LINE : 1);
    zoomBy(Math.exp(-turned * ZOOM_PER_PX[event.ctrlKey ? 'pinch' : 'wheel']), toModel(onCanvas(event)));
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
}
