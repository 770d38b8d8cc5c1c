import { stretch } from '../../src/geometry/carrier.js';
import { add, distance, type Point, perp, polar, step, sub, TURN, times, unit } from '../../src/geometry/point.js';
import { flatten, isRound, lengthOf, line, type Shape } from '../../src/geometry/shape.js';
import { groupBy } from '../../src/geometry/statistics.js';
import { chain, scaling, translation } from '../../src/geometry/transform.js';
import { range } from '../dice.js';
import { seenBy } from '../parts/projection.js';
import type { Canvas } from './canvas.js';

import { drawHatching } from './hatching.js';
import { extentOf, isShown, onPaper, type SeenBore, seenBores, shown, type View } from './view.js';

function drawThread(canvas: Canvas, view: View, { bore, at, along, hidden }: SeenBore): void {
  const { office } = canvas;
  const { pens, standard, byHand } = office;
  if (!bore.thread) return;
  const radius = bore.thread.diameter / 2;
  const dashed = hidden || (standard === 'ansi' && pens.hidden.width < 0.25 && radius > bore.diameter / 2);
  const side = (k: number, reach: number, r = radius): Point =>
    step(step(at, along ?? at, reach), perp(along ?? at), k * r);
  const { length } = bore.thread;
  if (along && !hidden && !byHand && radius < bore.diameter / 2 && canvas.dice.chance(0.2)) {
    // A thread that was modelled, and so is drawn turn by turn.
    const pitch = Math.max(0.4 / view.scale, bore.diameter / 2 - radius) * canvas.dice.real(0.8, 1.6);
    const turns = range(Math.floor(length / pitch) - 1).map((i) =>
      line(side(1, i * pitch, bore.diameter / 2), side(-1, (i + 1) * pitch, bore.diameter / 2)),
    );
    for (const shape of shown(view, turns)) canvas.draw(shape, 'edge', pens.edge);
    return;
  }
  const sweep = dashed || office.wholeThreads ? TURN : TURN * 0.76;
  const shapes: Shape[] = along
    ? [1, -1].map((k) => line(side(k, 0), side(k, length)))
    : [stretch({ type: 'circle', centre: at, radius }, 1.4 * radius, (1.4 + sweep) * radius)];
  for (const shape of shown(view, shapes))
    canvas.draw(shape, dashed ? 'hidden' : 'thin', dashed ? pens.hidden : pens.thin);
  if (along && length < bore.length)
    for (const shape of shown(view, [line(side(1, length), side(-1, length))]))
      canvas.draw(shape, hidden ? 'hidden' : 'edge', hidden ? pens.hidden : pens.edge);
}

function drawCentreMark(canvas: Canvas, view: View, { bore, at }: SeenBore, overrun: number): void {
  const { centreMarks, pens, text } = canvas.office;
  const rings = view.projection.visible.filter(isRound).filter(({ centre }) => distance(centre, at) < 0.02);
  const radius = view.scale * Math.max(bore.diameter / 2, ...rings.map((ring) => ring.radius));
  const centre = onPaper(view, at);
  const hub = bore.around && seenBy(view.projection, bore.around);
  const first = hub && centreMarks === 'chain' ? unit(sub(at, hub)) : polar(0);
  const solid = { ...pens.centre, dashes: undefined };
  const arm = Math.min(0.7 * text, Math.max(0.6, 0.5 * radius));
  for (const u of [first, perp(first)]) {
    const between = (from: number, to: number): Point[] => [step(centre, u, from), step(centre, u, to)];
    const reach = radius + overrun;
    if (centreMarks === 'chain') canvas.path(between(-reach, reach), 'centre', pens.centre);
    else if (centreMarks === 'cross') canvas.path(between(-0.7 * text, 0.7 * text), 'centre', solid);
    else if (radius < 2.5) canvas.path(between(-reach, reach), 'centre', solid);
    else
      for (const [from, to] of [
        [-reach, -1.6 * arm],
        [-arm, arm],
        [1.6 * arm, reach],
      ])
        canvas.path(between(from, to), 'centre', solid);
  }
}

