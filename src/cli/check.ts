import type { Command } from 'commander';
import { type BatchFlags, withBatchFlags } from './batch-flags.js';

const EXAMPLES = `
Example:
  truedraft check part.dxf --out checked

Exit status: 0 no fault, 1 a fault was found or some input failed, 2 wrong usage or config.`;

export function register(program: Command): void {
  withBatchFlags(program.command('check'))
    .summary('find missing, spare and contradictory dimensions')
    .description('Judges the dimensioning and changes no geometry. Writes a report and a marked-up SVG.')
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: BatchFlags) => {
      const { runBatch } = await import('./run-batch.js');
      process.exitCode = await runBatch('check', inputs, flags);
    });
}
