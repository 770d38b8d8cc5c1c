import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { Desk } from '../support/cli.js';
import { compareWithTruth, truthOf } from '../support/truth.js';

const INSTALL_MS = 1_200_000;
const SHEET = 'samples/clean-01-plate.png';

/** Preloaded into every process of a conversion. */
const OFFLINE = `require('node:net').Socket.prototype.connect = globalThis.fetch = () => {
  require('node:fs').writeFileSync(__dirname + '/went-online', '');
  throw new Error('no network');
};`;

async function succeed(desk: Desk, ...command: string[]) {
  const exit = await desk.spawn(command).exit;
  expect(exit.status, exit.stderr).toBe(0);
  return exit;
}

/** A copy of the work tree, so that building it disturbs nothing here. */
function copyOfCheckout(): Desk {
  const desk = new Desk();
  const listed = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    encoding: 'utf8',
  });
  for (const file of listed.split('\0').filter(existsSync)) cpSync(file, desk.at(file));
  return desk;
}

async function tarball(): Promise<string> {
  const desk = copyOfCheckout();
  symlinkSync(resolve('node_modules'), desk.at('node_modules'));
  await succeed(desk, 'npm', 'pack');
  return desk.at(readdirSync(desk.path).find((name) => name.endsWith('.tgz')));
}

async function gitUrl(): Promise<string> {
  const desk = copyOfCheckout();
  await succeed(desk, 'git', 'init');
  await succeed(desk, 'git', 'add', '.');
  await succeed(desk, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-m', 'Copy');
  return `git+${pathToFileURL(desk.path)}`;
}

async function expectReviewPage(desk: Desk, truedraft: string): Promise<void> {
  const { output } = desk.spawn([truedraft, 'review', 'out', '--port', '0']);
  await expect.poll(() => output.stderr).toMatch(/http:\S+ /);
  const [url] = /http:\S+/.exec(output.stderr);
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
  const response = await fetch(new URL(script, url));
  expect([response.status, response.headers.get('content-type')]).toEqual([200, expect.stringContaining('javascript')]);
}

test.each([
  ['npm pack', '--include=optional', tarball],
  ['npm pack', '--omit=optional', tarball],
  ['a git URL', '--include=optional', gitUrl],
  ['a git URL', '--omit=optional', gitUrl],
])(
  'installed from %s with %s, it works offline from another folder',
  async (_, flag, source) => {
    const home = new Desk({ 'package.json': '{ "private": true }' });
    await succeed(home, 'npm', 'install', await source(), flag, '--prefer-offline');
    expect(['LICENSE', 'NOTICE.md'].map((file) => home.has(`node_modules/truedraft/${file}`))).toEqual([true, true]);
    const truedraft = home.at('node_modules/.bin/truedraft');

    const desk = new Desk({ 'plate.png': readFileSync(SHEET), 'offline.cjs': OFFLINE });
    const offline = ['env', `NODE_OPTIONS=--require ${desk.at('offline.cjs')}`, truedraft];
    await succeed(desk, ...offline, 'init');
    await succeed(desk, ...offline, 'convert', 'plate.png', '--out', 'out', '--debug');
    expect(desk.has('went-online')).toBe(false);
    expect(compareWithTruth(desk.json('out/plate.drawing.json'), truthOf(SHEET))).toEqual({
      exact: 1,
      dims: 1,
      read: 1,
    });
    await expectReviewPage(desk, truedraft);

    const imported = await succeed(home, 'node', '--input-type=module', '--eval', "import 'truedraft'");
    expect(imported.stdout + imported.stderr).toBe('');
    const example = ['node_modules/truedraft/examples/longer.mjs', resolve('samples/edited-link.dxf'), 'longer.dxf'];
    expect((await succeed(home, 'node', ...example)).stdout).toBe('120 became 132: ok\n');

    if (flag === '--omit=optional') {
      const solid = await desk.spawn([truedraft, 'solid', 'plate.png', '--out', 'solid', '--thickness', '5']).exit;
      expect(solid).toMatchObject({ status: 2, stderr: expect.stringMatching(/npm install.*replicad/) });
    }
  },
  INSTALL_MS,
);
