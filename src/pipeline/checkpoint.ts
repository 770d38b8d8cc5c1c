import { deserialize, serialize } from 'node:v8';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '../model/errors.js';
import type { Sheet, Source } from '../model/sheet.js';

export const CHECKPOINT_SUFFIX = '.checkpoint';
const CHECKPOINT_VERSION = 1;
const SIGNATURE = /^truedraft-checkpoint (\d+)\n/;

/** A sheet as a stage left it. */
export interface Checkpoint {
  after: string;
  sheet: Sheet;
}

const signatureOf = (bytes: Uint8Array): RegExpExecArray | null =>
  SIGNATURE.exec(String.fromCharCode(...bytes.subarray(0, 32)));

export const isCheckpoint = (head: Uint8Array): boolean => signatureOf(head) !== null;

/** One line with the version, then a gzipped structured clone, which keeps pixel arrays as they are. */
export function writeCheckpoint(checkpoint: Checkpoint): Uint8Array {
  const signature = Buffer.from(`truedraft-checkpoint ${CHECKPOINT_VERSION}\n`);
  return Buffer.concat([signature, gzipSync(serialize(checkpoint), { level: 1 })]);
}

/** Undefined for a file that is no checkpoint. */
export function readCheckpoint({ name, bytes }: Source): Checkpoint | undefined {
  const signature = signatureOf(bytes);
  if (!signature) return undefined;
  if (Number(signature[1]) !== CHECKPOINT_VERSION) {
    throw new InputError('version', `${name} was saved by another version of truedraft: convert the original again.`);
  }
  try {
    return deserialize(gunzipSync(bytes.subarray(signature[0].length)));
  } catch (cause) {
    throw new InputError('damaged', `${name} is damaged or ends early: convert the original again.`, { cause });
  }
}
