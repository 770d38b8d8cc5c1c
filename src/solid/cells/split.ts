import type { Edge } from 'replicad';
import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { norm, type Point } from '../../geometry/point.js';
import { pointAt, type Shape } from '../../geometry/shape.js';
import { type Kernel, partsOf } from '../kernel/kernel.js';
import { boolean } from '../kernel/modelling.js';
import { AXES, cross3, dot3, mainAxis, minus, moved, scaled, spanOf, unit3, type Vec3 } from '../vector.js';
import { type Layout, lift, type Range, SAME } from '../views/view.js';
import type { Tool } from './tools.js';

/** Share of the part's size by which the stock overhangs a side that is not flat, and the tools overhang the stock. */
const OVERHANG = 0.03;
/** Share of the part's size within which OpenCascade takes surfaces to touch: above the rounding of CAD files. */
const FUZZ = 1e-6;
/** Millimetres by which a spline may miss its points. */
const SPLINE_TOLERANCE = 1e-3;

/** `at` carries the shape into a plane that is square to `normal`. */
function edgeOf({ replicad }: Kernel, shape: Shape, at: (p: Point) => Vec3, normal: Vec3): Edge {
  const point = (t: number): Vec3 => at(pointAt(shape, t));
  switch (shape.type) {
    case 'line':
      return replicad.makeLine(at(shape.a), at(shape.b));
    case 'circle':
      return replicad.makeCircle(shape.radius, at(shape.centre), normal);
    case 'arc':
      return replicad.makeThreePointArc(point(0), point(0.5), point(1));
    case 'ellipse': {
      const [long, major] = [norm(shape.major), minus(at(shape.major), at({ x: 0, y: 0 }))];
      return replicad.makeEllipseArc(
        long,
        long * shape.ratio,
        shape.start,
        shape.start + shape.sweep,
        at(shape.centre),
        normal,
        major,
      );
    }
    default:
      return replicad.makeBSplineApproximation(shape.points.map(at), { tolerance: SPLINE_TOLERANCE });
  }
}

function planeOf({ replicad, keep }: Kernel, point: Vec3, normal: Vec3, { ranges, size }: Layout): TopoDS_Shape {
  const centre = ranges.map(([low, high]) => (low + high) / 2) as Vec3;
  const middle = moved(centre, normal, dot3(minus(point, centre), normal));
  const u = unit3(cross3(normal, AXES[(mainAxis(normal) + 1) % 3]));
  const v = cross3(normal, u);
  return keep(replicad.makePolygon([u, v, scaled(u, -1), scaled(v, -1)].map((way) => moved(middle, way, size))))
    .wrapped;
}

function shapeOf(kernel: Kernel, tool: Tool, layout: Layout): TopoDS_Shape {
  const { oc, replicad, keep } = kernel;
  switch (tool.type) {
    case 'level':
      return planeOf(kernel, scaled(AXES[tool.axis], tool.level), AXES[tool.axis], layout);
    case 'oblique':
      return planeOf(kernel, tool.point, tool.normal, layout);
    case 'prism': {
      const [range, overhang] = [layout.ranges[tool.depth], 2 * OVERHANG * layout.size];
      const edge = keep(edgeOf(kernel, tool.shape, (p) => lift(tool.depth, p, range[0] - overhang), AXES[tool.depth]));
      const through = keep(new oc.gp_Vec(...scaled(AXES[tool.depth], spanOf(range) + 2 * overhang)));
      return keep(keep(new oc.BRepPrimAPI_MakePrism(edge.wrapped, through, false, true)).Shape());
    }
    default: {
      const { axis, centre, profile } = tool;
      const outwards = AXES[(axis + 1) % 3];
      const edge = keep(
        edgeOf(kernel, profile, ({ x, y }) => moved(lift(axis, centre, x), outwards, y), AXES[(axis + 2) % 3]),
      );
      const spindle = keep(replicad.makeAx1(lift(axis, centre, 0), AXES[axis]));
      return keep(keep(new oc.BRepPrimAPI_MakeRevol(edge.wrapped, spindle, false)).Shape());
    }
  }
}

/** Cuts a block around the part with every tool. The part is some of the pieces. */
export function splitIntoCells(kernel: Kernel, layout: Layout, tools: Tool[]): TopoDS_Shape[] {
  const { replicad, keep } = kernel;
  const sides = new Set<Tool>();
  const stock = layout.ranges.map(
    (range, axis) =>
      range.map((end, i) => {
        const side = tools.find(
          (tool) => tool.type === 'level' && tool.axis === axis && Math.abs(tool.level - end) < SAME * layout.size,
        );
        if (side?.type !== 'level') return end + (i ? 1 : -1) * OVERHANG * layout.size;
        sides.add(side);
        return side.level;
      }) as Range,
  );
  const [low, high] = [0, 1].map((i) => stock.map((range) => range[i]) as Vec3);
  const block = keep(replicad.makeBox(low, high)).wrapped;
  const cutters = tools.filter((tool) => !sides.has(tool)).map((tool) => shapeOf(kernel, tool, layout));
  if (!cutters.length) return [block];
  return partsOf(kernel, boolean(kernel, 'Splitter', block, cutters, FUZZ * layout.size), 'SOLID');
}
