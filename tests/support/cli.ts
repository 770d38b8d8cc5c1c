import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { inject, onTestFinished } from 'vitest';

export const TRUEDRAFT = [process.execPath, inject('command')];

export interface Exit {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** A temporary folder in which commands run. It goes, with its processes, when the test ends. */
export class Desk {
  readonly path = mkdtempSync(join(tmpdir(), 'truedraft-'));
  private readonly running: { child: ChildProcess; exit: Promise<Exit> }[] = [];

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
    onTestFinished(async () => {
      for (const { child } of this.running) child.kill('SIGKILL');
      await Promise.all(this.running.map(({ exit }) => exit));
      rmSync(this.path, { recursive: true, force: true });
    });
  }

  at(name: string): string {
    return join(this.path, name);
  }

  write(name: string, content: string | Uint8Array): void {
    mkdirSync(dirname(this.at(name)), { recursive: true });
    writeFileSync(this.at(name), content);
  }

  read(name: string): string {
    return readFileSync(this.at(name), 'utf8');
  }

  json(name: string) {
    return JSON.parse(this.read(name));
  }

  has(name: string): boolean {
    return existsSync(this.at(name));
  }

  list(folder: string, ending = ''): string[] {
    const names = readdirSync(this.at(folder), { recursive: true, encoding: 'utf8' });
    return names.filter((name) => !name.startsWith('.') && name.endsWith(ending)).sort();
  }

  /** In a process group of its own, as a shell would start it. `output` grows as it runs. */
  spawn([command, ...args]: string[]) {
    const child = spawn(command, args, { cwd: this.path, detached: true });
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text) => {
        output[stream] += text;
      });
    }
    const exit = new Promise<Exit>((done, fail) => {
      child.on('error', fail).on('close', (status) => done({ status, ...output }));
    });
    this.running.push({ child, exit });
    return { child, exit, output };
  }

  start(...args: string[]) {
    return this.spawn([...TRUEDRAFT, ...args]);
  }

  run(...args: string[]): Promise<Exit> {
    return this.start(...args).exit;
  }
}

/** A desk whose pipeline is the scripted stage. */
export class ScriptedDesk extends Desk {
  constructor(files: Record<string, string | Uint8Array>, limits = {}) {
    super({ ...files, 'pipeline.config.json': JSON.stringify({ stages: ['./stage.mjs'], limits }), 'runs.log': '' });
    copyFileSync('tests/batch/fixtures/scripted-stage.mjs', this.at('stage.mjs'));
  }

  /** Each time that the stage began a sheet. */
  runs(): { name: string; pid: number }[] {
    return jsonLines(this.read('runs.log'));
  }

  /** The names of the sheets begun since the last call. */
  takeRuns(): string[] {
    const names = this.runs().map(({ name }) => name);
    this.write('runs.log', '');
    return names.sort();
  }
}

export const jsonLines = (text: string) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** A loopback port that this process has just held and let go. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
