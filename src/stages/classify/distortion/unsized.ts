import type { Box } from '../../../geometry/box.js';
import { type Figure, measure } from '../../../model/dimension.js';
import type { Measures } from '../marks.js';

/** Text heights by which the ends of a view may be off, at three deviations, where the sheet itself is more accurate. */
const HARMLESS = 0.1;
/** As a share: paper and scanner seldom stretch one side more than this against the other. */
const MOST_STRETCH = 0.012;
/** A dimension over this share of a view gives its size. */
const SPANNING = 0.5;

/** The views whose width or height neither a dimension nor the stretch of the sheet gives well enough. */
export function unsizedViews(views: Box[], figures: Figure[], { text, accuracy = 0, unsure }: Measures): Box[] {
  if (!unsure) return [];
  const reachAlong = (angle: number): number =>
    Math.max(
      0,
      ...figures.map((figure) =>
        figure.kind === 'angle'
          ? 0
          : measure(figure) * ('direction' in figure ? Math.abs(Math.cos(figure.direction - angle)) : 1),
      ),
    );
  const isUnsized = (extent: number, deviation: number, angle: number): boolean =>
    (Math.min(3 * deviation, MOST_STRETCH) * extent) / 2 > Math.max(HARMLESS * text, accuracy) &&
    reachAlong(angle) < SPANNING * extent;
  return views.filter(
    ({ minX, minY, maxX, maxY }) =>
      isUnsized(maxX - minX, unsure.x, 0) || isUnsized(maxY - minY, unsure.y, Math.PI / 2),
  );
}
