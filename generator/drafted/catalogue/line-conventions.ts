import { type Point, segmentsOf } from '../plane.js';
import { AMERICAN, type Convention, plate, stairs } from './convention.js';

/** How the lines of a dimension are drawn. */
export const LINE_CONVENTIONS = {
  'shared-arrowheads': {
    style: { terminator: 'filled' },
    draw(part) {
      const { view, corners } = stairs(part, [31, 37, 72]);
      segmentsOf(corners).forEach(([a, b], index) => {
        view.above(a, b, index === 1 ? { ends: ['none', 'none'] } : {});
      });
    },
  },
  baseline: {
    draw(part) {
      const { view, corners } = stairs(part, [21, 47, 75]);
      for (const row of [1, 2, 3]) view.above(corners[0], corners[row], { row });
    },
  },
  running: {
    style: { terminator: 'open' },
    draw(part) {
      const { view, corners } = stairs(part, [21, 47, 75]);
      for (const corner of corners.slice(1)) view.above(corners[0], corner, { ends: ['origin', 'open'] });
    },
  },
  ordinate: {
    style: { extensionGap: true },
    draw(part) {
      const view = part.view();
      const centres: Point[] = [
        [17, 13],
        [41, 35],
        [66, 23],
      ];
      view.box(0, 0, 85, 50);
      const holes = centres.map((centre) => view.hole(centre, 8));
      for (const point of [[0, 0], ...centres, [85, 0]] as Point[]) view.ordinate(point, 'x');
      for (const point of [[0, 0], ...centres, [0, 50]] as Point[]) view.ordinate(point, 'y');
      view.diameter(holes[1], 55, { text: '3xØ#' });
    },
  },
  ticks: { style: { terminator: 'tick' }, draw: (part) => plate(part) },
  dots: { style: { terminator: 'dot' }, draw: (part) => plate(part) },
  'one-arrow-diameter': {
    draw(part) {
      const view = part.view();
      view.diameter(view.hole([0, 0], 72), 40).diameter(view.circle([0, 0], 52), 140, { form: 'one-arrow' });
    },
  },
  'dashed-dimension-lines': {
    style: { ...AMERICAN, lettering: 'hand' },
    draw: (part) => plate(part, { others: { dashed: true } }),
  },
} satisfies Record<string, Convention>;
