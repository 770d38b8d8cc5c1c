import { request } from 'node:http';
import { expect, onTestFinished } from 'vitest';
import type { Edit } from '../../src/model/corrections/edit.js';
import type { Drawing } from '../../src/model/drawing.js';
import type { Action, SheetView } from '../../src/review/protocol.js';
import { serveReview } from '../../src/review/server.js';
import { Desk } from '../support/cli.js';
import { converted } from './folder.js';
import { at, plate } from './plate.js';

export const JSON_TYPE = { 'content-type': 'application/json' };
export const setWidth: Edit = { type: 'text', ids: ['d1'], text: '100' };
export const approve: Edit = { type: 'verdict', ids: [], verdict: 'approved' };
export const placeHole: Edit = {
  type: 'add-dimension',
  ids: [],
  text: '31',
  figure: { kind: 'linear', a: at(0, 0), b: at(31, 22.1), direction: 0, lineAt: at(15, 70) },
  textAt: at(15, 72),
  textAngle: 0,
};

/** Serves a folder of drawings until the test ends. */
export async function reviewing(drawings: Record<string, Drawing> = { plate: plate() }) {
  const desk = new Desk({ 'page/index.html': '<title>page</title>', 'secret.txt': 'secret' });
  const folder = await converted(desk, drawings);
  const onError = (error: unknown) => expect.soft(error).toBeUndefined();
  const server = await serveReview(folder.path, { port: 0, host: '127.0.0.1', page: desk.at('page'), onError });
  onTestFinished(() => server.close());
  const get = (path: string) => fetch(server.url + path);
  const open = async (name = 'plate') => (await (await get(`api/sheet?sheet=${name}`)).json()) as SheetView;
  const post = ({ row, revision }: SheetView, action: Action) =>
    fetch(`${server.url}api/change?sheet=${row.name}`, {
      method: 'POST',
      headers: JSON_TYPE,
      body: JSON.stringify({ revision, action }),
    });
  const act = async (action: Action) => {
    const response = await post(await open(), action);
    expect(response.status, await response.clone().text()).toBe(200);
    return (await response.json()) as SheetView;
  };
  /** Sends the path and the headers as they are, which `fetch` does not. */
  const statusOf = (path: string, headers = {}, body?: string) =>
    new Promise((done, fail) => {
      const options = { path, headers, method: body === undefined ? 'GET' : 'POST' };
      request(server.url, options, (response) => done(response.resume().statusCode))
        .on('error', fail)
        .end(body);
    });
  return {
    desk,
    folder,
    server,
    onError,
    get,
    open,
    post,
    act,
    statusOf,
    edit: (edit: Edit) => act({ do: 'edit', edit }),
  };
}
