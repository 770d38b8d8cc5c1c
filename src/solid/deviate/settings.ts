import { dirname, resolve } from 'node:path';
import { visit } from 'jsonc-parser';
import { z } from 'zod';
import { messageOf, UsageError } from '../../model/errors.js';
import type { Raster } from '../../model/image.js';
import { parseJsonWithComments } from '../../pipeline/config.js';
import { readTextFile } from '../../pipeline/text-file.js';
import { validate } from '../../pipeline/validate.js';
import { deviationSchema } from './deviations.js';
import { gradeSchema, processSchema } from './presets.js';
import { samplingSchema } from './sampling.js';

const SETTINGS_VERSION = 1;

export const faceSettingsSchema = samplingSchema.extend({
  skip: z.boolean().optional(),
  preset: processSchema.optional(),
  grade: gradeSchema.optional(),
  deviations: z.array(deviationSchema).optional(),
});
export type FaceSettings = z.infer<typeof faceSettingsSchema>;

const fileSchema = z.strictObject({
  version: z.literal(SETTINGS_VERSION, `this truedraft reads version ${SETTINGS_VERSION} only`).optional(),
  seed: z.int().default(1),
  faces: z.record(z.string(), z.unknown()).default({}),
});

export interface Settings {
  /** Names them in messages. */
  origin: string;
  seed: number;
  /** By `all`, a type of face, or a face id. */
  faces: Map<string, FaceSettings>;
  images: Map<string, Raster>;
}

export function parseSettings(json: unknown, origin = 'settings'): Settings {
  const { seed, faces } = validate(fileSchema, json, origin);
  const entries = Object.entries(faces).map(([key, value]): [string, FaceSettings] => [
    key,
    validate(faceSettingsSchema, value, origin, ['faces', key]),
  ]);
  return { origin, seed, faces: new Map(entries), images: new Map() };
}

/** JSON keeps only the last of two equal keys, which would drop a face's deviations without a word. */
function refuseRepeatedKeys(text: string, path: string): void {
  const seen = new Set<string>();
  visit(text, {
    onObjectProperty(key, _offset, _length, line, _column, parents) {
      const whole = JSON.stringify([...parents(), key]);
      if (seen.has(whole)) throw new UsageError(`${path}, line ${line + 1}: "${key}" is given twice.`);
      seen.add(whole);
    },
  });
}

async function readGreyImage(path: string, origin: string): Promise<Raster> {
  const { default: sharp } = await import('sharp');
  const grey = sharp(path).rotate().flatten({ background: '#fff' }).toColourspace('b-w').raw({ depth: 'uchar' });
  const { data, info } = await grey.toBuffer({ resolveWithObject: true }).catch((error) => {
    throw new UsageError(`${origin}: cannot read the image ${path}: ${messageOf(error)}`);
  });
  return { width: info.width, height: info.height, data };
}

/** Reads a deviations file and the images that it names, which are looked up beside it. */
export async function readSettings(path: string): Promise<Settings> {
  const text = await readTextFile(path, 'deviations file');
  const settings = parseSettings(await parseJsonWithComments(text, path), path);
  refuseRepeatedKeys(text, path);
  for (const deviation of [...settings.faces.values()].flatMap(({ deviations = [] }) => deviations)) {
    if (deviation.type !== 'image' || settings.images.has(deviation.file)) continue;
    settings.images.set(deviation.file, await readGreyImage(resolve(dirname(path), deviation.file), path));
  }
  return settings;
}
