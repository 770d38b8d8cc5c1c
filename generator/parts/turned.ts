import { type Dice, range } from '../dice.js';
import { boltCircle, drill, type Face } from './holes.js';
import { type Corner, polygon, rectangle, slot, toHalf, toothed } from './outline.js';
import type { Solid, Workpiece } from './workpiece.js';

const ORIGIN = { x: 0, y: 0 };

interface Step {
  from: number;
  to: number;
  radius: number;
}

function stepsOf(dice: Dice, length: number, count: number, least: number, most: number): Step[] {
  const cuts = [...new Set(range(count - 1).map(() => dice.whole(2, length - 2)))].sort((p, q) => p - q);
  return [0, ...cuts]
    .map((from, i) => ({ from, to: cuts[i] ?? length, radius: toHalf(dice.real(least, most)) }))
    .map((step, i, all) => (step.radius === all[i - 1]?.radius ? { ...step, radius: step.radius + 0.25 } : step));
}

/** One side of a turned profile, with its tapers, grooves, chamfers and fillets. `inwards` leads into the metal. */
function profileOf(dice: Dice, steps: Step[], inwards: number, wall: number): Corner[] {
  const size = Math.min(dice.oneOf([0.3, 0.5, 0.5, 1, 1, 1.5, 2]), 0.4 * wall);
  const [chamfers, fillets] = [dice.oneOf([0, 0.5, 1]), dice.oneOf([0, 0, 0.5, 1])];
  const finish = (radius: number, neighbour?: Step): Partial<Corner> => {
    const proud = !neighbour || (neighbour.radius - radius) * inwards > 0;
    if (proud) return dice.chance(chamfers) ? { chamfer: size } : dice.chance(0.15) ? { radius: 2 * size } : {};
    return dice.chance(fillets) ? { radius: size * dice.oneOf([1, 2, 3]) } : {};
  };
  return steps.flatMap(({ from, to, radius }, i) => {
    const taper = dice.chance(0.12) ? inwards * toHalf(0.5 * wall) + 0.125 : 0;
    const count = taper || to - from < 8 ? 0 : dice.oneOf([0, 0, 0, 0, 0, 1, 1, 2, Math.floor((to - from) / 4) - 1]);
    const pitch = Math.floor((to - from) / (count + 1));
    const [width, floor] = [
      toHalf(Math.min(3, 0.5 * pitch)),
      radius + inwards * Math.max(0.25, toHalf(wall * dice.real(0.1, 0.5))),
    ];
    const vee = dice.chance(0.25) ? width / 4 : 0;
    const grooves = range(Math.min(count, 9)).flatMap((k) => {
      const left = from + (k + 1) * pitch - width / 2;
      return [
        { x: left, y: radius },
        { x: left + vee, y: floor },
        { x: left + width - vee, y: floor },
        { x: left + width, y: radius },
      ];
    });
    return [
      { x: from, y: radius, ...finish(radius, steps[i - 1]) },
      ...grooves,
      { x: to, y: radius + taper, ...finish(radius, steps[i + 1]) },
    ];
  });
}

/** Keyways, flats, teeth and cross holes on one step. */
function mill(piece: Workpiece, dice: Dice, { from, to, radius }: Step): void {
  const [middle, length] = [(from + to) / 2, to - from];
  const kind = dice.oneOf(['keyway', 'flats', 'hexagon', 'teeth', 'cross hole', 'cross hole', 'slit', 'radial holes']);
  const width = Math.max(1, Math.round(0.5 * radius));
  const trimTo = (outline: Corner[]): void =>
    piece.remove(piece.cylinder(ORIGIN, 2 * radius + 2, 0, from, to).cut(piece.prism(outline, 0, from, to)));
  if (kind === 'keyway' && length > 2.5 * width) {
    const outline = slot({ x: 0, y: middle }, Math.round(0.7 * length) - width, width, Math.PI / 2);
    piece.remove(piece.prism(outline, 1, -radius - 1, toHalf(0.6 * width) - radius));
  }
  if (kind === 'flats') trimTo(rectangle(ORIGIN, 3 * radius, Math.round(1.6 * radius)));
  if (kind === 'hexagon') trimTo(polygon(ORIGIN, Math.round(1.72 * radius) / Math.sqrt(3), 6));
  if (kind === 'teeth') trimTo(toothed(dice, radius - 0.5));
  if (kind === 'slit') piece.remove(piece.prism(rectangle({ x: 0, y: radius }, width / 2, 2 * radius), 0, from, to));
  if (kind === 'radial holes' && length > 1.5 * width) {
    const [count, first] = [dice.oneOf([2, 3, 4]), dice.oneOf([30, 45])];
    const hole = (): Solid => piece.cylinder({ x: middle, y: 0 }, 0.7 * width, 2, 0.5 * radius, radius + 1);
    piece.remove(...range(count).map((i) => hole().rotate(first + (360 * i) / count, [0, 0, 0], [1, 0, 0])));
  }
  if (kind === 'cross hole' && length > 1.5 * width) {
    const bottom = dice.oneOf([0, -radius]);
    const face: Face = { axis: 2, top: radius, bottom, centre: ORIGIN, width: length, height: radius, taken: [] };
    drill(piece, dice, face, [{ x: middle, y: 0 }], width);
  }
}

