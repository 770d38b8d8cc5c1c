#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { packageVersion } from '../batch/version.js';
import { InputError, OutputError, StageError, UsageError } from '../model/errors.js';
import * as check from './check.js';
import * as convert from './convert.js';
import * as deviate from './deviate.js';
import * as dimensions from './dimensions.js';
import * as init from './init.js';
import * as review from './review.js';
import * as solid from './solid.js';
import { say } from './terminal.js';
import * as worker from './worker.js';

const FAILED = 1;
const WRONG_USAGE = 2;

function exitStatusOf(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
  const foreseen = [UsageError, InputError, OutputError, StageError].some((type) => error instanceof type);
  if (!foreseen || !(error instanceof Error)) throw error;
  say(`error: ${error.message}`);
  return error instanceof UsageError ? WRONG_USAGE : FAILED;
}

const program = new Command('truedraft')
  .description('Turns scanned engineering drawings into dimension-true CAD data.')
  .version(packageVersion())
  .exitOverride()
  .showHelpAfterError('Add --help to see the usage.');
const commands = [convert, check, dimensions, review, worker, solid, deviate, init];
for (const command of commands) command.register(program);

// A reader that leaves early, such as `head`, must not end a batch.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

await program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitStatusOf(error);
});
