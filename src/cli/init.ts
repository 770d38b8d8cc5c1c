import { constants, copyFile, writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../model/errors.js';
import { PRESETS } from '../pipeline/presets.js';
import { say } from './terminal.js';

const SCHEMA = new URL('../../schemas/config.schema.json', import.meta.url);

export function register(program: Command): void {
  const presets = Object.entries(PRESETS).map(([name, { description }]) => `  ${name.padEnd(12)}${description}`);
  program
    .command('init')
    .summary('write a starting config')
    .description('Writes a config that lists every stage and explains every option, and its schema for editors.')
    .argument('[file]', 'where to write it', 'pipeline.config.json')
    .option('--preset <name>', 'start from the options for a kind of archive')
    .addHelpText('after', `\nPresets:\n${presets.join('\n')}`)
    .action(async (file: string, { preset }: { preset?: string }) => {
      const { startingConfig } = await import('../pipeline/schemas.js');
      // The schema lies beside the config, so that the two can go to another machine together.
      const schema = `${parse(file).name}.schema.json`;
      const content = await startingConfig(`./${encodeURIComponent(schema)}`, preset);
      await writeFile(file, content, { flag: 'wx' }).catch((cause: NodeJS.ErrnoException) => {
        const why = cause.code === 'EEXIST' ? 'it exists already. Name another file.' : cause.message;
        throw new UsageError(`Cannot write ${file}: ${why}`, { cause });
      });
      const beside = join(parse(file).dir, schema);
      await copyFile(SCHEMA, beside, constants.COPYFILE_EXCL).then(
        () => say(`Wrote ${file}, and its schema ${beside}`),
        (cause: NodeJS.ErrnoException) => {
          const why = cause.code === 'EEXIST' ? 'exists already, and stays as it is' : `failed: ${cause.message}`;
          say(`Wrote ${file}. Its schema ${beside} ${why}.`);
        },
      );
    });
}
