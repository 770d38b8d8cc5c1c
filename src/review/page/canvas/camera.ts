import { type Box, boxAround, boxCentre, corners } from '../../../geometry/box.js';
import { lerp, type Point } from '../../../geometry/point.js';
import { apply, chain, invert, type Matrix, scaling, translation } from '../../../geometry/transform.js';
import { byId } from '../dom.js';

export const canvas = byId('canvas') as HTMLCanvasElement;

/** Long enough for the eye to follow, and no longer. */
const GLIDE_MS = 180;
/** Screen pixels around what is framed. The tools take up the left one. */
const MARGIN_PX = { left: 124, other: 20 };
/** As multiples of the zoom that shows the whole sheet. */
const ZOOM_RANGE = { least: 0.3, most: 400 };

interface Pose {
  /** The model point in the middle of the canvas. */
  centre: Point;
  /** Screen pixels for a model unit. */
  zoom: number;
}

let pose: Pose = { centre: { x: 0, y: 0 }, zoom: 1 };
let glide: { from: Pose; to: Pose; began: number } | undefined;
let sheetZoom = 1;

export const moved = new EventTarget();

function setPose(next: Pose): void {
  [pose, glide] = [next, undefined];
  moved.dispatchEvent(new Event('move'));
}

/** Takes a glide one frame further, and says whether it goes on. */
export function advance(): boolean {
  if (!glide) return false;
  const { from, to, began } = glide;
  const t = 1 - (1 - Math.min(1, (performance.now() - began) / GLIDE_MS)) ** 2;
  pose = { centre: lerp(from.centre, to.centre, t), zoom: 1 / ((1 - t) / from.zoom + t / to.zoom) };
  if (t === 1) glide = undefined;
  return true;
}

export const toScreen = (): Matrix =>
  chain(
    translation({ x: -pose.centre.x, y: -pose.centre.y }),
    scaling(pose.zoom, -pose.zoom),
    translation({ x: canvas.clientWidth / 2, y: canvas.clientHeight / 2 }),
  );

export const toModel = (onScreen: Point): Point => apply(invert(toScreen()), onScreen);

/** So many screen pixels, in model units. */
export const pixels = (count: number): number => count / pose.zoom;

export const visibleBox = (): Box =>
  boxAround(corners({ minX: 0, minY: 0, maxX: canvas.clientWidth, maxY: canvas.clientHeight }).map(toModel));

function framing(box: Box): Pose {
  const width = Math.max(1, canvas.clientWidth - MARGIN_PX.left - MARGIN_PX.other);
  const height = Math.max(1, canvas.clientHeight - 2 * MARGIN_PX.other);
  const zoom = Math.min(width / (box.maxX - box.minX || 1), height / (box.maxY - box.minY || 1));
  const { x, y } = boxCentre(box);
  return { centre: { x: x - (MARGIN_PX.left - MARGIN_PX.other) / 2 / zoom, y }, zoom };
}

export function frameSheet(box: Box): void {
  setPose(framing(box));
  sheetZoom = pose.zoom;
}

export function glideTo(box: Box): void {
  const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
  setPose(still ? framing(box) : pose);
  if (!still) glide = { from: pose, to: framing(box), began: performance.now() };
}

export function pan(by: Point): void {
  setPose({ ...pose, centre: { x: pose.centre.x - pixels(by.x), y: pose.centre.y + pixels(by.y) } });
}

/** The model point `about` stays where it is on the screen. */
export function zoomBy(factor: number, about: Point = pose.centre): void {
  const zoom = Math.min(sheetZoom * ZOOM_RANGE.most, Math.max(sheetZoom * ZOOM_RANGE.least, pose.zoom * factor));
  setPose({ centre: lerp(about, pose.centre, pose.zoom / zoom), zoom });
}

/** Keeps the picture still while every length of the model is multiplied. */
export function followRescaling(factor: number): void {
  sheetZoom /= factor;
  setPose({ centre: { x: pose.centre.x * factor, y: pose.centre.y * factor }, zoom: pose.zoom / factor });
}
