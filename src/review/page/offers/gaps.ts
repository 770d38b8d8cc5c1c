import { contains, grow } from '../../../geometry/box.js';
import { alongOf, isCarrier, stretch, tangentAt } from '../../../geometry/carrier.js';
import { meetCarriers } from '../../../geometry/intersect.js';
import {
  distance,
  heading,
  midpoint,
  type Point,
  perp,
  signedAngle,
  step,
  sub,
  times,
} from '../../../geometry/point.js';
import { boxOf, distanceTo, ends, lengthOf, line, type Shape } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Edit } from '../../../model/corrections/edit.js';
import type { Drawing, Entity, Layer } from '../../../model/drawing.js';
import { cutsOf, isClosed, pieceOf, shareOf } from '../editor/course.js';
import { arcBetween } from '../editor/figures.js';
import { drawnOn, isEdge, merged, uncovered } from '../editor/ink.js';
import { extend, join, trim } from '../editor/modify.js';
import { idsOf, type Offer, offered, type Subject, shapesOf } from './offer.js';

/** In text heights: a wider gap is a missing edge, and a longer overshoot a line of another kind. */
const WIDEST_GAP = 4;
/** In tolerances: how near to an open end the line that carries it on starts. */
const CARRIES_ON = 2.5;
/** A lost stretch of outline is followed through this many pieces at most. */
const LONGEST_CHAIN = 30;
/** How many times over a jump counts in a chain's length, and a chain that closes only one open end. */
const [JUMP, ONTO_EDGE] = [3, 8];
/** In radians, between an edge and the chord of a bridge that is worth an arc. */
const BEND = { least: 0.2, most: 1.1 };
const MOST_ENDS = 40;

interface OpenEnd {
  entity: Entity;
  at: Point;
}

/** New shapes for some entities, or a new line. `cost` is the length that is drawn or taken away. */
interface Mend {
  cost: number;
  pieces?: [Entity, Shape[]][];
  bridge?: Shape;
  closes: OpenEnd[];
}

const allOpen = new WeakMap<Drawing, OpenEnd[]>();

function openEndsOf(drawing: Drawing): OpenEnd[] {
  const known = allOpen.get(drawing);
  if (known) return known;
  const edges = drawing.entities.filter(isEdge);
  const index = spatialIndex(edges, ({ shape }) => boxOf(shape));
  const isOpen = ({ entity, at }: OpenEnd): boolean =>
    !index
      .near(at, drawing.tolerance)
      .some((other) => other !== entity && distanceTo(other.shape, at) < drawing.tolerance);
  const open = edges
    .flatMap((entity) => (isClosed(entity.shape) ? [] : ends(entity.shape).map((at) => ({ entity, at }))))
    .filter(isOpen);
  allOpen.set(drawing, open);
  return open;
}

function openEnds({ entities, drawing, at }: Subject): OpenEnd[] {
  return openEndsOf(drawing)
    .filter((end) => (entities.length ? entities.includes(end.entity) : at))
    .filter((end) => !at || contains(grow(at, drawing.textHeight), end.at))
    .slice(0, MOST_ENDS);
}

function reaching({ entity: { shape }, at }: OpenEnd, p: Point): Shape | undefined {
  if (!isCarrier(shape)) return undefined;
  const [length, to] = [lengthOf(shape), alongOf(shape, p)];
  const [from, upTo] = alongOf(shape, at) > length / 2 ? [0, to] : [to, length];
  return upTo > from ? stretch(shape, from, upTo) : undefined;
}

