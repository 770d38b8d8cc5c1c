import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { UsageError } from '../../src/model/errors.js';
import { buildChain } from '../../src/pipeline/chain.js';
import { defaultConfig, parseConfig, readConfig } from '../../src/pipeline/config.js';
import { PRESETS } from '../../src/pipeline/presets.js';
import { jsonSchemas, startingConfig } from '../../src/pipeline/schemas.js';
import { Desk } from '../support/cli.js';

const chainOf = async (json: unknown, folder?: string) => buildChain(parseConfig(json, 'c.json', folder));
const optionsOf = async (config) => (await buildChain(config)).map(({ label, options }) => [label, options]);

const TEXT = '{\r\n  // Größe\r\n  "stages": ["load",], /* so */ "limits": { "seconds": 7, },\r\n}\r\n';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE without one', Buffer.from(TEXT, 'utf16le').swap16()],
  ['the Windows code page', Buffer.from(TEXT, 'latin1')],
])('a config with comments and trailing commas in %s', async (_, bytes) => {
  const config = await readConfig(new Desk({ 'c.json': bytes }).at('c.json'));
  expect(config).toMatchObject({ stages: [{ use: 'load' }], limits: { seconds: 7 } });
});

test('a syntax error names its line', async () => {
  const desk = new Desk({ 'c.json': '{\n"version": 1\n"stages": []}' });
  await expect(readConfig(desk.at('c.json'))).rejects.toThrow('line 3: not valid JSON (comma expected)');
});

test.each([
  [{ stagse: [] }, 'unknown key "stagse". Did you mean "stages"?'],
  [{ limits: { second: 1 } }, 'unknown key "limits.second". Did you mean "seconds"?'],
  [{ limits: { seconds: 'long' } }, '"limits.seconds": Invalid input: expected number'],
  [{ version: 2 }, 'reads version 1 only'],
  [{ preset: 'blueprint' }, 'Did you mean "blueprints"?'],
  [{ stages: [{ use: 'load', option: {} }] }, 'unknown key "stages[0].option". Did you mean "options"?'],
  [{ stages: [{ use: 'load', options: { maxPage: 1 } }] }, '"stages[0].options.maxPage". Did you mean "maxPages"?'],
  [{ stages: ['load', 'binarize'] }, 'Did you mean "binarise"?'],
  [{ stages: ['load', './gone.mjs'] }, 'gone.mjs does not exist'],
  [{ stages: ['load', 'vectorise', 'binarise'] }, '"stages[1]" does not fit: vectorise takes "bitmap"'],
  [{ stages: ['load', 'binarise', 'vectorise', 'graph', 'align', 'export'] }, 'vectorise gives "tracing", which no'],
])('%j is refused', async (json, message) => {
  const error = await chainOf(json).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toContain(message);
});

test('a stage comes from a package beside the config, and a module that is no stage is refused', async () => {
  const desk = new Desk({
    'node_modules/own/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
    'node_modules/own/main.js': "export default { name: 'own', takes: ['scan'], gives: ['scan'], run: (s) => s };",
    'half.mjs': "export default { name: 'half', takes: ['scan'], gives: ['scan'] };",
  });
  const chain = await chainOf({ stages: ['load', 'own', 'own', 'graph', 'align', 'export'] }, desk.path);
  expect(chain.slice(1, 3).map(({ label }) => label)).toEqual(['own', 'own-2']);
  await expect(chainOf({ stages: ['load', './half.mjs'] }, desk.path)).rejects.toThrow('"run": must be a function');
});

test('every preset fits, changes something, and gives way to a stated option', async () => {
  const defaults = await optionsOf(defaultConfig());
  for (const preset of Object.keys(PRESETS)) expect(await optionsOf(parseConfig({ preset }))).not.toEqual(defaults);
  const { stages } = parseConfig({ preset: 'plots', stages: [{ use: 'binarise', options: { rectify: true } }] });
  expect(stages[0].options).toMatchObject({ rectify: true, removeSpecks: false });
});

test('the shipped config and the starting one hold the defaults, also with every option switched on', async () => {
  const text = await startingConfig('schema.json');
  const desk = new Desk({ 'start.json': text, 'all.json': text.replace(/\/\/ (?="\w+": (?!.*unset))/g, '') });
  expect(desk.read('all.json')).toMatch(/^ +"maxPages": \d+,$/m);
  for (const path of ['pipeline.config.json', desk.at('start.json'), desk.at('all.json')]) {
    expect(await optionsOf(await readConfig(path))).toEqual(await optionsOf(defaultConfig()));
  }
});

test('schemas/ is what `npm run schemas` writes', async () => {
  for (const [file, schema] of Object.entries(await jsonSchemas())) {
    expect(JSON.parse(readFileSync(`schemas/${file}`, 'utf8'))).toEqual(schema);
  }
});

test("the config's schema takes the example and refuses a wrong option", async () => {
  const schema = z.fromJSONSchema((await jsonSchemas())['config.schema.json']);
  expect(schema.safeParse(JSON.parse(readFileSync('examples/title-check.config.json', 'utf8'))).success).toBe(true);
  expect(schema.safeParse({ stages: [{ use: 'load', options: { maxPage: 1 } }] }).success).toBe(false);
});
