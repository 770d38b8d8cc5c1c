import { h } from '../dom.js';
import type { Mesh } from './mesh.js';
import { type Pose, renderMesh } from './render.js';

/** The front, the top and the right side show. */
const HOME: Pose = { turn: 0.6, rise: 0.5, zoom: 0.95 };
const RADIANS_PER_PIXEL = 0.01;
const ZOOM_RANGE = { least: 0.4, most: 20 };
/** The wheel's pixels that multiply the zoom by e. Some browsers count lines instead. */
const WHEEL = { pixels: 600, perLine: 30 };

const within = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

export interface Viewer {
  canvas: HTMLCanvasElement;
  show(mesh: Mesh | undefined): void;
  reset(): void;
}

/** A canvas on which a mesh is turned by dragging, and zoomed by the wheel. */
export function createViewer(): Viewer {
  const canvas = h('canvas', { ariaLabel: 'The solid', title: 'Drag to turn, wheel to zoom, double-click to reset' });
  let [pose, due] = [HOME, false];
  let mesh: Mesh | undefined;

  const paint = (): void => {
    due = false;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.round(side * devicePixelRatio),
    );
    Object.assign(canvas, { width, height });
    if (!mesh || !width || !height) return;
    const image = new ImageData(width, height);
    image.data.set(renderMesh(mesh, pose, image));
    canvas.getContext('2d')?.putImageData(image, 0, 0);
  };
  const repaint = (change: Partial<Pose> = {}): void => {
    pose = { ...pose, ...change };
    if (!due) requestAnimationFrame(paint);
    due = true;
  };

  let last = { x: 0, y: 0 };
  canvas.onpointerdown = ({ pointerId, x, y }): void => {
    canvas.setPointerCapture(pointerId);
    last = { x, y };
  };
  canvas.onpointermove = ({ pointerId, x, y }): void => {
    if (!canvas.hasPointerCapture(pointerId)) return;
    const rise = within(pose.rise + (y - last.y) * RADIANS_PER_PIXEL, -Math.PI / 2, Math.PI / 2);
    repaint({ turn: pose.turn - (x - last.x) * RADIANS_PER_PIXEL, rise });
    last = { x, y };
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const travel = event.deltaY * (event.deltaMode ? WHEEL.perLine : 1);
    repaint({ zoom: within(pose.zoom * Math.exp(-travel / WHEEL.pixels), ZOOM_RANGE.least, ZOOM_RANGE.most) });
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
  canvas.ondblclick = (): void => repaint(HOME);
  new ResizeObserver(() => repaint()).observe(canvas);

  return {
    canvas,
    show(next): void {
      mesh = next;
      repaint();
    },
    reset: () => repaint(HOME),
  };
}
