import { boxAround } from '../../geometry/box.js';
import { cross, type Point, sub } from '../../geometry/point.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import { groupBy, maxBy } from '../../geometry/statistics.js';
import { type Body, OUTSIDE } from '../kernel/body.js';
import type { Triangle } from '../kernel/mesh.js';
import { between, cross3, length3, mainAxis, minus, unit3, type Vec3 } from '../vector.js';
import { lift, project } from '../views/view.js';

export interface Hit {
  level: number;
  /** The cells just below and just above `level`. */
  below: number;
  above: number;
  /** The tangent of the angle between the ray and the face's normal. */
  slope: number;
}

/** Straight lines through a body, parallel to an axis. */
export interface Rays {
  /** From low to high. */
  hits(axis: number, through: Point): Hit[];
  cellAt(point: Vec3, axis?: number): number;
  /** A point well inside each cell, where one is found. */
  cores(): (Vec3 | undefined)[];
}

/** Share of the body's size that keeps a ray from running exactly along a face. */
const NUDGE = 1.3e-6;
/** The largest triangles of a cell from which its core is looked for. */
const CORE_TRIES = 8;

const areaVector = ({ corners: [a, b, c] }: Triangle): Vec3 => cross3(minus(b, a), minus(c, a));

function hitsAlong(body: Body, axis: number): (through: Point) => Hit[] {
  const facets = body.mesh.flatMap((triangle) => {
    const rise = unit3(areaVector(triangle))[axis];
    const { inner, outer } = body.faces[triangle.face];
    const [below, above] = rise > 0 ? [inner, outer] : [outer, inner];
    const flat = triangle.corners.map((corner) => project(axis, corner));
    return Math.abs(rise) < 1e-4
      ? []
      : { flat, corners: triangle.corners, below, above, slope: Math.sqrt(1 - rise ** 2) / Math.abs(rise) };
  });
  const index = spatialIndex(facets, ({ flat }) => boxAround(flat));
  const known = new Map<string, Hit[]>();
  return (through) => {
    const key = `${Math.round(through.x / (NUDGE * body.size))} ${Math.round(through.y / (NUDGE * body.size))}`;
    const cached = known.get(key);
    if (cached) return cached;
    const p = { x: through.x + NUDGE * body.size, y: through.y + 0.61 * NUDGE * body.size };
    const hits: Hit[] = [];
    for (const { flat, corners, below, above, slope } of index.near(p, 0)) {
      const [a, b, c] = flat.map((corner) => sub(corner, p));
      const whole = cross(b, c) + cross(c, a) + cross(a, b);
      const shares = [cross(b, c) / whole, cross(c, a) / whole, cross(a, b) / whole];
      if (!shares.every((share) => share >= 0)) continue;
      hits.push({
        level: shares.reduce((level, share, i) => level + share * corners[i][axis], 0),
        below,
        above,
        slope,
      });
    }
    known.set(
      key,
      hits.sort((a, b) => a.level - b.level),
    );
    return hits;
  };
}

function coresOf(body: Body, hits: Rays['hits']): (Vec3 | undefined)[] {
  const sides = body.mesh.flatMap((triangle) => {
    const { inner, outer } = body.faces[triangle.face];
    return [inner, outer].map((cell) => ({ cell, triangle, area: length3(areaVector(triangle)) }));
  });
  const byCell = groupBy(sides, ({ cell }) => cell);
  const middleAlong = (cell: number, axis: number, p: Vec3): { point: Vec3; room: number } | undefined => {
    const through = project(axis, p);
    const stretches = hits(axis, through).flatMap((hit, i, all) =>
      hit.above === cell && all[i + 1]?.below === cell
        ? { point: lift(axis, through, (hit.level + all[i + 1].level) / 2), room: all[i + 1].level - hit.level }
        : [],
    );
    return maxBy(stretches, ({ room }) => room);
  };
  return Array.from({ length: body.cells }, (_, cell) => {
    const largest = (byCell.get(cell) ?? []).sort((a, b) => b.area - a.area).slice(0, CORE_TRIES);
    const found = largest.flatMap(({ triangle }) => {
      const [a, b, c] = triangle.corners;
      const axis = mainAxis(areaVector(triangle));
      let core = middleAlong(cell, axis, between(a, between(b, c, 0.47), 0.64));
      for (const turn of [1, 2]) {
        const next = core && middleAlong(cell, (axis + turn) % 3, core.point);
        if (core && next) core = { point: next.point, room: Math.min(core.room, next.room) };
      }
      return core ?? [];
    });
    return maxBy(found, ({ room }) => room)?.point;
  });
}

export function raysThrough(body: Body): Rays {
  const casters: ((through: Point) => Hit[])[] = [];
  let cores: (Vec3 | undefined)[] | undefined;
  const hits: Rays['hits'] = (axis, through) => {
    casters[axis] ??= hitsAlong(body, axis);
    return casters[axis](through);
  };
  return {
    hits,
    cellAt: (point, axis = 2) =>
      hits(axis, project(axis, point)).find(({ level }) => level > point[axis])?.below ?? OUTSIDE,
    cores: () => {
      cores ??= coresOf(body, hits);
      return cores;
    },
  };
}
