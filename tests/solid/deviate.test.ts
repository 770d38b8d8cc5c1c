import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import sharp from 'sharp';
import { afterAll, describe, expect, it } from 'vitest';
import { cloudOf, STRIDE } from '../../src/solid/deviate/cloud.js';
import { deviate } from '../../src/solid/deviate/index.js';
import { readPart } from '../../src/solid/deviate/part.js';
import { processSchema, standardTolerance } from '../../src/solid/deviate/presets.js';
import { parseSettings, readSettings } from '../../src/solid/deviate/settings.js';
import { listFaces } from '../../src/solid/deviate/write.js';
import { cad } from './draughtsman.js';
import { rod, turned, Z } from './parts.js';

const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());
// Ø40 by 50 with a cone on top, a Ø10 bore, and a Ø6 hole through the wall.
const sleeve = turned([
  [5, 0],
  [20, 0],
  [20, 50],
  [12, 60],
  [5, 60],
]).cut(rod(6, [0, 0, 25], [0, 1, 0], 30));
const step = await bytesOf(sleeve.blobSTEP());
const part = await readPart(step, 'sleeve.step');
const idOf = (wanted) => listFaces(part).find(wanted).id;
const [outside, bore] = [40, 10].map((diameter) =>
  idOf((face) => face.type === 'cylinder' && face.diameter === diameter),
);
const [base, cone] = [idOf((face) => face.type === 'plane' && face.length > 39), idOf((face) => face.type === 'cone')];

const folder = mkdtempSync(join(tmpdir(), 'truedraft-deviate-'));
afterAll(() => rmSync(folder, { recursive: true }));

function pointsIn([{ values, count }]) {
  return Array.from({ length: count }, (_, i) => {
    const [x, y, z] = values.subarray(i * STRIDE);
    return { x, y, z, r: Math.hypot(x, y), angle: Math.atan2(y, x) };
  });
}
const only = (id, entry, seed = 1) => ({ seed, faces: { all: { skip: true }, [id]: entry } });
const measure = (id, entry, seed?) => pointsIn(cloudOf(part, parseSettings(only(id, entry, seed))));
const mean = (points, value) => points.reduce((total, p) => total + value(p), 0) / points.length;
const spread = (values) => Math.max(...values) - Math.min(...values);
const GRID = { rings: 4, segments: 72 };

describe('sampling', () => {
  it('puts every point on its face, to a millionth of a millimetre', () => {
    const faces = sleeve.faces;
    const cloud = cloudOf(part, parseSettings({ faces: { all: { spacing: 9 } } }));
    expect(cloud.map(({ face }) => face)).toEqual(faces.map((_, i) => i));
    for (const points of cloud) {
      const query = new cad.DistanceQuery(faces[points.face]);
      const some = pointsIn([points]).filter((_, i) => i % 5 === 0);
      expect(Math.max(...some.map(({ x, y, z }) => query.distanceTo(cad.makeVertex([x, y, z]))))).toBeLessThan(1e-6);
    }
  });

  it('includes the edges of a plane and leaves its hole out', () => {
    const radii = measure(base, { spacing: 1 }).map(({ r }) => r);
    expect(Math.min(...radii)).toBeCloseTo(5, 9);
    expect(Math.max(...radii)).toBeCloseTo(20, 9);
    expect(radii.filter((r) => r > 20 - 1e-9)).toHaveLength(Math.round(40 * Math.PI));
    expect(radii.filter((r) => r > 5.001 && r < 19.999).length / (Math.PI * 375)).toBeCloseTo(1, 1);
  });

  it('leaves a cross hole out of a cylinder', () => {
    const fromHole = measure(outside, { spacing: 0.5 })
      .filter(({ y }) => y > 0)
      .map(({ x, z }) => Math.hypot(x, z - 25));
    expect(Math.min(...fromHole)).toBeGreaterThan(3);
    expect(Math.min(...fromHole)).toBeLessThan(3.2);
  });

  it('gives a cone just the rings and segments that are asked for', () => {
    const points = measure(cone, { rings: 3, segments: 10 });
    expect(points).toHaveLength(30);
    for (const { r, z } of points) expect(r).toBeCloseTo(20 - 0.8 * (z - 50), 8);
  });

  it('reads a file in inches as millimetres', async () => {
    const text = Buffer.from(
      await bytesOf(cad.exportSTEP([{ shape: rod(25.4, [0, 0, 0], Z, 50.8) }], { unit: 'INCH', modelUnit: 'MM' })),
    );
    expect(text.toString()).toMatch(/INCH/);
    const [side] = listFaces(await readPart(text, 'inch.step')).filter(({ type }) => type === 'cylinder');
    expect(side).toMatchObject({ diameter: 25.4, length: 50.8, hole: false });
  });
});

