import { add, arcPoints, closed, type Point, polar, radians, range, rectangle } from '../plane.js';
import {
  balloon,
  caption,
  datum,
  roughness,
  sectionArrows,
  symmetryMark,
  thinLine,
  toleranceFrame,
} from '../symbols.js';
import { type Convention, plate } from './convention.js';
import { across, DIAMETER, turn } from './turned.js';

const isometric = (x: number, y: number, z: number) => add(add(polar(30, x), polar(150, y)), [0, z]);

/** Symbols, which are neither dimensions nor edges. */
export const SYMBOL_CONVENTIONS = {
  roughness: {
    draw: (part) => plate(part).annotate(roughness([8, 44], 'Ra 3.2'), roughness([64, 44], 'Rz 25')),
  },
  'tolerance-frames': {
    draw: (part) =>
      plate(part).annotate(
        toleranceFrame([6, 44], 24, ['∥', '0.05', 'A']),
        toleranceFrame([62, 44], 14, ['⌖', 'Ø0.2', 'A']),
        datum([52, 0], -90, 'A'),
      ),
  },
  datums: {
    draw: (part) => plate(part).annotate(datum([52, 0], -90, 'A'), datum([0, 36], 180, 'B'), datum([12, 44], 90, 'C')),
  },
  balloons: {
    draw: (part) => plate(part).annotate(balloon([10, 36], [-10, 22], '1'), balloon([60, 34], [12, 25], '12')),
  },
  'section-arrows': {
    draw(part) {
      const front = part.view();
      front.hole([0, 0], 50);
      front.circle([0, 0], 22);
      front.annotate(sectionArrows([0, 30], [0, -30], 'A'));
      const section = part.view('section', [62, 0]).annotate(caption([9, 35], 'A-A'));
      section.box(0, -25, 18, 25);
      section
        .bore([0, 0], [18, 0], 22, 'CONTOUR')
        .hatch(rectangle(0, 11, 18, 25))
        .hatch(rectangle(0, -25, 18, -11));
      section
        .below([0, -25], [18, -25])
        .left(...across(0, 11), DIAMETER)
        .right(...across(18, 25), DIAMETER);
    },
  },
} satisfies Record<string, Convention>;

/** Kinds of view, and what else a sheet may hold. */
export const VIEW_CONVENTIONS = {
  'detail-view': {
    style: { frame: true },
    draw(part) {
      const notch: Point[] = [
        [0, 0],
        [0, -3],
        [5, -3],
        [5, 0],
      ];
      const front = part.view();
      front.outline([[0, 0], [70, 0], [70, 36], ...notch.map((point) => add(point, [43, 36])).toReversed(), [0, 36]]);
      front.below([0, 0], [70, 0]).left([0, 0], [0, 36]).above([0, 36], [43, 36], { row: 1.3 });
      front.annotate(thinLine(arcPoints([45.5, 35], 6.5)), caption([55, 42], 'B'));
      const detail = part.view('detail', [112, 26], 4).path([[-3, 0], ...notch, [8, 0]]);
      detail.annotate(thinLine(arcPoints([2.5, 0], 5.5, 180, 180)), caption([2.5, -7.5], 'DETAIL B (4:1)'));
      detail.above([0, 0], [5, 0]).right([5, -3], [8, 0]);
    },
  },
  'half-view': {
    draw(part) {
      const view = part.view().axis([-42, 0], [42, 0]).axis([0, 0], [0, 38]);
      view.annotate(symmetryMark([-43, 0], 0), symmetryMark([43, 0], 0));
      view.diameter(view.arc([0, 0], 38, 0, 180), 50).diameter(view.arc([0, 0], 21, 0, 180), 130);
    },
  },
  'broken-view': {
    draw(part) {
      const view = part.view().axis([0, 0], [100, 0]);
      const tear = (x: number) =>
        range(25).map((index): Point => [x + 1.5 * Math.sin(radians(15 * index)), index - 12]);
      view
        .path([
          [52, 12],
          [20, 12],
          [20, 18],
          [0, 18],
          [0, -18],
          [20, -18],
          [20, -12],
          [52, -12],
        ])
        .line(...across(20, 18));
      view
        .path([
          [57, 12],
          [100, 12],
          [100, -12],
          [57, -12],
        ])
        .annotate(thinLine(tear(52)), thinLine(tear(57)));
      view.below([0, -18], [20, -18]).below([0, -18], [100, -12], { row: 2, value: 450 });
      view.left(...across(0, 18), DIAMETER).right(...across(100, 12), DIAMETER);
    },
  },
  'isometric-view': {
    draw(part) {
      const profile: Point[] = [
        [0, 0],
        [46, 0],
        [46, 30],
        [28, 30],
        [28, 13],
        [0, 13],
      ];
      const front = part.view().path(closed(profile));
      front.below([0, 0], [46, 0]).above([28, 30], [46, 30]).left([0, 0], [0, 13]).right([46, 0], [46, 30]);
      const picture = part.view('isometric', [105, -8]);
      picture.path(closed(profile).map(([x, z]) => isometric(x, 0, z)));
      const seen = [...profile.slice(2), profile[0]];
      picture.path(seen.map(([x, z]) => isometric(x, 24, z)));
      for (const [x, z] of seen) picture.line(isometric(x, 0, z), isometric(x, 24, z));
    },
  },
  'cross-hatching': {
    draw: (part) =>
      plate(part).hatch(rectangle(0, 0, 70, 44), { angles: [45, 135], island: arcPoints([27, 25], 6).slice(1) }),
  },
  'text-on-hatching': {
    draw(part) {
      const view = part.view('section').axis([0, 0], [56, 0]);
      view.box(0, -32, 56, 32);
      view
        .bore([0, 0], [56, 0], 18, 'CONTOUR')
        .hatch(rectangle(0, 9, 56, 32))
        .hatch(rectangle(0, -32, 56, -9));
      view
        .above([0, 19], [56, 19], { row: 0 })
        .left(...across(0, 9), DIAMETER)
        .right(...across(56, 32), DIAMETER);
    },
  },
  'ellipse-and-freehand': {
    draw(part) {
      const view = part.view().path([
        [0, 40],
        [0, 0],
        [90, 0],
        [90, 40],
      ]);
      view.curve(range(91).map((x) => [x, 40 + 5 * Math.sin(radians(4 * x)) + 3 * Math.sin(radians(6 * x))]));
      view.curve(arcPoints([0, 0], 1).map(([x, y]) => [40 + 22 * x, 18 + 10 * y]));
      view.below([0, 0], [90, 0]).left([0, 0], [0, 40]);
    },
  },
  'no-dimensions': {
    style: { frame: true },
    draw(part) {
      const view = part.view();
      view.outline([
        [0, 0],
        [80, 0],
        [80, 26],
        [58, 48],
        [0, 48, 10],
      ]);
      view.hole([26, 22], 18);
    },
  },
  'two-parts': {
    style: { frame: true },
    draw(part) {
      plate(part).annotate(caption([35, -32], 'PLATE'));
      const pin = turn(part.view('pin', [120, 17]), [
        [0, 13],
        [15, 13],
        [15, 8],
        [54, 8],
      ]);
      pin.left(...across(0, 13), DIAMETER).right(...across(54, 8), DIAMETER);
      pin
        .below([0, -13], [15, -13])
        .below([0, -13], [54, -8], { row: 2 })
        .annotate(caption([27, -49], 'PIN'));
    },
  },
} satisfies Record<string, Convention>;
