import { closeSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import { basename, join, posix, resolve } from 'node:path';
import { foreignFormat } from '../formats/scan/foreign.js';
import { SNIFF_BYTES, sniff } from '../formats/scan/sniff.js';
import { messageOf, UsageError } from '../model/errors.js';
import { CHECKPOINT_SUFFIX, isCheckpoint } from '../pipeline/checkpoint.js';
import { REPORT_SUFFIX } from '../pipeline/result.js';
import { DEBUG_SUFFIX, OutputFolder, PICTURE_INDEX, STATE_FOLDER } from './output-folder.js';
import { meantBy, namesIn, onDisk, realPath, spelt } from './raw-names.js';
import { SUMMARY_FILES } from './summary.js';

export interface InputFile {
  path: string;
  /** Its path below the folder that was named, with forward slashes. The outputs mirror it. */
  mirrored: string;
  /** Changes whenever the file does. */
  stamp: string;
  /** Whether its format can hold several pages. */
  paged: boolean;
}

export interface Discovery {
  inputs: InputFile[];
  /** Files that are no drawings, or are outputs of truedraft. */
  skipped: number;
  /** Folders that could not be listed, each as a message. */
  errors: string[];
}

/** Content decides what a file is. The extension only tells a damaged drawing, which fails, from a stray file. */
const DRAWING_EXTENSION =
  /\.(png|jpe?g|tiff?|webp|gif|bmp|pdf|dxf|dwg|igs|iges|jp[2xf]|j2[kc]|cals?|cg4|gp4|p[bgpn]m|pcx|drawing\.json)$/i;

/** Where file servers and operating systems keep thumbnails, snapshots and what was deleted. */
const HOUSEKEEPING =
  /^(\..*|@(eaDir|Recycle|Recently-Snapshot|sharebin|tmp|__thumb|Transcode)|[#~](recycle|snapshot)|\$RECYCLE\.BIN|RECYCLE[RD]|System Volume Information|__MACOSX|lost\+found|Network Trash Folder|DfsrPrivate)$/i;

const stampOf = (stats?: Stats): string => (stats ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : '');

/** Tells which files to look at. */
export type Filter = (path: string, stamp: string) => boolean;

function headOf(path: string): Uint8Array {
  const head = Buffer.alloc(SNIFF_BYTES);
  let file: number | undefined;
  try {
    file = openSync(onDisk(path), 'r');
    return head.subarray(0, readSync(file, head));
  } catch {
    // The sheet's report will name the cause.
    return new Uint8Array();
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(onDisk(path));
  } catch {
    return undefined;
  }
}

/** The output folder of this or another run, and how far below it a walk has come. */
interface Within {
  folder: OutputFolder;
  below: string;
}

function isOwnOutput(file: string, siblings: Set<string>, within?: Within): boolean {
  if (within?.below === '' && SUMMARY_FILES.includes(file)) return true;
  for (const { index } of file.matchAll(/[.-]/g)) {
    const [stem, suffix] = [file.slice(0, index), file.slice(index)];
    if (within?.folder.record(posix.join(within.below, stem))?.files.includes(suffix)) return true;
    // Outputs that were copied without their records still come as a set.
    const inSet = siblings.has(stem + REPORT_SUFFIX) && siblings.has(`${stem}.drawing.json`);
    if (inSet && /^\.(dxf|igs|drawing\.json)$/.test(suffix)) return true;
    if (suffix === '.svg' && siblings.has(stem + REPORT_SUFFIX)) return true;
  }
  return false;
}

class Walk implements Discovery {
  readonly inputs: InputFile[] = [];
  readonly errors: string[] = [];
  skipped = 0;
  private readonly seen = new Set<string>();

  constructor(
    private readonly out: string,
    private readonly wanted: Filter,
  ) {}

  /** Links and repeated arguments may lead to the same place twice. */
  private isNew(path: string): boolean {
    const real = realPath(path);
    return !this.seen.has(real) && Boolean(this.seen.add(real));
  }

  file(path: string, mirrored: string, stats: Stats | undefined, named: boolean): void {
    if (stats && !this.isNew(path)) return;
    const head = headOf(path);
    const kind = sniff(head);
    const claims = (DRAWING_EXTENSION.test(path) || foreignFormat(head, path)) && !basename(path).startsWith('.');
    if (named || kind || claims || isCheckpoint(head)) {
      this.inputs.push({ path, mirrored, stamp: stampOf(stats), paged: kind === 'tiff' || kind === 'pdf' });
    } else {
      this.skipped++;
    }
  }

  folder(path: string, mirrored: string, outer?: Within): void {
    if (!this.isNew(path)) return;
    let names: Set<string>;
    try {
      names = new Set(namesIn(path).sort());
    } catch (error) {
      this.errors.push(`Cannot list the folder ${spelt(path)}: ${messageOf(error)}`);
      return;
    }
    const within = names.has(STATE_FOLDER) ? { folder: new OutputFolder(path), below: '' } : outer;
    const ours = within && realPath(within.folder.path) === this.out;
    for (const name of names) {
      const child = join(path, name);
      const stats = statOf(child);
      if (stats?.isDirectory()) {
        const pictures = name.endsWith(DEBUG_SUFFIX) && statOf(join(child, PICTURE_INDEX));
        if (HOUSEKEEPING.test(name) || pictures) continue;
        const below = within && { ...within, below: posix.join(within.below, name) };
        this.folder(child, posix.join(mirrored, name), below);
        continue;
      }
      if (!this.wanted(child, stampOf(stats))) continue;
      const goesOn = !ours && name.endsWith(CHECKPOINT_SUFFIX);
      if ((stats && !stats.isFile()) || (!goesOn && isOwnOutput(name, names, within))) this.skipped++;
      else this.file(child, posix.join(mirrored, name), stats, false);
    }
  }
}

/** The drawings among files and folders, in an order that does not depend on the order of `paths`. */
export function discover(paths: string[], out: OutputFolder, wanted: Filter = () => true): Discovery {
  const walk = new Walk(realPath(out.path), wanted);
  for (const path of paths
    .flatMap(meantBy)
    .map((given) => resolve(given))
    .sort()) {
    const stats = statOf(path);
    if (stats?.isDirectory()) walk.folder(path, '');
    else if (wanted(path, stampOf(stats))) walk.file(path, basename(path), stats, true);
  }
  const { inputs, skipped, errors } = walk;
  return { inputs, skipped, errors };
}

export function checkPaths(paths: string[]): void {
  for (const path of paths.flatMap(meantBy)) {
    const stats = statOf(path);
    if (!stats?.isFile() && !stats?.isDirectory()) throw new UsageError(`No such file or folder: ${path}`);
  }
}
