import { DRAWING_VERSION, type Drawing, drawingSchema } from '../model/drawing.js';
import { InputError } from '../model/errors.js';

type Stored = Record<string, unknown>;

/** By version: the step that lifts a stored drawing to the next one. Raising `DRAWING_VERSION` needs an entry. */
const MIGRATIONS: Record<number, (stored: Stored) => Stored> = {};

function parseJson(bytes: Uint8Array, name: string): Stored {
  try {
    return Object(JSON.parse(new TextDecoder().decode(bytes)));
  } catch (cause) {
    throw new InputError('corrupt', `${name} is not valid JSON: ${(cause as Error).message}`, { cause });
  }
}

function upToDate(stored: Stored, name: string): Stored {
  const { version } = stored;
  if (version === DRAWING_VERSION) return stored;
  if (typeof version === 'number' && MIGRATIONS[version]) {
    return upToDate({ ...MIGRATIONS[version](stored), version: version + 1 }, name);
  }
  const advice = Number(version) > DRAWING_VERSION ? 'update truedraft' : 'convert the original again';
  throw new InputError(
    'unsupported',
    `${name} has format version ${JSON.stringify(version)}, and this truedraft reads ${DRAWING_VERSION}: ${advice}`,
  );
}

export function readSavedDrawing(bytes: Uint8Array, name: string): Drawing {
  const stored = parseJson(bytes, name);
  if (stored.format !== 'truedraft-drawing') {
    throw new InputError('unsupported', `${name} is not a saved drawing: its "format" is not "truedraft-drawing"`);
  }
  const parsed = drawingSchema.safeParse(upToDate(stored, name));
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError('corrupt', `${name} is damaged at ${path.join('.')}: ${message}`);
}

/** The content of a `.drawing.json` file. */
export const writeSavedDrawing = (drawing: Drawing): string => `${JSON.stringify(drawing)}\n`;