/** Holes of one size in a row or a column share a centre line, which some programs draw unbroken. */
function linkCentres(canvas: Canvas, view: View, bores: SeenBore[]): void {
  const { centre } = canvas.office.pens;
  const pen = canvas.dice.chance(0.5) ? centre : { ...centre, dashes: undefined };
  const holes = bores.filter(({ along, bore }) => !along && !bore.around);
  for (const [axis, other] of [
    ['x', 'y'],
    ['y', 'x'],
  ] as const)
    for (const row of groupBy(holes, ({ at, bore }) => `${at[axis].toFixed(2)} ${bore.diameter}`).values()) {
      const places = row.map(({ at }) => at).sort((p, q) => p[other] - q[other]);
      const link = line(places[0], places[places.length - 1]);
      if (lengthOf(link) > 0.1) for (const shape of shown(view, [link])) canvas.draw(shape, 'centre', pen);
    }
}

/** A small cross at the centre of each of a few arcs. */
function markArcs(canvas: Canvas, view: View): void {
  const { dice, office } = canvas;
  const arm = office.text * dice.real(0.2, 0.6);
  const arcs = view.projection.visible
    .filter(isRound)
    .filter(({ type, centre }) => type === 'arc' && isShown(view, centre));
  for (const { centre } of dice.shuffled(arcs).slice(0, 6))
    for (const u of [polar(0), polar(TURN / 4)])
      canvas.path(
        [-arm, arm].map((by) => step(onPaper(view, centre), u, by)),
        'centre',
        { ...office.pens.centre, dashes: undefined },
      );
}

function drawAxes(canvas: Canvas, view: View, bores: SeenBore[]): void {
  const { office, dice } = canvas;
  const overrun = dice.size(1, 4);
  const drawn = new Set<string>();
  const isNew = (...values: number[]): boolean =>
    drawn.size < drawn.add(values.map((one) => one.toFixed(1)).join()).size;
  const chained = (shape: Shape): void => {
    for (const one of shown(view, [shape])) canvas.draw(one, 'centre', office.pens.centre);
  };
  const [sideways, circles, spokes] = [dice.chance(0.65), dice.chance(0.7), dice.chance(0.15)];
  for (const seen of bores) {
    const { bore, at, along } = seen;
    const over = overrun / view.scale;
    if (along && sideways && isNew(at.x * along.y + at.y * along.x, along.x ** 2))
      chained(line(step(at, along, -over), step(at, along, bore.length + over)));
    if (!along && office.centreMarks !== 'none' && isShown(view, at) && isNew(at.x, at.y, 2))
      drawCentreMark(canvas, view, seen, overrun);
    const hub = !along && bore.around && seenBy(view.projection, bore.around);
    if (hub && circles && isNew(distance(hub, at))) chained({ type: 'circle', centre: hub, radius: distance(hub, at) });
    if (hub && spokes) chained(line(hub, at));
  }
  if (office.centreMarks !== 'none' && dice.chance(0.3)) linkCentres(canvas, view, bores);
  if (office.centreMarks !== 'none' && dice.chance(0.15)) markArcs(canvas, view);
  const { minX, minY, maxX, maxY } = extentOf(view.projection);
  const over = (overrun * dice.oneOf([1, 1, 1, 5])) / view.scale;
  if (Math.abs(minX + maxX) < 0.02 && dice.chance(0.25) && isNew(0, 0))
    chained(line({ x: 0, y: minY - over }, { x: 0, y: maxY + over }));
  if (Math.abs(minY + maxY) < 0.02 && dice.chance(0.25) && isNew(0, 1))
    chained(line({ x: minX - over, y: 0 }, { x: maxX + over, y: 0 }));
}

