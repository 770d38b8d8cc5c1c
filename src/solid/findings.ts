import { type Box, boxAround, corners, grow } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import { groupBy } from '../geometry/statistics.js';
import { apply } from '../geometry/transform.js';
import type { Drawing } from '../model/drawing.js';
import type { Finding } from '../model/finding.js';
import type { Answer } from './cells/choose.js';
import type { Condition } from './cells/conditions.js';
import { unconfirmedLevels } from './cells/tools.js';
import type { Body } from './kernel/body.js';
import type { Plan } from './plan.js';
import { figuresOf, isSection, project, SAME, type View } from './views/view.js';

export const STAGE = 'solid';

export const finding = (
  code: string,
  severity: Finding['severity'],
  message: string,
  rest: Partial<Finding> = {},
): Finding => ({
  code,
  severity,
  message,
  dimensions: [],
  entities: [],
  stage: STAGE,
  ...rest,
});

function placeOf(drawing: Drawing, view: View, points: Point[]): { at: Box; words: string } {
  const onSheet = points.map((p) => apply(view.toSheet, p));
  const [x, y] = [onSheet[0].x, onSheet[0].y].map((value) => Number(value.toFixed(2)));
  return { at: grow(boxAround(onSheet), drawing.textHeight), words: `near (${x}, ${y})` };
}

/** A line or an area of a view, with the places at which the solid differs from it. */
export type Misfit = Pick<Condition, 'kind' | 'view' | 'entity'> & { checks: { at: Point }[] };

const MISFITS: Record<Condition['kind'], string> = {
  line: 'has lines that are no edges of the solid',
  edge: 'lacks a solid line for visible edges of the solid',
  'hidden-edge': 'lacks hidden edges of the solid',
  'omitted-edge': 'lacks hidden edges of the solid',
  hatch: 'is hatched otherwise than the solid is cut',
};

/** One finding for each view and kind of difference between the drawing and the projected solid. */
export function misfitFindings(drawing: Drawing, failures: Misfit[]): Finding[] {
  return [...groupBy(failures, ({ view, kind }) => `${view.id} ${kind}`).values()].map((alike) => {
    const [{ view, kind }] = alike;
    const { at, words } = placeOf(
      drawing,
      view,
      alike.flatMap(({ checks }) => checks.map((check) => check.at)),
    );
    const entities = [...new Set(alike.flatMap(({ entity }) => entity ?? []))];
    const message = `The solid does not match the drawing: view ${view.id} ${MISFITS[kind]}, ${words}.`;
    return finding('solid-mismatch', 'fault', message, { at, entities });
  });
}

const RIVALS = {
  views: 'Another view, a section or the hidden lines would settle it.',
  angle: 'It depends on whether the projection is first or third angle: state it with --projection.',
  cut: 'It depends on where the section is cut.',
};

export function answerFindings(
  drawing: Drawing,
  { layout }: Plan,
  { rival, assumed }: Pick<Answer, 'rival' | 'assumed'>,
  detours: boolean,
): Finding[] {
  const notes = [...assumed, ...(detours ? ['the section passes through holes that lie off its plane'] : [])].map(
    (words) => finding('solid-assumption', 'note', `The solid rests on the assumption that ${words}.`),
  );
  if (!rival) return notes;
  const [view] = layout.views;
  const points = rival.where.length ? rival.where.map((p) => project(view.depth, p)) : corners(view.box);
  const { at, words } = placeOf(drawing, view, points);
  const message = `More than one solid fits the views, differing ${words} in view ${view.id}. ${RIVALS[rival.cause]}`;
  return [finding('solid-ambiguous', 'doubt', message, { at }), ...notes];
}

/** Flat faces whose shape only a hidden line, which is left out, would give. */
export function guessFindings(drawing: Drawing, { layout }: Plan, { faces }: Body): Finding[] {
  const used = unconfirmedLevels(layout).filter(({ axis, level }) =>
    faces.some(
      ({ surface }) =>
        surface.type === 'plane' &&
        Math.abs(surface.normal[axis]) > 1 - SAME &&
        Math.abs(surface.origin[axis] - level) < SAME * layout.size,
    ),
  );
  return used.map(({ lines: [{ view, shape }] }) => {
    const { at, words } = placeOf(drawing, view, [shape.a, shape.b]);
    return finding(
      'solid-ambiguous',
      'doubt',
      `The face ${words} in view ${view.id} was made flat, but without hidden lines the other views do not show its shape.`,
      { at },
    );
  });
}

const FLAT_PATTERN = /FLAT|DEVELOP|ABWICKLUNG|РАЗВ[ЕЁ]РТКА/iu;

/** Views that were not compared may show anything. */
export function unusedViewFindings(drawing: Drawing, { layout }: Plan): Finding[] {
  const labelOf = (id: string): string => drawing.views.find((view) => view.id === id)?.label ?? '';
  const unused = figuresOf(drawing).filter(
    ({ id }) => layout.views.every((view) => view.id !== id) && !FLAT_PATTERN.test(labelOf(id)),
  );
  // The dimensions of a detail have reached the view that it is taken from. Only a cut can show more than that view does.
  const showsMore = (id: string): boolean =>
    drawing.hatches.some(({ view }) => view === id) && !layout.views.some(isSection);
  return [
    ...unused.map(({ id, box }) =>
      finding(
        'solid-view-unused',
        'doubt',
        `View ${id} does not agree with the others in place or size, and the solid was built without it.`,
        { at: box },
      ),
    ),
    ...drawing.views
      .filter(({ kind }) => kind === 'detail')
      .map(({ id }) =>
        finding(
          'solid-view-unused',
          showsMore(id) ? 'doubt' : 'note',
          `The solid was not compared with the detail view ${id}.`,
        ),
      ),
  ];
}
