import type * as Acad from '@node-projects/acad-ts';
import { InputError } from '../../model/errors.js';

export type Library = typeof Acad;

/** Loads the optional package that decodes DWG. Without it, this sheet fails and the batch goes on. */
export const loadLibrary = (name: string): Promise<Library> =>
  import('@node-projects/acad-ts').catch((cause: unknown) => {
    const advice = 'save it as DXF, or install the optional DWG reader: npm install @node-projects/acad-ts';
    throw new InputError('unsupported', `${name} is a DWG file: ${advice}`, { cause });
  });
