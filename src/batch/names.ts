import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { CHECKPOINT_SUFFIX } from '../pipeline/checkpoint.js';
import { REPORT_SUFFIX } from '../pipeline/result.js';
import type { InputFile } from './discover.js';
import type { OutputFolder } from './output-folder.js';
import { onDisk, realPath, spelt } from './raw-names.js';
import type { Job } from './record.js';

/** A name is taken only when no file of somebody else's has one of these suffixes after it. */
const SUFFIXES: Record<Job['task'], string[]> = {
  convert: ['.dxf', '.igs', '.svg', '.drawing.json', '.step', '.stl', CHECKPOINT_SUFFIX],
  check: ['.svg'],
};

/** File systems allow 255 bytes. The rest is for page, variant and suffix. */
const LONGEST_STEM_BYTES = 160;

/** One sheet of an input file. */
export type Part = Pick<Job, 'page' | 'variant'>;

/** Windows and macOS take names that differ in case or composition for the same. */
const folded = (name: string): string => name.normalize().toLowerCase();
const identity = (input: string, { page = 1, variant }: Part): string => JSON.stringify([input, page, variant]);

function splitName(mirrored: string): { stem: string; extension: string } {
  const { dir, name, ext } = posix.parse(spelt(mirrored).replace(/\.drawing\.json$/i, '.drawing'));
  const letters = [...name];
  while (Buffer.byteLength(letters.join('')) > LONGEST_STEM_BYTES) letters.pop();
  return { stem: posix.join(dir, letters.join('')), extension: ext.slice(1, 12).toLowerCase() };
}

/** Gives each sheet a name of its own, and the same one in every run. */
export class Names {
  private readonly byIdentity = new Map<string, string>();
  /** By folded name. */
  private readonly owners = new Map<string, { name: string; input: string }>();
  /** The folded names under which earlier runs converted a sheet. A check leaves those alone. */
  private readonly converted = new Set<string>();
  /** By input: the sheets that earlier runs made of its pages after the first. */
  private readonly laterPages = new Map<string, string[]>();
  private readonly inputs = new Set<string>();
  /** Names found safe since the inputs last changed. */
  private readonly safe = new Set<string>();

  private constructor(
    private readonly folder: OutputFolder,
    private readonly task: Job['task'],
  ) {}

  static async of(folder: OutputFolder, task: Job['task']): Promise<Names> {
    const names = new Names(folder, task);
    for await (const record of folder.records()) names.recall(record);
    return names;
  }

  /** A conversion takes over the name of an earlier check, and with it the corrections made there. */
  private recall({ name, input, task, page = 1, variant }: Job): void {
    this.owners.set(folded(name), { name, input });
    if (task === 'convert') this.converted.add(folded(name));
    if (this.isOutOfBounds(name)) return;
    const key = identity(input, { page, variant });
    if (task === this.task || !this.byIdentity.has(key)) this.byIdentity.set(key, name);
    if (page > 1) this.laterPages.set(input, [...(this.laterPages.get(input) ?? []), name]);
  }

  private isOutOfBounds(name: string): boolean {
    return this.task === 'check' && this.converted.has(folded(name));
  }

  /** The sheets that earlier runs made of pages beyond the last one that the file now has. */
  beyond(file: InputFile, lastPage: number): string[] {
    const input = this.folder.relative(file.path);
    const longer = (name: string): boolean => {
      const record = this.folder.record(name);
      return record?.input === input && (record.page ?? 1) > lastPage;
    };
    return this.laterPages.get(input)?.filter(longer) ?? [];
  }

  private assign(name: string, input: string, part: Part): string {
    this.byIdentity.set(identity(input, part), name);
    this.owners.set(folded(name), { name, input });
    return name;
  }

  /** No output will replace these files. */
  protect(inputs: InputFile[]): void {
    this.safe.clear();
    for (const { path } of inputs) this.inputs.add(realPath(path));
  }

  private isSafe(name: string): boolean {
    if (!this.safe.has(name) && this.replacesNothingForeign(name)) this.safe.add(name);
    return this.safe.has(name);
  }

  private replacesNothingForeign(name: string): boolean {
    const present = SUFFIXES[this.task].filter((suffix) => existsSync(this.folder.pathOf(name, suffix)));
    if (present.some((suffix) => this.inputs.has(realPath(this.folder.pathOf(name, suffix))))) return false;
    const ours = this.folder.record(name)?.files;
    if (ours) return present.every((suffix) => ours.includes(suffix));
    return present.length === 0 || existsSync(this.folder.pathOf(name, REPORT_SUFFIX));
  }

  /** The same content from a place that this batch does not name is the same input, moved or copied. */
  private hasMoved(name: string, part: Part, contentOf: () => string): boolean {
    const record = this.folder.record(name);
    if (!record || this.isOutOfBounds(name) || record.input !== this.owners.get(folded(name))?.input) return false;
    const before = this.folder.inputOf(record);
    if (existsSync(onDisk(before)) && this.inputs.has(realPath(before))) return false;
    return identity('', record) === identity('', part) && record.content === contentOf();
  }

  /** `scan`, or where that is taken `scan-tif`, then `scan-tif-2` and so on. Beside a conversion, `scan-check`. */
  nameOf(file: InputFile, part: Part, contentOf: () => string): string {
    const input = this.folder.relative(file.path);
    const known = this.byIdentity.get(identity(input, part));
    if (known !== undefined && this.owners.get(folded(known))?.input === input && this.isSafe(known)) return known;
    const { stem, extension } = splitName(file.mirrored);
    const tag = this.isOutOfBounds(stem) ? 'check' : extension;
    const tail = [(part.page ?? 1) > 1 && `p${part.page}`, part.variant];
    const first = (part.page ?? 1) > 1 && this.byIdentity.get(identity(input, { variant: part.variant }));
    for (let attempt = 0; ; attempt++) {
      // Further pages follow the name of the first.
      const words =
        first && attempt === 0 ? [first, tail[0]] : [stem, attempt > 0 && tag, attempt > 1 && attempt, ...tail];
      const name = words.filter(Boolean).join('-');
      const free = !this.owners.has(folded(name)) || this.hasMoved(name, part, contentOf);
      if (free && this.isSafe(name)) return this.assign(name, input, part);
    }
  }
}