describe('deviations', () => {
  it('gives back a planted taper and lobing, fitted from their sum', () => {
    const size = fc.double({ min: 0.002, max: 0.2, noNaN: true });
    const property = fc.property(size, size, fc.integer({ min: 2, max: 9 }), (taper, amplitude, lobes) => {
      const deviations = [
        { type: 'taper', size: taper },
        { type: 'lobing', lobes, amplitude },
      ];
      const points = measure(outside, { ...GRID, deviations });
      const slope = mean(points, ({ r, z }) => r * (z - 25)) / mean(points, ({ z }) => (z - 25) ** 2);
      expect((50 * slope) / taper).toBeCloseTo(1, 3);
      expect((2 * mean(points, ({ r, angle }) => r * Math.cos(lobes * angle))) / amplitude).toBeCloseTo(1, 3);
    });
    fc.assert(property, { seed: 7, numRuns: 10 });
  });

  it.each([
    [{ type: 'offset', size: 0.1 }, () => 0.1],
    [{ type: 'barrel', size: 0.1 }, ({ z }) => 0.1 * (1 - (z / 25 - 1) ** 2)],
    [{ type: 'ovality', amplitude: 0.1, angle: 90 }, ({ angle }) => -0.1 * Math.cos(2 * angle)],
    [{ type: 'eccentricity', size: 0.1, angle: 90 }, ({ angle }) => 0.1 * Math.sin(angle)],
    [{ type: 'tilt', size: 0.1 }, ({ angle, z }) => 0.1 * (z / 50 - 0.5) * Math.cos(angle)],
    [{ type: 'bow', size: 0.1 }, ({ angle, z }) => 0.1 * (1 - (z / 25 - 1) ** 2) * Math.cos(angle)],
    [{ type: 'waviness', amplitude: 0.1, wavelength: 7 }, ({ z }) => 0.1 * Math.sin((2 * Math.PI * z) / 7)],
    [{ type: 'chatter', amplitude: 0.1, waves: 11 }, ({ angle }) => 0.1 * Math.sin(11 * angle)],
  ])('shapes a shaft by %j', (deviation, expected) => {
    for (const p of measure(outside, { ...GRID, deviations: [deviation] }))
      expect(p.r - 20).toBeCloseTo(expected(p), 6);
  });

  it('makes a bore smaller by adding material, and moves it the same way as a shaft', () => {
    const points = measure(bore, {
      ...GRID,
      deviations: [
        { type: 'offset', size: 0.1 },
        { type: 'eccentricity', size: 0.05 },
      ],
    });
    for (const { r, angle } of points) expect(r).toBeCloseTo(4.9 + 0.05 * Math.cos(angle), 8);
  });

  it('leaves feed marks of height f²/8r', () => {
    const points = measure(outside, {
      rings: 997,
      segments: 3,
      deviations: [{ type: 'feed-marks', feed: 0.4, noseRadius: 0.8 }],
    });
    expect(spread(points.map(({ r }) => r)) / 0.025).toBeCloseTo(1, 1);
  });

  it('makes roughness of the stated Ra, the same for the same seed', () => {
    const entry = { spacing: 0.4, deviations: [{ type: 'roughness', ra: 0.003 }] };
    const points = measure(base, entry);
    expect(mean(points, ({ z }) => Math.abs(z)) / 0.003).toBeCloseTo(1, 1);
    expect(measure(base, entry)[99]).toEqual(points[99]);
    expect(measure(base, entry, 2)[99]).not.toEqual(points[99]);
  });

  it('sinks the face where a grey image is dark', async () => {
    const pixels = Buffer.from([0, 0, 0, 0, 255, 255, 255, 255]);
    await sharp(pixels, { raw: { width: 8, height: 1, channels: 1 } }).toFile(join(folder, 'dent.png'));
    const entry = { ...GRID, deviations: [{ type: 'image', file: 'dent.png', depth: 0.2 }] };
    writeFileSync(join(folder, 'dent.json'), `\ufeff${JSON.stringify(only(outside, entry))}`);
    const points = pointsIn(cloudOf(part, await readSettings(join(folder, 'dent.json'))));
    for (const { r, z } of points) expect(r).toBeCloseTo(z < 25 ? 19.8 : 20, 8);
  });

  it.each(processSchema.options)('keeps %s within its grade, and scales it by the grade', (preset) => {
    const [fine, coarse] = ['IT7', 12].map((grade) =>
      measure(outside, { rings: 20, segments: 60, preset, grade }).map(({ r }) => 2 * r),
    );
    expect(spread(fine)).toBeLessThan(0.025);
    expect(spread(coarse) / spread(fine)).toBeGreaterThan(8);
    expect(spread(coarse) / spread(fine)).toBeLessThan(12);
  });

  it('knows the standard tolerances', () => {
    expect(
      [
        [10, 7],
        [10.1, 7],
        [50, 8],
        [25, 12],
      ].map(([size, grade]) => standardTolerance(size, grade)),
    ).toEqual([0.015, 0.018, 0.039, 0.21].map((t) => expect.closeTo(t, 9)));
  });
});

