import { distance } from '../../../geometry/point.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import type { Finding } from '../../../model/finding.js';
import { sightOf } from '../../../model/graph/accuracy.js';
import { bareCrosses } from '../../../model/graph/crosses.js';
import { quoted } from '../../../model/graph/names.js';

/** Draughtsmen draw one hole of a pattern and mark the rest with crosses. Where those make up the count, they are holes. */
export function withCountedHoles(drawing: Drawing): Drawing {
  const [entities, findings]: [Entity[], Finding[]] = [[...drawing.entities], [...drawing.findings]];
  for (const dimension of drawing.dimensions) {
    const { id, figure, view, callout } = dimension;
    if (figure?.kind !== 'diameter' || !callout.count) continue;
    const radius = distance(figure.centre, figure.tip);
    const drawn = entities.filter(
      ({ layer, shape, view: home }) =>
        layer === 'CONTOUR' &&
        home === view &&
        shape.type === 'circle' &&
        Math.abs(shape.radius - radius) < sightOf(drawing),
    );
    const crosses = drawn.length < callout.count ? bareCrosses({ ...drawing, entities }, view, radius) : [];
    if (!drawn.length || !crosses.length || drawn.length + crosses.length !== callout.count) continue;
    const holes = crosses.map(
      (centre, i): Entity => ({
        id: `e${entities.length + i + 1}`,
        layer: 'CONTOUR',
        view,
        shape: { type: 'circle', centre, radius },
      }),
    );
    entities.push(...holes);
    const message = `${holes.length} of the holes that ${quoted(dimension)} counts are only crosses on the paper, and were drawn in.`;
    findings.push({
      code: 'counted-holes',
      severity: 'note',
      message,
      dimensions: [id],
      entities: holes.map((hole) => hole.id),
      stage: 'classify',
    });
  }
  return { ...drawing, entities, findings };
}