function mendsOfPair(one: OpenEnd, other: OpenEnd, tolerance: number): Mend[] {
  const [gap, closes] = [distance(one.at, other.at), [one, other]];
  const [ours, theirs] = [one.entity.shape, other.entity.shape];
  if (one.entity === other.entity) {
    return ours.type === 'arc' && ours.sweep > Math.PI
      ? [
          {
            cost: gap / 2,
            closes,
            pieces: [[one.entity, [{ type: 'circle', centre: ours.centre, radius: ours.radius }]]],
          },
        ]
      : [];
  }
  // A line across the gap is the last resort, and one entity in place of two the first.
  const mends: Mend[] = [{ cost: 1.6 * gap, closes, bridge: line(one.at, other.at) }];
  const whole = one.entity.layer === other.entity.layer && join([ours, theirs], tolerance / 2);
  if (whole)
    mends.push({
      cost: gap / 2,
      closes,
      pieces: [
        [one.entity, [whole]],
        [other.entity, []],
      ],
    });
  for (const corner of isCarrier(ours) && isCarrier(theirs) ? meetCarriers(ours, theirs) : []) {
    const [first, second] = [reaching(one, corner), reaching(other, corner)];
    const cost = distance(one.at, corner) + distance(other.at, corner);
    if (first && second)
      mends.push({
        cost,
        closes,
        pieces: [
          [one.entity, [first]],
          [other.entity, [second]],
        ],
      });
  }
  return mends;
}

function mendsOfEnd(end: OpenEnd, edges: Shape[], tolerance: number): Mend[] {
  const { shape } = end.entity;
  const [longer, { kept, gone }] = [extend(shape, end.at, edges, tolerance), trim(shape, end.at, edges, tolerance)];
  return [
    ...(longer
      ? [
          {
            cost: 1.2 * (lengthOf(longer) - lengthOf(shape)),
            closes: [end],
            pieces: [[end.entity, [longer]]],
          } satisfies Mend,
        ]
      : []),
    ...(kept.length
      ? [{ cost: 1.2 * lengthOf(gone), closes: [end], pieces: [[end.entity, kept]] } satisfies Mend]
      : []),
  ];
}

/** The cheapest mends first, each open end and each entity once. */
export function closedGaps(subject: Subject): Offer[] {
  const { tolerance, textHeight, entities } = subject.drawing;
  const [open, edges] = [openEnds(subject), shapesOf(entities.filter(isEdge))];
  const mends = open
    .flatMap((end, i) => [
      ...mendsOfEnd(end, edges, tolerance),
      ...open.slice(0, i).flatMap((other) => mendsOfPair(end, other, tolerance)),
    ])
    .filter(({ cost }) => cost < WIDEST_GAP * textHeight)
    .sort((a, b) => a.cost - b.cost);
  const used = new Set<OpenEnd | Entity>();
  const [edits, drawn, gone]: [Edit[], Shape[], Shape[]] = [[], [], []];
  for (const { closes, pieces = [], bridge } of mends) {
    const changed = pieces.map(([entity]) => entity);
    if ([...closes, ...changed].some((part) => used.has(part))) continue;
    for (const part of [...closes, ...changed]) used.add(part);
    const shapes = pieces.map(([, each]) => each);
    edits.push(
      bridge
        ? { type: 'add-entity', ids: [], layer: closes[0].entity.layer, shape: bridge }
        : { type: 'redraw', ids: idsOf(changed), pieces: shapes },
    );
    drawn.push(...(bridge ? [bridge] : shapes.flat()));
    gone.push(...shapesOf(changed));
  }
  return offered('close', edits.length > 1 ? `Close these ${edits.length} gaps` : 'Close this gap', {
    edits,
    drawn,
    gone,
  });
}

/** The shortest chain of pieces that leads from an open end to another edge. */
function chainFrom(
  { entity, at: start }: OpenEnd,
  open: OpenEnd[],
  pieces: Shape[],
  edges: Shape[],
  tolerance: number,
): Shape[] {
  const reach = CARRIES_ON * tolerance;
  const left = new Set(pieces);
  const paths = [{ at: start, chain: [] as Shape[], cost: 0, landed: false }];
  for (let path = paths.pop(); path; path = paths.sort((a, b) => b.cost - a.cost).pop()) {
    const { at, chain, cost } = path;
    if (path.landed) return chain;
    const last = chain.at(-1);
    if (last && !left.delete(last)) continue;
    if (distance(at, start) > reach) {
      const toEnd = Math.min(...open.map((end) => distance(end.at, at)));
      const toEdge = Math.min(...edges.map((edge) => (edge === entity.shape ? Infinity : distanceTo(edge, at))));
      if (toEnd < reach) paths.push({ ...path, cost: cost + JUMP * toEnd, landed: true });
      if (toEdge < reach) paths.push({ ...path, cost: ONTO_EDGE * cost + JUMP * toEdge, landed: true });
    }
    for (const piece of chain.length < LONGEST_CHAIN ? left : []) {
      const [near, far] = ends(piece).sort((p, q) => distance(p, at) - distance(q, at));
      if (!far || distance(near, at) > reach) continue;
      paths.push({
        at: far,
        chain: [...chain, piece],
        cost: cost + JUMP * distance(near, at) + lengthOf(piece),
        landed: false,
      });
    }
  }
  return [];
}