/** A shaft, a bush or a flange, about the x axis. */
export function turnedPart(piece: Workpiece, dice: Dice): void {
  const kind = dice.oneOf(['shaft', 'bush', 'flange']);
  const length = { shaft: dice.whole(60, 160), bush: dice.whole(20, 70), flange: dice.whole(10, 40) }[kind];
  const most = { shaft: dice.whole(6, 20), bush: dice.whole(12, 35), flange: dice.whole(25, 55) }[kind];
  const least = most * (kind === 'flange' ? dice.real(0.35, 0.65) : dice.real(0.5, 0.85));
  const outer = stepsOf(
    dice,
    length,
    dice.whole(kind === 'shaft' ? 2 : 1, kind === 'flange' ? 3 : 6),
    least,
    kind === 'flange' ? 1.15 * least : most,
  );
  const rim = dice.oneOf(outer);
  if (kind === 'flange') rim.radius = most;
  const hollow = dice.chance(kind === 'shaft' ? 0.25 : 0.92);
  const widest = least * dice.real(0.4, 0.88);
  const inner = hollow ? stepsOf(dice, length, dice.whole(1, 3), Math.max(1, 0.55 * widest), Math.max(1, widest)) : [];
  const wall = Math.min(6, hollow ? 0.7 * (least - widest) : 0.5 * least);
  const bore = hollow ? profileOf(dice, inner, 1, wall).reverse() : [{ x: length, y: 0 }, ORIGIN];
  piece.add(piece.revolution([...profileOf(dice, outer, -1, wall), ...bore], [0, 0, 0], [1, 0, 0]));
  piece.bores.push({ from: [0, 0, 0], direction: [1, 0, 0], length, diameter: 2 * outer[0].radius, main: true });
  const [end] = hollow && dice.chance(0.5) ? inner : outer;
  if (dice.chance(0.4) && (end !== rim || kind !== 'flange')) {
    const thread = {
      diameter: 2 * end.radius + (end === outer[0] ? -1 : 1) * Math.min(2, 0.3 * end.radius),
      length: Math.round(end.to * dice.real(0.7, 1)),
    };
    piece.bores.push({ from: [0, 0, 0], direction: [1, 0, 0], length: end.to, diameter: 2 * end.radius, thread });
  }
  const face: Face = { axis: 0, top: rim.to, bottom: rim.from, centre: ORIGIN, width: most, height: most, taken: [] };
  const hub = outer.length > 1 ? 1.15 * least : widest;
  for (const _ of range(kind === 'flange' ? dice.whole(1, 2) : 0)) {
    const diameter = Math.max(1.5, toHalf((most - hub) * dice.real(0.2, 0.6)));
    drill(piece, dice, face, boltCircle(dice, ORIGIN, toHalf((most + hub) / 2)), diameter, ORIGIN);
  }
  if (!hollow && dice.chance(0.4))
    drill(piece, dice, { ...face, top: length, bottom: 0 }, [ORIGIN], toHalf(0.8 * least));
  if (hollow && dice.chance(0.2)) {
    const keyway = rectangle(
      { x: 0, y: widest / 2 + 0.25 * wall },
      Math.max(1, Math.round(0.4 * widest)),
      toHalf(widest + 0.5 * wall),
    );
    piece.remove(piece.prism(keyway, 0, 0, length));
  }
  for (const step of dice.shuffled(outer).slice(0, dice.oneOf([0, 0, 1, 1, 2]))) mill(piece, dice, step);
}
