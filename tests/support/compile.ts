import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  export interface ProvidedContext {
    command: string;
  }
}

/** Compiles the source once for all tests that run the command, which then starts in a fraction of the time. */
export default function compile(project: TestProject) {
  const root = mkdtempSync(join(tmpdir(), 'truedraft-build-'));
  copyFileSync('package.json', join(root, 'package.json'));
  for (const name of ['node_modules', 'models', 'schemas', 'dist'])
    symlinkSync(resolve(name), join(root, name), 'junction');
  const args = [
    'node_modules/typescript/bin/tsc',
    '--noCheck',
    '--declaration',
    'false',
    '--outDir',
    join(root, 'code'),
  ];
  const run = () => void execFileSync(process.execPath, args, { stdio: 'inherit' });
  run();
  project.onTestsRerun(run);
  project.provide('command', join(root, 'code/cli/main.js'));
  return () => rmSync(root, { recursive: true, force: true });
}
