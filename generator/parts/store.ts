import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomPart } from './index.js';
import type { ProjectedPart } from './part.js';

const rounded = (_: string, value: unknown): unknown => (typeof value === 'number' ? Number(value.toFixed(6)) : value);

/** Projections are slow and styles are cheap, so each part is made once and kept in a folder. */
export async function storedPart(folder: string, seed: number): Promise<ProjectedPart> {
  const file = join(folder, `part-${seed}.json`);
  if (!existsSync(file)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(await randomPart(seed), rounded));
    renameSync(`${file}.${process.pid}`, file);
  }
  return JSON.parse(readFileSync(file, 'utf8'));
}
