import type { Dice } from '../dice.js';
import { Part, type View } from '../part.js';
import { add, closed, heading, type Point, polar, range } from '../plane.js';

/** An obround slot between two centres. Returns its ends. */
function slot(view: View, from: Point, to: Point, radius: number) {
  const along = heading(from, to);
  view.bore(from, to, 2 * radius, 'CONTOUR');
  view.axis(add(from, polar(along, -radius)), add(to, polar(along, radius)));
  for (const centre of [from, to])
    view.axis(add(centre, polar(along + 90, radius)), add(centre, polar(along - 90, radius)));
  return [view.arc(from, radius, along + 90, along + 270), view.arc(to, radius, along - 90, along + 90)];
}

export function slottedPlate({ whole }: Dice) {
  const part = new Part('SLOTTED PLATE', ['CUT FROM SHEET']);
  const [width, height, radius] = [whole(118, 136), whole(66, 78), whole(5, 6)];
  const [x, y, length] = [whole(19, 24), whole(38, 45), whole(32, 44)];
  const [column, foot, rise, half] = [width - whole(25, 30), whole(18, 21), whole(26, 31), whole(7, 8)];
  const view = part.view();
  view.box(0, 0, width, height);
  const [, end] = slot(view, [x, y], [x + length, y], radius);
  const [, top] = slot(view, [column, foot], [column, foot + rise], half);
  view
    .below([0, 0], [x, y])
    .below([x, y], [x + length, y])
    .below([column, foot], [width, 0]);
  view.below([0, 0], [width, 0], { row: 2, text: '#~' });
  view.left([0, 0], [x, y]).left([0, 0], [0, height], { row: 2 });
  view.right([width, 0], [column, foot]).right([column, foot], [column, foot + rise]);
  view.radius(end, { angle: 55, text: '2xR#' }).radius(top, { angle: 60, text: '2xR#' });
  return part;
}

export function filletedPlate({ whole }: Dice) {
  const part = new Part('BASE PLATE', ['BREAK SHARP EDGES']);
  const [x, y, across, up] = [whole(19, 23), whole(16, 18), whole(62, 80), whole(30, 40)];
  const [width, height, radius, bore] = [
    x + across + whole(27, 34),
    y + up + whole(21, 25),
    whole(6, 10),
    whole(11, 13),
  ];
  const view = part.view();
  const corners = view.box(0, 0, width, height, radius);
  const holes = [y, y + up].flatMap((row) => [x, x + across].map((column) => view.hole([column, row], bore)));
  view.below([0, radius], [x, y]).below([x, y], [x + across, y], { text: '#~' });
  view.below([0, radius], [width, radius], { row: 2 });
  view
    .left([radius, 0], [x, y])
    .left([x, y], [x, y + up])
    .left([radius, 0], [radius, height], { row: 2 });
  view.radius(corners[2], { text: '4xR#' }).diameter(holes[2], 60, { text: '4xØ#' });
  return part;
}

export function squareFlange({ whole }: Dice) {
  const part = new Part('SQUARE FLANGE');
  const [half, radius, bore, bolt, thickness] = [
    whole(39, 44),
    whole(6, 8),
    whole(32, 42),
    whole(9, 11),
    whole(13, 18),
  ];
  const pitch = half - whole(3, 5);
  const front = part.view();
  const corners = front.box(-half, -half, half, half, radius);
  front.axis([-half, 0], [half, 0]).axis([0, -half], [0, half]);
  const holes = [45, 135, 225, 315].map((angle) => {
    front.axis(polar(angle, pitch - bolt / 2), polar(angle, pitch + bolt / 2));
    return front.circle(polar(angle, pitch), bolt);
  });
  front.below([-half, radius - half], [half, radius - half]).left([radius - half, -half], [radius - half, half]);
  front
    .diameter(front.circle([0, 0], 2 * pitch, 'CENTER'), 110)
    .diameter(front.circle([0, 0], bore), 20, { text: 'Ø#H7' });
  front.diameter(holes[3], 25, { text: '4xØ#' }).radius(corners[2], { text: '4xR#' });
  const side = part.view('side', [half + 58, 0]);
  const [, row] = polar(45, pitch);
  side.box(0, -half, thickness, half);
  side.bore([0, 0], [thickness, 0], bore);
  for (const y of [-row, row]) side.bore([0, y], [thickness, y], bolt);
  side.below([0, -half], [thickness, -half]);
  return part;
}

