import { type Box, boxAround, corners } from '../../geometry/box.js';
import { type Point, perp, step } from '../../geometry/point.js';
import { line, type Shape } from '../../geometry/shape.js';
import { type Matrix, transformShape } from '../../geometry/transform.js';
import { AXES, cross3, dot3, minus, moved, rangeOf, scaled, squareTo, unit3, type Vec3 } from '../vector.js';
import { lift, project, type Range, thirdAxis } from '../views/view.js';
import { type Bevel, inset, nearestWall, reachOf, riseOf } from './bevels.js';
import { cornersOf, isInside, type Passage, type Profile, passagesOf, shapeOfSide } from './profile.js';

/** A profile as the view along `depth` shows it, drawn out over a range of that axis. */
export interface Prism {
  type: 'prism';
  depth: number;
  profile: Profile;
  range: Range;
  bevel?: Bevel;
}

/** A profile of lengths along an axis and of radii, turned about it. */
export interface Turning {
  type: 'turning';
  origin: Vec3;
  direction: Vec3;
  profile: Profile;
}

export type Form = Prism | Turning;

/** Where a line of sight enters or leaves something. `face` is the same object all over one face. */
export interface Crossing {
  level: number;
  face: object;
  normal: Vec3;
  bend: number;
}

/** The stretches of a line of sight that lie inside something: in at each even crossing, and out at the next. */
export type Core = Crossing[];

const NOTHING: Core = [];
/** An inclined form is searched for in so many steps along a line of sight, and each crossing halved so often. */
const [STEPS, HALVINGS] = [48, 12];

/** The coordinate of a view along `depth` that is the axis `axis` of space. */
export const keyOf = (depth: number, axis: number): keyof Point => (axis === (depth + 1) % 3 ? 'x' : 'y');

export const flatCrossing = (depth: number, level: number, face: object): Crossing => ({
  level,
  face,
  normal: AXES[depth],
  bend: 0,
});

function throughBevelled(prism: Prism, bevel: Bevel, depth: number, at: Point): Core {
  const { profile, range } = prism;
  const [face, sense] = [range[bevel.end], bevel.end ? 1 : -1];
  const sloped = (out: Vec3, down: number): Pick<Crossing, 'normal'> => {
    const rise = riseOf(bevel, down);
    return { normal: moved(scaled(out, Math.sqrt(1 - rise ** 2)), AXES[prism.depth], sense * rise) };
  };
  const bend = bevel.isRound ? 1 / bevel.size : 0;
  if (depth === prism.depth) {
    const core = throughPrism(prism, depth, at);
    const wall = core.length ? nearestWall(profile, at) : undefined;
    const down = wall ? reachOf(bevel, wall.away) : 0;
    if (!wall || !down) return core;
    return core.with(bevel.end, {
      level: face - sense * down,
      face: wall.side,
      bend,
      ...sloped(lift(depth, wall.out, 0), down),
    });
  }
  const down = sense * (face - at[keyOf(depth, prism.depth)]);
  if (down < 0 || down >= bevel.size) return throughPrism(prism, depth, at);
  return throughPrism({ ...prism, profile: inset(profile, reachOf(bevel, down)) }, depth, at).map((crossing, i) => {
    const out = scaled(crossing.normal, Math.sign(crossing.normal[depth]) * (i % 2 ? 1 : -1));
    return { ...crossing, bend: crossing.bend + bend, ...sloped(out, down) };
  });
}

function throughPrism(prism: Prism, depth: number, at: Point): Core {
  const { profile, range } = prism;
  if (depth === prism.depth)
    return isInside(profile, at)
      ? [flatCrossing(depth, range[0], prism), flatCrossing(depth, range[1], range)]
      : NOTHING;
  const height = at[keyOf(depth, prism.depth)];
  if (height < range[0] || height > range[1]) return NOTHING;
  const across = thirdAxis(depth, prism.depth);
  return passagesOf(profile, keyOf(prism.depth, across), at[keyOf(depth, across)]).map(
    ({ at: level, side, normal, bend }) => ({
      level,
      face: side,
      normal: lift(prism.depth, normal, 0),
      bend,
    }),
  );
}

