import { InvalidArgumentError } from 'commander';

/** File names and a drawing's text may hold control characters, which a terminal would obey. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\ufffd');

export const say = (message: string): void => void process.stderr.write(`${printable(message)}\n`);

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

/** Aborts at the first Ctrl-C or SIGTERM. The second ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => controller.abort());
  return controller.signal;
}
