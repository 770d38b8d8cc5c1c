import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { Desk } from '../support/cli.js';
import { fixture, sizesOf } from './fixture.js';

const [PLATE, LINK] = ['samples/clean-01-plate.png', 'samples/edited-link.dxf'];
const PLATE_SIZES = { holes: [9, 9, 18], edges: [16.9706, 19, 19, 23, 24, 64, 67, 71, 145] };

/** The released stages, and between them the kinds of sheet that they hand on. */
const CHAIN =
  '@source load @scan @cad binarise @bitmap vectorise @tracing classify @drawing graph @graph align @aligned export @exported';

/** A config with custom stages, each given as a call of a function in the fixture, by the kind that it takes. */
function configWith(desk: Desk, calls: Record<string, string>): string {
  const stages = CHAIN.split(' ').flatMap((word) => {
    if (!word.startsWith('@')) return [word];
    const kind = word.slice(1);
    if (!calls[kind]) return [];
    desk.write(`${kind}.mjs`, `import * as stages from './stages.mjs';\nexport default stages.${calls[kind]};\n`);
    return [`./${kind}.mjs`];
  });
  desk.write('stages.mjs', readFileSync(fixture('stages.mjs')));
  desk.write('pipeline.config.json', JSON.stringify({ stages }));
  return desk.at('pipeline.config.json');
}

const afresh = (kinds: string) =>
  configWith(new Desk(), Object.fromEntries(kinds.split(' ').map((kind) => [kind, `afresh('${kind}')`])));

test.each(['source scan bitmap tracing', 'drawing graph aligned exported'])(
  'a scan comes through stages that build %s afresh',
  async (kinds) => {
    const { drawing, report, files } = await convert(PLATE, { config: afresh(kinds) });
    expect(sizesOf(drawing)).toEqual(PLATE_SIZES);
    expect(report.status).toBe('ok');
    expect(Object.keys(report.times)).toEqual(expect.arrayContaining(kinds.split(' ').map((kind) => `afresh-${kind}`)));
    expect(files.map(({ suffix }) => suffix)).toContain('.dxf');
  },
);

test.each(['source', 'cad', 'drawing', 'graph', 'aligned', 'exported'])(
  'a CAD file comes through a stage that builds %s afresh',
  async (kind) => {
    const [plain, custom] = [await convert(LINK), await convert(LINK, { config: afresh(kind) })];
    expect(sizesOf(custom.drawing)).toEqual(sizesOf(plain.drawing));
    expect(custom.report).toMatchObject({ status: 'ok', times: { [`afresh-${kind}`]: expect.any(Number) } });
  },
);

test.each(['drawing', 'aligned'])('a finding and a picture added to the %s reach the outputs', async (kind) => {
  const desk = new Desk();
  configWith(desk, { [kind]: `doubting('${kind}')` });
  await desk.run('convert', resolve(LINK), '--out', 'out', '--debug');
  const { status, findings } = desk.json('out/edited-link.report.json');
  expect([status, findings[0]]).toMatchObject(['review', { code: 'house-rule', message: 'convert' }]);
  expect(desk.list('out', '-doubting.png')).toHaveLength(1);
});

test('what a stage wipes off the scan stays off', async () => {
  const { drawing } = await convert(PLATE, { config: configWith(new Desk(), { scan: 'wiping(2060, 1090, 200)' }) });
  expect(sizesOf(drawing).holes).toEqual([9, 18]);
});
