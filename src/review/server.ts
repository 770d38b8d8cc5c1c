import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { OutputFolder, STATE_FOLDER } from '../batch/output-folder.js';
import { Misfit } from '../model/corrections/edit.js';
import { InputError, messageOf, UsageError } from '../model/errors.js';
import { Converter } from './converter.js';
import { checkCaller, Refusal, readJson } from './guards.js';
import { Pictures } from './pictures.js';
import { json, type Reply, type Route, routesOf } from './routes.js';
import { Scans } from './scans.js';
import { summaryKeeper } from './summary-keeper.js';
import { Workbench } from './workbench.js';

/** The same folder from src/review and from dist/review. */
const BUILT_PAGE = fileURLToPath(new URL('../../dist/review/page', import.meta.url));

const PAGE_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

const SAFE_HEADERS = {
  'content-security-policy': "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};

export interface ReviewOptions {
  /** 0 takes any free port. */
  port: number;
  host: string;
  /** The folder of the bundled page. */
  page?: string;
  /** Hears of failures that no request is waiting for, and of unforeseen ones. */
  onError(error: unknown): void;
}

export interface ReviewServer {
  url: string;
  /** Finishes what is being saved. */
  close(): Promise<void>;
}

/** One route for each file of the page, so that no path in a request is ever joined to a folder. */
function pageRoutes(page: string): Record<string, Route> {
  if (!existsSync(join(page, 'index.html'))) throw new UsageError('The review page is not built. Run: npm run build');
  const files = readdirSync(page).filter((file) => extname(file) in PAGE_TYPES);
  const serve = (file: string): [string, Route] => [
    `GET /${file === 'index.html' ? '' : file}`,
    async () => ({ type: PAGE_TYPES[extname(file)], content: await readFile(join(page, file)) }),
  ];
  return Object.fromEntries(files.map(serve));
}

async function answer(request: IncomingMessage, routes: Record<string, Route>, host: string): Promise<Reply> {
  checkCaller(request, host);
  const [path, ...rest] = (request.url ?? '').split('?');
  const route = routes[`${request.method} ${path}`];
  if (!route) throw new Refusal(404, 'There is nothing at this address.');
  const query = new URLSearchParams(rest.join('?'));
  const body = request.method === 'POST' ? await readJson(request) : undefined;
  return route({ name: query.get('sheet') ?? '', query, body });
}

function refusalOf(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (error instanceof z.ZodError) return new Refusal(400, z.prettifyError(error));
  const foreseen = error instanceof Misfit || error instanceof InputError || error instanceof UsageError;
  return foreseen ? new Refusal(422, error.message) : undefined;
}

function send(response: ServerResponse, status: number, { type, content, headers }: Reply): void {
  response.writeHead(status, { ...SAFE_HEADERS, 'content-type': type, ...headers }).end(content);
}

/** Serves the review page for the output folder of a batch. */
export async function serveReview(path: string, options: ReviewOptions): Promise<ReviewServer> {
  const { port, host, page = BUILT_PAGE, onError } = options;
  if (!existsSync(join(path, STATE_FOLDER))) {
    throw new UsageError(`${path} holds no results. Name the folder that was given to "convert --out".`);
  }
  const folder = new OutputFolder(path);
  const summary = summaryKeeper(folder, onError);
  const converter = new Converter(folder);
  const workbench = new Workbench(folder, converter, summary.touch);
  const scans = new Scans(folder, (record) => workbench.chainOf(record));
  const pictures = new Pictures(folder, converter);
  const routes = {
    ...pageRoutes(page),
    ...routesOf({ folder, workbench, scans, pictures, converter, onRelinked: summary.touch }),
  };

  const server = createServer(async (request, response) => {
    try {
      send(response, 200, await answer(request, routes, host));
    } catch (error) {
      const refusal = refusalOf(error);
      if (!refusal) onError(error);
      // The rest of a body that was turned down is never read.
      const headers = request.complete ? undefined : { connection: 'close' };
      send(response, refusal?.status ?? 500, { ...json({ error: messageOf(refusal ?? error) }), headers });
    }
  });
  await once(server.listen(port, host), 'listening').catch((cause: NodeJS.ErrnoException) => {
    const why = cause.code === 'EADDRINUSE' ? 'it is in use. Choose another with --port.' : cause.message;
    throw new UsageError(`Cannot listen on port ${port} of ${host}: ${why}`, { cause });
  });
  const shownHost = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host.replace(/.*:.*/, '[$&]');
  return {
    url: `http://${shownHost}:${(server.address() as AddressInfo).port}/`,
    async close(): Promise<void> {
      server.close();
      await workbench.idle();
      await converter.close();
      server.closeAllConnections();
      await summary.flush();
    },
  };
}