export function hexagon({ whole }: Dice) {
  const part = new Part('HEXAGON COLLAR');
  const [flat, bore, thickness] = [whole(30, 37), whole(26, 38), whole(20, 28)];
  const corner = flat / Math.cos(Math.PI / 6);
  const points = range(6).map((index) => polar(60 * index, corner));
  const front = part.view().path(closed(points));
  front.axis([-corner, 0], [corner, 0]).axis([0, -flat], [0, flat]);
  front.left(points[4], points[2], { text: '3x#' }).diameter(front.circle([0, 0], bore), -35);
  front.angle(points[1], points[2], points[0], 14, { text: '6x#' });
  const side = part.view('side', [corner + 45, 0]);
  side.box(0, -flat, thickness, flat);
  side.line([0, 0], [thickness, 0]);
  for (const y of [-bore / 2, bore / 2]) side.line([0, y], [thickness, y], 'HIDDEN');
  side.below([0, -flat], [thickness, -flat]);
  return part;
}

export function gasket({ whole }: Dice) {
  const part = new Part('GASKET', ['ALL ARCS TANGENT']);
  const [hub, ear, reach, flank] = [whole(30, 34), whole(14, 16), whole(54, 60), whole(36, 44)];
  const view = part.view();
  // The centre of a hollow flank lies at the sum of the radii from both the hub and the ear.
  const x = ((hub + flank) ** 2 - (ear + flank) ** 2 + reach ** 2) / (2 * reach);
  const y = Math.sqrt((hub + flank) ** 2 - x ** 2);
  const [onHub, onEar] = [heading([0, 0], [x, y]), heading([reach, 0], [x, y])];
  const crown = view.arc([0, 0], hub, onHub, 180 - onHub);
  view.arc([0, 0], hub, 180 + onHub, -onHub);
  const tip = view.arc([reach, 0], ear, -onEar, onEar);
  view.arc([-reach, 0], ear, 180 - onEar, 180 + onEar);
  const hollow = view.arc([x, y], flank, 180 + onHub, 180 + onEar);
  view.arc([-x, y], flank, -onEar, -onHub);
  view.arc([-x, -y], flank, onHub, onEar);
  view.arc([x, -y], flank, 180 - onEar, 180 - onHub);
  view.axis([-reach - ear, 0], [reach + ear, 0]).axis([0, -hub], [0, hub]);
  const bolt = whole(10, 13);
  const [hole] = [-reach, reach].map((centre) => view.hole([centre, 0], bolt));
  view.below([-reach, 0], [reach, 0], { text: '#~' });
  view.radius(crown, { angle: 112, text: '2xR#' }).radius(tip, { angle: 25, text: '2xR#' });
  view.radius(hollow, { form: 'inside', text: '4xR#' });
  view.diameter(hole, 130, { text: '2xØ#' }).diameter(view.circle([0, 0], whole(38, 46)), 220, { form: 'across' });
  return part;
}

export function cover({ whole }: Dice) {
  const part = new Part('COVER', ['PAINT OUTSIDE ONLY']);
  const [outer, bore, thickness, depth] = [whole(42, 48), whole(16, 24), whole(20, 25), whole(11, 14)];
  const recess = outer - whole(7, 10);
  const front = part.view();
  front.diameter(front.hole([0, 0], 2 * outer), 135).diameter(front.circle([0, 0], bore), 215);
  front.diameter(front.circle([0, 0], 2 * recess, 'HIDDEN'), 40, { text: 'Ø#H8' });
  const side = part.view('side', [outer + 55, 0]);
  const floor = thickness - depth;
  side.box(0, -outer, thickness, outer);
  side.path(
    [
      [thickness, -recess],
      [floor, -recess],
      [floor, recess],
      [thickness, recess],
    ],
    'HIDDEN',
  );
  side.bore([0, 0], [floor, 0], bore).axis([0, 0], [thickness, 0]);
  side.below([floor, -recess], [thickness, -outer]).below([0, -outer], [thickness, -outer], { row: 2 });
  return part;
}
