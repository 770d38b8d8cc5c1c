import { Draft } from './draft.js';

/** Each is dimensioned completely, and once. */
export const PARTS = {
  /** d3 and d4 are the slot's place and width, d5 its depth; d6 the chamfer, d7 the fillet; d8 to d11 the holes. */
  plate: () =>
    new Draft()
      .path([0, 50], [0, 0], [120, 0], [120, 52], [112, 60], [70, 60], [70, 45], [50, 45], [50, 60], [10, 60])
      .arc([10, 50], 10, 90, 180)
      .across('120', [0, 0], [120, 0])
      .up('60', [10, 0], [10, 60])
      .across('50', [0, 50], [50, 60])
      .across('20', [50, 60], [70, 60])
      .up('15', [70, 45], [70, 60])
      .across('8x45°', [112, 60], [120, 52])
      .radius('R10', [10, 50], 10, 135)
      .hole([25, 20], 9, '2xØ9')
      .circle([95, 20], 4.5)
      .across('95', [0, 20], [95, 20])
      .line([18, 20], [32, 20], 'CENTER'),

  shaft: () => {
    const draft = new Draft().line([-4, 0], [104, 0], 'CENTER');
    for (const side of [1, -1])
      draft
        .path([0, 11 * side], [2, 13 * side], [30, 13 * side])
        .line([30, 20 * side], [70, 20 * side])
        .line([70, 13 * side], [100, 13 * side]);
    for (const [x, radius] of [
      [0, 11],
      [2, 13],
      [30, 20],
      [70, 20],
      [100, 13],
    ])
      draft.line([x, -radius], [x, radius]);
    return draft
      .across('100', [0, -11], [100, -13])
      .across('30', [0, -11], [30, -20])
      .across('40', [30, -20], [70, -20])
      .across('2x45°', [0, 11], [2, 13])
      .up('Ø26', [15, -13], [15, 13])
      .up('Ø40', [50, -20], [50, 20])
      .up('Ø26', [100, -13], [100, 13]);
  },

  /** d1 is the distance of the eyes, d2 and d3 their radii. */
  link: () => {
    const turn = Math.acos(10 / 100);
    const [cos, sin, angle] = [Math.cos(turn), Math.sin(turn), (turn * 180) / Math.PI];
    const draft = new Draft().arc([0, 0], 25, angle, -angle).arc([100, 0], 15, -angle, angle);
    for (const side of [1, -1]) draft.line([25 * cos, 25 * sin * side], [100 + 15 * cos, 15 * sin * side]);
    return draft
      .circle([0, 0], 12)
      .circle([100, 0], 6)
      .line([-29, 0], [119, 0], 'CENTER')
      .across('100', [0, 0], [100, 0])
      .radius('R25', [0, 0], 25, 200)
      .radius('R15', [100, 0], 15, 20)
      .diameter('Ø24', [0, 0], 24)
      .diameter('Ø12', [100, 0], 12);
  },

  wedge: () => {
    const top: [number, number] = [90 - 40 * Math.cos(Math.PI / 6), 35];
    return new Draft()
      .outline([0, 0], [90, 0], [90, 15], top, [top[0], 55], [0, 55])
      .across('90', [0, 0], [90, 0])
      .up('55', [0, 0], [0, 55])
      .up('15', [90, 0], [90, 15])
      .aligned('40', top, [90, 15])
      .angle('30°', [90, 15], top, [60, 15]);
  },

  /** Six holes on a bolt circle, and a section beside it. d1 is the bolt circle and d2 the holes. */
  flange: () => {
    const draft = new Draft()
      .circle([0, 0], 35, 'CENTER')
      .line([-52, 0], [52, 0], 'CENTER')
      .line([0, -52], [0, 52], 'CENTER');
    for (let i = 0; i < 6; i++) draft.circle([35 * Math.sin((i * Math.PI) / 3), 35 * Math.cos((i * Math.PI) / 3)], 4.5);
    draft.circle([0, 0], 48).circle([0, 0], 14).diameter('Ø70', [0, 0], 70).diameter('6xØ9', [0, 35], 9);
    draft.view(90, 0).outline([0, -48], [16, -48], [16, 48], [0, 48]).line([-3, 0], [19, 0], 'CENTER');
    for (const side of [1, -1]) {
      for (const y of [14, 30.5, 39.5]) draft.line([0, y * side], [16, y * side]);
      draft.line([-3, 35 * side], [19, 35 * side], 'CENTER');
    }
    const loop = [
      [90, 14],
      [106, 14],
      [106, 30.5],
      [90, 30.5],
    ].map(([x, y]) => ({ x, y }));
    const edges = loop.map((a, i) => ({ type: 'line' as const, a, b: loop[(i + 1) % 4] }));
    draft.drawing.hatches.push({ id: 'h1', view: 'v2', loops: [edges], angles: [1], spacing: 2 });
    return draft.across('16', [0, -48], [16, -48]).up('Ø96', [0, -48], [0, 48]).up('Ø28', [16, -14], [16, 14]);
  },

  /** Three views in third angle. The hidden lines of each hole are fixed only through the other views. */
  bracket: () =>
    new Draft()
      .outline([0, 0], [80, 0], [80, 12], [12, 12], [12, 50], [0, 50])
      .line([0, 24], [12, 24], 'HIDDEN')
      .line([0, 40], [12, 40], 'HIDDEN')
      .line([50, 0], [50, 12], 'HIDDEN')
      .line([60, 0], [60, 12], 'HIDDEN')
      .across('80', [0, 0], [80, 0])
      .up('50', [0, 0], [0, 50])
      .across('12', [0, 50], [12, 50])
      .up('12', [80, 0], [80, 12])
      .view(0, 80)
      .box(80, 44)
      .line([12, 0], [12, 44])
      .line([0, 19], [12, 19], 'HIDDEN')
      .line([0, 35], [12, 35], 'HIDDEN')
      .up('44', [0, 0], [0, 44])
      .hole([55, 15], 10)
      .view(115, 0)
      .box(44, 50)
      .line([0, 12], [44, 12])
      .line([10, 0], [10, 12], 'HIDDEN')
      .line([20, 0], [20, 12], 'HIDDEN')
      .hole([27, 32], 16),
};

export const PART_NAMES = Object.keys(PARTS) as (keyof typeof PARTS)[];
