import { mkdirSync, renameSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { plate } from './plate.js';

import { JSON_TYPE, reviewing } from './reviewing.js';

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
