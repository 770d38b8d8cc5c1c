import type { Box } from '../../src/geometry/box.js';
import { distance, dot, type Point, perp, polar, step, times } from '../../src/geometry/point.js';
import { direction, isRound, lengthOf, spans } from '../../src/geometry/shape.js';
import { groupBy, maxBy } from '../../src/geometry/statistics.js';
import type { Canvas } from './canvas.js';
import { drawLinear, drawOrdinates } from './linear.js';
import { embellished, type Notation, numberOf, type Printed } from './values.js';
import { isShown, onPaper, seenBores, type View } from './view.js';

/** How a sheet is being dimensioned, across its views. */
export interface Dimensioning extends Notation {
  /** The share of what could be dimensioned that is. */
  share: number;
  /** Places and sizes of the part that some view has stated already. */
  stated: Set<string>;
}

/** A place along an axis at which the part has a face, a centre or a corner, with the points to measure from. */
interface Level {
  at: number;
  points: Point[];
}

const MOST_PER_AXIS = 9;

function levelsOf(view: View, u: Point): Level[] {
  const { visible } = view.projection;
  const points = [
    ...visible.flatMap((shape) => {
      if (shape.type === 'line')
        return Math.abs(dot(direction(shape), u)) < 1e-4 ||
          (Math.abs(dot(direction(shape), u)) < 0.999 && lengthOf(shape) > 5)
          ? [shape.a, shape.b]
          : [];
      if (!isRound(shape) || (shape.type === 'arc' && shape.sweep < 3)) return [];
      const isOutermost = (k: number): boolean =>
        shape.radius > 6 && shape.type === 'arc' && spans(shape, Math.atan2(k * u.y, k * u.x));
      return [shape.centre, ...[1, -1].filter(isOutermost).map((k) => step(shape.centre, u, k * shape.radius))];
    }),
    ...seenBores(view).flatMap(({ at, along, bore }) =>
      along && !bore.main && Math.abs(dot(along, u)) < 1e-4 ? [at, step(at, along, bore.length)] : [],
    ),
  ].filter((p) => isShown(view, p));
  return [...groupBy(points, (p) => Math.round(dot(p, u) * 200)).values()]
    .map((own) => ({ at: dot(own[0], u), points: own }))
    .sort((p, q) => p.at - q.at);
}

/** Pairs of levels that tie all the chosen ones together: from a datum, in a chain, or across a line of symmetry. */
function spansOf({ dice }: Canvas, levels: Level[], wanted: Level[]): [Level, Level][] {
  const [first, last] = [levels[0], levels[levels.length - 1]];
  const mirror = (level: Level): Level | undefined =>
    levels.find((other) => other !== level && Math.abs(other.at + level.at - first.at - last.at) < 0.01);
  const scheme = dice.oneOf(['datum', 'nearer end', 'chain', 'symmetric', 'symmetric']);
  const tied = [first, last];
  const pairs: [Level, Level][] = wanted.includes(first) || wanted.includes(last) ? [[first, last]] : [];
  for (const level of wanted) {
    if (tied.includes(level)) continue;
    const twin = scheme === 'symmetric' ? mirror(level) : undefined;
    const from = scheme === 'datum' ? [first] : scheme === 'nearer end' ? [first, last] : tied;
    pairs.push([twin ?? maxBy(from, (other) => -Math.abs(other.at - level.at)) ?? first, level]);
    tied.push(level, ...(twin ? [twin] : []));
  }
  return pairs;
}

