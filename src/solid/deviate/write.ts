import { degrees } from '../../geometry/point.js';
import { sum } from '../../geometry/statistics.js';
import { rangeOf, rounded } from '../vector.js';
import { chartOf, isConcave, ringCentre } from './chart.js';
import { type FacePoints, STRIDE } from './cloud.js';
import { canSample, type Face, isPatch, type Part } from './part.js';

const FACE_LIST_VERSION = 1;
/** Rounding then moves a point by under 1e-7 mm. */
const DECIMALS = 7;
const LINES_PER_CHUNK = 20_000;

export const pointCount = (cloud: FacePoints[]): number => sum(cloud.map(({ count }) => count));

export function* deviationsIn(cloud: FacePoints[]): Generator<number> {
  for (const { values } of cloud) for (let i = STRIDE - 1; i < values.length; i += STRIDE) yield values[i];
}

/** One `x;y;z` line for each point, in pieces. */
export async function* pointText(cloud: FacePoints[]): AsyncGenerator<string> {
  for (const { values } of cloud) {
    for (let start = 0; start < values.length; start += LINES_PER_CHUNK * STRIDE) {
      const end = Math.min(values.length, start + LINES_PER_CHUNK * STRIDE);
      let text = '';
      for (let i = start; i < end; i += STRIDE) {
        text += `${values[i].toFixed(DECIMALS)};${values[i + 1].toFixed(DECIMALS)};${values[i + 2].toFixed(DECIMALS)}\n`;
      }
      yield text;
    }
  }
}

const PLY_PROPERTIES = [
  'double x',
  'double y',
  'double z',
  'float nx',
  'float ny',
  'float nz',
  'float deviation',
  'int face',
];
const PLY_POINT_BYTES = 3 * 8 + 5 * 4;

/** Binary PLY. The property `face` is the number in the face's id. */
export function plyOf(cloud: FacePoints[]): Uint8Array {
  const count = pointCount(cloud);
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    'comment simulated measurement, in millimetres',
    `element vertex ${count}`,
    ...PLY_PROPERTIES.map((property) => `property ${property}`),
    'end_header\n',
  ].join('\n');
  const bytes = Buffer.alloc(header.length + count * PLY_POINT_BYTES);
  let at = bytes.write(header);
  for (const { face, values } of cloud) {
    for (let i = 0; i < values.length; i += STRIDE) {
      for (let k = 0; k < 3; k++) at = bytes.writeDoubleLE(values[i + k], at);
      for (let k = 3; k < STRIDE; k++) at = bytes.writeFloatLE(values[i + k], at);
      at = bytes.writeInt32LE(face + 1, at);
    }
  }
  return bytes;
}

/** Millimetres and degrees. The directions are those in which deviations are stated. */
export interface ListedFace {
  id: string;
  type: string;
  area: number;
  length?: number;
  width?: number;
  diameter?: number;
  coneAngle?: number;
  hole?: boolean;
  /** Of a sphere, or of the tube of a torus. */
  radius?: number;
  centre?: number[];
  concave?: boolean;
  origin?: number[];
  along?: number[];
  across?: number[];
  /** `first` counts from 0, in both point files. */
  points?: { first: number; count: number; least: number; greatest: number };
}

function roundness(face: Face): Partial<ListedFace> {
  if (!isPatch(face)) return face.surface.type === 'plane' ? {} : { hole: face.surface.hollow };
  return {
    radius: rounded(face.surface.radius ?? 0),
    centre: ringCentre(face, 0).map(rounded),
    concave: isConcave(face),
  };
}

function listed(face: Face): ListedFace {
  const named = { id: face.id, type: face.surface.type, area: rounded(face.area) };
  if (!canSample(face)) return named;
  const { surface } = face;
  const { frame } = chartOf(face);
  const size = frame.round ? { diameter: rounded(frame.width), ...roundness(face) } : { width: rounded(frame.width) };
  const coneAngle = surface.type === 'cone' ? rounded(2 * Math.abs(degrees(surface.halfAngle))) : undefined;
  const [origin, along, across] = [frame.origin, frame.along, frame.across].map((vector) => vector.map(rounded));
  return { ...named, length: rounded(frame.length), ...size, coneAngle, origin, along, across };
}

export function listFaces(part: Part, cloud: FacePoints[] = []): ListedFace[] {
  const faces = part.faces.map(listed);
  let first = 0;
  for (const points of cloud.filter(({ count }) => count > 0)) {
    const [least, greatest] = rangeOf(deviationsIn([points])).map(rounded);
    faces[points.face].points = { first, count: points.count, least, greatest };
    first += points.count;
  }
  return faces;
}

export const faceListJson = (source: string, faces: ListedFace[], note?: string): string =>
  `${JSON.stringify({ format: 'truedraft-faces', version: FACE_LIST_VERSION, source, units: 'mm', note, faces }, null, 2)}\n`;

function sizeInWords({ length, width, diameter, coneAngle, hole, radius, concave }: ListedFace): string {
  const short = (value = 0): number => Number(value.toFixed(3));
  if (length === undefined) return 'not sampled';
  if (radius !== undefined) return `R${short(radius)}, Ø${short(diameter)}${concave ? ', concave' : ''}`;
  if (diameter === undefined) return `${short(length)} x ${short(width)}`;
  return `Ø${short(diameter)} x ${short(length)}${coneAngle ? `, ${short(coneAngle)}°` : ''}${hole ? ', inside' : ''}`;
}

export function faceTable(faces: ListedFace[]): string {
  const row = (id: string, type: string, size: string, area: string): string =>
    `${id.padEnd(7)}${type.padEnd(10)}${size.padEnd(36)}${area.padStart(14)}\n`;
  const rows = faces.map((face) => row(face.id, face.type, sizeInWords(face), face.area.toFixed(2)));
  return row('id', 'type', 'size (mm)', 'area (mm²)') + rows.join('');
}
