const HEADER_BYTES = 84;
const FACET_BYTES = 50;

/** A normal and three corners. */
export const VECTORS_PER_FACET = 4;

/** The x, y and z of each facet's vectors, moved and scaled so that the corners just fit the unit ball. */
export type Mesh = Float32Array;

/** Reads a binary STL. */
export function readMesh(stl: ArrayBuffer): Mesh {
  const bytes = new DataView(stl);
  const size = 3 * VECTORS_PER_FACET;
  const mesh = Float32Array.from({ length: size * bytes.getUint32(HEADER_BYTES - 4, true) }, (_, i) =>
    bytes.getFloat32(HEADER_BYTES + FACET_BYTES * Math.floor(i / size) + 4 * (i % size), true),
  );
  const corners = Array.from({ length: mesh.length / 3 }, (_, i) => mesh.subarray(3 * i, 3 * i + 3)).filter(
    (_, i) => i % VECTORS_PER_FACET > 0,
  );
  const most = (value: (corner: Float32Array) => number): number =>
    corners.reduce((greatest, corner) => Math.max(greatest, value(corner)), -Infinity);
  const middle = [0, 1, 2].map((axis) => (most((p) => p[axis]) - most((p) => -p[axis])) / 2);
  const radius = most(([x, y, z]) => Math.hypot(x - middle[0], y - middle[1], z - middle[2]));
  for (const corner of corners) corner.set(corner.map((value, axis) => (value - middle[axis]) / radius));
  return mesh;
}
