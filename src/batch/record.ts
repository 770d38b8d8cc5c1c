import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { z } from 'zod';
import { findingSchema } from '../model/finding.js';
import { type Report, reportSchema } from '../model/report.js';
import type { OutputFile } from '../model/sheet.js';
import { titleBlockSchema } from '../model/title-block.js';

export const RECORD_VERSION = 1;

/** What is to be done, and under which name. Paths lead from the output folder, with forward slashes. */
export const jobSchema = z.object({
  name: z.string(),
  input: z.string(),
  /** Both are given only for a file of several pages. */
  page: z.number().int().optional(),
  pages: z.number().int().optional(),
  /** The name of a row in a table of variants. */
  variant: z.string().optional(),
  task: z.enum(['convert', 'check']),
  values: z.record(z.string(), z.string()).optional(),
  stopAfter: z.string().optional(),
  debug: z.boolean().optional(),
  /** Stands for the config and the code, and names the stored config. */
  recipe: z.string(),
  /** A digest of the input file. */
  content: z.string(),
  /** Its size and times. While they stay the same, the file is not read again. */
  stamp: z.string(),
});
export type Job = z.infer<typeof jobSchema>;

const sheetSummarySchema = z.object({
  ...reportSchema.pick({ status: true, faithful: true, units: true }).shape,
  verdict: z.enum(['approved', 'rejected']).optional(),
  /** Why it was rejected. */
  reason: z.string().optional(),
  titleBlock: titleBlockSchema,
  dimensions: z.number(),
  findings: z.array(findingSchema.pick({ code: true, severity: true, about: true, accepted: true, message: true })),
  seconds: z.number(),
});
export type SheetSummary = z.infer<typeof sheetSummarySchema>;

export const recordSchema = jobSchema.extend({
  version: z.literal(RECORD_VERSION),
  /** The suffixes of the sheet's outputs. */
  files: z.array(z.string()),
  /** A digest of the corrections that were applied. */
  corrections: z.string().optional(),
  /** A digest of the reviewer's settings with which the scan was converted. */
  settings: z.string().optional(),
  /** A digest of the drawing that the outputs show. */
  drawing: z.string().optional(),
  /** Set while the outputs are being replaced. */
  writing: z.boolean().optional(),
  summary: sheetSummarySchema,
});
export type SheetRecord = z.infer<typeof recordSchema>;

const DIGEST_LENGTH = 32;

export const digest = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex').slice(0, DIGEST_LENGTH);

/** What a reviewer's verdict is about: the DXF, or without one the IGES file or the picture. */
export function judgedDigest(files: OutputFile[]): string | undefined {
  const [shown] = ['.dxf', '.igs', '.svg'].flatMap((wanted) => files.filter(({ suffix }) => suffix === wanted));
  return shown && digest(shown.content);
}

const chunk = Buffer.allocUnsafe(2 ** 18);

/** The digest of a file of any size, in constant memory. */
export function digestOfFile(path: string | Buffer): string {
  const [hash, file] = [createHash('sha256'), openSync(path, 'r')];
  try {
    for (let size = readSync(file, chunk); size > 0; size = readSync(file, chunk)) hash.update(chunk.subarray(0, size));
    return hash.digest('hex').slice(0, DIGEST_LENGTH);
  } finally {
    closeSync(file);
  }
}

export const settingsDigest = (settings: unknown): string | undefined =>
  settings === undefined ? undefined : digest(JSON.stringify(settings));

export type Judgement = Pick<SheetSummary, 'verdict' | 'reason'>;

export function summarise(report: Report, { verdict, reason }: Judgement = {}): SheetSummary {
  const { status, faithful, units, titleBlock, dimensions, findings, times = {} } = report;
  return {
    status,
    faithful,
    verdict,
    reason,
    units,
    titleBlock,
    dimensions: dimensions.length,
    findings: findings.map(({ code, severity, about, accepted, message }) => ({
      code,
      severity,
      about,
      accepted,
      message,
    })),
    seconds: Object.values(times).reduce((sum, ms) => sum + ms, 0) / 1000,
  };
}
