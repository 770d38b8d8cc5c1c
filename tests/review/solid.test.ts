import { existsSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { pointAt } from '../../src/geometry/shape.js';
import { dismissalOf } from '../../src/model/corrections/dismissals.js';
import type { Edit } from '../../src/model/corrections/edit.js';
import { readMesh } from '../../src/review/page/solid/mesh.js';
import { renderMesh } from '../../src/review/page/solid/render.js';
import type { Action, SheetView } from '../../src/review/protocol.js';
import { serveReview } from '../../src/review/server.js';
import { Desk } from '../support/cli.js';
import { converted } from './folder.js';
import { STRAY_LINE, stepBlock } from './step-block.js';

async function reviewing() {
  const desk = new Desk({ 'page/index.html': '' });
  const folder = await converted(desk, { block: stepBlock() }, [{ use: 'solid', options: { required: true } }]);
  const onError = (error: unknown) => expect.soft(error).toBeUndefined();
  const server = await serveReview(folder.path, { port: 0, host: '127.0.0.1', page: desk.at('page'), onError });
  onTestFinished(() => server.close());
  const open = async () => (await (await fetch(`${server.url}api/sheet?sheet=block`)).json()) as SheetView;
  const act = async (action: Action) => {
    const body = JSON.stringify({ revision: (await open()).revision, action });
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(`${server.url}api/change?sheet=block`, { method: 'POST', headers, body });
    expect(response.status, await response.clone().text()).toBe(200);
    return (await response.json()) as SheetView;
  };
  const stl = ({ solid }: SheetView) => fetch(`${server.url}api/solid?sheet=block&mesh=${solid.mesh}`);
  return { desk, open, act, stl, edit: (edit: Edit) => act({ do: 'edit', edit }) };
}

const ofSolid = ({ findings }: SheetView) => findings.filter(({ stage }) => stage === 'solid');

test('the solid and its findings follow each correction', async () => {
  const { desk, open, act, edit, stl } = await reviewing();
  const spoilt = await open();
  const mismatch = ofSolid(spoilt).find(({ entities }) => entities.includes(STRAY_LINE));
  const { shape } = spoilt.result.entities.find(({ id }) => id === STRAY_LINE);
  expect([mismatch.code, spoilt.solid.verified]).toEqual(['solid-mismatch', false]);
  const { x, y } = pointAt(shape, 0.5);
  const { minX, maxX, minY, maxY } = mismatch.at;
  expect(minX < x && x < maxX && minY < y && y < maxY).toBe(true);

  const closed = await edit({ type: 'close', ids: [], ...dismissalOf(mismatch) });
  expect(ofSolid(closed)).toContainEqual({ ...mismatch, about: 'drawing', accepted: true });
  expect([closed.solid.verified, closed.row.status]).toEqual([false, 'review']);

  const mended = await edit({ type: 'delete', ids: [STRAY_LINE] });
  expect(mended.solid).toMatchObject({ verified: true, volume: 18000, faces: 8 });
  expect(ofSolid(mended)).toEqual([]);
  expect(Buffer.from(await (await stl(mended)).arrayBuffer())).toEqual(readFileSync(desk.at('out/block.stl')));
  expect((await stl({ ...mended, solid: { ...mended.solid, mesh: 'earlier' } })).status).toBe(409);

  const emptied = await edit({ type: 'delete', ids: mended.traced.entities.slice(1).map(({ id }) => id) });
  expect([emptied.solid, desk.json('out/block.report.json').solid]).toEqual([undefined, undefined]);
  expect(ofSolid(emptied)).toMatchObject([{ code: 'no-solid' }]);
  expect([(await stl(mended)).status, existsSync(desk.at('out/block.stl'))]).toEqual([404, false]);
  expect((await act({ do: 'undo' })).solid.verified).toBe(true);
});

test('the viewer draws the part as its views show it', async () => {
  const { edit, stl } = await reviewing();
  const mesh = readMesh(await (await stl(await edit({ type: 'delete', ids: [STRAY_LINE] }))).arrayBuffer());
  // Two pixels to the millimetre, with the middle of the part at (50, 50).
  const zoom = Math.hypot(20, 10, 15) / 25;
  const seen = (turn: number, rise: number, ...pixels: [number, number][]) => {
    const bytes = renderMesh(mesh, { turn, rise, zoom }, { width: 100, height: 100 });
    const looks = (i: number) => (!bytes[i + 3] ? 'paper' : bytes[i] < 60 ? 'edge' : 'face');
    return pixels.map(([x, y]) => looks(4 * (100 * y + x)));
  };
  expect(seen(0, 0, [30, 30], [70, 30], [70, 70], [7, 70])).toEqual(['face', 'paper', 'face', 'paper']);
  expect(seen(Math.PI, 0, [30, 30], [70, 30])).toEqual(['paper', 'face']);
  expect(seen(0, Math.PI / 2, [48, 50], [50, 50], [51, 50], [53, 50]).sort()).toEqual(['edge', 'face', 'face', 'face']);
});
