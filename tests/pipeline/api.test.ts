import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { align, check, convert, InputError, type Result, StageError } from '../../src/index.js';
import { Desk } from '../support/cli.js';
import { compareWithTruth, truthOf } from '../support/truth.js';

const LINK = 'samples/edited-link.dxf';
const file = ({ files }: Result, suffix: string) => files.find((output) => output.suffix === suffix)?.content;

test('a path and a buffer give the same exact drawing, with progress and times for the stages that ran', async () => {
  const stages: string[] = [];
  const result = await convert(LINK, { onProgress: ({ stage }) => stages.push(stage) });
  expect(compareWithTruth(result.drawing, truthOf(LINK))).toEqual({ exact: 1, dims: 1, read: 1 });
  expect(stages).toEqual(['load', 'classify', 'graph', 'align', 'export']);
  expect(Object.keys(JSON.parse(file(result, '.report.json')).times)).toEqual(stages);
  expect(file(await convert(readFileSync(LINK), { name: 'edited-link.dxf' }), '.dxf')).toBe(file(result, '.dxf'));
});

test('check finds the edited text and leaves the geometry as it was drawn', async () => {
  const { report, drawing, files } = await check(LINK);
  expect(report.findings.map(({ code }) => code)).toContain('value-mismatch');
  expect(compareWithTruth(drawing, truthOf(LINK)).exact).toBeLessThan(1);
  expect(files.map(({ suffix }) => suffix)).toEqual(['.svg', '.report.json']);
});

test('align makes a variant and leaves the given drawing alone', async () => {
  const { drawing } = await convert(LINK);
  const before = structuredClone(drawing);
  const hole = drawing.dimensions.find(({ callout }) => callout.value === 8);
  const variant = await align(drawing, { [hole.id]: 9 });
  expect(variant.drawing.entities.some(({ shape }) => Math.abs(shape.radius - 4.5) < 1e-9)).toBe(true);
  expect(drawing).toEqual(before);
});

test.each(['load', 'classify', 'graph', 'align'])(
  'a run stopped after %s goes on to the same DXF',
  async (stopAfter) => {
    const stopped = await convert(LINK, { stopAfter });
    expect(stopped.report.status).toBe('review');
    expect(file(stopped, '.dxf')).toBeUndefined();
    expect(file(await convert(file(stopped, '.checkpoint')), '.dxf')).toBe(file(await convert(LINK), '.dxf'));
  },
);

test('a checkpoint carries pixels, and one that is cut short or of another version is refused', async () => {
  const saved = file(await convert('samples/office-02-shaft.tif', { stopAfter: 'load' }), '.checkpoint');
  const { report } = await convert(saved, { stopAfter: 'binarise' });
  expect([Object.keys(report.times), report.source.name]).toEqual([['binarise'], 'office-02-shaft.tif']);
  await expect(convert(saved.subarray(0, 500))).rejects.toMatchObject({ code: 'damaged' });
  await expect(convert(Buffer.from('truedraft-checkpoint 99\n'))).rejects.toMatchObject({ code: 'version' });
});

test('a chain may repeat stages, and one without align gives no ok', async () => {
  const twice = await convert(LINK, {
    config: { stages: ['load', 'classify', 'graph', 'align', 'graph', 'align', 'export'] },
  });
  expect(Object.keys(twice.report.times)).toContain('align-2');
  expect(compareWithTruth(twice.drawing, truthOf(LINK)).exact).toBe(1);
  expect((await convert(LINK, { config: { stages: ['load', 'classify', 'export'] } })).report.status).toBe('review');
});

test('errors are typed', async () => {
  await expect(convert('samples/gone.png')).rejects.toBeInstanceOf(InputError);
  await expect(convert(LINK, { config: { stages: ['load', 'graph', 'export'] } })).rejects.toThrow('No stage of this');
  const desk = new Desk({
    'mute.mjs': "export default { name: 'mute', takes: ['source'], gives: ['cad'], run() {} };",
  });
  const error = await convert(LINK, { config: { stages: [desk.at('mute.mjs')] } }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(StageError);
  expect(error.stage).toBe('mute');
});

test('an abort stops the run before the next stage', async () => {
  const [controller, stages] = [new AbortController(), []];
  const onProgress = ({ stage }) => stages.push(stage) === 2 && controller.abort();
  await expect(convert(LINK, { signal: controller.signal, onProgress })).rejects.toMatchObject({ name: 'AbortError' });
  expect(stages).toHaveLength(2);
});

test('the example stage flags what the title block lacks', async () => {
  const { report } = await convert(LINK, { config: 'examples/title-check.config.json' });
  expect(report.status).toBe('review');
  expect(report.findings.filter(({ code }) => code === 'title-block')).toHaveLength(2);
});
