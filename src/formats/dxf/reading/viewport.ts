import type { Box } from '../../../geometry/box.js';
import { distance, type Point, radians, times } from '../../../geometry/point.js';
import { chain, type Matrix, rotation, scaling, translation } from '../../../geometry/transform.js';
import type { Item } from './item.js';

/** A window in a layout, through which model space is seen from above. */
export interface Viewport {
  box: Box;
  toModel: Matrix;
}

const SWITCHED_OFF = 0x20000;
/** The number of the viewport that is the layout itself. */
const WHOLE_LAYOUT = 1;

interface Camera {
  target: Point;
  direction: number[];
  twist: number;
  height: number;
  centre: Point;
}

/** R12 keeps the view in extended data. */
function cameraOf(item: Item): Camera {
  const old = item.runs(1000).find((run) => run.name(1000) === 'MVIEW');
  if (!old || item.has(45)) {
    const direction = [item.number(16), item.number(26), item.number(36, 1)];
    return {
      target: item.point(17),
      direction,
      twist: item.number(51),
      height: item.number(45),
      centre: item.point(12),
    };
  }
  const [twist, height, x, y] = old.numbers(1040);
  const direction = [1010, 1020, 1030].map((code) => old.numbers(code)[1]);
  return { target: old.point(1010), direction, twist, height, centre: { x, y } };
}

export function viewportsOf(layout: Item[]): Viewport[] {
  const all = layout.filter(({ type }) => type === 'VIEWPORT');
  return all.flatMap((item, index) => {
    const { target, direction, twist, height, centre } = cameraOf(item);
    const [at, wide, high] = [item.point(10), item.number(40), item.number(41)];
    // Layouts that are not in use do not number their viewports.
    const looksAtItself = !index && !item.number(69) && (all.length > 1 || (height === high && !distance(at, centre)));
    const isPlan = Math.hypot(direction[0], direction[1]) < 1e-9 * direction[2];
    const isOn = !(item.number(90) & SWITCHED_OFF) && height > 0 && high > 0;
    if (item.number(69) === WHOLE_LAYOUT || looksAtItself || !isPlan || !isOn) return [];
    const inView = chain(translation(times(at, -1)), scaling(height / high), translation(centre));
    return {
      box: { minX: at.x - wide / 2, minY: at.y - high / 2, maxX: at.x + wide / 2, maxY: at.y + high / 2 },
      toModel: chain(inView, rotation(-radians(twist)), translation(target)),
    };
  });
}
