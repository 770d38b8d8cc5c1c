import type { Dice } from '../dice.js';
import { Part } from '../part.js';
import { type Point, tan } from '../plane.js';
import type { Corner } from '../shapes.js';

/** A whole outline from its right half. */
const mirrored = (half: Corner[]) => [...half, ...half.toReversed().map(([x, ...rest]) => [-x, ...rest] as Corner)];

/** The side view of a prism, with a line along it at each given height. */
function sideOf(
  part: Part,
  left: number,
  length: number,
  height: number,
  edges: { hidden?: number[]; seen?: number[] },
) {
  const side = part.view('side', [left, 0]);
  side.box(0, 0, length, height);
  for (const y of edges.hidden ?? []) side.line([0, y], [length, y], 'HIDDEN');
  for (const y of edges.seen ?? []) side.line([0, y], [length, y]);
  side.below([0, 0], [length, 0]);
}

export function channel({ whole }: Dice) {
  const part = new Part('CHANNEL');
  const [half, height, web, radius] = [whole(34, 42), whole(48, 60), whole(12, 15), whole(5, 8)];
  const inner = half - whole(9, 11);
  const front = part.view().axis([0, 0], [0, height]);
  const [root] = front.outline(
    mirrored([
      [half, 0],
      [half, height],
      [inner, height],
      [inner, web, radius],
    ]),
  );
  front.below([-half, 0], [half, 0]).above([-inner, height], [inner, height], { text: '#~' });
  front.left([-half, 0], [radius - inner, web]).left([-half, 0], [-half, height], { row: 2 });
  front.radius(root, { form: 'inside', text: '2xR#', angle: -45 });
  sideOf(part, half + 30, whole(62, 80), height, { hidden: [web] });
  return part;
}

export function teeSlotBlock({ whole }: Dice) {
  const part = new Part('T-SLOT BLOCK', ['CASE HARDEN']);
  const [half, height, neck, wide] = [whole(36, 42), whole(56, 64), whole(9, 12), whole(20, 24)];
  const [lip, floor] = [height - whole(14, 16), height - whole(33, 37)];
  const front = part.view().axis([0, 0], [0, height]);
  front.outline(
    mirrored([
      [half, 0],
      [half, height],
      [neck, height],
      [neck, lip],
      [wide, lip],
      [wide, floor],
    ]),
  );
  front.below([-wide, floor], [wide, floor]).below([-half, 0], [half, 0], { row: 2 });
  front.above([-neck, height], [neck, height], { text: '#H8' });
  front.left([-wide, lip], [-half, height]).left([-wide, floor], [-half, height], { row: 2 });
  front.right([half, 0], [half, height]);
  sideOf(part, half + 42, whole(46, 54), height, { hidden: [lip, floor] });
  return part;
}

export function veeBlock({ whole, oneOf }: Dice) {
  const part = new Part('V-BLOCK', ['GRIND ALL OVER']);
  const [half, height, mouth, relief, angle] = [
    whole(38, 44),
    whole(58, 66),
    whole(24, 28),
    whole(3, 4),
    oneOf([80, 90, 100]),
  ];
  const apex = height - mouth / tan(angle / 2);
  const [shoulder, floor] = [apex + relief / tan(angle / 2), Math.floor(apex) - whole(4, 7)];
  const front = part.view().axis([0, 0], [0, height]);
  front.outline(
    mirrored([
      [half, 0],
      [half, height],
      [mouth, height],
      [relief, shoulder],
      [relief, floor],
    ]),
  );
  front.aligned([relief, floor], [-relief, floor], 9).below([-half, 0], [half, 0]);
  front.above([-mouth, height], [mouth, height], { row: 2 });
  front.angle([0, apex], [mouth, height], [-mouth, height], 26);
  front.left([-half, 0], [-relief, floor]).left([-half, 0], [-half, height], { row: 2 });
  sideOf(part, half + 28, whole(48, 56), height, { hidden: [shoulder, floor] });
  return part;
}

export function dovetail({ whole, oneOf }: Dice) {
  const part = new Part('DOVETAIL SLIDE');
  const [half, base, top, angle] = [whole(50, 56), whole(17, 21), whole(30, 34), oneOf([55, 60])];
  const height = base + whole(25, 29);
  const root: Point = [top - (height - base) / tan(angle), base];
  const front = part.view().axis([0, 0], [0, height]);
  front.outline(mirrored([[half, 0], [half, base], root, [top, height]]));
  front.below([-half, 0], [half, 0]).above([-top, height], [top, height], { text: '#~' });
  front.left([-half, 0], [-half, base]).left([-half, 0], [-top, height], { row: 2 });
  front.angle(root, [half, base], [top, height], 20, { text: '2x#' });
  sideOf(part, half + 28, whole(40, 48), height, { seen: [base] });
  return part;
}

/** Third-angle views of a block that steps down to the right, with a flat-bottomed hole in the high part. */
export function steppedBlock({ whole }: Dice) {
  const part = new Part('STEPPED BLOCK');
  const [length, height, depth] = [whole(76, 88), whole(38, 42), whole(39, 43)];
  const [riser, tread, x, y, bore, floor] = [
    whole(42, 48),
    whole(13, 15),
    whole(18, 20),
    whole(16, 17),
    whole(12, 15),
    whole(19, 22),
  ];
  const front = part.view();
  front.outline([
    [0, 0],
    [length, 0],
    [length, tread],
    [riser, tread],
    [riser, height],
    [0, height],
  ]);
  front.below([0, 0], [length, 0]).right([length, 0], [length, tread]);
  front.left([x - bore / 2, floor], [0, height]).left([0, 0], [0, height], { row: 2 });
  const top = part.view('top', [0, height + 18]);
  top.box(0, 0, length, depth);
  top.line([riser, 0], [riser, depth]).diameter(top.hole([x, y], bore), 140);
  top.above([0, depth], [x, y]).above([0, depth], [riser, depth], { row: 2 }).left([0, 0], [x, y]);
  const side = part.view('side', [length + 40, 0]);
  side.box(0, 0, depth, height);
  side.line([0, tread], [depth, tread]).below([0, 0], [depth, 0]);
  for (const [view, at] of [
    [front, x],
    [side, y],
  ] as const) {
    view.bore([at, floor], [at, height], bore).line([at - bore / 2, floor], [at + bore / 2, floor], 'HIDDEN');
  }
  return part;
}