/** Draws spans along `u` in tiers beside the view, the shortest nearest, and a few across the view itself. */
function drawSpans(canvas: Canvas, view: View, box: Box, u: Point, spansToDraw: (Printed & { ends: Level[] })[]): void {
  const { dice, office } = canvas;
  const across = perp(u);
  const [low, high] = [
    { x: box.minX, y: box.minY },
    { x: box.maxX, y: box.maxY },
  ]
    .map((p) => dot(p, across))
    .sort((p, q) => p - q);
  const taken: { side: number; tier: number; from: number; to: number }[] = [];
  const [favoured, first, inward, untidy] = [
    dice.within(0.5),
    office.tier * dice.size(0.7, 2.6),
    dice.oneOf(office.engraved ? [0.2, 0.5, 0.8] : [0, 0, 0.15, 0.15, 0.4, 0.7]),
    dice.oneOf([0, 0.3]),
  ];
  const pitch = office.textPlace === 'level' && u.y ? 1.3 * office.tier : office.tier;
  for (const { ends, ...printed } of spansToDraw.toSorted((p, q) => p.value - q.value)) {
    const places = ends.map(({ points }) => points.map((p) => onPaper(view, p)));
    const middle = places.flat().reduce((total, p) => total + dot(p, across), 0) / places.flat().length;
    const side = (middle - low) / (high - low || 1) - 0.5 + favoured + dice.within(0.15) > 0 ? 1 : -1;
    const [a, b] = places.map((own) => maxBy(own, (p) => side * dot(p, across)) ?? own[0]);
    const [from, to] = [Math.min(dot(a, u), dot(b, u)), Math.max(dot(a, u), dot(b, u))];
    if (to - from < 0.5) continue;
    const margin = to - from < 4 * office.text ? 2.5 * office.text : -0.1;
    let tier = 0;
    while (
      taken.some(
        (other) => other.side === side && other.tier === tier && other.from < to + margin && other.to > from - margin,
      )
    )
      tier++;
    const within = high - low > (office.engraved ? 2 : 5) * office.text && dice.chance(inward);
    if (!within) taken.push({ side, tier, from: from - Math.max(0, margin), to: to + Math.max(0, margin) });
    const offset = within
      ? Math.min(high - office.text, Math.max(low + office.text, middle + dice.within(4 * office.text)))
      : (side > 0 ? high : low) + side * (first + (tier + dice.within(untidy)) * pitch);
    const [p, q] = places.map((own) => {
      const offsets = own.map((one) => dot(one, across));
      // A line that passes between two points of one level ends on the edge that joins them.
      const onEdge = own.length === 2 && (offsets[0] - offset) * (offsets[1] - offset) < 0;
      return onEdge
        ? step(own[0], across, offset - offsets[0])
        : (maxBy(own, (one) => -Math.abs(dot(one, across) - offset)) ?? own[0]);
    });
    drawLinear(canvas, p, q, u, times(across, offset), printed);
  }
}

/** The lengths of a view along one of its axes, and on a turned part its diameters. */
export function dimensionLengths(canvas: Canvas, view: View, box: Box, axis: 'right' | 'up', how: Dimensioning): void {
  const { dice, office } = canvas;
  const u = polar(axis === 'right' ? 0 : Math.PI / 2);
  u.x = Math.round(u.x);
  const levels = levelsOf(view, u);
  if (levels.length < 2) return;
  const nameOf = ({ at }: Level): string => `${view.projection[axis]} ${at.toFixed(2)}`;
  const wanted = dice
    .shuffled(levels.filter((level) => !how.stated.has(nameOf(level)) && dice.chance(how.share)))
    .slice(0, MOST_PER_AXIS);
  if (!how.stated.has(nameOf(levels[0])) && dice.chance(0.8)) wanted.push(levels[0]);
  for (const level of wanted) how.stated.add(nameOf(level));
  const print = (ends: Level[], prefix = ''): Printed & { ends: Level[] } => ({
    ends,
    ...embellished(numberOf(Math.abs(ends[0].at - ends[1].at) * how.factor, office), prefix, dice, office, how),
  });
  const isTurned = axis === 'up' && seenBores(view).some(({ bore, along }) => bore.main && along);
  if (isTurned) {
    const radii = [...new Set(wanted.map(({ at }) => Math.abs(at).toFixed(2)))];
    const pairs = radii.map((radius) => levels.filter(({ at }) => Math.abs(at).toFixed(2) === radius));
    for (const level of pairs.flat()) how.stated.add(nameOf(level));
    drawSpans(
      canvas,
      view,
      box,
      u,
      pairs
        .filter((pair) => pair.length === 2)
        .map((pair) => print(pair, office.engraved ? '' : dice.chance(0.93) ? 'Ø' : 'M')),
    );
  } else if (wanted.length > 2 && !office.engraved && dice.chance(0.16)) {
    const out = times(perp(u), dice.oneOf([1, -1]));
    const stations = [...new Set([levels[0], ...wanted])].map(({ at, points }) => ({
      at: onPaper(view, maxBy(points, (p) => dot(p, out)) ?? points[0]),
      ...numberOf((at - levels[0].at) * how.factor, office),
    }));
    const edge = Math.max(dot({ x: box.minX, y: box.minY }, out), dot({ x: box.maxX, y: box.maxY }, out));
    drawOrdinates(canvas, stations, u, out, edge + office.tier * dice.real(0.4, 1.2));
  } else
    drawSpans(
      canvas,
      view,
      box,
      u,
      spansOf(canvas, levels, wanted).map((ends) => print(ends)),
    );
}

/** The true length of a sloping edge. */
export function dimensionSlope(canvas: Canvas, view: View, a: Point, b: Point, how: Dimensioning): void {
  const [p, q] = [onPaper(view, a), onPaper(view, b)];
  const u = direction({ type: 'line', a: p, b: q });
  const lineAt = step(p, perp(u), canvas.office.tier * canvas.dice.oneOf([1, -1, 1.5, -1.5]));
  drawLinear(canvas, p, q, u, lineAt, numberOf(distance(a, b) * how.factor, canvas.office));
}
