import { heading, type Point, range, tan } from '../plane.js';
import { thinLine } from '../symbols.js';
import { AMERICAN, type Convention, plate, strip } from './convention.js';
import { across, DIAMETER, turn } from './turned.js';

/** How the number is written. */
export const VALUE_CONVENTIONS = {
  'stacked-limits': {
    style: AMERICAN,
    draw: (part) =>
      plate(part, {
        width: { text: '{2.805|2.795}', row: 2.4 },
        height: { text: '{1.757|1.763}' },
        hole: '{.478|.482}DIA',
      }),
  },
  'stacked-deviations': {
    style: { notation: 'comma' },
    draw: (part) =>
      plate(part, {
        width: { text: '#{+0.2|-0.1}', row: 2.5 },
        height: { text: '#{0|-0.05}' },
        hole: 'Ø#H7{+0.018|0}',
      }),
  },
  'stacked-fractions': {
    style: { ...AMERICAN, size: 1 / 32, notation: 'stacked-fraction', textHeightMm: 3.5 },
    draw: (part) => plate(part),
  },
  'feet-and-inches': {
    style: { units: 'in', notation: 'feet', scale: '1:24', size: 1.25, textHeightMm: 3 },
    draw: (part) => plate(part),
  },
  'degrees-and-minutes': {
    draw(part) {
      const view = part.view();
      const peak: Point = [70, 14 + 70 * tan(27.5)];
      view.outline([[0, 0], [70, 0], peak, [0, 14]]);
      view.below([0, 0], [70, 0]).left([0, 0], [0, 14]).angle(peak, [0, 14], [70, 0], 26);
    },
  },
  'symbol-after': {
    style: AMERICAN,
    draw(part) {
      const view = part.view();
      const [corner] = view.outline([
        [0, 0],
        [70, 0],
        [70, 44, 11],
        [0, 44],
      ]);
      view
        .below([0, 0], [27, 25])
        .below([0, 0], [70, 0], { row: 2 })
        .left([0, 0], [27, 25])
        .left([0, 0], [0, 44], { row: 2 });
      view.radius(corner, { text: '# R' }).diameter(view.hole([27, 25], 12), 60, { text: '# DIA' });
    },
  },
  square: {
    draw(part) {
      const view = part.view();
      view.box(-24, -24, 24, 24);
      view.box(-11, -11, 11, 11);
      view.axis([-24, 0], [24, 0]).axis([0, -24], [0, 24]);
      view.below([-24, -24], [24, -24], { text: '□#' }).above([-11, 11], [11, 11], { text: '□#' });
    },
  },
  'spherical-radius': {
    style: { lettering: 'slanted' },
    draw(part) {
      const view = turn(part.view(), [
        [0, 16],
        [55, 16],
      ]).axis([0, 0], [63, 0]);
      const half = heading([43, 0], [55, 16]);
      view.radius(view.arc([43, 0], 20, -half, half), { angle: 30, text: 'SR#' });
      view.below([0, -16], [55, -16]).left(...across(0, 16), DIAMETER);
    },
  },
  thread: {
    style: { notation: 'comma' },
    draw(part) {
      const view = turn(part.view(), [
        [0, 16],
        [24, 16],
        [24, 10],
        [68, 10],
        [70, 8],
      ]);
      view.annotate(
        ...[-8.8, 8.8].map((y) =>
          thinLine([
            [24, y],
            [69.2, y],
          ]),
        ),
      );
      view.left(...across(0, 16), DIAMETER).right(...across(68, 10), { text: 'M#x1.5', row: 1.6 });
      view.below([0, -16], [24, -16]).below([0, -16], [70, -8], { row: 2 }).above([68, 10], [70, 8], { text: '#x45°' });
    },
  },
  counts: {
    draw(part) {
      const view = part.view();
      view.box(0, 0, 124, 52);
      const groups = [
        [20, 6, '2xØ#'],
        [46, 8, '2-φ#'],
        [76, 10, 'Ø#\n2 PLACES'],
        [108, 7, '2 отв. Ø#'],
      ] as const;
      groups.forEach(([x, diameter, text], index) => {
        const [, upper] = [15, 38].map((y) => view.hole([x, y], diameter));
        view
          .below([groups[index - 1]?.[0] ?? 0, index ? 15 : 0], [x, 15])
          .diameter(upper, index < 2 ? 120 : 60, { text });
      });
      view
        .below([0, 0], [124, 0], { row: 2 })
        .left([0, 0], [20, 15])
        .left([20, 15], [20, 38])
        .right([124, 0], [124, 52]);
    },
  },
  'typ-ref-boxed': {
    style: AMERICAN,
    draw(part) {
      const view = part.view();
      const corners = view.box(0, 0, 84, 48, 6);
      view
        .below([0, 6], [33, 27], { mark: 'boxed' })
        .below([33, 27], [84, 6], { text: '# REF' })
        .below([0, 6], [84, 6], { row: 2 });
      view.left([6, 0], [33, 27], { text: '# BSC' }).left([33, 27], [6, 48], { text: '(#)' }).right([78, 0], [78, 48]);
      view.radius(corners[2], { text: 'R# TYP' }).diameter(view.hole([33, 27], 14), 60);
    },
  },
  'equal-spaces': {
    style: AMERICAN,
    draw(part) {
      const view = strip(
        part,
        136,
        range(7).map((index) => 22 + 16 * index),
        '7xØ#',
      );
      view.below([0, 0], [22, 17]).below([22, 17], [118, 17], { text: '6 EQUAL SPACES @ .64 = #' });
      view.below([0, 0], [136, 0], { row: 2 });
    },
  },
  'hole-note': { style: AMERICAN, draw: (part) => plate(part, { hole: 'Ø# THRU\nREAM AT ASSEMBLY\nDO NOT DEBURR' }) },
  'not-to-scale': {
    draw(part) {
      const view = plate(part, { width: { mark: 'underlined', row: 2.4 } });
      view.misdrawn = ([x, y]) => [x === 70 ? 58 : x, y];
    },
  },
} satisfies Record<string, Convention>;
