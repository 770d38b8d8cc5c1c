import { type Kernel, withKernel } from '../../src/solid/kernel/kernel.js';
import { cross3, dot3, type Vec3 } from '../../src/solid/vector.js';
import { type Dice, diceFor } from '../dice.js';
import { rectangle } from './outline.js';
import type { Family, ProjectedPart, Projection } from './part.js';
import { bentPart, blockPart, castPart, platePart } from './prismatic.js';
import { type Camera, eyeOf, project } from './projection.js';
import { turnedPart } from './turned.js';
import { type Axis, Workpiece } from './workpiece.js';

const MAKERS: Record<Family, (piece: Workpiece, dice: Dice) => void> = {
  plate: platePart,
  block: blockPart,
  turned: turnedPart,
  bent: bentPart,
  cast: castPart,
};
const FAMILIES: Family[] = [
  'plate',
  'turned',
  'block',
  'plate',
  'turned',
  'plate',
  'bent',
  'turned',
  'block',
  'plate',
  'turned',
  'cast',
];

const FRONT: Camera = { name: 'front', right: [1, 0, 0], up: [0, 0, 1] };
const TOP: Camera = { name: 'top', right: [1, 0, 0], up: [0, 1, 0] };
const SIDE: Camera = { name: 'side', right: [0, 1, 0], up: [0, 0, 1] };
/** Farther than any part reaches. */
const FAR = 500;

function tilted(name: Camera['name'], around: number, above: number): Camera {
  const right: Vec3 = [Math.cos(around), Math.sin(around), 0];
  const eye: Vec3 = [Math.sin(around) * Math.cos(above), -Math.cos(around) * Math.cos(above), Math.sin(above)];
  return { name, right, up: cross3(eye, right) };
}

/** A section through the axis of a bore, where the part has one that lies across the view. */
function sectionOf(
  kernel: Kernel,
  piece: Workpiece,
  dice: Dice,
  camera: Camera,
  kind: 'full' | 'half' | 'local',
): Projection {
  const eye = eyeOf(camera);
  const axis = eye.findIndex((value) => value !== 0) as Axis;
  const across = piece.bores.filter(({ direction }) => !dot3(direction, eye));
  const bore = across.find(({ main }) => main) ?? dice.oneOf(across);
  const [low, high] = piece.solid.boundingBox.bounds;
  const at = bore ? dot3(bore.from, eye) : Math.round((eye[axis] * (low[axis] + high[axis])) / 2) + 0.3;
  const [from, to] = eye[axis] > 0 ? [at, FAR] : [-FAR, -at];
  const reach = (high[0] - low[0]) * dice.real(0.25, 0.6);
  const block =
    kind === 'local'
      ? piece.cylinder({ x: dice.within(5), y: dice.oneOf([low[0], high[0]]) }, 2 * reach, axis, from, to)
      : piece.prism(rectangle({ x: kind === 'half' ? FAR / 2 : 0, y: 0 }, FAR, FAR), axis, from, to);
  return project(kernel, piece.solid.cut(block), camera, { kind, at });
}

function projectedPart(kernel: Kernel, seed: number, dice: Dice): ProjectedPart {
  const family = FAMILIES[seed % FAMILIES.length];
  const piece = new Workpiece(kernel.replicad);
  MAKERS[family](piece, dice);
  const { solid, bores } = piece;
  const volume = kernel.replicad.measureVolume(solid);
  if (!(volume > 50)) throw new Error('Nothing is left of the part');
  const projections = [FRONT, TOP, SIDE].map((camera) => project(kernel, solid, camera));
  projections.push(sectionOf(kernel, piece, dice, FRONT, 'full'));
  if (family === 'turned')
    projections.push(sectionOf(kernel, piece, dice, FRONT, dice.oneOf(['half', 'local'] as const)));
  else if (family !== 'bent') projections.push(sectionOf(kernel, piece, dice, SIDE, 'full'));
  if (dice.chance(0.2))
    projections.push(project(kernel, solid, tilted('auxiliary', dice.oneOf([1, 2]) * (Math.PI / 6), 0)));
  const above = dice.chance(0.6) ? Math.atan(Math.SQRT1_2) : dice.real(0.3, 1);
  if (dice.chance(0.5))
    projections.push(project(kernel, solid, tilted('pictorial', dice.oneOf([0.785, -0.785, 0.5, 1.1]), above)));
  return { seed, family, volume, bores, projections };
}

const ATTEMPTS = 8;

/** The part of a seed. Where the kernel refuses a feature, the dice roll on to another part of the same family. */
export async function randomPart(seed: number): Promise<ProjectedPart> {
  const dice = diceFor(seed, 'part');
  for (let attempt = 1; ; attempt++) {
    try {
      return await withKernel((kernel) => projectedPart(kernel, seed, dice));
    } catch (cause) {
      if (attempt === ATTEMPTS) throw new Error(`Part ${seed} could not be built in ${ATTEMPTS} attempts`, { cause });
    }
  }
}
