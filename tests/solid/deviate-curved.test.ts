import { describe, expect, it } from 'vitest';
import { cloudOf, STRIDE } from '../../src/solid/deviate/cloud.js';
import { readPart } from '../../src/solid/deviate/part.js';
import { processSchema, standardTolerance } from '../../src/solid/deviate/presets.js';
import { parseSettings } from '../../src/solid/deviate/settings.js';
import { faceTable, listFaces } from '../../src/solid/deviate/write.js';
import { cad } from './draughtsman.js';
import { box, rod, X, Z } from './parts.js';

const partOf = async (shape) => readPart(new Uint8Array(await shape.blobSTEP().arrayBuffer()), 'part.step');

const ball = await partOf(cad.makeSphere(10));
const bead = await partOf(cad.makeSphere(10).cut(rod(8, [-20, 0, 0], X, 40)));
const socket = await partOf(box([-20, -20, -20], [20, 20, 0]).cut(cad.makeSphere(10)));
const ring = await partOf(cad.sketchCircle(3, { plane: 'XZ', origin: [20, 0, 0] }).revolve(Z, { origin: [0, 0, 0] }));
// Ø20 on a Ø40 collar whose top is z = 5, with R4 between them.
const shoulder = await partOf(
  rod(40, [0, 0, 0], Z, 5)
    .fuse(rod(20, [0, 0, 5], Z, 20))
    .fillet(4, (edges) => edges.containsPoint([10, 0, 5])),
);
// The roof is z = 10 - x²/40, from x = -20 to 20 and y = 0 to 15, with a Ø6 hole.
const vault = await partOf(
  cad
    .draw([-20, 0])
    .quadraticBezierCurveTo([20, 0], [0, 20])
    .close()
    .sketchOnPlane('XZ')
    .extrude(-15)
    .cut(rod(6, [8, 7, -1], Z, 20)),
);

function measure(part, type, entry, all = {}) {
  const faces = { all: { ...all, skip: true }, [type]: { ...entry, skip: false } };
  return cloudOf(part, parseSettings({ seed: 3, faces })).flatMap(({ values, count }) =>
    Array.from({ length: count }, (_, i) => {
      const [x, y, z, nx, ny, nz, deviation] = values.subarray(i * STRIDE);
      return { x, y, z, normal: [nx, ny, nz], deviation, r: Math.hypot(x, y), angle: Math.atan2(y, x) };
    }),
  );
}
const worst = (points, error) => Math.max(...points.map((p) => Math.abs(error(p))));
const offNormal = ({ normal }, wanted) => Math.hypot(...wanted.map((n, i) => n / Math.hypot(...wanted) - normal[i]));
const listed = (part, wanted) => listFaces(part).find(({ type }) => type === wanted);
const GRID = { rings: 12, segments: 24 };

describe('sampling', () => {
  it.each([
    ['ball', ball, 1, 400 * Math.PI],
    ['bead', bead, 1, 40 * Math.PI * Math.sqrt(84)],
    ['socket', socket, -1, 200 * Math.PI],
  ])('covers the %s evenly, with normals out of the material', (_, part, sense, area) => {
    const points = measure(part, 'sphere', { spacing: 0.5 });
    expect(worst(points, ({ r, z }) => Math.hypot(r, z) - 10)).toBeLessThan(1e-9);
    expect(worst(points, (p) => offNormal(p, [sense * p.x, sense * p.y, sense * p.z]))).toBeLessThan(1e-9);
    expect(points.length / (4 * area)).toBeCloseTo(1, 1);
  });

  it('leaves out a hole across a sphere', () => {
    const nearest = Math.min(...measure(bead, 'sphere', { spacing: 0.5 }).map(({ y, z }) => Math.hypot(y, z)));
    expect(nearest).toBeGreaterThan(4);
    expect(nearest).toBeLessThan(4.1);
  });

  it('gives a whole torus the rings and segments that are asked for', () => {
    const points = measure(ring, 'torus', GRID);
    expect(points).toHaveLength(12 * 24);
    expect(worst(points, ({ r, z }) => Math.hypot(r - 20, z) - 3)).toBeLessThan(1e-9);
    expect(listed(ring, 'torus')).toMatchObject({ diameter: 46, radius: 3, centre: [0, 0, 0], concave: false });
  });

  it('keeps to the quarter of a torus that is a fillet', () => {
    const points = measure(shoulder, 'torus', GRID);
    expect(points.filter(({ r, z }) => r < 14 && z < 9)).toHaveLength(12 * 24);
    const inwards = ({ r, z, angle }) => [(14 - r) * Math.cos(angle), (14 - r) * Math.sin(angle), 9 - z];
    expect(worst(points, (p) => offNormal(p, inwards(p)))).toBeLessThan(1e-9);
    expect(listed(shoulder, 'torus')).toMatchObject({ length: 6.283185, origin: [0, 0, 5], along: Z });
    expect(faceTable(listFaces(shoulder))).toMatch(/torus +R4, Ø28, concave/);
  });

  it('covers a freeform face evenly, but for its hole', () => {
    const points = measure(vault, 'freeform', { spacing: 0.5 });
    expect(worst(points, ({ x, z }) => 10 - x ** 2 / 40 - z)).toBeLessThan(1e-9);
    expect(worst(points, (p) => offNormal(p, [p.x / 20, 0, 1]))).toBeLessThan(1e-9);
    expect([worst(points, ({ x }) => x) < 20, worst(points, ({ y }) => y - 7.5) < 7.5]).toEqual([true, true]);
    expect(Math.min(...points.map(({ x, y }) => Math.hypot(x - 8, y - 7)))).toBeGreaterThan(3);
    expect(points.length / (4 * listed(vault, 'freeform').area)).toBeCloseTo(1, 1);
  });
});

