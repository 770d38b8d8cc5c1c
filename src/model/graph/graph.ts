import { distance, heading, type Point, sub, wrap } from '../../geometry/point.js';
import type { Line, Round } from '../../geometry/shape.js';
import type { Drawing, Entity } from '../drawing.js';
import type { PointIndex, Sum } from '../equation.js';
import type { Rule } from '../rule.js';

interface CurveBase {
  /** The entity's id. An axis or a bolt circle that a dimension implies, but nobody drew, has one of its own. */
  id: string;
  layer: 'CONTOUR' | 'HIDDEN' | 'THIN' | 'CENTER';
  view: string;
}

export interface LineCurve extends CurveBase {
  type: 'line';
  a: PointIndex;
  b: PointIndex;
  drawn: Line;
}

export interface RoundCurve extends CurveBase {
  type: 'round';
  centre: PointIndex;
  /** The index of its unknown. */
  radius: number;
  /** Start and end of an arc; none for a circle. */
  ends: PointIndex[];
  drawn: Round;
}

/** An entity in terms of unknowns. Curves that meet share a point. */
export type Curve = LineCurve | RoundCurve;

/** When a rule is taken, and what it counts for. In this order, with the dimensions after the conventions. */
export type Standing =
  /** Topology, or what a dimension says in so many words. */
  | 'certain'
  /** What every reader takes for granted. A dimension that only repeats it is redundant. */
  | 'convention'
  /** What a reader assumes where no dimension says otherwise. It fixes geometry, but makes no dimension redundant. */
  | 'assumption'
  /** May be chance. It keeps the look of the drawing, but a dimension is still missing. */
  | 'coincidence';

export interface Constraint extends Rule {
  standing: Standing;
  /** Each is zero when the rule is met, and measured in model units. */
  equations: Sum[];
}

/** A place on the geometry. */
export interface Spot {
  x: Sum;
  y: Sum;
}

/** What a dimension measures. */
export interface Attachment {
  dimension: string;
  /** In model units; an angle in radians. */
  measure: Sum;
  /** The measure that one unit of the printed value stands for. */
  unit: number;
  /** Turns the measure into a length: the length of an angle's legs, else 1. */
  lever: number;
  /** How many times less sure than a straight edge the drawn measure is, as the radius of a short arc is. */
  vagueness: number;
  curves: string[];
  /** The definition points `a` and `b`; a centre; or two points on each leg of an angle, leading outwards. */
  spots: Spot[];
  /** Two points whose connection turns as the dimension line does, unless that is horizontal or vertical. */
  guide?: [PointIndex, PointIndex];
}

/** Two views that show the same direction of the part. */
export interface ViewLink {
  /** Zero when the views are exactly in projection. */
  inLine?: Sum;
  /** The clear space between them. */
  gap?: Sum;
}

export interface Graph {
  /** The unknowns, as drawn. */
  drawn: number[];
  curves: Curve[];
  /** Ends that stop nowhere in particular, as those of centre lines do. Nobody dimensions them. */
  openEnds: PointIndex[];
  constraints: Constraint[];
  attachments: Attachment[];
  links: ViewLink[];
}

export type GraphedDrawing = Drawing & { graph: Graph };

export const pointIn = (position: ArrayLike<number>, index: PointIndex): Point => ({
  x: position[index],
  y: position[index + 1],
});

export const endsOf = (curve: Curve): PointIndex[] => (curve.type === 'line' ? [curve.a, curve.b] : curve.ends);
export const isEdge = (curve: Curve): boolean => curve.layer !== 'CENTER';

export function shapeIn(position: ArrayLike<number>, curve: Curve): Line | Round {
  if (curve.type === 'line') return { type: 'line', a: pointIn(position, curve.a), b: pointIn(position, curve.b) };
  const [centre, radius] = [pointIn(position, curve.centre), position[curve.radius]];
  const [first, last] = curve.ends.map((end) => pointIn(position, end));
  if (!first || distance(first, last) === 0) return { type: 'circle', centre, radius };
  const start = wrap(heading(sub(first, centre)));
  return { type: 'arc', centre, radius, start, sweep: wrap(heading(sub(last, centre)) - start) };
}

/** An edge that is neither line, arc nor circle. It has no unknowns, and moves with its neighbours. */
export const isFreeCurve = ({ layer, shape }: Entity): boolean =>
  (layer === 'CONTOUR' || layer === 'HIDDEN') && ('points' in shape || shape.type === 'ellipse');

/** The ids of the views that stay as drawn. */
export const pictorialViews = ({ views }: Drawing): Set<string | undefined> =>
  new Set(views.filter((view) => view.kind === 'pictorial').map((view) => view.id));
