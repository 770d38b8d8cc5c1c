import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join, relative, resolve, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Drawing } from '../model/drawing.js';
import { InputError, messageOf, UsageError, unreadable } from '../model/errors.js';
import type { Source } from '../model/sheet.js';
import type { Config } from '../pipeline/config.js';
import type { RenderedPicture } from '../pipeline/picture.js';
import type { SheetResult } from '../pipeline/result.js';
import { type FileContent, sweep, temporaryName, writeTogether } from './atomic.js';
import { onDisk, shownName } from './raw-names.js';
import {
  digest,
  type Job,
  type Judgement,
  jobSchema,
  judgedDigest,
  RECORD_VERSION,
  recordSchema,
  type SheetRecord,
  settingsDigest,
  summarise,
} from './record.js';

/** Holds what a batch needs to resume: `sheets/` a record for each sheet, `bases/` and `configs/`. */
export const STATE_FOLDER = '.truedraft';
export const DEBUG_SUFFIX = '.debug';
export const CORRECTIONS_SUFFIX = '.corrections.json';
export const PICTURE_INDEX = 'pictures.json';
/** Records are read synchronously, which is several times as fast, with a pause for other work after so many. */
const RECORDS_AT_A_TIME = 200;

export type PictureEntry = Omit<RenderedPicture, 'png'>;

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

/** Whoever owns a damaged file reports it or makes it anew. Here it merely says nothing. */
function fieldsOf(bytes: Buffer | undefined): Record<string, unknown> {
  try {
    return bytes ? Object(JSON.parse(bytes.toString())) : {};
  } catch {
    return {};
  }
}

/** A reviewer's verdict holds only for the result that they saw. */
function verdictOn({ files }: SheetResult, corrections?: Buffer): Judgement {
  const { verdict, reason, judged } = fieldsOf(corrections);
  const holds = judged === undefined || judged === judgedDigest(files);
  if (!holds || (verdict !== 'approved' && verdict !== 'rejected')) return {};
  return { verdict, reason: typeof reason === 'string' ? reason : undefined };
}

/** The folder that a batch writes to. A sheet's `name` is its path there, with forward slashes and no suffix. */
export class OutputFolder {
  readonly path: string;
  private readonly scratch: string;

  constructor(path: string) {
    this.path = resolve(path);
    this.scratch = join(this.path, STATE_FOLDER, 'tmp');
  }

  async prepare(): Promise<void> {
    await mkdir(this.scratch, { recursive: true }).catch((cause: unknown) => {
      throw new UsageError(`Cannot use ${this.path} as the output folder: ${messageOf(cause)}`, { cause });
    });
    await sweep(this.scratch);
  }

  /** Leaves a file by which other machines can tell this folder from any other, wherever they have it mounted. */
  async leaveToken(): Promise<string> {
    const token = temporaryName(randomUUID());
    await writeFile(join(this.scratch, token), '');
    return token;
  }

  /** By listing, since a network file system remembers for a while that a name was missing. */
  hasToken(token: string): boolean {
    try {
      return readdirSync(this.scratch).includes(token);
    } catch {
      return false;
    }
  }

  async removeToken(token: string): Promise<void> {
    await Promise.allSettled([rm(join(this.scratch, token))]);
  }

  pathOf(name: string, suffix = ''): string {
    return join(this.path, name + suffix);
  }

  /** How a job names a file, so that inputs and outputs can move together or be mounted elsewhere. */
  relative(path: string): string {
    return relative(this.path, path).split(sep).join('/');
  }

  inputOf(job: Pick<Job, 'input'>): string {
    return resolve(this.path, job.input);
  }

  async sourceOf(job: Pick<Job, 'input' | 'page'>): Promise<Source> {
    const [path, name] = [this.inputOf(job), shownName(job.input)];
    const bytes = await readFile(onDisk(path)).catch((cause: unknown) => Promise.reject(unreadable(name, cause)));
    return { name, bytes, page: job.page };
  }

  write(files: FileContent[]): Promise<void> {
    return writeTogether(files, this.scratch);
  }

  private statePath(kind: 'sheets' | 'bases' | 'configs', file: string): string {
    return join(this.path, STATE_FOLDER, kind, file);
  }

  async saveConfig(recipe: string, config: Config): Promise<void> {
    const stored = { version: RECORD_VERSION, ...config, folder: this.relative(config.folder) };
    await this.write([{ path: this.statePath('configs', `${recipe}.json`), content: JSON.stringify(stored) }]);
  }

  async configOf({ recipe }: Pick<Job, 'recipe'>): Promise<Config> {
    const { origin, folder, stages, limits }: Config = JSON.parse(
      await readFile(this.statePath('configs', `${recipe}.json`), 'utf8'),
    );
    return { origin, folder: resolve(this.path, folder), stages, limits };
  }

  /** A record that is damaged, or of another version, counts as missing: its sheet is converted again. */
  record(name: string): SheetRecord | undefined {
    const record = recordSchema.safeParse(fieldsOf(readIfThere(this.statePath('sheets', `${name}.json`)))).data;
    return record?.name === name ? record : undefined;
  }

