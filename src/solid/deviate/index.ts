import type { FileContent } from '../../batch/atomic.js';
import { cloudOf } from './cloud.js';
import { readPart } from './part.js';
import { deviationPicture, facePicture, viewsOf } from './pictures.js';
import { PRESET_CAVEAT } from './presets.js';
import type { Settings } from './settings.js';
import { faceListJson, type ListedFace, listFaces, plyOf, pointCount, pointText } from './write.js';

export interface Measurement {
  faces: ListedFace[];
  points: number;
  /** To be shown with the result. */
  note?: string;
  files: { suffix: string; content: FileContent['content'] }[];
}

/** Simulates measuring the part in a STEP file. Without settings, it only lists and labels the faces. */
export async function deviate(bytes: Uint8Array, name: string, settings?: Settings): Promise<Measurement> {
  const part = await readPart(bytes, name);
  const cloud = settings && cloudOf(part, settings);
  const note = [...(settings?.faces.values() ?? [])].some(({ preset }) => preset) ? PRESET_CAVEAT : undefined;
  const [views, faces] = [viewsOf(part), listFaces(part, cloud)];
  const files: Measurement['files'] = [
    { suffix: '.faces.json', content: faceListJson(name, faces, note) },
    { suffix: '.faces.png', content: await facePicture(part, views) },
  ];
  if (cloud) {
    files.push(
      { suffix: '.points.txt', content: pointText(cloud) },
      { suffix: '.ply', content: plyOf(cloud) },
      { suffix: '.deviation.png', content: await deviationPicture(views, cloud, note) },
    );
  }
  return { faces, points: pointCount(cloud ?? []), note, files };
}
