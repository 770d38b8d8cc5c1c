import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { CORRECTIONS_SUFFIX, DEBUG_SUFFIX, type OutputFolder } from '../batch/output-folder.js';
import type { SheetRecord } from '../batch/record.js';
import type { Converter } from './converter.js';
import { confined, Refusal } from './guards.js';
import type { StagePicture } from './protocol.js';

const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** The pictures of `--debug`. Those that are missing or out of date are made when they are asked for. */
export class Pictures {
  private readonly inTurn = pLimit(1);

  constructor(
    private readonly folder: OutputFolder,
    private readonly converter: Converter,
  ) {}

  private folderOf({ name }: SheetRecord): string {
    return confined(this.folder.path, this.folder.pathOf(name, DEBUG_SUFFIX));
  }

  private async make(record: SheetRecord): Promise<void> {
    const { folder } = this;
    const { outcome, pictures } = await this.converter.run(record, { debug: true }, folder.correctionsOf(record.name));
    if (!pictures.length && 'cause' in outcome) throw new Refusal(422, outcome.cause.message);
    await folder.savePictures(record.name, pictures);
  }

  list(record: SheetRecord): Promise<StagePicture[]> {
    return this.inTurn(async () => {
      const current = changedAt(this.folderOf(record)) > changedAt(this.folder.pathOf(record.name, CORRECTIONS_SUFFIX));
      if (!current || !this.folder.pictures(record.name).length) await this.make(record);
      return this.folder.pictures(record.name);
    });
  }

  read(record: SheetRecord, file: string): Promise<Buffer> {
    const listed = this.folder.pictures(record.name).some((picture) => picture.file === file);
    if (!listed) throw new Refusal(404, 'The sheet has no such picture.');
    return readFile(confined(this.folder.path, join(this.folderOf(record), file)));
  }
}
