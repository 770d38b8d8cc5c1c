import { expect, it } from 'vitest';
import { reconstruct } from '../../src/solid/reconstruct.js';
import { cad, draw } from '../solid/draughtsman.js';
import { PARTS } from '../solid/parts.js';
import { Desk } from '../support/cli.js';

it.each(Object.entries(PARTS).filter(([, { slow }]) => slow))(
  'builds the %s',
  async (_, { make, options, features }) => {
    const part = make();
    const { solid } = await reconstruct(draw(part, options));
    expect(solid.verified).toBe(true);
    expect(solid.volume / cad.measureVolume(part)).toBeCloseTo(1, 4);
    expect(solid.features.map(({ type }) => type).sort()).toEqual(features);
  },
);

it('goes from a saved drawing to a solid and on to a point cloud', async () => {
  const part = PARTS['ramp with a drilled blind hole'].make();
  const desk = new Desk({
    'ramp.drawing.json': JSON.stringify(draw(part)),
    'wrong.json': '{"faces": {"f77": {}}}',
    'cut.step': 'ISO-10303-21;',
  });
  expect((await desk.run('solid', 'ramp.drawing.json', '--out', 'out')).status).toBe(0);
  expect(desk.json('out/ramp.report.json').solid.volume).toBeCloseTo(cad.measureVolume(part), 2);

  const measured = await desk.run('deviate', 'out/ramp.step', '--out', 'out', '--spacing', '4', '--json');
  const { points, faces } = JSON.parse(measured.stdout);
  expect(faces.map(({ type }) => type).sort()).toEqual(['cone', 'cylinder', ...Array(7).fill('plane')]);
  expect(desk.read('out/ramp.points.txt').trimEnd().split('\n')).toHaveLength(points);

  const unknown = await desk.run('deviate', 'out/ramp.step', '--out', 'out', '--deviations', 'wrong.json');
  expect(unknown).toMatchObject({ status: 2, stderr: expect.stringContaining('unknown face id "f77"') });
  const broken = await desk.run('deviate', 'cut.step', '--out', 'out');
  expect(broken).toMatchObject({ status: 1, stderr: expect.stringContaining('cut.step ends early') });
});
