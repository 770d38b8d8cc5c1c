import { cpSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { freePort, ScriptedDesk } from '../support/cli.js';

async function startRedis(desk: ScriptedDesk, ...settings: string[]): Promise<string> {
  const port = await freePort();
  const { output } = desk.spawn([
    'redis-server',
    '--bind',
    '127.0.0.1',
    '--port',
    `${port}`,
    '--save',
    '',
    ...settings,
  ]);
  await expect.poll(() => output.stdout).toContain('Ready to accept connections');
  return `redis://127.0.0.1:${port}`;
}

test('a worker killed in mid-sheet loses nothing, and the outputs are those of a local run', async () => {
  const desk = new ScriptedDesk({ 'in/a.png': 'fine', 'in/b.png': 'wait', 'in/sub/c.png': 'also', 'in/d.png': 'die' });
  const queue = await startRedis(desk);
  const batch = desk.start('convert', 'in', '--out', 'shared', '--queue', queue);
  await expect.poll(() => batch.output.stderr).toContain('No worker is on the queue yet');

  const doomed = desk.start('worker', '--queue', queue, '--jobs', '1');
  await expect.poll(() => desk.runs().map(({ name }) => name)).toContain('b.png');
  doomed.child.kill('SIGKILL');
  await doomed.exit;
  desk.write('gate', '');
  const survivor = desk.start('worker', '--queue', queue, '--jobs', '1');

  const { status, stderr } = await batch.exit;
  expect(stderr).toContain('4 sheets: 3 ok, 0 to review, 1 failed.');
  expect(status).toBe(1);
  expect(desk.takeRuns().filter((name) => name === 'b.png')).toHaveLength(2);
  survivor.child.kill('SIGTERM');
  expect((await survivor.exit).status).toBe(0);

  await desk.run('convert', 'in', '--out', 'local');
  expect(desk.list('shared')).toEqual(desk.list('local'));
  for (const file of [...desk.list('local', '.dxf'), 'summary.csv']) {
    expect(desk.read(`shared/${file}`)).toBe(desk.read(`local/${file}`));
  }
});

test('a worker that stays up takes on an edited stage', async () => {
  const desk = new ScriptedDesk({ 'in/a.png': 'fine' });
  const queue = await startRedis(desk);
  desk.start('worker', '--queue', queue, '--jobs', '1');
  await desk.run('convert', 'in', '--out', 'out', '--queue', queue);
  desk.write('stage.mjs', desk.read('stage.mjs').replace("'.dxf', content", "'.dxf', content: 'edited'"));
  await desk.run('convert', 'in', '--out', 'out', '--queue', queue);
  expect(desk.read('out/a.dxf')).toBe('edited');
});

test('a worker that cannot see the common folder says so, and Ctrl-C ends a waiting batch', async () => {
  const desk = new ScriptedDesk({ 'in/a.png': 'fine' });
  const queue = await startRedis(desk);
  const convert = ['convert', 'in', '--out', 'out', '--queue', queue];
  const waiting = desk.start(...convert);
  await expect.poll(() => desk.has('out/.truedraft/configs')).toBe(true);
  waiting.child.kill('SIGINT');
  expect((await waiting.exit).status).toBe(130);

  desk.start('worker', '--queue', queue, '--out', 'elsewhere');
  const { status, stderr } = await desk.run(...convert);
  expect(stderr).toMatch(/finds no batch in .*elsewhere/);
  expect(status).toBe(1);
});

test('a queue that has stopped is a usage error, which does not show the password', async () => {
  const desk = new ScriptedDesk({ 'in/a.png': 'fine' });
  const port = await freePort();
  const { status, stderr } = await desk.run('worker', '--queue', `redis://:hush@127.0.0.1:${port}`);
  expect(stderr).toContain(`Cannot reach the queue at 127.0.0.1:${port}`);
  expect(stderr).not.toContain('hush');
  expect(status).toBe(2);
});

test('a worker with --out leaves the sheets of another batch alone, even if its folder began as a copy', async () => {
  const desk = new ScriptedDesk({ 'one/in/a.png': 'first', 'two/in/a.png': 'second' });
  const queue = await startRedis(desk);
  const convert = (name: string) => desk.start('convert', `${name}/in`, '--out', `${name}/out`, '--queue', queue);
  symlinkSync(desk.at('one'), desk.at('mounted'));
  const own = desk.start('worker', '--queue', queue, '--jobs', '1', '--out', 'mounted/out');
  expect((await convert('one').exit).status).toBe(0);

  cpSync(desk.at('one/out'), desk.at('two/out'), { recursive: true });
  const other = convert('two');
  await expect.poll(() => own.output.stderr).toMatch(/Leaving the batch of .*two.out to others/);
  await expect.poll(() => other.output.stderr).toContain('cannot see this output folder');
  desk.write('one/in/b.png', 'later');
  expect((await convert('one').exit).status).toBe(0);

  desk.start('worker', '--queue', queue, '--jobs', '1');
  expect((await other.exit).status).toBe(0);
  const outputs = ['one/out/a', 'one/out/b', 'two/out/a'].map((name) => desk.read(`${name}.dxf`));
  expect(outputs).toEqual(['first', 'later', 'second']);
});

test('a stage that is not installed on the worker is named', async () => {
  const desk = new ScriptedDesk({ 'in/a.png': 'fine', 'node_modules/house-stage/package.json': '{"main":"a.mjs"}' });
  desk.write('node_modules/house-stage/a.mjs', desk.read('stage.mjs'));
  desk.write('pipeline.config.json', '{ "stages": ["house-stage"] }');
  const queue = await startRedis(desk);
  const batch = desk.start('convert', 'in', '--out', 'out', '--queue', queue);
  await expect.poll(() => batch.output.stderr).toContain('No worker is on the queue yet');
  rmSync(desk.at('node_modules'), { recursive: true });
  desk.start('worker', '--queue', queue, '--jobs', '1');
  const { status, stderr } = await batch.exit;
  expect(stderr).toContain('"house-stage" is neither a stage nor an installed package');
  expect([status, desk.has('out/a.report.json')]).toEqual([1, false]);
});

test('SIGTERM to a worker and its child lets the sheet in hand finish', async () => {
  const desk = new ScriptedDesk({ 'in/a.png': 'wait' });
  const queue = await startRedis(desk);
  const batch = desk.start('convert', 'in', '--out', 'out', '--queue', queue);
  const worker = desk.start('worker', '--queue', queue, '--jobs', '1');
  await expect.poll(() => desk.runs()).toHaveLength(1);
  process.kill(-Number(worker.child.pid), 'SIGTERM');
  desk.write('gate', '');
  expect([(await worker.exit).status, (await batch.exit).status]).toEqual([0, 0]);
  expect([desk.read('out/a.dxf'), desk.takeRuns()]).toEqual(['wait', ['a.png']]);
});

test('a Redis user needs no dangerous command, and is told when it lacks others', async () => {
  const desk = new ScriptedDesk({ 'in/a.png': 'fine' });
  const user = (name: string, lacking: string) => `--user ${name} on >hush ~bull:* +@all ${lacking}`.split(' ');
  const open = await startRedis(desk, ...user('farm', '-@dangerous'), ...user('guest', '-@scripting'));
  const as = (login: string) => open.replace('//', `//${login}@`);
  const worker = desk.start('worker', '--queue', as('farm:hush'), '--jobs', '1');
  const { status, stderr } = await desk.run('convert', 'in', '--out', 'out', '--queue', as('farm:hush'));
  expect([status, desk.read('out/a.dxf')]).toEqual([0, 'fine']);
  expect(stderr + worker.output.stderr).not.toMatch(/NOPERM|trouble/);
  for (const [login, cause] of Object.entries({ 'guest:hush': 'NOPERM', 'farm:wrong': 'WRONGPASS' })) {
    const refusal = expect.stringMatching(`^error: Cannot \\w+ the queue at .*${cause}.*\n$`);
    expect(await desk.run('worker', '--queue', as(login))).toMatchObject({ status: 2, stderr: refusal });
  }
});