/** Draws the edges of a view, with its hatching, threads and centre lines. */
export function drawView(canvas: Canvas, view: View): void {
  const { office, dice } = canvas;
  const { projection, scale } = view;
  const { pens } = office;
  const pictorial = projection.name === 'pictorial';
  if (projection.shading && !office.byHand && dice.chance(0.3)) {
    const darkest = dice.real(0.3, 0.9);
    for (const { corners, tone } of projection.shading)
      canvas.fill(
        corners.map((p) => times(p, scale)),
        'noise',
        darkest * tone,
        true,
      );
  }
  drawHatching(canvas, view);
  // The face on which a half section stops is no edge: its centre line stands there.
  const isSeam = (shape: Shape): boolean =>
    projection.section?.kind === 'half' && flatten(shape).every(({ y }) => Math.abs(y) < 1e-4);
  const isBreak = (shape: Shape): boolean =>
    projection.section?.kind === 'local' &&
    isRound(shape) &&
    shape.radius > 0.2 * (extentOf(projection).maxX - extentOf(projection).minX) &&
    shape.type === 'arc';
  for (const shape of shown(
    view,
    projection.visible.filter((one) => !isSeam(one) && !isBreak(one)),
  ))
    canvas.draw(shape, 'edge', pens.edge);
  for (const shape of shown(view, projection.visible.filter(isBreak))) canvas.draw(shape, 'break', pens.thin);
  const tangent = pictorial && office.tangentEdges === 'none' ? 'edge' : office.tangentEdges;
  if (tangent !== 'none') {
    const role = pens.thin.width > 0.9 * pens.edge.width ? 'edge' : tangent;
    for (const shape of shown(view, projection.tangent)) canvas.draw(shape, role, pens[role]);
  }
  if (view.hiddenLines) for (const shape of shown(view, projection.hidden)) canvas.draw(shape, 'hidden', pens.hidden);
  if (pictorial) return;
  const bores = seenBores(view);
  const threads = new Map(
    bores.map((seen) => [`${seen.at.x.toFixed(2)} ${seen.at.y.toFixed(2)} ${!seen.bore.thread}`, seen]),
  );
  if (dice.chance(0.9)) for (const seen of threads.values()) drawThread(canvas, view, seen);
  drawAxes(canvas, view, bores);
}

/** The two windows of a long part whose middle is left out, with the lines that it is broken off by. */
export function breakView(canvas: Canvas, view: View): View {
  const { dice, office } = canvas;
  const { minX, minY, maxX, maxY } = extentOf(view.projection);
  const [from, to] = [dice.real(0.3, 0.45), dice.real(0.55, 0.7)].map((t) => minX + t * (maxX - minX));
  const shift = { x: from - to + dice.real(2, 8) / view.scale, y: 0 };
  const windows = [
    { holds: ({ x }: Point) => x < from, toPaper: scaling(view.scale) },
    { holds: ({ x }: Point) => x > to, toPaper: chain(translation(shift), scaling(view.scale)) },
  ];
  const zigzag = dice.chance(0.6);
  for (const x of [from, to + shift.x]) {
    const [foot, height] = [times({ x, y: minY }, view.scale), (maxY - minY) * view.scale];
    const at = (aside: number, up: number): Point => add(foot, { x: aside, y: up });
    if (zigzag)
      canvas.path(
        [
          at(0, -2),
          at(0, height / 2 - 1.5),
          at(1.8, height / 2 - 0.7),
          at(-1.8, height / 2 + 0.7),
          at(0, height / 2 + 1.5),
          at(0, height + 2),
        ],
        'break',
        office.pens.thin,
      );
    else
      canvas.draw(
        { type: 'spline', points: range(21).map((i) => at(Math.sin((i * TURN) / 20), (i * height) / 20)) },
        'break',
        office.pens.thin,
      );
  }
  return { ...view, windows };
}
