import { once } from 'node:events';
import { type Command, InvalidArgumentError } from 'commander';
import { messageOf } from '../model/errors.js';
import { isLoopback } from '../review/guards.js';
import { interruption, say } from './terminal.js';

const USUAL_PORT = 8350;

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('It must be from 0 to 65535.');
  return Number(text);
}

export function register(program: Command): void {
  program
    .command('review')
    .summary('inspect and correct results in a browser')
    .description('Serves a local page for inspecting, correcting and approving the sheets of a batch.')
    .argument('<dir>', 'the output folder of "convert" or "check"')
    .option('-p, --port <n>', 'the port to listen on; 0 takes any free one', portNumber, USUAL_PORT)
    .option('--host <address>', 'the address to listen on; the page has no login', '127.0.0.1')
    .action(async (dir: string, { port, host }: { port: number; host: string }) => {
      const { serveReview } = await import('../review/server.js');
      const server = await serveReview(dir, { port, host, onError: (error) => say(`error: ${messageOf(error)}`) });
      if (!isLoopback(host)) say('Anybody who can reach this address can read and change these sheets.');
      say(`Reviewing ${dir} at ${server.url} (Ctrl-C stops)`);
      await once(interruption(), 'abort');
      await server.close();
    });
}
