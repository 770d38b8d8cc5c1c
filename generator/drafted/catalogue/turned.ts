import type { Dice } from '../dice.js';
import { Part, type View } from '../part.js';
import { type Point, tan } from '../plane.js';

const flipped = ([x, y]: Point): Point => [x, -y];
/** The two ends of a diameter, for a part turned about the x axis. */
export const across = (x: number, radius: number): [Point, Point] => [
  [x, -radius],
  [x, radius],
];
export const DIAMETER = { text: 'Ø#' };

/** The outside of a solid of revolution, from the corners of its upper half. */
export function turn(view: View, profile: Point[]) {
  view.path(profile).path(profile.map(flipped));
  for (const [x, radius] of profile) view.line(...across(x, radius));
  return view.axis([profile[0][0], 0], [profile[profile.length - 1][0], 0]);
}

export function pulley({ whole, oneOf }: Dice) {
  const part = new Part('V-BELT PULLEY', ['BALANCE AFTER TURNING']);
  const [rim, hub, bore, land, groove, angle] = [
    whole(42, 45),
    whole(19, 21),
    whole(9, 11),
    whole(7, 9),
    whole(22, 24),
    oneOf([36, 40]),
  ];
  const [root, width] = [rim - whole(14, 16), land + groove + whole(10, 12)];
  const length = width + whole(18, 24);
  const inset = (rim - root) * tan(angle / 2);
  const [near, far]: Point[] = [
    [land, rim],
    [land + groove, rim],
  ];
  const half: Point[] = [
    [0, bore],
    [0, rim],
    near,
    [land + inset, root],
    [land + groove - inset, root],
    far,
    [width, rim],
    [width, hub],
    [length, hub],
    [length, bore],
  ];
  const view = part.view('section').axis([0, 0], [length, 0]);
  for (const wall of [half, half.map(flipped)]) view.hatch(wall).outline(wall);
  for (const sign of [1, -1]) view.axis([land + groove / 2, sign * root], [land + groove / 2, sign * (rim - 3)]);
  view.line(...across(0, bore)).line(...across(length, bore));
  view.below([0, -rim], flipped(near)).below(flipped(near), flipped(far));
  view.below([0, -rim], [width, -rim], { row: 2 }).below([0, -rim], [length, -hub], { row: 3 });
  view.left(...across(land + inset, root), DIAMETER).left(...across(0, rim), { ...DIAMETER, row: 2.2 });
  view.right(...across(length, bore), { text: 'Ø#H7' }).right(...across(length, hub), { ...DIAMETER, row: 2.2 });
  const apexDepth = groove / 2 / tan(angle / 2);
  view.angle([land + groove / 2, rim - apexDepth], far, near, apexDepth + 9);
  return part;
}

export function taperedShaft({ whole }: Dice) {
  const part = new Part('TAPER SPINDLE', ['CENTRE HOLES PERMITTED']);
  const [journal, collar, nose, chamfer] = [whole(15, 17), whole(22, 25), whole(10, 12), whole(2, 3)];
  const [neck, grooveStart] = [journal - whole(3, 4), whole(22, 26)];
  const grooveEnd = grooveStart + whole(13, 15);
  const shoulder = grooveEnd + whole(19, 21);
  const taperStart = shoulder + whole(27, 31);
  const taperEnd = taperStart + whole(44, 52);
  const length = taperEnd + whole(32, 36);
  const view = turn(part.view(), [
    [0, journal - chamfer],
    [chamfer, journal],
    [grooveStart, journal],
    [grooveStart, neck],
    [grooveEnd, neck],
    [grooveEnd, journal],
    [shoulder, journal],
    [shoulder, collar],
    [taperStart, collar],
    [taperEnd, nose],
    [length - chamfer, nose],
    [length, nose - chamfer],
  ]);
  const start: Point = [0, chamfer - journal];
  const end: Point = [length, chamfer - nose];
  view
    .below(start, [grooveStart, -journal])
    .below([taperEnd, -nose], end)
    .below([taperStart, -collar], [taperEnd, -nose]);
  view.below(start, [shoulder, -collar], { row: 2, text: '#~' }).below(start, end, { row: 3 });
  view.above([grooveStart, journal], [grooveEnd, journal], { row: 2 });
  view
    .above([chamfer, journal], flipped(start), { text: '#x45°' })
    .above([length - chamfer, nose], flipped(end), { text: '#x45°' });
  view
    .left(...across(chamfer, journal), { text: 'Ø#k6' })
    .left(...across(grooveEnd - 5, neck), { ...DIAMETER, row: 0 });
  view
    .right(...across(length - chamfer, nose), DIAMETER)
    .right(...across(taperStart - 13, collar), { ...DIAMETER, row: 0 });
  return part;
}

/** The axis stands upright, with the plan above the section. */
export function spacer({ whole }: Dice) {
  const part = new Part('SPACER');
  const [outer, counterbore, bore, height, depth] = [
    whole(25, 28),
    whole(16, 18),
    whole(8, 10),
    whole(30, 35),
    whole(12, 15),
  ];
  const floor = height - depth;
  const half: Point[] = [
    [bore, 0],
    [outer, 0],
    [outer, height],
    [counterbore, height],
    [counterbore, floor],
    [bore, floor],
  ];
  const section = part.view('section').axis([0, 0], [0, height]);
  for (const wall of [half, half.map(([x, y]): Point => [-x, y])]) section.hatch(wall, { angles: [135] }).outline(wall);
  section.line([-outer, 0], [outer, 0]).line([-outer, height], [outer, height]).line([-bore, floor], [bore, floor]);
  section.below([-bore, 0], [bore, 0], DIAMETER).below([-outer, 0], [outer, 0], { ...DIAMETER, row: 2 });
  section.left([-outer, 0], [-outer, height], { text: '#~' }).right([counterbore, floor], [outer, height]);
  const plan = part.view('top', [0, height + outer + 18]);
  plan.hole([0, 0], 2 * outer);
  plan.circle([0, 0], 2 * bore);
  plan.diameter(plan.circle([0, 0], 2 * counterbore), 35, { text: 'Ø#H11' });
  return part;
}
