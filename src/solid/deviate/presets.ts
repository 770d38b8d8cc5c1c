import { z } from 'zod';
import type { Deviation, Setting } from './deviations.js';

export const PRESET_CAVEAT = 'Presets illustrate a process and do not predict one.';

export const processSchema = z.enum(['turning', 'drilling', 'reaming', 'milling', 'broaching', 'grinding']);
export type Process = z.infer<typeof processSchema>;

const FINEST_GRADE = 5;
/** ISO 286-1 standard tolerances in micrometres: the upper end of each range of sizes, then IT5 to IT11. */
const STANDARD_TOLERANCES = [
  [3, 4, 6, 10, 14, 25, 40, 60],
  [6, 5, 8, 12, 18, 30, 48, 75],
  [10, 6, 9, 15, 22, 36, 58, 90],
  [18, 8, 11, 18, 27, 43, 70, 110],
  [30, 9, 13, 21, 33, 52, 84, 130],
  [50, 11, 16, 25, 39, 62, 100, 160],
  [80, 13, 19, 30, 46, 74, 120, 190],
  [120, 15, 22, 35, 54, 87, 140, 220],
  [180, 18, 25, 40, 63, 100, 160, 250],
  [250, 20, 29, 46, 72, 115, 185, 290],
  [315, 23, 32, 52, 81, 130, 210, 320],
  [400, 25, 36, 57, 89, 140, 230, 360],
  [500, 27, 40, 63, 97, 155, 250, 400],
  [630, 32, 44, 70, 110, 175, 280, 440],
  [800, 36, 50, 80, 125, 200, 320, 500],
  [1000, 40, 56, 90, 140, 230, 360, 560],
  [1250, 47, 66, 105, 165, 260, 420, 660],
  [1600, 55, 78, 125, 195, 310, 500, 780],
  [2000, 65, 92, 150, 230, 370, 600, 920],
  [2500, 78, 110, 175, 280, 440, 700, 1100],
  [3150, 96, 135, 210, 330, 540, 860, 1350],
];

/** 7 or "IT7". */
export const gradeSchema = z.preprocess(
  (grade) => (typeof grade === 'string' && /^(IT)?\d+$/i.test(grade) ? Number(grade.replace(/^IT/i, '')) : grade),
  z.int('must be an ISO 286 grade from IT5 to IT16').min(FINEST_GRADE).max(16),
);

/** Millimetres. From IT12 on, a grade is ten times as wide as the one five finer. */
export function standardTolerance(size: number, grade: number): number {
  if (grade > 11) return 10 * standardTolerance(size, grade - 5);
  const row =
    STANDARD_TOLERANCES.find(([upTo]) => size <= upTo + 1e-6) ?? STANDARD_TOLERANCES[STANDARD_TOLERANCES.length - 1];
  return row[1 + grade - FINEST_GRADE] / 1000;
}

/** Feed marks of the given crest height. */
const marks = (height: number, noseRadius: number, spiral: boolean): Deviation => ({
  type: 'feed-marks',
  feed: Math.sqrt(8 * noseRadius * height),
  noseRadius,
  spiral,
});

interface Preset {
  grade: number;
  /** Sizes are shares of the tolerance `t`, chosen so that a diameter stays within a band that wide. */
  deviations(t: number, length: number, angle: () => number): Deviation[];
}

const PRESETS: Record<Process, Preset> = {
  // The work springs away from the tool, and a three-jaw chuck leaves three lobes.
  turning: {
    grade: 8,
    deviations: (t, _, angle) => [
      { type: 'taper', size: 0.14 * t },
      { type: 'barrel', size: 0.07 * t },
      { type: 'lobing', lobes: 3, amplitude: 0.06 * t, angle: angle() },
      marks(0.08 * t, 0.8, true),
      { type: 'roughness', ra: 0.01 * t },
    ],
  },
  // A drill cuts oversize, wanders, and leaves an odd number of lobes.
  drilling: {
    grade: 12,
    deviations: (t, _, angle) => [
      { type: 'offset', size: -0.2 * t },
      { type: 'taper', size: 0.08 * t },
      { type: 'tilt', size: 0.1 * t, angle: angle() },
      { type: 'lobing', lobes: 3, amplitude: 0.06 * t, angle: angle() },
      marks(0.03 * t, 0.4, true),
      { type: 'roughness', ra: 0.012 * t },
    ],
  },
  // A reamer of six flutes leaves seven lobes.
  reaming: {
    grade: 7,
    deviations: (t, _, angle) => [
      { type: 'offset', size: -0.2 * t },
      { type: 'taper', size: 0.08 * t },
      { type: 'lobing', lobes: 7, amplitude: 0.06 * t, angle: angle() },
      { type: 'roughness', ra: 0.015 * t },
    ],
  },
  milling: {
    grade: 8,
    deviations: (t, length, angle) => [
      { type: 'tilt', size: 0.12 * t, angle: angle() },
      { type: 'bow', size: -0.12 * t, angle: 0 },
      { type: 'ovality', amplitude: 0.04 * t, angle: angle() },
      { type: 'waviness', amplitude: 0.04 * t, wavelength: length / 6, angle: 0 },
      marks(0.06 * t, 5, false),
      { type: 'roughness', ra: 0.012 * t },
    ],
  },
  // The teeth score the face along the stroke, and each jolts it as it enters.
  broaching: {
    grade: 7,
    deviations: (t, length, angle) => [
      { type: 'barrel', size: 0.12 * t },
      { type: 'ovality', amplitude: 0.04 * t, angle: angle() },
      { type: 'waviness', amplitude: 0.03 * t, wavelength: length / 4, angle: 0 },
      { type: 'waviness', amplitude: 0.03 * t, wavelength: 1.7, angle: 90 },
      { type: 'roughness', ra: 0.012 * t },
    ],
  },
  grinding: {
    grade: 6,
    deviations: (t, _, angle) => [
      { type: 'taper', size: 0.12 * t },
      { type: 'lobing', lobes: 5, amplitude: 0.05 * t, angle: angle() },
      { type: 'chatter', amplitude: 0.04 * t, waves: 23 },
      { type: 'roughness', ra: 0.012 * t },
    ],
  },
};

/** The nominal size that sets the tolerance is the diameter of a round face, or the length of any other. */
export function presetDeviations(process: Process, grade: number | undefined, { frame, random }: Setting): Deviation[] {
  const preset = PRESETS[process];
  const tolerance = standardTolerance(frame.round ? frame.width : frame.length, grade ?? preset.grade);
  return preset.deviations(tolerance, frame.length, () => Math.floor(360 * random()));
}
