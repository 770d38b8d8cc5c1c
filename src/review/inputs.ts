import { statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { OutputFolder } from '../batch/output-folder.js';
import { onDisk, shownName } from '../batch/raw-names.js';
import { digest, digestOfFile, type SheetRecord } from '../batch/record.js';
import type { Source } from '../model/sheet.js';
import { Refusal } from './guards.js';
import { exclusively } from './lock.js';
import { SCAN_IS_GONE } from './protocol.js';

function isFile(path: string): boolean {
  try {
    return statSync(onDisk(path)).isFile();
  } catch {
    return false;
  }
}

/** The input of a sheet, while it is still the file that was converted. */
export async function inputOf(folder: OutputFolder, record: SheetRecord): Promise<Source> {
  const path = folder.inputOf(record);
  if (!isFile(path)) throw new Refusal(SCAN_IS_GONE, `${shownName(record.input)} is no longer in ${dirname(path)}.`);
  const source = await folder.sourceOf(record);
  if (digest(source.bytes) === record.content) return source;
  throw new Refusal(SCAN_IS_GONE, `${source.name} has changed since it was converted. Convert it again, or relink it.`);
}

const holds = (path: string, { content }: SheetRecord): boolean =>
  isFile(path) && digestOfFile(onDisk(path)) === content;

/** Where a file would lie if it had moved into the folder alone, or with some of the folders above it. */
function placesIn(folder: string, input: string): string[] {
  const parts = input.split('/').filter((part) => part !== '..');
  return parts.map((_, i) => join(folder, ...parts.slice(-1 - i)));
}

/**
 * Finds a sheet's input at `place`, which is the file or a folder, and every other missing input that moved with it.
 * Only a file with the very content that was converted is taken. Gives the number of sheets that were relinked.
 */
export async function relink(folder: OutputFolder, record: SheetRecord, place: string): Promise<number> {
  const given = resolve(place);
  const found = [given, ...placesIn(given, record.input)].find((path) => holds(path, record));
  if (!found) throw new Refusal(422, `The ${shownName(record.input)} that was converted is not at ${given}.`);
  const [from, to] = [dirname(folder.inputOf(record)), dirname(found)];
  let count = 0;
  for await (const other of folder.records()) {
    const old = folder.inputOf(other);
    if (other.name !== record.name && isFile(old)) continue;
    const movedAlike = resolve(to, relative(from, old));
    const path = [
      movedAlike,
      ...placesIn(given, other.input),
      ...(other.content === record.content ? [found] : []),
    ].find((each) => holds(each, other));
    if (!path) continue;
    await exclusively(folder, other.name, () => {
      const present = folder.record(other.name) ?? other;
      return folder.amend(present, { input: folder.relative(path), stamp: present.stamp });
    });
    count++;
  }
  return count;
}
