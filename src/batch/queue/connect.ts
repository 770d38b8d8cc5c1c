import type { Redis } from 'ioredis';
import { messageOf, UsageError } from '../../model/errors.js';

export interface Server {
  bullmq: typeof import('bullmq');
  /** What every BullMQ object is made with. */
  options: { connection: Redis; skipVersionCheck: true };
  /** The host alone: the address may hold a password. */
  host: string;
}

/** Asks for no INFO, which Redis counts among the dangerous commands and hosts often withhold. */
export async function connect(address: string): Promise<Server> {
  if (!URL.canParse(address) || !/^rediss?:/.test(address)) {
    throw new UsageError('--queue takes an address such as redis://host:6379.');
  }
  const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]).catch((cause: unknown) => {
    throw new UsageError('A queue needs two optional packages: npm install bullmq ioredis', { cause });
  });
  const { host } = new URL(address);
  const connection = new Redis(address, { lazyConnect: true, maxRetriesPerRequest: null, enableReadyCheck: false });
  let cause: unknown;
  connection.on('error', (error) => {
    cause = error;
  });
  const refuse = (what: string) => (error: unknown) => {
    connection.disconnect();
    throw new UsageError(`Cannot ${what} the queue at ${host}: ${messageOf(cause ?? error)}`);
  };
  await connection.connect().catch(refuse('reach'));
  // BullMQ works by scripts.
  await connection.eval("return redis.call('time')", 1, 'bull:truedraft').catch(refuse('use'));
  return { bullmq, options: { connection, skipVersionCheck: true }, host };
}

/** Tells of a lasting fault once, rather than at each attempt to reconnect. */
export function complainer(onMessage: (message: string) => void): (error: unknown) => void {
  let last = '';
  return (error) => {
    if (messageOf(error) !== last) onMessage(`The queue is in trouble, trying again: ${messageOf(error)}`);
    last = messageOf(error);
  };
}
