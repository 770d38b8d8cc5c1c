import { setTimeout } from 'node:timers/promises';
import type { Batch } from './batch.js';
import { type Discovery, discover, type InputFile } from './discover.js';

/** Folders are polled, because network shares report no changes. */
const POLL_MS = 500;
/** A file that has not changed for this long is tried. */
const SETTLED_MS = 2000;
/** A scanner may pause in mid-file, so a file that fails is reported only once it has rested this long. */
const ABANDONED_MS = 30_000;

interface Sighting {
  stamp: string;
  since: number;
  /** How long it must rest before it is next tried. */
  waitMs: number;
}

/** Converts files as they arrive in the folders, until `signal` aborts. */
export async function watch(
  batch: Batch,
  paths: string[],
  signal: AbortSignal,
  onFound: (found: Discovery) => void,
): Promise<void> {
  let sightings = new Map<string, Sighting>();
  const holdBack = ({ path }: InputFile): void => {
    const sighting = sightings.get(path);
    if (sighting) sighting.waitMs = ABANDONED_MS;
  };
  for (;;) {
    const [before, now] = [sightings, Date.now()];
    const abandoned = new Set<string>();
    sightings = new Map();
    const found = discover(paths, batch.folder, (path, stamp) => {
      const known = before.get(path);
      const sighting = known?.stamp === stamp ? known : { stamp, since: now, waitMs: SETTLED_MS };
      sightings.set(path, sighting);
      if (now - sighting.since < sighting.waitMs) return false;
      if (sighting.waitMs === ABANDONED_MS) abandoned.add(path);
      sighting.waitMs = Infinity;
      return true;
    });
    // A large folder is not polled without a break.
    const pauseMs = Math.max(POLL_MS, 10 * (Date.now() - now));
    onFound(found);
    const young = found.inputs.filter(({ path }) => !abandoned.has(path));
    const old = found.inputs.filter(({ path }) => abandoned.has(path));
    if (young.length) await batch.run(young, holdBack);
    if (old.length) await batch.run(old);
    await setTimeout(pauseMs, undefined, { signal });
  }
}
