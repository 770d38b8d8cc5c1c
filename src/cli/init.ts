import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { UsageError } from '../model/errors.js';
import { PRESETS } from '../pipeline/presets.js';
import { say } from './terminal.js';

const SCHEMA = new URL('../../schemas/config.schema.json', import.meta.url).href;

export function register(program: Command): void {
  const presets = Object.entries(PRESETS).map(([name, { description }]) => `  ${name.padEnd(12)}${description}`);
  program
    .command('init')
    .summary('write a starting config')
    .description('Writes a config that lists every stage and explains every option.')
    .argument('[file]', 'where to write it', 'pipeline.config.json')
    .option('--preset <name>', 'start from the options for a kind of archive')
    .addHelpText('after', `\nPresets:\n${presets.join('\n')}`)
    .action(async (file: string, { preset }: { preset?: string }) => {
      const { startingConfig } = await import('../pipeline/schemas.js');
      const content = await startingConfig(SCHEMA, preset);
      await writeFile(file, content, { flag: 'wx' }).catch((cause: NodeJS.ErrnoException) => {
        const why = cause.code === 'EEXIST' ? 'it exists already. Name another file.' : cause.message;
        throw new UsageError(`Cannot write ${file}: ${why}`, { cause });
      });
      say(`Wrote ${file}`);
    });
}
