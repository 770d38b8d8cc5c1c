import { randomUUID } from 'node:crypto';
import { mkdir, rename, rm, stat, utimes } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type OutputFolder, STATE_FOLDER } from '../batch/output-folder.js';
import { digest } from '../batch/record.js';

/** A holder touches its lock this often. One that has been left alone for `ABANDONED_MS` belongs to a dead server. */
const TOUCH_MS = 2000;
const ABANDONED_MS = 30_000;
const RETRY_MS = 20;

export const lockPath = (folder: OutputFolder, subject: string): string =>
  join(folder.path, STATE_FOLDER, 'locks', digest(subject));

/** Making a folder succeeds for just one of several servers, on a network file system too. */
async function tryLock(path: string): Promise<boolean> {
  try {
    await mkdir(path);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  const held = await stat(path).catch(() => undefined);
  if (held && Date.now() - held.mtimeMs > ABANDONED_MS) {
    const aside = `${path}-${randomUUID()}`;
    await Promise.allSettled([rename(path, aside).then(() => rm(aside, { recursive: true }))]);
  }
  return false;
}

/** Does the work while no other server on this folder does any on the same subject. */
export async function exclusively<T>(folder: OutputFolder, subject: string, work: () => Promise<T>): Promise<T> {
  const path = lockPath(folder, subject);
  await mkdir(dirname(path), { recursive: true });
  while (!(await tryLock(path))) await sleep(RETRY_MS);
  const touching = setInterval(() => Promise.allSettled([utimes(path, new Date(), new Date())]), TOUCH_MS);
  try {
    return await work();
  } finally {
    clearInterval(touching);
    await rm(path, { recursive: true, force: true });
  }
}
