import { cpSync, readFileSync, renameSync } from 'node:fs';
import type { Drawing } from '../../src/model/drawing.js';
import { Desk } from '../support/cli.js';

export const fixture = (name: string): string => `tests/released/fixtures/${name}`;
export const stored = (name: string) => JSON.parse(readFileSync(fixture(name), 'utf8'));

/** The inputs, the config and the output folder, as the release left them. */
export function releasedBatch(): Desk {
  const desk = new Desk({
    'scans/plate.png': readFileSync('samples/clean-01-plate.png'),
    'scans/link.dxf': readFileSync('samples/edited-link.dxf'),
    'scans/empty.png': '',
    'pipeline.config.json': readFileSync(fixture('pipeline.config.json')),
  });
  cpSync(fixture('batch'), desk.at('out'), { recursive: true });
  renameSync(desk.at('out/state'), desk.at('out/.truedraft'));
  return desk;
}

/** The diameters of the holes, and the lengths of the straight edges, smallest first. */
export function sizesOf({ entities }: Drawing): { holes: number[]; edges: number[] } {
  const shapes = entities.filter(({ layer }) => layer === 'CONTOUR').map(({ shape }) => shape);
  const sorted = (sizes: number[]) => sizes.map((size) => Number(size.toFixed(4))).sort((a, b) => a - b);
  return {
    holes: sorted(shapes.flatMap((shape) => (shape.type === 'circle' ? [2 * shape.radius] : []))),
    edges: sorted(shapes.flatMap((s) => (s.type === 'line' ? [Math.hypot(s.a.x - s.b.x, s.a.y - s.b.y)] : []))),
  };
}
