import { readFileSync } from 'node:fs';
import type { OutputFolder } from '../batch/output-folder.js';
import type { SheetRecord } from '../batch/record.js';
import { questionsConversion } from '../model/finding.js';
import { REPORT_SUFFIX } from '../pipeline/result.js';

/** Characters of a message on the line that `convert` prints. */
const LONGEST_MESSAGE = 90;

/** The first sentence or clause of a message, if the whole is too long. */
function shortened(message: string): string {
  const short = message.length > LONGEST_MESSAGE ? message.replace(/[.:] .*/s, '.') : message;
  return short.length > LONGEST_MESSAGE ? `${short.slice(0, LONGEST_MESSAGE - 1).trimEnd()}…` : short;
}

/** `check` lists every finding. `convert` says whether the sheet is faithful, and gives its gravest finding. */
export function describeSheet({ name, task, summary: { status, faithful, findings } }: SheetRecord): string {
  const head = `${status.padEnd(6)} ${name}`;
  if (status === 'failed') return `${head}: ${findings[0].message}`;
  if (task === 'check') {
    return [head, ...findings.map(({ severity, code, message }) => `  ${severity} [${code}] ${message}`)].join('\n');
  }
  const open = findings.filter((finding) => (faithful ? finding.severity !== 'note' : questionsConversion(finding)));
  if (!open.length) return `${head}: faithful`;
  const more = open.length > 1 ? ` (and ${open.length - 1} more)` : '';
  return `${head}: ${faithful ? 'faithful' : 'not faithful'}. ${shortened(open[0].message)}${more}`;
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
