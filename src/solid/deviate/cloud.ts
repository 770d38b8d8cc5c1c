import { sum } from '../../geometry/statistics.js';
import { UsageError } from '../../model/errors.js';
import type { Surface } from '../kernel/surface.js';
import { length3, moved } from '../vector.js';
import { chartOf } from './chart.js';
import { displacementOf, NEEDS, suits } from './deviations.js';
import { canSample, type Face, isPatch, type Part } from './part.js';
import { presetDeviations } from './presets.js';
import { gridSize, type Sampling, sampleFace } from './sampling.js';
import type { FaceSettings, Settings } from './settings.js';

/** About this many points, when no spacing is given. */
const DEFAULT_POINTS = 50_000;
/** Of the grids before trimming: more would not fit a gigabyte or two. */
const MOST_POINTS = 30_000_000;
const TYPES: Surface['type'][] = ['plane', 'cylinder', 'cone', 'sphere', 'torus', 'freeform'];
const GROUPS = ['all', ...TYPES];

/** x, y, z, the nominal normal, and the deviation along it. */
export const STRIDE = 7;

export interface FacePoints {
  /** An index into the part's faces. */
  face: number;
  count: number;
  /** STRIDE values for each point. */
  values: Float64Array;
}

function checkKeys({ faces }: Part, { origin, faces: entries }: Settings): void {
  for (const [key, entry] of entries) {
    const face = faces.find(({ id }) => id === key);
    if (!face && !GROUPS.includes(key)) {
      const choices = `This part has f1 to f${faces.length}; the groups are ${GROUPS.join(', ')}.`;
      throw new UsageError(`${origin}: unknown face id "${key}". ${choices}`);
    }
    const type = face?.surface.type ?? TYPES.find((group) => group === key);
    if (face && !canSample(face) && !entry.skip) {
      throw new UsageError(`${origin}: ${key} has no edges, and cannot be sampled.`);
    }
    const misfit = type && !entry.skip && entry.deviations?.find((deviation) => !suits(deviation, type));
    if (misfit) {
      const needed = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(NEEDS[misfit.type] ?? []);
      throw new UsageError(`${origin}: ${misfit.type} needs a ${needed} face, but "${key}" is a ${type} face.`);
    }
  }
}

/** A face's own entry overrules its type's, and that overrules `all`. Deviations add up. */
function settingsFor(face: Face, { faces }: Settings, spacing: number): FaceSettings & Sampling {
  const entries = ['all', face.surface.type, face.id].flatMap((key) => faces.get(key) ?? []);
  const merged: FaceSettings & Sampling = { spacing };
  for (const entry of entries) {
    if (entry.spacing) [merged.rings, merged.segments] = [undefined, undefined];
    if (entry.preset && merged.preset) merged.grade = undefined;
    Object.assign(merged, entry);
  }
  const deviations = entries.flatMap((entry) => entry.deviations ?? []);
  // Asking for a face by its id takes it out of a group that is skipped.
  const skip = entries.at(-1)?.skip ?? (faces.has(face.id) ? false : merged.skip);
  // A released file may give `all` a grade, and presets only to planes, cylinders and cones.
  const inherited = [face.surface.type, face.id].every((key) => !faces.get(key)?.grade);
  if (isPatch(face) && inherited && !merged.preset && [...faces.values()].some(({ preset }) => preset))
    merged.grade = undefined;
  return { ...merged, skip, deviations };
}

/** A counter passed through the finaliser of MurmurHash3. Each face has its own stream. */
function seededRandom(seed: number, face: number): () => number {
  const mix = (value: number): number => {
    const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return (second ^ (second >>> 16)) >>> 0;
  };
  let counter = mix(mix(seed) + face);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    return mix(counter) / 2 ** 32;
  };
}

function measureFace(face: Face, index: number, own: FaceSettings & Sampling, settings: Settings): FacePoints {
  const { frame, spotAt } = chartOf(face);
  const setting = { frame, random: seededRandom(settings.seed, index), images: settings.images };
  const preset = own.preset ? presetDeviations(own.preset, own.grade, setting) : [];
  const fitting = [...preset, ...(own.deviations ?? [])].filter((deviation) => suits(deviation, face.surface.type));
  const displacement = displacementOf(fitting, setting);
  const values: number[] = [];
  sampleFace(face, own, (u, v) => {
    const spot = spotAt(u, v);
    const { point, normal } = spot;
    if (!length3(normal)) return;
    const deviation = displacement(spot);
    const [x, y, z] = moved(point, normal, deviation);
    values.push(x, y, z, normal[0], normal[1], normal[2], deviation);
  });
  return { face: index, count: values.length / STRIDE, values: Float64Array.from(values) };
}

/** The points that a measuring machine would take, face by face. */
export function cloudOf(part: Part, settings: Settings): FacePoints[] {
  checkKeys(part, settings);
  const spacing = Number(Math.sqrt(sum(part.faces.map(({ area }) => area)) / DEFAULT_POINTS).toPrecision(1));
  const plans = part.faces
    .flatMap((face, index) => (canSample(face) ? [{ face, index, own: settingsFor(face, settings, spacing) }] : []))
    .filter(({ own }) => !own.skip)
    // Patches come last, so that the points of all other faces keep the places that released face lists give them.
    .sort((a, b) => Number(isPatch(a.face)) - Number(isPatch(b.face)));
  const ungraded = plans.find(({ own }) => own.grade && !own.preset);
  if (ungraded)
    throw new UsageError(`${settings.origin}: ${ungraded.face.id} has a grade, but no preset for it to scale.`);
  const planned = sum(plans.map(({ face, own }) => gridSize(face, own)));
  if (planned > MOST_POINTS) {
    const millions = `${Math.round(planned / 1e6)} million points, and the limit is ${MOST_POINTS / 1e6} million`;
    throw new UsageError(`This sampling needs a grid of ${millions}. Widen the spacing, or skip faces.`);
  }
  return plans.map(({ face, index, own }) => measureFace(face, index, own, settings));
}
