import { readFile } from 'node:fs/promises';
import { basename, join, parse } from 'node:path';
import type { Command } from 'commander';
import { counted } from '../model/counted.js';
import { InputError, messageOf, OutputError } from '../model/errors.js';
import type { Settings } from '../solid/deviate/settings.js';
import { positiveNumber } from './numbers.js';
import { say } from './terminal.js';

interface DeviateFlags {
  out: string;
  list?: boolean;
  deviations?: string;
  spacing?: number;
  preset?: string;
  grade?: string;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  truedraft deviate shaft.step --out out --list
  truedraft deviate shaft.step --out out --preset turning --grade IT7
  truedraft deviate shaft.step --out out --deviations shaft.json

Presets illustrate a process and do not predict one. All lengths are millimetres.
Exit status: 0 done, 1 the STEP file cannot be read, 2 wrong usage or deviations file.`;

/** The flags count as the entry `all` of the deviations file. */
async function settingsOf({ deviations, spacing, preset, grade }: DeviateFlags): Promise<Settings> {
  const { faceSettingsSchema, parseSettings, readSettings } = await import('../solid/deviate/settings.js');
  const { validate } = await import('../pipeline/validate.js');
  const settings = deviations === undefined ? parseSettings({}, 'command line') : await readSettings(deviations);
  const given = Object.entries({ spacing, preset, grade }).filter(([, value]) => value !== undefined);
  const all = validate(faceSettingsSchema, Object.fromEntries(given), 'command line');
  settings.faces.set('all', { ...settings.faces.get('all'), ...all });
  return settings;
}

async function run(path: string, flags: DeviateFlags): Promise<void> {
  const { deviate } = await import('../solid/deviate/index.js');
  const { faceTable } = await import('../solid/deviate/write.js');
  const { writeTogether } = await import('../batch/atomic.js');
  const settings = flags.list ? undefined : await settingsOf(flags);
  const bytes = await readFile(path).catch((error) => {
    throw new InputError('unreadable', `Cannot read ${path}: ${messageOf(error)}`);
  });
  const { faces, points, note, files } = await deviate(bytes, basename(path), settings);
  const outputs = files.map(({ suffix, content }) => ({ path: join(flags.out, parse(path).name + suffix), content }));
  await writeTogether(outputs, flags.out).catch((error) => {
    throw new OutputError(`Cannot write into ${flags.out}: ${messageOf(error)}`);
  });
  if (flags.json)
    process.stdout.write(
      `${JSON.stringify({ input: path, outputs: outputs.map((file) => file.path), points, faces })}\n`,
    );
  else if (flags.list) process.stdout.write(faceTable(faces));
  if (note) say(note);
  const sampled = settings ? `${counted(points, 'point')} on ${faces.filter((face) => face.points).length} of ` : '';
  say(`${sampled}${counted(faces.length, 'face')}. Results are in ${flags.out}`);
}

export function register(program: Command): void {
  program
    .command('deviate')
    .summary('simulate measuring a machined part')
    .description('Writes the point cloud that a measuring machine would see on the part in a STEP file.')
    .argument('<step>', 'a STEP file, in any unit')
    .requiredOption('-o, --out <dir>', 'where the results go (required)')
    .option('--list', 'only list the faces, and label them in a picture')
    .option('-d, --deviations <file>', 'sampling and deviations for each face, as JSON')
    .option('--spacing <mm>', 'between points (default: for about 50,000 points)', positiveNumber)
    .option('--preset <process>', 'turning, drilling, reaming, milling, broaching or grinding, on every face')
    .option('--grade <IT>', 'the ISO 286 grade that scales the preset, IT5 to IT16')
    .option('--json', 'print the faces and the outputs as one JSON line on stdout')
    .addHelpText('after', EXAMPLES)
    .action(run);
}
