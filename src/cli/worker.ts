import type { Command } from 'commander';
import { JOBS_HELP } from './batch-flags.js';
import { interruption, positiveInteger, say } from './terminal.js';

export function register(program: Command): void {
  program
    .command('worker')
    .summary('take sheets from a shared queue')
    .description('Converts the sheets that "convert --queue" hands out. Both must see the same inputs and outputs.')
    .requiredOption('--queue <url>', 'redis://host:port (required)')
    .option('-j, --jobs <n>', JOBS_HELP, positiveInteger)
    .option('-o, --out <dir>', 'serve only the batches of this output folder, wherever they have it mounted')
    .action(async ({ queue, jobs, out }: { queue: string; jobs?: number; out?: string }) => {
      const [{ serveQueue }, { defaultJobs }, { describeSheet }] = await Promise.all([
        import('../batch/queue/worker.js'),
        import('../batch/pool.js'),
        import('./sheet-lines.js'),
      ]);
      await serveQueue({
        queue,
        out,
        jobs: jobs ?? defaultJobs(),
        signal: interruption(),
        onSheet: (record) => say(describeSheet(record)),
        onMessage: say,
      });
    });
}
