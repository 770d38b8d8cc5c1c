import { cross3, length3, minus, unit3 } from '../vector.js';
import type { Triangle } from './mesh.js';

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;

/** Binary STL, in millimetres. */
export function writeStl(mesh: Triangle[]): Uint8Array {
  const facets = mesh
    .map(({ corners: [a, b, c] }) => [cross3(minus(b, a), minus(c, a)), a, b, c])
    .filter(([normal]) => length3(normal) > 0);
  const bytes = Buffer.alloc(HEADER_BYTES + 4 + facets.length * TRIANGLE_BYTES);
  bytes.write('truedraft, millimetres');
  let at = bytes.writeUInt32LE(facets.length, HEADER_BYTES);
  for (const [normal, ...corners] of facets) {
    for (const value of [unit3(normal), ...corners].flat()) at = bytes.writeFloatLE(value, at);
    at += 2;
  }
  return bytes;
}