function turnedCrossing(
  { origin, direction }: Turning,
  p: Vec3,
  depth: number,
  { side, normal, bend }: Passage,
): Crossing {
  const outwards = squareTo(minus(p, origin), direction);
  const radius = Math.sqrt(dot3(outwards, outwards)) || 1e-9;
  return {
    level: p[depth],
    face: side,
    normal: moved(scaled(direction, normal.x), outwards, normal.y / radius),
    bend: bend + Math.abs(normal.y) / radius,
  };
}

function throughInclined(turning: Turning, depth: number, at: Point): Core {
  const { origin, direction, profile } = turning;
  const inProfile = (level: number): Point => {
    const offset = minus(lift(depth, at, level), origin);
    const x = dot3(offset, direction);
    return { x, y: Math.sqrt(Math.max(1e-12, dot3(offset, offset) - x * x)) };
  };
  const [low, high] = extentsOf(turning)[depth];
  const levelAt = (i: number): number => low + ((high - low) * i) / STEPS;
  const core: Core = [];
  for (let i = 0, was = false; i <= STEPS + 1; i++) {
    if (isInside(profile, inProfile(levelAt(i))) === was) continue;
    let [before, after] = [levelAt(i - 1), levelAt(i)];
    for (let k = 0; k < HALVINGS; k++) {
      const middle = (before + after) / 2;
      if (isInside(profile, inProfile(middle)) === was) before = middle;
      else after = middle;
    }
    const p = inProfile(was ? before : after);
    const near = (['x', 'y'] as const).flatMap((fixed) =>
      passagesOf(profile, fixed, p[fixed]).map((passage) => ({
        passage,
        gap: Math.abs(passage.at - p[fixed === 'x' ? 'y' : 'x']),
      })),
    );
    core.push(
      turnedCrossing(
        turning,
        lift(depth, at, after),
        depth,
        near.reduce((best, one) => (one.gap < best.gap ? one : best)).passage,
      ),
    );
    was = !was;
  }
  return core;
}

function throughTurning(turning: Turning, depth: number, at: Point): Core {
  const { origin, direction, profile } = turning;
  const offset = minus(lift(depth, at, origin[depth]), origin);
  const crossingAt = (by: number, passage: Passage): Crossing =>
    turnedCrossing(turning, lift(depth, at, origin[depth] + by), depth, passage);
  if (Math.abs(direction[depth]) === 1) {
    const passages = passagesOf(profile, 'y', Math.sqrt(dot3(offset, offset)) || 1e-9);
    const core = passages.map((passage) => crossingAt(direction[depth] * passage.at, passage));
    return direction[depth] > 0 ? core : core.reverse();
  }
  if (direction[depth]) return throughInclined(turning, depth, at);
  const along = dot3(offset, direction);
  const aside = dot3(offset, offset) - along ** 2;
  const rings = passagesOf(profile, 'x', along).filter(({ at: radius }) => radius ** 2 > aside + 1e-12);
  const half = (side: number): Core => rings.map((ring) => crossingAt(side * Math.sqrt(ring.at ** 2 - aside), ring));
  return [...half(-1).reverse(), ...half(1)];
}

/** The line of sight along `depth` through a point of that view. */
export function coreOf(form: Form, depth: number, at: Point): Core {
  if (form.type === 'turning') return throughTurning(form, depth, at);
  return form.bevel ? throughBevelled(form, form.bevel, depth, at) : throughPrism(form, depth, at);
}

