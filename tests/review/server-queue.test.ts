import { describe, expect, test } from 'vitest';
import { readCorrections } from '../../src/model/corrections/index.js';
import type { Drawing } from '../../src/model/drawing.js';
import { buildChain } from '../../src/pipeline/chain.js';
import { failedResult, processSheet } from '../../src/pipeline/result.js';
import type { Queue } from '../../src/review/protocol.js';
import { plate } from './plate.js';

import { approve, placeHole, reviewing, setWidth } from './reviewing.js';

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
