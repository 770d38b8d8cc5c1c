import { expect, test } from 'vitest';
import { freePort, ScriptedDesk } from '../support/cli.js';

async function startRedis(desk: ScriptedDesk): Promise<string> {
  const port = await freePort();
  const { output } = desk.spawn(['redis-server', '--bind', '127.0.0.1', '--port', `${port}`, '--save', '']);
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