/** What lies in the first core and, as `isKept` says, in or out of the second. Stretches and gaps under `least` are lost. */
export function combined(first: Core, second: Core, isKept: boolean, least = 0): Core {
  const core: Core = [];
  for (let i = 0, j = 0, was = false; i < first.length; ) {
    const next = j < second.length && second[j].level < first[i].level ? second[j++] : first[i++];
    const inside = i % 2 === 1 && (j % 2 === 1) === isKept;
    if (inside === was) continue;
    if (core.length && next.level - core[core.length - 1].level < least) core.pop();
    else core.push(next);
    was = inside;
  }
  return core;
}

/** The ranges of x, y and z that hold a form. */
export function extentsOf(form: Form): Range[] {
  const { box } = form.profile;
  if (form.type === 'prism') {
    const ends = [
      lift(form.depth, { x: box.minX, y: box.minY }, form.range[0]),
      lift(form.depth, { x: box.maxX, y: box.maxY }, form.range[1]),
    ];
    return AXES.map((_, axis) => [ends[0][axis], ends[1][axis]]);
  }
  return form.direction.map((share, axis) => {
    const [low, high] = rangeOf([box.minX, box.maxX].map((x) => form.origin[axis] + x * share));
    const radius = box.maxY * Math.sqrt(Math.max(0, 1 - share ** 2));
    return [low - radius, high + radius];
  });
}

export const boxIn = (depth: number, extents: Range[]): Box =>
  boxAround([0, 1].map((end) => project(depth, extents.map((range) => range[end]) as Vec3)));

function prismLines({ depth: own, profile: wall, range, bevel }: Prism, depth: number): Shape[] {
  const profile = bevel ? inset(wall, bevel.size) : wall;
  if (depth === own)
    return profile.loops
      .flat()
      .filter(({ isChord }) => !isChord)
      .map(shapeOfSide);
  const at = (p: Point, level: number): Point => project(depth, lift(own, p, level));
  const [low, , high] = corners(profile.box);
  const levels = bevel ? [range[bevel.end] + (bevel.end ? -1 : 1) * bevel.size] : range;
  const key = keyOf(own, thirdAxis(depth, own));
  const places = new Map((bevel ? [] : cornersOf(profile)).map((p) => [p[key].toFixed(3), p]));
  return [
    ...levels.map((level) => line(at(low, level), at(high, level))),
    ...[...places.values()].map((p) => line(at(p, range[0]), at(p, range[1]))),
  ];
}

function turningLines({ origin, direction, profile }: Turning, depth: number): Shape[] {
  const centre = project(depth, origin);
  const points = cornersOf(profile).filter(({ y }) => y > 0);
  if (Math.abs(direction[depth]) === 1)
    return [...new Set(points.map(({ y }) => y.toFixed(4)))].map((radius) => ({
      type: 'circle',
      centre,
      radius: Number(radius),
    }));
  const u = project(depth, direction);
  const v = project(depth, unit3(cross3(direction, AXES[depth])));
  const walls = profile.loops.flat().filter(({ a, b }) => a.y + b.y > 0 && a.x !== b.x);
  const flanks = [1, -1].flatMap((side) => {
    const toView: Matrix = [u.x, side * v.x, centre.x, u.y, side * v.y, centre.y, 0, 0, 1];
    return walls
      .filter(({ via }) => !via || !direction[depth])
      .map((wall) => transformShape(toView, shapeOfSide(wall)));
  });
  const rims = direction[depth]
    ? []
    : [...new Map(points.toSorted((p, q) => p.y - q.y).map((p) => [p.x.toFixed(4), p])).values()];
  return [
    ...flanks,
    ...rims.map(({ x, y }) => line(step(step(centre, u, x), perp(u), y), step(step(centre, u, x), perp(u), -y))),
  ];
}

/** The lines of a view along `depth` on which the edges of a form would lie. */
export const linesOfForm = (form: Form, depth: number): Shape[] =>
  form.type === 'prism' ? prismLines(form, depth) : turningLines(form, depth);
