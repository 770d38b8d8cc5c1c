import { readFileSync } from 'node:fs';
import type { OutputFolder } from '../batch/output-folder.js';
import type { SheetRecord } from '../batch/record.js';
import { REPORT_SUFFIX } from '../pipeline/result.js';

/** `check` lists every finding. `convert` gives the gravest, and leaves the rest to the report. */
export function describeSheet({ name, task, summary: { status, findings } }: SheetRecord): string {
  const head = `${status.padEnd(6)} ${name}`;
  if (status === 'failed') return `${head}: ${findings[0].message}`;
  if (task === 'check') {
    return [head, ...findings.map(({ severity, code, message }) => `  ${severity} [${code}] ${message}`)].join('\n');
  }
  const open = findings.filter(({ severity }) => severity !== 'note');
  return open.length ? `${head}: ${open[0].message}${open.length > 1 ? ` (and ${open.length - 1} more)` : ''}` : head;
}

/** The sheet's report, with where it came from and where it went. */
export function jsonLine(folder: OutputFolder, record: SheetRecord, fresh: boolean): string {
  const { name, variant, files } = record;
  return JSON.stringify({
    name,
    input: folder.inputOf(record),
    variant,
    outputs: files.map((suffix) => folder.pathOf(name, suffix)),
    upToDate: !fresh,
    ...JSON.parse(readFileSync(folder.pathOf(name, REPORT_SUFFIX), 'utf8')),
  });
}
