import { stretch } from '../../../geometry/carrier.js';
import { perp, step } from '../../../geometry/point.js';
import { direction, distanceTo, line } from '../../../geometry/shape.js';
import { indexOf, intervalOn, isLine, liesAlong, type Mark, without } from '../marks.js';
import type { LineWork } from '../roles/index.js';
import { wholes } from './merge.js';

/** Text heights: how far a centre line may run past its circle and still be that circle's alone. */
const LONGEST_OVERRUN = 5;

/** An extension line carries on from a centre line, and is taken for some of it. But a centre line runs as far to both sides. */
function underExtensions(centreLines: Mark[], { marks, measures: { text, slack } }: LineWork): Mark[] {
  const [axes, extensions] = [centreLines, marks.extension].map((own) => indexOf(own.filter(isLine)));
  const holes = marks.edge.flatMap(({ shape }) => (shape.type === 'circle' ? shape : []));
  return holes.flatMap(({ centre, radius }) => {
    const near = axes
      .near(centre, radius)
      .filter(
        ({ shape }) =>
          distanceTo(line(step(shape.a, direction(shape), -radius), step(shape.b, direction(shape), radius)), centre) <
          slack,
      );
    if (!near.length) return [];
    const u = direction(near[0].shape);
    const rays = [u, perp(u)].map((way) => line(centre, step(centre, way, 1)));
    const reaches = rays.map((ray) =>
      Math.max(
        0,
        ...near
          .filter(({ shape }) => liesAlong(ray, shape, slack))
          .flatMap((mark) => intervalOn(ray, mark).map(Math.abs))
          .filter((reach) => reach > radius && reach < radius + LONGEST_OVERRUN * text),
      ),
    );
    return rays.flatMap((ray, i) => {
      const reach = reaches[i] || reaches[1 - i];
      return extensions
        .near(centre, reach)
        .filter(({ shape }) => reach && liesAlong(ray, shape, slack))
        .flatMap((mark): Mark[] => {
          const [from, to] = intervalOn(ray, mark).map((at) => Math.max(-reach, Math.min(reach, at)));
          const isInside = Math.min(Math.abs(from), Math.abs(to)) < radius || from * to < 0 || reaches[i] > 0;
          return to - from > slack && isInside ? [{ ...near[0], isArm: false, shape: stretch(ray, from, to) }] : [];
        });
    });
  });
}

/** The centre lines, each in one piece. The arms of centre marks join no others. */
export function centreLinesOf(work: LineWork): Mark[] {
  const arms = work.marks.centre.filter(({ isArm }) => isArm);
  return [
    ...wholes([...without(work.marks.centre, arms), ...underExtensions(work.marks.centre, work)], work.measures),
    ...arms,
  ];
}
