import { type Command, Option } from 'commander';
import { type BatchFlags, withBatchFlags } from './batch-flags.js';
import { positiveNumber } from './numbers.js';

interface SolidFlags extends BatchFlags {
  projection?: 'first' | 'third';
  thickness?: number;
}

const EXAMPLES = `
Examples:
  truedraft solid bracket.png --out out
  truedraft solid gasket.dxf --out out --thickness 1.5

Exit status: 0 done, 1 some input gave no solid, 2 wrong usage or config.`;

export function register(program: Command): void {
  withBatchFlags(program.command('solid'))
    .summary('build a STEP solid from the views of a drawing')
    .description('Converts each drawing, builds the part that its views show, and writes STEP, STL and a picture.')
    .addOption(new Option('--projection <angle>', 'only where both angles fit the views').choices(['first', 'third']))
    .option('--thickness <length>', "of a flat part in one view, in the drawing's unit", positiveNumber)
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], { projection, thickness, ...flags }: SolidFlags) => {
      const { runBatch } = await import('./run-batch.js');
      const options = { required: true, ...(projection && { projection }), ...(thickness && { thickness }) };
      process.exitCode = await runBatch('convert', inputs, flags, { use: 'solid', options });
    });
}
