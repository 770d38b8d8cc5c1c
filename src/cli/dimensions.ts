import type { Command } from 'commander';
import type { Report } from '../model/report.js';
import { CONFIG_HELP } from './batch-flags.js';
import { positiveInteger, printable, say } from './terminal.js';

function table({ dimensions, units }: Report): string {
  const rows = dimensions.map(({ id, kind, value, text, state }) => [
    id,
    kind,
    `${Number(value.toFixed(6))} ${kind === 'angle' ? 'deg' : units}`,
    text.replaceAll('\n', ' '),
    state ?? '',
  ]);
  rows.unshift(['id', 'kind', 'value', 'text', 'state']);
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const line = (row: string[]): string => row.map((cell, column) => cell.padEnd(widths[column])).join('  ');
  return rows.map((row) => line(row).trimEnd()).join('\n');
}

export function register(program: Command): void {
  program
    .command('dimensions')
    .summary("list a drawing's dimensions with their ids")
    .description('Lists the dimensions of one sheet, with the ids that --set and --variants take. Writes no file.')
    .argument('<file>', 'a DXF, DWG or IGES file, a saved drawing or a scan')
    .option('--page <n>', 'the page, in a file that has several', positiveInteger)
    .option('-c, --config <file>', CONFIG_HELP)
    .option('--json', 'print the list as JSON')
    .action(async (file: string, flags: { page?: number; config?: string; json?: boolean }) => {
      const [{ check }, { configPath }] = [await import('../pipeline/api.js'), await import('../pipeline/config.js')];
      const { report } = await check(file, { page: flags.page, config: configPath(flags.config) });
      if (flags.json) console.log(JSON.stringify(report.dimensions));
      else if (report.dimensions.length) console.log(printable(table(report)));
      else say(`${file} has no dimensions.`);
    });
}
