import { mkdirSync, renameSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { request } from 'node:http';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { dismissalOf } from '../../src/model/corrections/dismissals.js';
import type { Edit } from '../../src/model/corrections/edit.js';
import { readCorrections } from '../../src/model/corrections/index.js';
import type { Drawing } from '../../src/model/drawing.js';
import type { Finding } from '../../src/model/finding.js';
import { buildChain } from '../../src/pipeline/chain.js';
import { failedResult, processSheet } from '../../src/pipeline/result.js';
import { checkCaller, LARGEST_BODY_BYTES } from '../../src/review/guards.js';
import { lockPath } from '../../src/review/lock.js';
import type { Action, Queue, SheetView } from '../../src/review/protocol.js';
import { serveReview } from '../../src/review/server.js';
import { Desk } from '../support/cli.js';
import { contourLengths, converted } from './folder.js';
import { at, byId, plate } from './plate.js';

const JSON_TYPE = { 'content-type': 'application/json' };
const setWidth: Edit = { type: 'text', ids: ['d1'], text: '100' };
const approve: Edit = { type: 'verdict', ids: [], verdict: 'approved' };
const placeHole: Edit = {
  type: 'add-dimension',
  ids: [],
  text: '31',
  figure: { kind: 'linear', a: at(0, 0), b: at(31, 22.1), direction: 0, lineAt: at(15, 70) },
  textAt: at(15, 72),
  textAngle: 0,
};

async function reviewing(drawings: Record<string, Drawing> = { plate: plate() }) {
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

describe('corrections', () => {
  test('reach the DXF, the report and the summary', async () => {
    const { desk, server, edit, get } = await reviewing();
    expect(desk.json('out/plate.report.json').status).toBe('review');
    await edit(setWidth);
    await edit(placeHole);
    await edit(approve);
    expect(contourLengths(desk.read('out/plate.dxf'))).toEqual([60, 60, 100, 100]);
    expect(await (await get('api/dxf?sheet=plate')).text()).toBe(desk.read('out/plate.dxf'));
    expect(desk.json('out/plate.report.json')).toMatchObject({ status: 'ok', findings: [] });
    await server.close();
    expect(desk.json('out/summary.json').sheets).toMatchObject([{ name: 'plate', status: 'ok', verdict: 'approved' }]);
  });

  test('are undone and redone to the byte', async () => {
    const { desk, edit, act } = await reviewing();
    const before = desk.read('out/plate.dxf');
    await edit(setWidth);
    const after = desk.read('out/plate.dxf');
    expect(after).not.toBe(before);
    await act({ do: 'undo' });
    expect(desk.read('out/plate.dxf')).toBe(before);
    await act({ do: 'redo' });
    expect(desk.read('out/plate.dxf')).toBe(after);
  });

  test('of a second tab are refused when the first was quicker', async () => {
    const { desk, open, post } = await reviewing();
    const seen = await open();
    const typed = ['100', '101'].map((text) => post(seen, { do: 'edit', edit: { ...setWidth, text } }));
    expect((await Promise.all(typed)).map(({ status }) => status).sort()).toEqual([200, 409]);
    expect(desk.json('out/plate.corrections.json').steps).toHaveLength(1);
  });

  test('of two servers on one folder never overwrite each other', async () => {
    const { desk, folder, server, open, onError } = await reviewing();
    const other = await serveReview(folder.path, { port: 0, host: '127.0.0.1', page: desk.at('page'), onError });
    onTestFinished(() => other.close());
    for (let round = 1; round <= 5; round++) {
      const { revision } = await open();
      const texts = [`100.${round}`, `101.${round}`];
      const answers = await Promise.all(
        [server, other].map(({ url }, i) =>
          fetch(`${url}api/change?sheet=plate`, {
            method: 'POST',
            headers: JSON_TYPE,
            body: JSON.stringify({ revision, action: { do: 'edit', edit: { ...setWidth, text: texts[i] } } }),
          }),
        ),
      );
      expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
      const { steps } = desk.json('out/plate.corrections.json');
      expect([steps.length, steps.at(-1).edit.text]).toEqual([round, texts[answers.findIndex(({ ok }) => ok)]]);
    }
  });

  test('are not held up by the lock of a server that died', async () => {
    const { desk, folder, edit } = await reviewing();
    mkdirSync(lockPath(folder, 'plate'), { recursive: true });
    utimesSync(lockPath(folder, 'plate'), 0, 0);
    await edit(setWidth);
    expect(contourLengths(desk.read('out/plate.dxf'))).toEqual([60, 60, 100, 100]);
  });

  test('of one action are undone and redone together', async () => {
    const { desk, act, edit } = await reviewing();
    await edit({ type: 'title', ids: [], field: 'title', text: 'Plate' });
    await act({ do: 'edits', edits: [setWidth, placeHole], label: 'Both' });
    const after = desk.read('out/plate.corrections.json');
    expect(await act({ do: 'undo' })).toMatchObject({ history: [{ label: 'Set the title to Plate' }], redo: 'Both' });
    await act({ do: 'undo' });
    expect((await act({ do: 'redo' })).history).toHaveLength(1);
    await act({ do: 'redo' });
    expect(JSON.parse(desk.read('out/plate.corrections.json'))).toEqual(JSON.parse(after));
  });

  test('of the title block, and the reason for a rejection, reach the report and the summary', async () => {
    const { desk, server, edit } = await reviewing({
      plate: { ...plate(), titleBlock: { number: '4l', material: 'x' } },
    });
    await edit({ type: 'title', ids: [], field: 'number', text: '41' });
    await edit({ type: 'title', ids: [], field: 'material', text: '' });
    await edit({ type: 'verdict', ids: [], verdict: 'rejected', reason: 'Torn' });
    await server.close();
    expect(desk.json('out/plate.report.json').titleBlock).toEqual({ number: '41' });
    expect(desk.json('out/summary.json').sheets).toMatchObject([{ titleBlock: { number: '41' }, reason: 'Torn' }]);
    expect(desk.read('out/summary.csv')).toMatch(/,reason\r\nplate,review,rejected,.*,41,.*,Torn\r\n/);
  });

  test('make a sheet faithful with no invented dimension, but never ok', async () => {
    const { desk, edit } = await reviewing();
    const [finding] = (await edit(setWidth)).findings;
    expect(finding.code).toBe('under-dimensioned');
    const { row } = await edit({ type: 'close', ids: [], ...dismissalOf(finding as Finding) });
    expect(row).toMatchObject({ faithful: true, status: 'review', ofOriginal: 0 });
    const report = desk.json('out/plate.report.json');
    expect(report).toMatchObject({
      faithful: true,
      status: 'review',
      findings: [{ about: 'drawing', accepted: true }],
    });
    expect(report.dimensions).toHaveLength(4);
  });

  test('that make no sense are refused with the reason, and nothing is written', async () => {
    const { desk, open, post } = await reviewing();
    const response = await post(await open(), { do: 'edit', edit: { ...setWidth, text: 'wide' } });
    expect([response.status, await response.json()]).toEqual([
      422,
      { error: expect.stringMatching(/not dimension text/) },
    ]);
    expect(desk.has('out/plate.corrections.json')).toBe(false);
  });

  test('in a damaged file are reported, and never overwritten', async () => {
    const { desk, get } = await reviewing();
    desk.write('out/plate.corrections.json', '{"format":');
    expect(await (await get('api/sheet?sheet=plate')).text()).toMatch(/Cannot use the corrections in plate/);
    expect(desk.read('out/plate.corrections.json')).toBe('{"format":');
  });

  test('that a crash kept from the outputs reach them when the sheet is opened', async () => {
    const { desk, edit, open } = await reviewing({ plate: plate(), twin: plate() });
    await edit(setWidth);
    desk.write('out/twin.corrections.json', desk.read('out/plate.corrections.json'));
    await open('twin');
    expect(contourLengths(desk.read('out/twin.dxf'))).toEqual([60, 60, 100, 100]);
  });

  test('drag a loose hole only the way that it is loose', async () => {
    const { edit, act } = await reviewing();
    const hole = ({ result }: SheetView) =>
      (byId(result?.entities, 'e5').shape as { centre: { x: number; y: number } }).centre;
    const { x, y } = hole(await edit(setWidth));
    const dragged = await act({ do: 'drag', drag: { entity: 'e5', from: at(x + 6, y), to: at(x + 16, y + 8) } });
    expect(hole(dragged)).toEqual(at(expect.closeTo(x + 10, 0), expect.closeTo(y, 6)));
    expect(dragged.result?.dimensions.map(({ state }) => state)).toEqual(Array(4).fill('applied'));
  });

  test('switch a rule off', async () => {
    const { open, edit } = await reviewing();
    const rule = (await open()).result?.rules?.find(({ group, state }) => group === 'implicit' && state === 'held');
    const { result } = await edit({ type: 'rule', ids: rule?.entities ?? [], kind: rule?.kind ?? '', on: false });
    expect(byId(result?.rules, rule?.id ?? '').state).toBe('off');
  });
});

describe('a verdict', () => {
  test('ends with the next edit', async () => {
    const { edit } = await reviewing();
    expect((await edit(approve)).row.verdict).toBe('approved');
    expect((await edit(setWidth)).row.verdict).toBeUndefined();
  });

  test('on a check does not pass to a DXF that nobody has seen', async () => {
    const { folder, edit } = await reviewing();
    const record = folder.record('plate');
    const chain = await buildChain(await folder.configOf(record));
    const run = async (task: 'check' | 'convert') =>
      folder.save({ ...record, task }, await processSheet(chain, { kind: 'drawing', data: plate() }, { task }));
    await run('check');
    expect((await edit(approve)).row.verdict).toBe('approved');
    expect((await run('convert')).summary.verdict).toBeUndefined();
  });

  test('outlives a new conversion only while the DXF stays the same', async () => {
    const { folder, edit } = await reviewing();
    await edit(approve);
    const corrections = readCorrections(folder.correctionsOf('plate') as Buffer, 'plate');
    const verdictOn = async (data: Drawing) => {
      const result = await processSheet(
        await buildChain(await folder.configOf({ recipe: 'recipe' })),
        { kind: 'drawing', data },
        { task: 'convert', corrections },
      );
      return (await folder.save(folder.record('plate') as never, result)).summary.verdict;
    };
    expect(await verdictOn(plate())).toBe('approved');
    expect(await verdictOn({ ...plate(), notes: [] })).toBeUndefined();
  });
});

test('the queue has the worst first, and a failed sheet can be rejected but not approved', async () => {
  const { folder, get, open, post, edit } = await reviewing({ plate: plate(), 'sub/raw': plate(), torn: plate() });
  const cause = { code: 'truncated', message: 'It ends early.', stage: 'load' };
  await folder.save(folder.record('torn') as never, failedResult({ name: 'torn.tif' }, cause));
  await edit(setWidth);
  await edit(placeHole);
  const { rows } = (await (await get('api/queue')).json()) as Queue;
  expect(rows.map(({ name, status }) => `${name} ${status}`)).toEqual(['torn failed', 'sub/raw review', 'plate ok']);
  expect((await post(await open('torn'), { do: 'edit', edit: approve })).status).toBe(422);
  await post(await open('torn'), { do: 'edit', edit: { ...approve, verdict: 'rejected' } });
  expect(await open('torn')).toMatchObject({ row: { status: 'failed', verdict: 'rejected' }, findings: [cause] });
});

test('a value in doubt comes before graver findings', async () => {
  const { findings } = await (await reviewing()).open();
  expect(findings.map(({ severity, dimensions }) => [severity, ...dimensions])).toEqual([['doubt', 'd1'], ['fault']]);
});

describe('the scan', () => {
  test('comes in tiles, at every level', async () => {
    const { get } = await reviewing();
    const tile = (place: string) => get(`api/tile?sheet=plate&${place}`);
    const size = async (place: string) => sharp(await (await tile(place)).arrayBuffer()).metadata();
    expect(await size('level=0&column=1&row=1')).toMatchObject({ width: 576, height: 176 });
    expect(await size('level=1&column=0&row=0')).toMatchObject({ width: 800, height: 600 });
    expect((await tile('level=0&column=2&row=0')).status).toBe(404);
  });

  test('is not shown once another file has taken its place', async () => {
    const { desk, get } = await reviewing();
    desk.write('scan.png', 'something else');
    expect(await (await get('api/scan?sheet=plate')).text()).toMatch(/has changed since/);
  });
});

test('scans that have moved are relinked together, and only by their content', async () => {
  const { desk, server, get } = await reviewing({ plate: plate(), twin: plate() });
  const relink = (place: string) =>
    fetch(`${server.url}api/relink?sheet=plate`, {
      method: 'POST',
      headers: JSON_TYPE,
      body: JSON.stringify({ place }),
    });
  desk.write('other/scan.png', 'something else');
  mkdirSync(desk.at('moved'));
  renameSync(desk.at('scan.png'), desk.at('moved/scan.png'));
  expect(await (await get('api/scan?sheet=plate')).json()).toEqual({ error: `scan.png is no longer in ${desk.path}.` });
  expect((await relink(desk.at('other'))).status).toBe(422);
  expect(await (await relink(desk.at('moved'))).json()).toBe(2);
  expect(await (await get('api/scan?sheet=twin')).json()).toMatchObject({ width: 1600 });
});

describe('the server refuses', () => {
  test('other hosts and other sites', async () => {
    const { statusOf, server } = await reviewing();
    expect(await statusOf('/api/queue', { origin: server.url.slice(0, -1) })).toBe(200);
    expect(await statusOf('/', { 'sec-fetch-site': 'cross-site' })).toBe(200);
    const foreign = [
      { host: 'other.example' },
      { host: '127.0.0.1.other.example' },
      { origin: 'http://other.example' },
      { origin: 'null' },
      { 'sec-fetch-site': 'same-site' },
    ];
    for (const headers of foreign) expect(await statusOf('/api/queue', headers)).toBe(403);
  });

  test('an address of the network, unless it was told to listen there', () => {
    const asked = (host: string, listening: string) => () => checkCaller({ headers: { host }, url: '/' }, listening);
    expect(asked('192.0.2.7:8350', '127.0.0.1')).toThrow(/host name/);
    expect(asked('192.0.2.7:8350', '0.0.0.0')).not.toThrow();
    expect(asked('other.example:8350', '0.0.0.0')).toThrow(/host name/);
  });

  test('files outside the folder, by path or by link', async () => {
    const { desk, folder, statusOf } = await reviewing();
    const paths = [
      '/../secret.txt',
      '/api/dxf?sheet=../secret',
      '/api/sheet?sheet=a%00',
      '/api/picture?sheet=plate&file=../../secret.txt',
    ];
    for (const path of paths) expect(await statusOf(path)).toBe(404);
    await folder.savePictures('plate', [
      { file: '01.png', stage: 'load', png: Buffer.from('png'), width: 1, height: 1, legend: [] },
    ]);
    expect(await statusOf('/api/picture?sheet=plate&file=01.png')).toBe(200);
    rmSync(desk.at('out/plate.debug/01.png'));
    symlinkSync(desk.at('secret.txt'), desk.at('out/plate.debug/01.png'));
    expect(await statusOf('/api/picture?sheet=plate&file=01.png')).toBe(403);
  });

  test('bodies that are too large, not JSON, or no change', async () => {
    const { statusOf } = await reviewing();
    const post = (headers: object, body: string) => statusOf('/api/change?sheet=plate', headers, body);
    const large = ' '.repeat(LARGEST_BODY_BYTES + 1);
    expect(await post({ ...JSON_TYPE, 'content-length': large.length }, '')).toBe(413);
    expect(await post({ ...JSON_TYPE, 'transfer-encoding': 'chunked' }, large)).toBe(413);
    expect(await post({ 'content-type': 'text/plain' }, '{}')).toBe(415);
    expect(await post(JSON_TYPE, '{')).toBe(400);
    expect(await post(JSON_TYPE, '{"action":{"do":"nothing"}}')).toBe(400);
  });

  test('to start on a folder without results, or on a port that is taken', async () => {
    const { desk, server, folder } = await reviewing();
    const options = { port: Number(new URL(server.url).port), host: '127.0.0.1', page: desk.at('page'), onError() {} };
    await expect(serveReview(desk.path, options)).rejects.toThrow(/holds no results/);
    await expect(serveReview(folder.path, options)).rejects.toThrow(/in use/);
  });
});
