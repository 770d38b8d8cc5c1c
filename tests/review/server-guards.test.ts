import { rmSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkCaller, LARGEST_BODY_BYTES } from '../../src/review/guards.js';
import { serveReview } from '../../src/review/server.js';

import { JSON_TYPE, reviewing } from './reviewing.js';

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
