import { setFlagsFromString } from 'node:v8';
import type * as Replicad from 'replicad';
import type { OpenCascadeInstance, TopoDS_Shape } from 'replicad-opencascadejs';
import { UsageError } from '../../model/errors.js';
import type { Vec3 } from '../vector.js';

interface Deletable {
  delete(): void;
}

/** OpenCascade, for the length of one job. */
export interface Kernel {
  oc: OpenCascadeInstance;
  replicad: typeof Replicad;
  /** WebAssembly objects are not collected: whatever is passed here is freed when the job ends. */
  keep<T extends Deletable>(object: T): T;
}

/**
 * How much of a WebAssembly function V8 runs before it optimises it. A module keeps the budget that it started with.
 * With the usual one, optimising OpenCascade costs some 3 s of CPU, which is more than most parts take.
 */
const TIERING_BUDGET = { kernel: 500_000_000, usual: 1_800_000 };

let loading: Promise<Omit<Kernel, 'keep'>> | undefined;

async function load(): Promise<Omit<Kernel, 'keep'>> {
  const [replicad, wasm] = await Promise.all([import('replicad'), import('replicad-opencascadejs')]).catch((cause) => {
    const advice = 'Install it beside truedraft: npm install replicad replicad-opencascadejs';
    throw new UsageError(`Solids need the optional 3D kernel, which could not be loaded. ${advice}`, { cause });
  });
  setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET.kernel}`);
  // OpenCascade reports its progress on stdout, which belongs to --json.
  const oc = await wasm.default({ print: () => {}, printErr: () => {} });
  setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET.usual}`);
  replicad.setOC(oc);
  return { oc, replicad };
}

/** Loads the kernel once for the process. A UsageError says what to install when it is missing. */
export function loadKernel(): Promise<Omit<Kernel, 'keep'>> {
  loading ??= load();
  return loading;
}

export async function withKernel<T>(job: (kernel: Kernel) => T): Promise<T> {
  const loaded = await loadKernel();
  const kept: Deletable[] = [];
  const keep = <Kept extends Deletable>(object: Kept): Kept => {
    kept.push(object);
    return object;
  };
  try {
    return job({ ...loaded, keep });
  } finally {
    for (const object of kept.reverse()) object.delete();
  }
}

/** The result of an operation, or nothing when OpenCascade gives up on it. Our own errors pass through. */
export function attempt<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch (error) {
    if (error instanceof Error && error.name !== 'Error') throw error;
    return undefined;
  }
}

/** Reads a point or a vector of the kernel's, and frees it. */
export function takeVec(point: Deletable & { X(): number; Y(): number; Z(): number }): Vec3 {
  const coordinates: Vec3 = [point.X(), point.Y(), point.Z()];
  point.delete();
  return coordinates;
}

/** The parts of one kind. A part that two others share comes twice. */
export function partsOf({ oc, keep }: Kernel, shape: TopoDS_Shape, kind: 'SOLID' | 'FACE' | 'EDGE'): TopoDS_Shape[] {
  const explorer = new oc.TopExp_Explorer(
    shape,
    oc.TopAbs_ShapeEnum[`TopAbs_${kind}`],
    oc.TopAbs_ShapeEnum.TopAbs_SHAPE,
  );
  const parts: TopoDS_Shape[] = [];
  for (; explorer.More(); explorer.Next()) parts.push(keep(explorer.Current()));
  explorer.delete();
  return parts;
}

/** Numbers shapes as they first come, whatever their orientation. */
export function shapeNumbering({ oc }: Kernel): (shape: TopoDS_Shape) => number {
  const seen = new Map<number, [TopoDS_Shape, number][]>();
  let count = 0;
  return (shape) => {
    const hash = oc.ReplicadShapeHasher.HashCode(shape, 2 ** 31 - 1);
    const alike = seen.get(hash) ?? [];
    const known = alike.find(([other]) => other.IsSame(shape));
    if (known) return known[1];
    seen.set(hash, [...alike, [shape, count]]);
    return count++;
  };
}

export function compoundOf({ oc, keep }: Kernel, shapes: TopoDS_Shape[]): TopoDS_Shape {
  const [builder, compound] = [keep(new oc.TopoDS_Builder()), keep(new oc.TopoDS_Compound())];
  builder.MakeCompound(compound);
  for (const shape of shapes) builder.Add(compound, shape);
  return compound;
}

export function volumeOf({ oc, keep }: Kernel, shape: TopoDS_Shape): number {
  const properties = keep(new oc.GProp_GProps());
  // The plain integrator is 0.04% off on faces with spline edges.
  oc.BRepGProp.VolumePropertiesGK(shape, properties, 1e-7, false, true, false, false, false);
  return properties.Mass();
}

export function areaOf({ oc, keep }: Kernel, shape: TopoDS_Shape): number {
  const properties = keep(new oc.GProp_GProps());
  oc.BRepGProp.SurfaceProperties(shape, properties, false, false);
  return properties.Mass();
}
