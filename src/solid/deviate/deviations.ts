import { z } from 'zod';
import { radians, TURN } from '../../geometry/point.js';
import type { Raster } from '../../model/image.js';
import { sampleBilinear } from '../../raster/raster.js';
import type { Surface } from '../kernel/surface.js';
import { dot3, minus, moved, scaled, squareTo, type Vec3 } from '../vector.js';
import type { Frame, Spot } from './frame.js';

/** Millimetres along the normal; positive adds material. */
export type Displacement = (spot: Spot) => number;

export interface Setting {
  frame: Frame;
  /** Evenly spread over [0, 1), seeded for this face. */
  random(): number;
  /** Displacement maps, by the file name that the settings give. */
  images: ReadonlyMap<string, Raster>;
}

const mm = z.number();
const length = z.number().positive();
const degrees = z.number().default(0);
const kind = <Type extends string, Fields extends z.ZodRawShape>(type: Type, fields: Fields) =>
  z.strictObject({ type: z.literal(type), ...fields });

export const deviationSchema = z.discriminatedUnion('type', [
  kind('offset', { size: mm }),
  kind('taper', { size: mm }),
  kind('barrel', { size: mm }),
  kind('ovality', { amplitude: mm, angle: degrees }),
  kind('lobing', { lobes: z.int().min(2), amplitude: mm, angle: degrees }),
  kind('eccentricity', { size: mm, angle: degrees }),
  kind('tilt', { size: mm, angle: degrees }),
  kind('bow', { size: mm, angle: degrees }),
  kind('waviness', { amplitude: mm, wavelength: length, angle: degrees }),
  kind('chatter', { amplitude: mm, waves: z.int().positive(), lead: length.optional() }),
  kind('feed-marks', { feed: length, noseRadius: length, spiral: z.boolean().default(false) }),
  kind('roughness', { ra: z.number().nonnegative() }),
  kind('image', { file: z.string().min(1), depth: mm }),
]);
export type Deviation = z.infer<typeof deviationSchema>;
type Of<Type> = Extract<Deviation, { type: Type }>;

const WITH_AXIS: Surface['type'][] = ['cylinder', 'cone', 'sphere', 'torus'];
const WITH_STRAIGHT_LENGTH: Surface['type'][] = ['plane', 'cylinder', 'cone'];

/** The deviations that only some types of face can have. */
export const NEEDS: Partial<Record<Deviation['type'], Surface['type'][]>> = {
  ovality: WITH_AXIS,
  lobing: WITH_AXIS,
  eccentricity: WITH_AXIS,
  tilt: WITH_STRAIGHT_LENGTH,
  bow: WITH_STRAIGHT_LENGTH,
};

export const suits = ({ type }: Deviation, face: Surface['type']): boolean => NEEDS[type]?.includes(face) ?? true;

/** 0 at the ends, 1 in the middle. */
const arch = (t: number): number => 4 * t * (1 - t);

const sideways = ({ across, third }: Frame, angle: number): Vec3 =>
  moved(scaled(across, Math.cos(radians(angle))), third, Math.sin(radians(angle)));

/** How far over a plane face a spot lies, from 0 to 1, going in the direction `angle`. */
function shareTowards({ length, width }: Frame, angle: number): (spot: Spot) => number {
  const [c, s] = [Math.cos(radians(angle)), Math.sin(radians(angle))];
  const whole = Math.abs(c) * length + Math.abs(s) * width;
  return ({ along, across }) => 0.5 + ((along - length / 2) * c + (across - width / 2) * s) / whole;
}

/** Turns the face about its middle, so that one end moves by `size` against the other. */
function tilt({ size, angle }: Of<'tilt'>, { frame }: Setting): Displacement {
  const share = shareTowards(frame, angle);
  if (!frame.round) return (spot) => size * (share(spot) - 0.5);
  const towards = sideways(frame, angle);
  return ({ along, point, normal }) => {
    const outwards = dot3(squareTo(minus(point, frame.origin), frame.along), towards);
    const turned = (along - frame.length / 2) * dot3(towards, normal) - outwards * dot3(frame.along, normal);
    return (size / frame.length) * turned;
  };
}

