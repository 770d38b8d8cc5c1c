import { distanceToBox } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import { boxOf } from '../../../geometry/shape.js';
import type { Dimension } from '../../../model/dimension.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import { bareCrosses } from '../../../model/graph/crosses.js';
import { isFreeCurve, pictorialViews } from '../../../model/graph/graph.js';
import { quoted } from '../../../model/graph/names.js';
import type { Remark } from '../../../model/graph/remarks.js';
import { lookalikes, roundOf } from '../rules/equal-radius.js';
import type { Scene } from '../rules/rule.js';
import { isBore } from '../sketch.js';

/** In text heights: how far outside the box of a free curve a definition point may lie. */
const AT_CURVE = 0.1;

const SCALE_SOURCES = {
  dimensions: 'Its scale was taken from dimensions that have since been removed.',
  'title-block': 'Its scale was taken from the title block.',
  dpi: 'Its size was taken from the resolution of the scan, at 1:1.',
  assumed: 'Its scale is a guess: set it, or add a dimension.',
  cad: 'Its size is that of the CAD file.',
  reviewer: 'Its scale was set in review.',
};

export function emptySheet({ drawing, sketch }: Scene): Remark[] {
  const entities = sketch.curves.map((curve) => curve.id);
  if (!entities.length) return [{ code: 'no-geometry', severity: 'doubt', message: 'No outline of a part was found.' }];
  if (drawing.dimensions.length) return [];
  const message = `The drawing has no dimensions, so it is a tracing. ${SCALE_SOURCES[drawing.scale.from]}`;
  return [
    { code: 'no-dimensions', severity: 'doubt', about: sketch.scanned ? 'conversion' : 'drawing', message, entities },
  ];
}

/** Whether a dimension ends on a spline or an ellipse, which the graph does not hold. */
function endsOnFreeCurve({ figure }: Dimension, { entities, textHeight }: Drawing): boolean {
  const points = !figure ? [] : 'tip' in figure ? [figure.tip] : [figure.a, figure.b];
  const isAt = ({ shape }: Entity, p: Point): boolean => distanceToBox(boxOf(shape), p) < AT_CURVE * textHeight;
  return entities.some((entity) => isFreeCurve(entity) && points.some((p) => isAt(entity, p)));
}

export function unattachedDimensions({ drawing, attached, sketch }: Scene): Remark[] {
  const placed = new Set(attached.map(({ dimension }) => dimension.id));
  const pictorial = pictorialViews(drawing);
  const verdictOn = (dimension: Dimension): [Remark['severity'], string] => {
    if (!dimension.figure) return ['doubt', 'was read, but what it measures was not found'];
    if (endsOnFreeCurve(dimension, drawing))
      return [sketch.scanned ? 'doubt' : 'note', 'ends on a free curve, and is not applied'];
    return [sketch.scanned ? 'doubt' : 'fault', 'is attached to nothing: it does not end on the geometry'];
  };
  return drawing.dimensions
    .filter(({ id, view, callout }) => !placed.has(id) && !pictorial.has(view) && callout.value !== 0)
    .map((dimension): Remark => {
      const [severity, reason] = verdictOn(dimension);
      return {
        code: 'unattached-dimension',
        severity,
        about: severity === 'fault' ? 'drawing' : 'conversion',
        message: `${quoted(dimension)} ${reason}.`,
        dimensions: [dimension.id],
      };
    });
}

export function hiddenEdgeDimensions({ attached, names }: Scene): Remark[] {
  return attached.flatMap(({ dimension, curves }): Remark[] => {
    const entities = curves.filter((curve) => curve.layer === 'HIDDEN').map((curve) => curve.id);
    if (!entities.length) return [];
    const message = `${quoted(dimension)} is drawn to ${names.entities(entities)}: dimension it where it is visible.`;
    return [{ code: 'hidden-edge-dimension', severity: 'note', message, dimensions: [dimension.id], entities }];
  });
}

/** `6xØ9` beside five holes: one was lost, or the count was misread. */
export function wrongCounts({ attached, sketch, drawing }: Scene): Remark[] {
  return attached.flatMap((attachment): Remark[] => {
    const [round, { dimension }] = [roundOf(attachment), attachment];
    if (!round || !isBore(round) || !dimension.callout.count) return [];
    const found = [round, ...lookalikes(round, sketch)].map((curve) => curve.id);
    if (found.length >= dimension.callout.count) return [];
    if (found.length + bareCrosses(drawing, round.view, round.drawn.radius).length === dimension.callout.count)
      return [];
    const message = `${quoted(dimension)} counts ${dimension.callout.count}, but its view shows ${found.length}.`;
    const severity = sketch.scanned && !dimension.confirmed ? 'doubt' : 'note';
    return [{ code: 'count-mismatch', severity, message, dimensions: [dimension.id], entities: found }];
  });
}
