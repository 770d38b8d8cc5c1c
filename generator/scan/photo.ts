import type { Point } from '../../src/geometry/point.js';
import type { Raster } from '../../src/model/image.js';
import { remap } from '../../src/raster/bend.js';
import { blankRaster, sampleBilinear } from '../../src/raster/raster.js';
import { type Dice, diceFor, waveOf } from '../dice.js';

/** One direction of a sheet that has been folded and has curled. Places and lengths are in the sheet's pixels. */
interface Profile {
  folds: number[];
  slopeAt(place: number): number;
  /** Where a place lies on the table, and how far above it. */
  at(place: number): { run: number; rise: number };
}

const PROFILE_STEPS = 256;

function profileOf(dice: Dice, length: number, foldCount: number): Profile {
  const folds = Array.from({ length: foldCount }, (_, i) => length * ((i + 1) / (foldCount + 1) + dice.within(0.03)));
  const [tilt, curl, wave] = [
    dice.real(0.03, 0.12) * dice.oneOf([1, -1]),
    dice.within(0.3),
    waveOf(dice, 0.03, length),
  ];
  const slopeAt = (place: number): number => {
    const panel = folds.filter((fold) => fold < place).length;
    return (foldCount ? tilt * (-1) ** panel : 0) + (curl * Math.max(0, place / length - 0.7)) / 0.3 + wave(place);
  };
  const points = [{ run: 0, rise: 0 }];
  for (let i = 0, step = length / PROFILE_STEPS; i < PROFILE_STEPS; i++) {
    const angle = slopeAt((i + 0.5) * step);
    points.push({ run: points[i].run + step * Math.cos(angle), rise: points[i].rise + step * Math.sin(angle) });
  }
  const at = (place: number): (typeof points)[number] => {
    const steps = (place * PROFILE_STEPS) / length;
    const i = Math.min(PROFILE_STEPS - 1, Math.max(0, Math.floor(steps)));
    const [a, b] = [points[i], points[i + 1]];
    return { run: a.run + (b.run - a.run) * (steps - i), rise: a.rise + (b.rise - a.rise) * (steps - i) };
  };
  return { folds, slopeAt, at };
}

/** A phone's main camera, held askew over the sheet: so near, half of the time, that it cuts some of the frame off. */
function cameraOf(dice: Dice, sheet: Raster, across: Profile, down: Profile): (p: Point) => Point {
  const { width, height } = sheet;
  const focus = dice.real(0.6, 0.8) * Math.hypot(width, height);
  const away = focus / (dice.chance(0.5) ? dice.real(0.96, 1.04) : dice.real(0.76, 0.9));
  const [pitch, yaw, roll] = [dice.within(0.25), dice.within(0.15), dice.within(0.1)];
  const aim = { x: width * (0.5 + dice.within(0.03)), y: height * (0.5 + dice.within(0.03)) };
  const turn = (a: number, b: number, angle: number): number[] => [
    a * Math.cos(angle) - b * Math.sin(angle),
    a * Math.sin(angle) + b * Math.cos(angle),
  ];
  return (p) => {
    const [u, v] = [across.at(p.x), down.at(p.y)];
    const [tiltedY, tiltedZ] = turn(v.run - aim.y, -u.rise - v.rise, pitch);
    const [tiltedX, depth] = turn(u.run - aim.x, tiltedZ, yaw);
    const [x, y] = turn(tiltedX, tiltedY, roll);
    return { x: width / 2 + (focus * x) / (away + depth), y: height / 2 + (focus * y) / (away + depth) };
  };
}

/** The inverse of a mapping that is not far from leaving points where they are. */
const inverseOf = (map: (p: Point) => Point) => (wanted: Point) => {
  const p = { ...wanted };
  for (let round = 0; round < 14; round++) {
    const { x, y } = map(p);
    p.x += 0.9 * (wanted.x - x);
    p.y += 0.9 * (wanted.y - y);
  }
  return p;
};

