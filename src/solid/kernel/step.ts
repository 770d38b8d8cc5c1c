import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { InputError } from '../../model/errors.js';
import { attempt, type Kernel, partsOf } from './kernel.js';

/** In the kernel's own file system, which lives in memory. */
const SCRATCH = '/exchange.step';

/** OpenCascade leaves out what a dangling reference spoils, and says nothing. */
function firstMissingEntity(text: string): string | undefined {
  const code = text.replace(/'[^']*'|\/\*[\s\S]*?\*\//g, '').replace(/\s+/g, '');
  const defined = new Set(Array.from(code.matchAll(/#(\d+)=/g), ([, id]) => Number(id)));
  for (const [name, id] of code.matchAll(/#(\d+)/g)) if (!defined.has(Number(id))) return name;
  return undefined;
}

/** The faces of a STEP file, in millimetres whatever its unit, with the parts of an assembly in their places. */
export function readStep(kernel: Kernel, bytes: Uint8Array, name: string): TopoDS_Shape {
  const { oc, keep } = kernel;
  const broken = (code: string, cause: string): InputError => new InputError(code, `${name} ${cause}`);
  const whole = Buffer.from(bytes).toString('latin1');
  const start = whole.slice(0, 4096).indexOf('ISO-10303-21');
  if (start < 0) throw broken('not-step', 'is not a STEP file: it does not begin with ISO-10303-21');
  const text = whole.slice(start);
  if (!text.includes('END-ISO-10303-21')) throw broken('truncated', 'ends early: export or copy it again');
  const missing = firstMissingEntity(text);
  if (missing) throw broken('damaged', `is damaged: it refers to ${missing}, which it does not hold`);

  const reader = keep(new oc.STEPControl_Reader());
  oc.FS.writeFile(SCRATCH, bytes.subarray(start));
  const shape = attempt(() => {
    if (reader.ReadFile(SCRATCH) !== oc.IFSelect_ReturnStatus.IFSelect_RetDone) return undefined;
    reader.TransferRoots();
    return keep(reader.OneShape());
  });
  oc.FS.unlink(SCRATCH);
  if (!shape) throw broken('damaged', 'is damaged: its STEP data cannot be parsed');
  const faces = shape.IsNull() ? 0 : partsOf(kernel, shape, 'FACE').length;
  if (!faces) throw broken('no-faces', 'holds no faces that can be read');
  const declared = text.match(/=\s*ADVANCED_FACE\s*\(/g)?.length ?? 0;
  if (faces < declared) throw broken('damaged', `is damaged: only ${faces} of its ${declared} faces can be read`);
  return shape;
}

/** In millimetres. `name` is what CAD programs call the part. */
export function writeStep({ oc, keep }: Kernel, shape: TopoDS_Shape, name: string): Uint8Array {
  const writer = keep(new oc.STEPControl_Writer());
  writer.Transfer(shape, oc.STEPControl_StepModelType.STEPControl_AsIs, true, keep(new oc.Message_ProgressRange()));
  if (writer.Write(SCRATCH) !== oc.IFSelect_ReturnStatus.IFSelect_RetDone) throw new Error('STEP export failed');
  const text = Buffer.from(oc.FS.readFile(SCRATCH)).toString('latin1');
  oc.FS.unlink(SCRATCH);
  const plain = name.replace(/[^\w .-]/g, '_').slice(0, 60);
  return Buffer.from(text.replace(/'Open CASCADE STEP translator[^']*'/g, `'${plain}'`), 'latin1');
}
