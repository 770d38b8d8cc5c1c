import { distance, heading, lerp, type Point, sub } from '../../../geometry/point.js';
import { type Round, spans } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Dimension, Figure } from '../../../model/dimension.js';
import { scaled, unknown } from '../../../model/equation.js';
import type { RoundCurve } from '../../../model/graph/graph.js';
import { isBore, isHole, isRoundCurve, vaguenessOf } from '../sketch.js';
import { attachLinear } from './linear.js';
import { type Attached, blend, type Site, spotAt } from './site.js';

type RoundFigure = Extract<Figure, { kind: 'diameter' | 'radius' }>;

/** In tolerances: how far the arrow may miss the curve. */
const MISS = 3;
/** In tolerances: the cost of an arrow that points at the prolongation of an arc. */
const BEYOND_THE_ENDS = 1;

function pointedAt({ centre, tip }: RoundFigure, site: Site): RoundCurve | undefined {
  const { sketch } = site;
  const reach = MISS * sketch.toleranceOver(distance(centre, tip) / 2);
  const nearby = [...site.near(tip, reach), ...site.near(centre, reach)].filter(isRoundCurve);
  return minBy(nearby, (curve) => {
    const shape = sketch.shapeOf(curve) as Round;
    const miss = Math.abs(distance(tip, shape.centre) - shape.radius);
    const offCentre = distance(centre, shape.centre) / vaguenessOf(curve);
    const isOn = spans(shape, heading(sub(tip, shape.centre)), reach / shape.radius);
    if (miss > reach || (!isOn && offCentre > reach)) return Infinity;
    return miss + offCentre / 2 + (isOn ? 0 : BEYOND_THE_ENDS * sketch.tolerance);
  });
}

/** The circle that one or more holes lie on, where it is dimensioned but not drawn. */
function impliedBoltCircle(id: string, { centre, tip }: RoundFigure, site: Site): RoundCurve | undefined {
  const { sketch } = site;
  const radius = distance(centre, tip);
  const reach = sketch.toleranceOver(radius);
  const isAt = (curve: RoundCurve, p: Point, away: number): boolean =>
    Math.abs(distance(sketch.at(curve.centre), p) - away) < reach;
  const hub = site
    .near(centre, reach)
    .filter(isBore)
    .find((bore) => isAt(bore, centre, 0));
  const holes = site
    .near(centre, radius + reach)
    .filter(isHole)
    .filter((hole) => isAt(hole, centre, radius));
  if (!hub || !holes.length) return undefined;
  const drawn = {
    type: 'circle' as const,
    centre: hub.drawn.centre,
    radius: distance(hub.drawn.centre, holes[0].drawn.centre),
  };
  const circle: RoundCurve = {
    ...hub,
    id: `circle of ${id}`,
    layer: 'CENTER',
    drawn,
    ends: [],
    radius: sketch.addUnknown(drawn.radius),
  };
  site.implied.push(circle);
  return circle;
}

/** Some programs draw a diameter across a side view with the entity that is meant for circles. */
function acrossSideView(dimension: Dimension, { centre, tip }: RoundFigure, site: Site): Attached | undefined {
  const figure = {
    kind: 'linear' as const,
    a: lerp(tip, centre, 2),
    b: tip,
    direction: heading(sub(tip, centre)),
    lineAt: tip,
  };
  const found = attachLinear(dimension, figure, 2 * distance(centre, tip), site);
  if (!found?.span?.anchors.every((anchor) => anchor.line)) return undefined;
  return { ...found, spots: [blend(found.spots[0], found.spots[1], 0.5)] };
}

export function attachRound(dimension: Dimension, figure: RoundFigure, site: Site): Attached | undefined {
  const touched = pointedAt(figure, site);
  const isAboutIt = touched && distance(touched.drawn.centre, figure.centre) < touched.drawn.radius;
  const round = isAboutIt ? touched : (impliedBoltCircle(dimension.id, figure, site) ?? touched);
  if (!round) return figure.kind === 'diameter' ? acrossSideView(dimension, figure, site) : undefined;
  return {
    dimension,
    measure: scaled(unknown(round.radius), figure.kind === 'diameter' ? 2 : 1),
    lever: 1,
    vagueness: vaguenessOf(round),
    curves: [round],
    spots: [spotAt(round.centre)],
  };
}