/** The paper as the lamp shows it: each panel in its own shade, and a line of dirt in each fold. Never 0. */
function shaded(dice: Dice, { width, height, data }: Raster, across: Profile, down: Profile): Raster {
  const [columns, rows] = [across, down].map((profile, i) => {
    const [lamp, dirt, breadth] = [dice.within(0.6), dice.real(0.05, 0.2), (dice.real(1, 2.5) * width) / 2000];
    const inFolds = (place: number): number =>
      Math.max(0, ...profile.folds.map((fold) => Math.exp(-(((place - fold) / breadth) ** 2) / 2)));
    return Float32Array.from(
      { length: i ? height : width },
      (_, at) => (1 + lamp * profile.slopeAt(at)) * (1 - dirt * inFolds(at)),
    );
  });
  const [paper, ink] = [dice.real(185, 215), dice.real(0.1, 0.25)];
  const lit = blankRaster(width, height);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      lit.data[i] = Math.min(255, paper * columns[x] * rows[y] * (ink + ((1 - ink) * data[i]) / 255));
    }
  }
  return lit;
}

/** Pixels between the samples of what changes slowly. */
const COARSE = 8;

/** Light that falls off to one side and to the corners, with the soft shadow of the phone. 255 is full. */
function lightOf(dice: Dice, { width, height }: Raster): Raster {
  const light = blankRaster(Math.ceil(width / COARSE), Math.ceil(height / COARSE));
  const [fall, heading, corners] = [dice.real(0.1, 0.4), dice.real(0, 7), dice.real(0.05, 0.3)];
  const shadow = {
    x: dice.within(0.5),
    y: dice.within(0.5),
    radius: dice.real(0.1, 0.3),
    depth: dice.oneOf([0, 0.2, 0.35]),
  };
  for (let i = 0; i < light.data.length; i++) {
    const [x, y] = [(i % light.width) / light.width - 0.5, Math.floor(i / light.width) / light.height - 0.5];
    const side = Math.max(0, 0.5 + x * Math.cos(heading) + y * Math.sin(heading));
    const inShadow = 1 / (1 + Math.exp((Math.hypot(x - shadow.x, y - shadow.y) - shadow.radius) / 0.012));
    light.data[i] = 255 * (1 - fall * side) * (1 - corners * (x * x + y * y)) * (1 - shadow.depth * inShadow);
  }
  return light;
}

/**
 * A phone's photograph of the sheet, in as many pixels: folded and curled, on a dark table, in uneven light. Also gives
 * where each point of the sheet is in it.
 */
export function photograph(sheet: Raster, seed: number): { photo: Raster; toPhoto(p: Point): Point } {
  const dice = diceFor(seed, 'photo');
  const { width, height } = sheet;
  const [across, down] = [
    profileOf(dice, width, dice.oneOf([0, 1, 1, 2, 3])),
    profileOf(dice, height, dice.whole(0, 1)),
  ];
  const toPhoto = cameraOf(dice, sheet, across, down);
  const seen = remap(shaded(dice, sheet, across, down), sheet, inverseOf(toPhoto));
  const [table, figure, noise] = [dice.real(25, 95), dice.real(0, 0.4), dice.real(3, 9)];
  const [rings, wander] = [waveOf(dice, figure, width / 150), waveOf(dice, width / 100, width / 3)];
  const grain = Float32Array.from({ length: height + width }, (_, y) => table * (1 + rings(y)));
  const drift = Int32Array.from({ length: width }, (_, x) => width / 50 + wander(x));
  for (let i = 0; i < seen.data.length; i++) seen.data[i] ||= grain[Math.floor(i / width) + drift[i % width]];
  const [light, photo] = [lightOf(dice, sheet), blankRaster(width, height)];
  for (let y = 0.5, i = 0; y < height; y++) {
    for (let x = 0.5; x < width; x++, i++) {
      const soft = (sampleBilinear(seen, x - 0.4, y - 0.4) + sampleBilinear(seen, x + 0.4, y + 0.4)) / 2;
      const value = (soft * sampleBilinear(light, x / COARSE, y / COARSE)) / 255 + noise * (dice.next() - dice.next());
      photo.data[i] = Math.min(255, Math.max(0, value));
    }
  }
  return { photo, toPhoto };
}
