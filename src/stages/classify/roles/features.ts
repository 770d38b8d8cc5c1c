import { type Box, boxAbout, unite } from '../../../geometry/box.js';
import { isCarrier } from '../../../geometry/carrier.js';
import { distance, dot, heading, signedAngle, TURN, times } from '../../../geometry/point.js';
import { boxOf, lengthOf } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy, weightedQuantile } from '../../../geometry/statistics.js';
import type { Terminator } from '../../../model/tracing.js';
import { type End, turnBetween } from './links.js';
import { type Lens, PATCH_VALUES, PROFILE_VALUES } from './patches.js';
import type { Piece } from './pieces.js';

/** What the features of the ends are taken from: the upright sheet, and the way back to its pixels. */
export interface Traced {
  pieces: Piece[];
  ends: End[];
  terminators: Terminator[];
  lens: Lens;
  text: number;
  pen: number;
}

/**
 * A row of the network's input: the numbers of five neighbours (from 1; 0 for none), the number of the cluster, then
 * the features. The first three features are the length and the two measures of the pen, which the network pools.
 */
export const LINKS = 6;
const MEASURES = 58;
export const ROW = LINKS + MEASURES + PROFILE_VALUES + PATCH_VALUES;

/** Pens differ by little, so their logarithms are magnified. */
const PEN_GAIN = 2.5;

const widthOf = (box: Box): number => box.maxX - box.minX;
const heightOf = (box: Box): number => box.maxY - box.minY;

/** The input of the network, with a row for each end. No feature is in pixels, or knows of one office's habits. */
export function featuresOf({ pieces, ends, terminators, lens, text, pen }: Traced): Float32Array {
  const profiles = pieces.map((piece) => lens.profile(piece));
  const size = (length: number): number => 0.7 * Math.log(0.05 + length / text);
  const long = pieces.flatMap(({ from, to }, i): [number, number][] =>
    to - from > text ? [[profiles[i].ink, Math.min(to - from, 6 * text)]] : [],
  );
  const [fine, usual, bold] = [0.15, 0.5, 0.85].map((share) => weightedQuantile(long, share) || pen);
  const clusters = new Map(
    [...groupBy(pieces, ({ cluster }) => cluster)].map(([cluster, own], number) => [
      cluster,
      { number, count: own.length, box: unite(own.map(({ shape }) => boxOf(shape))) },
    ]),
  );
  const all = [...clusters.values()];
  const large = all.filter(({ box }) => widthOf(box) + heightOf(box) > text);
  const inked = unite((large.length ? large : all).map(({ box }) => box));
  const tips = spatialIndex(terminators, ({ tip }) => boxAbout(tip, 0));
  const inkOf = ({ number }: End): number => profiles[number >> 1].ink;
  const strokeLength = ({ piece }: End): number =>
    isCarrier(piece.stroke.shape) ? lengthOf(piece.stroke.shape) : piece.to;
  const lineAhead = (end: End): number =>
    end.piece.stroke.shape.type === 'circle'
      ? strokeLength(end)
      : Math.max(0, end.number % 2 ? strokeLength(end) - end.piece.to : end.piece.from);

  const own = (end: End): number[] => {
    const { piece, at, way } = end;
    const { shape, width } = piece.stroke;
    const radius = piece.shape.type === 'line' ? 0 : piece.shape.radius;
    const angle = heading(way);
    const { box, count } = clusters.get(piece.cluster) ?? all[0];
    const margin = Math.min(at.x - inked.minX, inked.maxX - at.x, at.y - inked.minY, inked.maxY - at.y);
    const heads = tips.near(at, 0.4 * text).filter(({ direction }) => dot(direction, way) > 0.9);
    return [
      size(piece.to - piece.from),
      PEN_GAIN * Math.log(inkOf(end) / usual),
      PEN_GAIN * Math.log(Math.max(0.3, width) / usual),
      PEN_GAIN * Math.log(inkOf(end) / fine),
      PEN_GAIN * Math.log(inkOf(end) / bold),
      Math.log((12 * inkOf(end)) / text),
      size(strokeLength(end)),
      size(lineAhead(end)),
      Number(shape.type === 'line'),
      Number(shape.type === 'arc'),
      Number(shape.type === 'circle'),
      radius ? Math.min(2, Math.sqrt(text / radius)) * (end.number % 2 ? 1 : -1) : 0,
      radius ? size(radius) : 0,
      radius ? (2 * strokeLength(end)) / (TURN * radius) : 0,
      Math.exp(-((signedAngle(angle, TURN / 4) / 0.025) ** 2)),
      Math.exp(-((signedAngle(angle + TURN / 8, TURN / 4) / 0.04) ** 2)),
      Math.cos(4 * angle),
      0.5 * Math.cos(2 * angle),
      end.meets / 2,
      (at.x - inked.minX) / (widthOf(inked) || 1) - 0.5,
      (at.y - inked.minY) / (heightOf(inked) || 1) - 0.5,
      size(Math.max(0, margin)),
      size(Math.min(widthOf(box), heightOf(box))),
      size(Math.max(widthOf(box), heightOf(box))),
      (widthOf(box) + heightOf(box)) / (widthOf(inked) + heightOf(inked) || 1),
      0.4 * Math.log(count),
      Math.max(0, ...heads.map(({ confidence }) => confidence)),
      Math.log(pen / fine),
    ];
  };
  const against = (end: End, other: End | undefined, apart: number): number[] => {
    if (!other) return [0, 0, 0, 0, 0, 0];
    const turn = turnBetween(end.way, times(other.way, -1));
    const likeness = other.piece.stroke === end.piece.stroke ? 1 : -Math.min(1, lineAhead(other) / text);
    return [
      1,
      size(apart),
      Math.sqrt(Math.abs(Math.sin(turn))),
      PEN_GAIN * Math.log(inkOf(other) / inkOf(end)),
      size(strokeLength(other)),
      likeness,
    ];
  };

  const rows = new Float32Array(ends.length * ROW);
  for (const end of ends) {
    const touching = [end.onward, end.left, end.right];
    const { values } = profiles[end.number >> 1];
    const row = [
      ...[...touching, ...end.beside.map((hit) => hit?.end)].map((other) => (other ? other.number + 1 : 0)),
      clusters.get(end.piece.cluster)?.number ?? 0,
      ...own(end),
      ...touching.flatMap((other) => against(end, other, other ? distance(end.at, other.at) : 0)),
      ...end.beside.flatMap((hit) => against(end, hit?.end, hit?.distance ?? 0)),
      ...(end.number % 2 ? values : values.toReversed()),
    ];
    rows.set(row, end.number * ROW);
    lens.patches(end, rows, end.number * ROW + row.length);
  }
  return rows;
}