/** From an open end to `p`, setting out in the edge's own direction: the fillet that tracing lost, or a line. */
function bridgeFrom({ entity: { shape }, at }: OpenEnd, p: Point): Shape {
  if (!isCarrier(shape)) return line(at, p);
  const onwards = times(tangentAt(shape, at), alongOf(shape, at) > lengthOf(shape) / 2 ? 1 : -1);
  const [chord, middle] = [sub(p, at), midpoint(at, p)];
  const turn = signedAngle(heading(onwards) - heading(chord));
  const isBend = Math.abs(turn) > BEND.least && Math.abs(turn) < BEND.most;
  return (isBend && arcBetween(at, p, step(middle, perp(chord), Math.tan(turn / 2) / 2))) || line(at, p);
}

/** The chain, with what it takes to reach the open ends that it stops short of. */
function tiedIn(chain: Shape[], open: OpenEnd[], tolerance: number): Shape[] {
  const bridges = open.flatMap((end) => {
    const near = minBy(chain.flatMap(ends), (p) => distance(p, end.at));
    const gap = near ? distance(near, end.at) : Infinity;
    return near && gap > tolerance && gap < CARRIES_ON * tolerance ? [bridgeFrom(end, near)] : [];
  });
  return [...chain, ...bridges];
}

/** A stroke may go on as an extension line, so it is cut wherever something meets it or stops short of it. */
function cutUp(strokes: Shape[], edges: Shape[], open: OpenEnd[], tolerance: number): Shape[] {
  return strokes.flatMap((stroke) => {
    const passed = open
      .filter(({ at }) => distanceTo(stroke, at) < CARRIES_ON * tolerance)
      .map(({ at }) => shareOf(stroke, at));
    const cuts = [0, ...cutsOf(stroke, [...strokes, ...edges], tolerance), ...passed, 1].sort((a, b) => a - b);
    return cuts.slice(1).flatMap((to, i) => (to - cuts[i] > 1e-6 ? [pieceOf(stroke, cuts[i], to)] : []));
  });
}

/** The lines that carry the outline on from its open ends: those on another layer, or else bare ink. */
export function lostEdges(subject: Subject): Offer[] {
  const { drawing, ink } = subject;
  const [open, { tolerance, textHeight }] = [openEnds(subject), drawing];
  const edges = shapesOf(drawing.entities.filter(isEdge));
  const others = drawing.entities.filter(
    (entity) => !isEdge(entity) && (entity.layer !== 'CENTER' || entity.otherLayer),
  );
  const chains = (pieces: Shape[]): Shape[] => [
    ...new Set(open.flatMap((end) => chainFrom(end, openEndsOf(drawing), pieces, edges, tolerance))),
  ];
  const layer: Layer = open.length && open.every(({ entity }) => entity.layer === 'HIDDEN') ? 'HIDDEN' : 'CONTOUR';
  const misread = chains(shapesOf(others));
  const ids = idsOf(others.filter(({ shape }) => misread.includes(shape)));
  const isNear = (stroke: Shape): boolean =>
    open.some(({ at }) => distanceTo(stroke, at) < 2 * WIDEST_GAP * textHeight);
  const bare = ink.filter(isNear).flatMap((stroke) => uncovered(stroke, edges, tolerance));
  const inked = merged(chains(cutUp(bare, edges, openEndsOf(drawing), tolerance)), 2 * tolerance, tolerance);
  return [
    ...offered(
      'promote',
      'The outline goes on along this line',
      ids.length > 0 && { edits: [{ type: 'layer', ids, layer }], drawn: misread },
    ),
    ...offered(
      'ink',
      'The outline goes on along this ink',
      drawnOn(tiedIn(inked, openEndsOf(drawing), tolerance), layer, drawing),
    ),
  ];
}
