import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';

export interface FileContent {
  path: string;
  content: string | Uint8Array | AsyncIterable<string>;
}

/** Host and process id tell whose a temporary file is, in a folder that several machines share. */
const PREFIX = `.tmp-${encodeURIComponent(hostname())}-`;
let serial = 0;

/** A name that `sweep` removes once this process is gone. */
export const temporaryName = (tail: string | number): string => `${PREFIX}${process.pid}-${tail}`;

/**
 * Writes every file in full before the first one takes its place, so that a full disk leaves the old set as it was.
 * They then appear in the order given. `scratch` must be on the same file system.
 */
export async function writeTogether(files: FileContent[], scratch: string): Promise<void> {
  const temporary = files.map(() => join(scratch, temporaryName(serial++)));
  try {
    for (const folder of new Set([scratch, ...files.map(({ path }) => dirname(path))])) {
      await mkdir(folder, { recursive: true });
    }
    for (const [i, { content }] of files.entries()) await writeFile(temporary[i], content, { flush: true });
    for (const [i, { path }] of files.entries()) await rename(temporary[i], path);
  } catch (error) {
    await Promise.allSettled(temporary.map((path) => rm(path, { force: true })));
    throw error;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes what killed processes of this machine left behind. */
export async function sweep(scratch: string): Promise<void> {
  for (const name of await readdir(scratch)) {
    if (name.startsWith(PREFIX) && !isRunning(Number.parseInt(name.slice(PREFIX.length), 10))) {
      await rm(join(scratch, name), { force: true });
    }
  }
}
