import { boxAbout, boxAround } from '../../../geometry/box.js';
import { tangentAlong } from '../../../geometry/carrier.js';
import { intersect } from '../../../geometry/intersect.js';
import { cross, distance, dot, type Point, perp, step, sub, times } from '../../../geometry/point.js';
import { boxOf, line, pointAt } from '../../../geometry/shape.js';
import { type SpatialIndex, spatialIndex } from '../../../geometry/spatial-index.js';
import type { Piece } from './pieces.js';

/** One end of a piece, looking outwards. Piece i has the ends 2i and 2i + 1. The network's nodes are these. */
export interface End {
  number: number;
  piece: Piece;
  at: Point;
  way: Point;
  /** The end that carries straight on from this one, at its junction or beyond a gap. */
  onward?: End;
  /** The ends that turn most sharply to the left and to the right at its junction. */
  left?: End;
  right?: End;
  /** How many other ends meet it. */
  meets: number;
  /** The first pieces that lie to the left and to the right of its piece's middle, by their end that looks the same way. */
  beside: ({ end: End; distance: number } | undefined)[];
}

/** Radians. A smaller turn is no turn. */
const STRAIGHT = 0.35;
/** Text heights: the longest gap in a line, as between dashes, or round a value; and how far to look sideways. */
const [DASH_GAP, TEXT_GAP] = [1.5, 8];
const SIGHTS = [1, 3, 12];

export const turnBetween = (from: Point, to: Point): number => Math.atan2(cross(from, to), dot(from, to));

function linkJunction(end: End, index: SpatialIndex<End>, text: number): void {
  const reach = end.piece.stroke.width + Math.max(2, 0.13 * text);
  const turns = index
    .near(end.at, reach)
    .filter((other) => other.piece !== end.piece && distance(other.at, end.at) < reach)
    .map((other) => ({ other, turn: turnBetween(end.way, times(other.way, -1)) }))
    .sort((p, q) => p.turn - q.turn);
  const straight = turns
    .filter(({ turn }) => Math.abs(turn) < STRAIGHT)
    .map(({ other, turn }) => ({ other, cost: Math.abs(turn) + distance(other.at, end.at) / reach }))
    .sort((p, q) => p.cost - q.cost);
  end.meets = turns.length;
  end.onward = straight[0]?.other;
  end.left = turns.findLast(({ other, turn }) => turn > 0 && other !== end.onward)?.other;
  end.right = turns.find(({ other, turn }) => turn < 0 && other !== end.onward)?.other;
}

/** The next dash lies on the same line or circle: the chord to it makes equal angles with both. */
function acrossGap(end: End, index: SpatialIndex<End>, text: number): End | undefined {
  const { from, to } = end.piece;
  const far = (end.meets || to - from < 1.1 * text ? DASH_GAP : TEXT_GAP) * text;
  let [best, least]: [End | undefined, number] = [undefined, Infinity];
  for (const other of index.within(
    boxAround([
      step(end.at, perp(end.way), 0.3 * text),
      step(end.at, perp(end.way), -0.3 * text),
      ...[1, -1].map((side) => step(step(end.at, end.way, far), perp(end.way), 0.3 * side * text)),
    ]),
  )) {
    const chord = sub(other.at, end.at);
    if (other.piece === end.piece || dot(chord, end.way) <= 0 || dot(other.way, end.way) > -0.6) continue;
    const gap = distance(other.at, end.at);
    const [leaving, arriving] = [turnBetween(end.way, chord), turnBetween(chord, times(other.way, -1))];
    const askew = (gap * Math.abs(leaving - arriving)) / 2;
    if (Math.max(Math.abs(leaving), Math.abs(arriving)) > 0.55 || askew > 2.5 + 0.04 * gap) continue;
    const cost = gap / text + 2 * (Math.abs(leaving) + Math.abs(arriving)) + 0.2 * askew;
    if (cost < least) [best, least] = [other, cost];
  }
  return best;
}

function firstHit(
  piece: Piece,
  from: Point,
  way: Point,
  index: SpatialIndex<End>,
  text: number,
): End['beside'][number] {
  for (const sight of SIGHTS) {
    const ray = line(step(from, way, 1), step(from, way, sight * text));
    let nearest: End['beside'][number];
    for (const end of index.within(boxAround([ray.a, ray.b])))
      for (const at of end.piece === piece ? [] : intersect(ray, end.piece.shape, 1))
        if (!nearest || distance(at, from) < nearest.distance) nearest = { end, distance: distance(at, from) };
    if (nearest) return nearest;
  }
  return undefined;
}

/** The ends of the pieces, each knowing its neighbours. */
export function linkedEnds(pieces: Piece[], text: number): End[] {
  const ends = pieces.flatMap((piece, i) =>
    [0, 1].map((t): End => {
      const way = times(tangentAlong(piece.shape, t * (piece.to - piece.from)), t ? 1 : -1);
      return { number: 2 * i + t, piece, at: pointAt(piece.shape, t), way, meets: 0, beside: [] };
    }),
  );
  const points = spatialIndex(ends, ({ at }) => boxAbout(at, 0));
  for (const end of ends) {
    linkJunction(end, points, text);
    end.onward ??= acrossGap(end, points, text);
  }
  const lasts = ends.filter(({ number }) => number % 2);
  const bodies = spatialIndex(lasts, ({ piece }) => boxOf(piece.shape));
  for (const last of lasts) {
    const { piece } = last;
    const way = tangentAlong(piece.shape, (piece.to - piece.from) / 2);
    const hits = [1, -1].map((side) =>
      firstHit(piece, pointAt(piece.shape, 0.5), times(perp(way), side), bodies, text),
    );
    const facing = (sense: number): End['beside'] =>
      hits.map((hit) => hit && { ...hit, end: sense * dot(hit.end.way, way) > 0 ? hit.end : ends[hit.end.number - 1] });
    last.beside = facing(1);
    ends[last.number - 1].beside = facing(-1).reverse();
  }
  return ends;
}
