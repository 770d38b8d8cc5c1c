import { realpathSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

/** Room for an edit that names every entity of an A0 sheet. */
export const LARGEST_BODY_BYTES = 1 << 20;

/** A request that is turned down. The message is shown to the reviewer. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const isLoopback = (host: string): boolean => /^(localhost|127(\.\d{1,3}){3}|::1)$/i.test(host);

/** A foreign site can point its own name at this machine, but cannot make a browser send a name that is not its own. */
function isOurName(header: string, listening: string): boolean {
  const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(header.toLowerCase()) ?? [];
  const name = bracketed ?? plain ?? '';
  if (isLoopback(name)) return true;
  return (
    !isLoopback(listening) && (isIP(name) > 0 || [listening, hostname()].some((own) => own.toLowerCase() === name))
  );
}

/** Only our own page may ask. A link from elsewhere may open that page, and nothing more. */
export function checkCaller({ headers, url }: Pick<IncomingMessage, 'headers' | 'url'>, listening: string): void {
  const { host = '', origin, 'sec-fetch-site': site = 'none' } = headers;
  if (!isOurName(host, listening)) throw new Refusal(403, 'This server does not answer to that host name.');
  const foreign = (origin !== undefined && origin !== `http://${host}`) || !['none', 'same-origin'].includes(site);
  if (foreign && url !== '/') throw new Refusal(403, 'Requests from other sites are refused.');
}

export async function readJson(request: IncomingMessage): Promise<unknown> {
  // A form on another site cannot send this type.
  if (!request.headers['content-type']?.startsWith('application/json')) throw new Refusal(415, 'Send JSON.');
  const tooLarge = new Refusal(413, `A request may hold ${LARGEST_BODY_BYTES} bytes at most.`);
  if (Number(request.headers['content-length']) > LARGEST_BODY_BYTES) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > LARGEST_BODY_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, 'The request is not valid JSON.');
  }
}

/** With links followed, as far as the path exists. */
function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** Gives the path back, unless it leads out of the folder by `..` or by a link. */
export function confined(folder: string, path: string): string {
  const way = relative(realPath(folder), realPath(path));
  if (way.split(sep)[0] === '..' || isAbsolute(way)) throw new Refusal(403, 'That file lies outside the folder.');
  return path;
}
