import { type Command, InvalidArgumentError, Option } from 'commander';
import { type BatchFlags, withBatchFlags } from './batch-flags.js';

const FORMATS = ['dxf', 'svg', 'iges'];

function formatList(text: string, earlier: string[] = []): string[] {
  const named = text.split(',').map((format) => format.trim().toLowerCase());
  if (!named.every((format) => FORMATS.includes(format))) {
    throw new InvalidArgumentError(`Choose from ${FORMATS.join(', ')}, with commas between them.`);
  }
  return FORMATS.filter((format) => named.includes(format) || earlier.includes(format));
}

const EXAMPLES = `
Examples:
  truedraft convert scans --out out
  truedraft convert part.dxf --out out --set 8A=125 --set "9C=8A/2"

Run the same command again to resume: finished sheets are skipped.
Exit status: 0 done, 1 some input failed, 2 wrong usage or config.`;

export function register(program: Command): void {
  withBatchFlags(program.command('convert'))
    .summary('turn scans and CAD files into dimension-true DXF')
    .description('Rebuilds each drawing so that its geometry meets its dimensions, and writes it with a report.')
    .option('--format <list>', `which of ${FORMATS.join(',')} to write (default: dxf,svg)`, formatList)
    .option(
      '--set <id=value>',
      'give a dimension a new value or formula; may be repeated ("truedraft dimensions" lists the ids)',
      (assignment: string, earlier: string[] = []) => [...earlier, assignment],
    )
    .option('--variants <csv>', 'make one variant for each row of a table headed by dimension ids')
    .addOption(
      new Option(
        '--follow <side>',
        "which is right when a CAD file's text and geometry differ; text, unless told",
      ).choices(['text', 'geometry']),
    )
    .option('--stop-after <stage>', 'save <name>.checkpoint there; convert that file to go on')
    .option('--watch', 'keep running, and convert files as they arrive')
    .option('--queue <url>', 'leave the work to "truedraft worker" processes, through redis://host:port')
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: BatchFlags) => {
      const { runBatch } = await import('./run-batch.js');
      process.exitCode = await runBatch('convert', inputs, flags);
    });
}
