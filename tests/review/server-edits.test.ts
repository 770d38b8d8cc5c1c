import { mkdirSync, utimesSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { dismissalOf } from '../../src/model/corrections/dismissals.js';
import type { Finding } from '../../src/model/finding.js';
import { lockPath } from '../../src/review/lock.js';
import type { SheetView } from '../../src/review/protocol.js';
import { serveReview } from '../../src/review/server.js';
import { contourLengths } from './folder.js';
import { at, byId, plate } from './plate.js';

import { approve, JSON_TYPE, placeHole, reviewing, setWidth } from './reviewing.js';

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