describe('deviations', () => {
  it.each([
    [{ type: 'offset', size: 0.1 }, () => 0.1],
    [{ type: 'taper', size: 0.1 }, ({ r, z }) => 0.1 * (0.5 + Math.atan2(z, r) / Math.PI)],
    [{ type: 'eccentricity', size: 0.1 }, ({ normal }) => 0.1 * normal[0]],
    [
      { type: 'lobing', lobes: 3, amplitude: 0.1 },
      ({ r, z, angle }) => (0.1 * Math.cos(3 * angle) * r) / Math.hypot(r, z),
    ],
    [
      { type: 'waviness', amplitude: 0.1, wavelength: 7 },
      ({ r, z }) => 0.1 * Math.sin((20 * Math.PI * Math.atan2(r, -z)) / 7),
    ],
  ])('shapes a ball by %j', (deviation, expected) => {
    const points = measure(ball, 'sphere', { ...GRID, deviations: [deviation] });
    expect(worst(points, (p) => Math.hypot(p.r, p.z) - 10 - expected(p))).toBeLessThan(1e-9);
  });

  it('measures along a freeform face by the length of its arc', () => {
    const arc = (x) => (x / 2) * Math.hypot(1, x / 20) + 10 * Math.asinh(x / 20);
    const points = measure(vault, 'freeform', { ...GRID, deviations: [{ type: 'taper', size: 0.1 }] });
    const expected = ({ x, normal, deviation }) => 0.05 * (1 + arc(x - deviation * normal[0]) / arc(20));
    expect(worst(points, (p) => p.deviation - expected(p))).toBeLessThan(1e-5);
    expect(listed(vault, 'freeform')).toMatchObject({ length: expect.closeTo(2 * arc(20), 2), width: 15, along: X });
  });

  it.each(processSchema.options)('keeps %s within its grade', (preset) => {
    for (const [part, type, size] of [
      [ball, 'sphere', 20],
      [shoulder, 'torus', 28],
      [vault, 'freeform', 46],
    ] as const) {
      const deviations = measure(part, type, { ...GRID, preset, grade: 7 }).map(({ deviation }) => deviation);
      const band = 2 * (Math.max(...deviations) - Math.min(...deviations));
      expect(band).toBeGreaterThan(0);
      expect(band).toBeLessThan(standardTolerance(size, 7));
    }
  });

  it.each([
    [vault, 'freeform', { type: 'ovality', amplitude: 1 }, /ovality needs a cylinder, cone, sphere or torus face/],
    [ball, 'f1', { type: 'tilt', size: 1 }, /tilt needs a plane, cylinder or cone face, but "f1" is a sphere face/],
  ])('refuses what a face cannot have, unless it is said of all (%#)', (part, key, deviation, message) => {
    expect(() => measure(part, key, { deviations: [deviation] })).toThrow(message);
    expect(worst(measure(part, key, GRID, { deviations: [deviation] }), (p) => p.deviation)).toBe(0);
  });
});

it('leaves the points of the other faces as they are, and where they are', () => {
  const faces = { all: { spacing: 3, grade: 7 }, plane: { preset: 'milling' }, cylinder: { preset: 'turning' } };
  const [whole, without] = [faces, { ...faces, torus: { skip: true } }].map((each) =>
    cloudOf(shoulder, parseSettings({ version: 1, faces: each })),
  );
  expect(whole.slice(0, -1)).toEqual(without);
});
