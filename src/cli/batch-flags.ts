import type { Command } from 'commander';
import { positiveInteger } from './terminal.js';

export interface BatchFlags {
  out: string;
  config?: string;
  debug?: boolean;
  jobs?: number;
  force?: boolean;
  json?: boolean;
  format?: string[];
  set?: string[];
  variants?: string;
  follow?: 'text' | 'geometry';
  stopAfter?: string;
  watch?: boolean;
  queue?: string;
}

export const CONFIG_HELP = 'stages and options (default: ./pipeline.config.json, if there is one)';
export const JOBS_HELP = 'sheets at a time (default: by cores and memory)';

/** What `convert` and `check` have in common. */
export function withBatchFlags(command: Command): Command {
  return command
    .argument('<inputs...>', 'files or folders: scans, PDF, DXF, DWG, IGES, saved drawings')
    .requiredOption('-o, --out <dir>', 'where the results go (required)')
    .option('-c, --config <file>', CONFIG_HELP)
    .option('-j, --jobs <n>', JOBS_HELP, positiveInteger)
    .option('--force', 'redo sheets that are already done')
    .option('--debug', 'write a picture of each stage into <name>.debug/')
    .option('--json', 'print one JSON line for each sheet on stdout');
}