  /** In the order of their names, one at a time. */
  async *records(): AsyncGenerator<SheetRecord> {
    const folder = this.statePath('sheets', '');
    const files = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
    const names = files.filter((file) => file.endsWith('.json')).map((file) => file.slice(0, -5).split(sep).join('/'));
    for (const [index, name] of names.sort().entries()) {
      if (index % RECORDS_AT_A_TIME === 0) await setImmediate();
      const record = this.record(name);
      if (record) yield record;
    }
  }

  correctionsOf(name: string): Buffer | undefined {
    return readIfThere(this.pathOf(name, CORRECTIONS_SUFFIX));
  }

  /** The drawing as it was before corrections and before the graph. */
  async baseOf(name: string): Promise<Drawing | undefined> {
    const bytes = readIfThere(this.statePath('bases', `${name}.json.gz`));
    if (!bytes) return undefined;
    const { readSavedDrawing } = await import('../formats/saved-drawing.js');
    return readSavedDrawing(gunzipSync(bytes), name);
  }

  /**
   * Replaces a sheet's outputs. The record is marked before and completed after, so that a run killed in between is
   * known to be unfinished. `corrections` are those that the result has in it.
   */
  async save(job: Job, result: SheetResult, corrections = this.correctionsOf(job.name)): Promise<SheetRecord> {
    const { name } = job;
    const outputs = result.files.map(({ suffix, content }) => ({ path: this.pathOf(name, suffix), content }));
    if (outputs.some(({ path }) => path === this.inputOf(job))) {
      throw new InputError('overwrite', `An output would replace ${job.input}: choose another output folder.`);
    }
    const previous = this.record(name);
    const written = result.files.map(({ suffix }) => suffix);
    const leftovers = previous?.files.filter((suffix) => !written.includes(suffix)) ?? [];
    const converted = job.task === 'convert' && !job.stopAfter;
    const drawing = converted ? result.drawing && digest(JSON.stringify(result.drawing)) : previous?.drawing;
    // Outputs of an earlier run stay only while they show the same drawing as the new ones.
    const stale = converted && (!drawing || drawing !== previous?.drawing) ? leftovers : [];
    const record: SheetRecord = {
      version: RECORD_VERSION,
      ...jobSchema.parse(job),
      files: [...written, ...leftovers.filter((suffix) => !stale.includes(suffix))],
      corrections: corrections && digest(corrections),
      settings: settingsDigest(fieldsOf(corrections).settings),
      drawing,
      summary: summarise(result.report, verdictOn(result, corrections)),
    };
    if (result.base) {
      const content = gzipSync(JSON.stringify(result.base), { level: 1 });
      outputs.unshift({ path: this.statePath('bases', `${name}.json.gz`), content });
    }
    const path = this.statePath('sheets', `${name}.json`);
    const marked = { ...record, files: [...written, ...leftovers], drawing: undefined, writing: true };
    await this.write([{ path, content: JSON.stringify(marked) }, ...outputs]);
    for (const suffix of stale) await rm(this.pathOf(name, suffix), { force: true });
    await this.write([{ path, content: JSON.stringify(record) }]);
    return record;
  }

  /** Removes a sheet but for its corrections. The record goes last, so that a killed run can finish the job. */
  async remove(name: string): Promise<void> {
    await this.savePictures(name, []);
    const outputs = this.record(name)?.files.map((suffix) => this.pathOf(name, suffix)) ?? [];
    const state = [this.statePath('bases', `${name}.json.gz`), this.statePath('sheets', `${name}.json`)];
    for (const path of [...outputs, ...state]) await rm(path, { force: true });
  }

  /** Notes where an unchanged input now lies. */
  async amend(record: SheetRecord, place: Pick<Job, 'input' | 'stamp'>): Promise<SheetRecord> {
    if (record.input === place.input && record.stamp === place.stamp) return record;
    const amended = { ...record, ...place };
    await this.write([{ path: this.statePath('sheets', `${record.name}.json`), content: JSON.stringify(amended) }]);
    return amended;
  }

  /** The pictures in `<name>.debug/`, in the order of the stages. */
  pictures(name: string): PictureEntry[] {
    const index = fieldsOf(readIfThere(join(this.pathOf(name, DEBUG_SUFFIX), PICTURE_INDEX)));
    return index.version === RECORD_VERSION && Array.isArray(index.pictures) ? index.pictures : [];
  }

  /** Replaces the sheet's pictures. Given none, it removes those of an earlier run. */
  async savePictures(name: string, pictures: RenderedPicture[]): Promise<void> {
    const folder = this.pathOf(name, DEBUG_SUFFIX);
    if (existsSync(join(folder, PICTURE_INDEX))) await rm(folder, { recursive: true, force: true });
    if (pictures.length === 0) return;
    const index = { version: RECORD_VERSION, pictures: pictures.map(({ png: _, ...entry }) => entry) };
    await this.write([
      { path: join(folder, PICTURE_INDEX), content: JSON.stringify(index, null, 2) },
      ...pictures.map(({ file, png }) => ({ path: join(folder, file), content: png })),
    ]);
  }
}