describe('outputs', () => {
  it('lists the same points, with their faces, as text and as PLY', async () => {
    const { files, faces, points, note } = await deviate(
      step,
      'sleeve.step',
      parseSettings({ faces: { all: { spacing: 5, preset: 'turning' } } }),
    );
    const content = (wanted) => files.find(({ suffix }) => suffix === wanted).content;
    let text = '';
    for await (const chunk of content('.points.txt')) text += chunk;
    const lines = text.trimEnd().split('\n');
    const ply = Buffer.from(content('.ply'));
    const data = ply.subarray(ply.indexOf('end_header\n') + 11);
    expect([lines.length, data.length / 44]).toEqual([points, points]);
    for (const {
      id,
      points: { first },
    } of faces) {
      expect(`f${data.readInt32LE(44 * first + 40)}`).toBe(id);
      expect(lines[first].split(';').map(Number)).toEqual(
        [0, 8, 16].map((at) => expect.closeTo(data.readDoubleLE(44 * first + at), 6)),
      );
    }
    expect(note).toMatch(/do not predict/);
    const { channels } = await sharp(content('.deviation.png')).stats();
    expect(channels[0].mean).toBeGreaterThan(channels[2].mean);
  });
});

describe('bad input', () => {
  const text = Buffer.from(step).toString();
  it.each([
    ['solid cube', /bad\.step is not a STEP file/],
    [text.slice(0, 3000), /bad\.step ends early/],
    [text.replace(/#30 = [^;]*;/, ''), /bad\.step is damaged: it refers to #30/],
    ['ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;', /bad\.step (holds no faces|is damaged)/],
  ])('names the file and the cause (%#)', async (content, message) => {
    await expect(readPart(Buffer.from(content), 'bad.step')).rejects.toThrow(message);
  });

  it.each([
    [{ f99: {} }, /unknown face id "f99". This part has f1 to f6/],
    [
      { [base]: { deviations: [{ type: 'lobing', lobes: 3, amplitude: 1 }] } },
      /lobing needs a cylinder, cone, sphere or torus face/,
    ],
    [{ all: { spacng: 1 } }, /faces\.all\.spacng.*Did you mean "spacing"/],
    [{ all: { grade: 7 } }, /no preset/],
    [{ all: { spacing: 0.001 } }, /Widen the spacing/],
  ])('refuses the settings %j', (faces, message) => {
    expect(() => cloudOf(part, parseSettings({ faces }))).toThrow(message);
  });

  it('refuses a face that is given twice', async () => {
    writeFileSync(join(folder, 'twice.json'), '{"faces": {"f1": {},\n"f1": {}}}');
    await expect(readSettings(join(folder, 'twice.json'))).rejects.toThrow(/line 2: "f1" is given twice/);
  });
});