function bow({ size, angle }: Of<'bow'>, { frame }: Setting): Displacement {
  const [share, towards] = [shareTowards(frame, angle), sideways(frame, angle)];
  if (!frame.round) return (spot) => size * arch(share(spot));
  return ({ along, normal }) => size * arch(along / frame.length) * dot3(towards, normal);
}

function waviness({ amplitude, wavelength, angle }: Of<'waviness'>, { frame }: Setting): Displacement {
  const [lengthwise, crosswise] = [Math.cos, Math.sin].map((part) => (TURN * part(radians(angle))) / wavelength);
  // Around a round face the waves have to close up.
  const around = frame.round ? (2 * Math.round((crosswise * frame.width) / 2)) / frame.width : crosswise;
  return ({ along, across }) => amplitude * Math.sin(along * lengthwise + across * around);
}

function chatter({ amplitude, waves, lead = Infinity }: Of<'chatter'>, { frame }: Setting): Displacement {
  if (frame.round)
    return ({ along, angle, radial }) => radial * amplitude * Math.sin(waves * (angle - (TURN * along) / lead));
  return ({ along, across }) => amplitude * Math.sin(TURN * waves * (along / frame.length - across / lead));
}

/** The tool's nose leaves arcs whose crests stand f²/8r high. On a round face they wind along it like a thread. */
function feedMarks({ feed, noseRadius, spiral }: Of<'feed-marks'>, { frame }: Setting): Displacement {
  return ({ along, across, angle }) => {
    const faced = spiral && !frame.round;
    const travel = faced ? Math.hypot(along - frame.length / 2, across - frame.width / 2) : along;
    const turns = travel / feed - (frame.round || faced ? angle / TURN : 0);
    return ((turns - Math.round(turns)) * feed) ** 2 / (2 * noseRadius);
  };
}

/** Gaussian heights (Box and Muller), whose mean distance from zero is Ra. */
function roughness({ ra }: Of<'roughness'>, { random }: Setting): Displacement {
  return () => ra * Math.sqrt(-Math.PI * Math.log(1 - random())) * Math.cos(TURN * random());
}

/** White leaves the face alone and black sinks it by `depth`. The picture's width runs along the face. */
function image({ file, depth }: Of<'image'>, { frame, images }: Setting): Displacement {
  const map = images.get(file);
  if (!map) throw new Error(`The displacement map ${file} was not loaded`);
  const breadth = frame.round ? Math.PI * frame.width : frame.width;
  return ({ along, across }) =>
    depth * (sampleBilinear(map, (map.width * along) / frame.length, map.height * (1 - across / breadth)) / 255 - 1);
}

function lobing({ lobes, amplitude, angle }: Omit<Of<'lobing'>, 'type'>): Displacement {
  return (spot) => spot.radial * amplitude * Math.cos(lobes * (spot.angle - radians(angle)));
}

/** A new kind of deviation is one entry here and one in the schema. */
const DISPLACEMENTS: { [Type in Deviation['type']]: (deviation: Of<Type>, setting: Setting) => Displacement } = {
  offset:
    ({ size }) =>
    () =>
      size,
  taper:
    ({ size }, { frame }) =>
    ({ along }) =>
      (size * along) / frame.length,
  barrel:
    ({ size }, { frame }) =>
    ({ along }) =>
      size * arch(along / frame.length),
  ovality: (deviation) => lobing({ ...deviation, lobes: 2 }),
  lobing,
  eccentricity: ({ size, angle }, { frame }) => {
    const towards = sideways(frame, angle);
    return ({ normal }) => size * dot3(towards, normal);
  },
  tilt,
  bow,
  waviness,
  chatter,
  'feed-marks': feedMarks,
  roughness,
  image,
};

/** The sum of the deviations. */
export function displacementOf(deviations: Deviation[], setting: Setting): Displacement {
  const parts = deviations.map((deviation) => {
    const make = DISPLACEMENTS[deviation.type] as (deviation: Deviation, setting: Setting) => Displacement;
    return make(deviation, setting);
  });
  return (spot) => parts.reduce((total, part) => total + part(spot), 0);
}
