import type * as Replicad from 'replicad';
import type { Point } from '../../src/geometry/point.js';
import type { Vec3 } from '../../src/solid/vector.js';
import { type Corner, legsOf } from './outline.js';
import type { Bore } from './part.js';

export type Axis = 0 | 1 | 2;
export type Solid = Replicad.Shape3D;

/** A point of the plane square to an axis, at a height along that axis. The three frames are right-handed. */
export const spot = (axis: Axis, { x, y }: Point, height: number): Vec3 =>
  axis === 2 ? [x, y, height] : axis === 0 ? [height, x, y] : [y, height, x];

export const axisVector = (axis: Axis, length = 1): Vec3 => spot(axis, { x: 0, y: 0 }, length);

/** A solid in the making, with the bores that it has been given. */
export class Workpiece {
  readonly bores: Bore[] = [];
  private body?: Solid;

  constructor(readonly cad: typeof Replicad) {}

  get solid(): Solid {
    if (!this.body) throw new Error('The workpiece has no stock yet');
    return this.body;
  }

  private sketch(corners: Corner[], plane: Replicad.Plane): Replicad.Sketch {
    const legs = legsOf(corners);
    const pair = ({ x, y }: Point): [number, number] => [x, y];
    const pen = this.cad.draw(pair(legs[legs.length - 1].to));
    for (const { to, via } of legs) via ? pen.threePointsArcTo(pair(to), pair(via)) : pen.lineTo(pair(to));
    return pen.close().sketchOnPlane(plane) as Replicad.Sketch;
  }

  prism(corners: Corner[], axis: Axis, from: number, to: number): Solid {
    const plane = new this.cad.Plane(axisVector(axis, from), spot(axis, { x: 1, y: 0 }, 0), axisVector(axis));
    return this.sketch(corners, plane).extrude(to - from);
  }

  /** The corners are distances along the direction, and radii. */
  revolution(corners: Corner[], origin: Vec3, direction: Vec3): Solid {
    const plane = new this.cad.Plane(origin, direction, direction[1] ? [1, 0, 0] : [0, 1, 0]);
    return this.sketch(corners, plane).revolve(direction, { origin });
  }

  cylinder(centre: Point, diameter: number, axis: Axis, from: number, to: number): Solid {
    return this.cad.makeCylinder(diameter / 2, to - from, spot(axis, centre, from), axisVector(axis));
  }

  add(solid: Solid): void {
    this.body = this.body ? this.body.fuse(solid) : solid;
  }

  remove(...tools: Solid[]): void {
    if (tools.length) this.body = this.solid.cut(this.cad.makeCompound(tools) as Solid);
  }

  keep(solid: Solid): void {
    this.body = this.solid.intersect(solid) as Solid;
  }

  /** Rounds or chamfers the edges at a height, where the kernel can. */
  breakEdges(how: 'fillet' | 'chamfer', size: number, height: number): void {
    try {
      this.body = this.solid[how](size, (edges) => edges.inPlane('XY', height));
    } catch {
      // The edges stay sharp, which is as good a part.
    }
  }
}
