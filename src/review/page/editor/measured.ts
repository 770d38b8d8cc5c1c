import { noteBox } from '../../../formats/layout/extent.js';
import { readingAngle } from '../../../formats/layout/text-place.js';
import { contains, corners } from '../../../geometry/box.js';
import {
  add,
  distance,
  dot,
  heading,
  type Point,
  perp,
  polar,
  signedAngle,
  step,
  sub,
  wrap,
} from '../../../geometry/point.js';
import { boxOf, distanceTo, ends, isRound, type Line, spans } from '../../../geometry/shape.js';
import { groupBy } from '../../../geometry/statistics.js';
import type { Edit } from '../../../model/corrections/edit.js';
import { type Dimension, type Figure, measure } from '../../../model/dimension.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import { angleFigure, linesOf, roundFigure } from './figures.js';
import { isGeometry } from './ink.js';
import type { Plan } from './tool.js';

/** Finds what a printed value may measure: features of that size, near its text. */

export type Text = Pick<Dimension, 'callout' | 'textAt'> & { textAngle?: number };

/** Costs are in text heights. */
interface Candidate {
  figure: Figure;
  cost: number;
}

/** The share of its value by which a length may be drawn wrong, besides the drawing's tolerance. */
const OFF_SCALE = 0.025;
const OFF_DEGREES = 2.5;
/** What being as far off size as is allowed costs, and what a text height between text and feature does. */
const COST = { size: 6, away: 0.25, offCentre: 0.5, acrossText: 3 };
const NEAREST_LINES = 30;

const sizeCost = (drawn: number, wanted: number, { tolerance }: Drawing): number => {
  const share = Math.abs(drawn - wanted) / (tolerance + OFF_SCALE * wanted);
  return share < 1 ? COST.size * share : Infinity;
};

function rounds({ callout, textAt }: Text, entities: Entity[], wanted: number, drawing: Drawing): Candidate[] {
  return entities.flatMap(({ shape }): Candidate[] => {
    if (!isRound(shape) || (!callout.symbol && shape.type === 'arc')) return [];
    const kind = callout.symbol === 'radius' ? 'radius' : 'diameter';
    const size = sizeCost(kind === 'radius' ? shape.radius : 2 * shape.radius, wanted, drawing);
    const cost =
      size + (COST.away * distanceTo(shape, textAt)) / drawing.textHeight + (callout.symbol ? 0 : COST.size / 2);
    return [{ figure: { ...roundFigure(shape, textAt), kind } as Figure, cost }];
  });
}

/** The points that a dimension along `angle` can start from. Of those level with each other, the nearest counts. */
function anchors(entities: Entity[], angle: number, textAt: Point, tolerance: number): Point[] {
  const along = polar(angle);
  const points = entities.flatMap(({ shape, layer }) => {
    if (!isRound(shape)) {
      const across = shape.type === 'line' && Math.abs(dot(sub(shape.b, shape.a), along)) < 2 * tolerance;
      return layer !== 'CENTER' || across ? ends(shape) : [];
    }
    const extremes = [angle, angle + Math.PI].filter((way) => spans(shape, way));
    return [shape.centre, ...ends(shape), ...extremes.map((way) => add(shape.centre, polar(way, shape.radius)))];
  });
  const kept: Point[] = [];
  const away = (p: Point): number => Math.abs(dot(sub(p, textAt), perp(along)));
  for (const p of points.sort((a, b) => away(a) - away(b))) {
    if (kept.every((q) => Math.abs(dot(sub(p, q), along)) > tolerance / 2)) kept.push(p);
  }
  return kept;
}

function lengths({ textAt, textAngle }: Text, entities: Entity[], wanted: number, drawing: Drawing): Candidate[] {
  const { textHeight, tolerance } = drawing;
  const slopes = nearestLines(entities, textAt).map(({ a, b }) => heading(sub(b, a)));
  const directions = [0, Math.PI / 2];
  for (const angle of [textAngle ?? 0, ...slopes.slice(0, 6).flatMap((slope) => [slope, slope + Math.PI / 2])]) {
    if (directions.every((known) => Math.abs(signedAngle(angle - known, Math.PI)) > 0.04))
      directions.push(wrap(angle, Math.PI));
  }
  return directions.flatMap((direction, rank) => {
    const [along, points] = [polar(direction), anchors(entities, direction, textAt, tolerance)];
    const withText = textAngle !== undefined && Math.abs(signedAngle(direction - textAngle, Math.PI)) < 0.1;
    const lineAt = withText ? step(textAt, perp(polar(textAngle)), -0.8 * textHeight) : textAt;
    const penalty = withText
      ? 0
      : (textAngle === undefined ? 0 : COST.acrossText) + (rank > 1 ? 2 * COST.acrossText : 0);
    return points.flatMap((a) =>
      points.flatMap((b): Candidate[] => {
        const size = sizeCost(dot(sub(b, a), along), wanted, drawing);
        if (a === b || size === Infinity) return [];
        const [offCentre, away] = [along, perp(along)].map((way, i) => {
          const [p, q] = [a, b].map((end) => dot(sub(end, textAt), way) / textHeight);
          return i ? (Math.abs(p) + Math.abs(q)) / 2 : Math.abs(p + q) / 2;
        });
        return [
          {
            figure: { kind: 'linear', a, b, direction, lineAt },
            cost: size + penalty + COST.offCentre * offCentre + COST.away * away,
          },
        ];
      }),
    );
  });
}

/** From the origins that the sheet's other ordinates have, to a feature level with the text. */
function ordinates({ textAt }: Text, entities: Entity[], wanted: number, drawing: Drawing): Candidate[] {
  const siblings = drawing.dimensions.flatMap(({ figure }) => (figure?.kind === 'ordinate' ? [figure] : []));
  const origins = siblings.filter(
    (one, i) =>
      !siblings
        .slice(0, i)
        .some((other) => other.direction === one.direction && distance(other.a, one.a) < drawing.tolerance),
  );
  return origins.flatMap((origin) =>
    anchors(entities, origin.direction, textAt, drawing.tolerance).map((b): Candidate => {
      const figure = { ...origin, b, lineAt: textAt };
      const aside = Math.abs(dot(sub(b, textAt), polar(origin.direction))) / drawing.textHeight;
      return {
        figure,
        cost:
          sizeCost(measure(figure), wanted, drawing) + aside + (COST.away * distance(b, textAt)) / drawing.textHeight,
      };
    }),
  );
}

function nearestLines(entities: Entity[], p: Point): Line[] {
  return linesOf(entities.map(({ shape }) => shape))
    .sort((a, b) => distanceTo(a, p) - distanceTo(b, p))
    .slice(0, NEAREST_LINES);
}

function angles({ callout, textAt }: Text, entities: Entity[], { textHeight }: Drawing): Candidate[] {
  const legs = nearestLines(entities, textAt).flatMap((line) => ends(line).map((picked) => ({ line, picked })));
  return legs.flatMap((one, i) =>
    legs.slice(0, i).flatMap((other): Candidate[] => {
      const figure = one.line === other.line ? undefined : angleFigure([one, other], textAt);
      if (figure?.kind !== 'angle') return [];
      const off = Math.abs(measure(figure) - callout.value) / OFF_DEGREES;
      const middle = heading(sub(figure.a, figure.vertex)) + (callout.value * Math.PI) / 360;
      const astray = Math.abs(signedAngle(heading(sub(textAt, figure.vertex)) - middle));
      const away = (distanceTo(one.line, textAt) + distanceTo(other.line, textAt)) / 2 / textHeight;
      return off < 1 ? [{ figure, cost: COST.size * (off + astray) + COST.away * away }] : [];
    }),
  );
}

const pointsOf = (figure: Figure): Point[] => ('tip' in figure ? [figure.centre, figure.tip] : [figure.a, figure.b]);

export function areAlike(one: Figure, other: Figure, tolerance: number): boolean {
  const [ours, theirs] = [pointsOf(one), pointsOf(other)];
  const apart = (p: Point, q: Point): number =>
    'direction' in one ? Math.abs(dot(sub(p, q), polar(one.direction))) : distance(p, q);
  if (one.kind !== other.kind || Math.abs(measure(one) - measure(other)) > tolerance) return false;
  if (
    'direction' in one &&
    'direction' in other &&
    Math.abs(signedAngle(one.direction - other.direction, Math.PI)) > 0.04
  )
    return false;
  return 'tip' in one
    ? apart(ours[0], theirs[0]) < tolerance
    : ours.every((p) => theirs.some((q) => apart(p, q) < tolerance));
}

/** The likeliest first. Both ends of a length lie in one view, and its scale is that view's. */
export function figuresFor(text: Text, drawing: Drawing, most: number): Figure[] {
  const { symbol, value } = text.callout;
  const candidates = [...groupBy(drawing.entities.filter(isGeometry), ({ view }) => view)].flatMap(
    ([view, entities]) => {
      const wanted = value * (drawing.views.find(({ id }) => id === view)?.enlargement ?? 1);
      if (symbol === 'degree') return angles(text, entities, drawing);
      const finders = symbol === 'radius' ? [rounds] : [rounds, lengths, ordinates];
      return finders.flatMap((find) => find(text, entities, wanted, drawing));
    },
  );
  const figures: Figure[] = [];
  for (const { figure } of candidates.filter(({ cost }) => cost < Infinity).sort((a, b) => a.cost - b.cost)) {
    if (figures.length < most && !figures.some((known) => areAlike(known, figure, drawing.tolerance)))
      figures.push(figure);
  }
  return figures;
}

/** A note this many characters longer than a value is more than that value. */
const SPARE_CHARACTERS = 3;

const dimensionsAt = (p: Point, { dimensions, textHeight }: Drawing): Dimension[] =>
  dimensions.filter(({ textAt }) => distance(textAt, p) < textHeight);

/** The middle and the direction of the lettering at a point, where something was read there. */
export function letteringAt(p: Point, drawing: Drawing): Omit<Text, 'callout'> {
  const [dimension] = dimensionsAt(p, drawing);
  const note = drawing.notes.find((each) => contains(noteBox(each), p));
  return dimension
    ? { textAt: dimension.textAt, textAngle: dimension.textAngle }
    : { textAt: p, textAngle: note?.angle };
}

/** Adds a value as a dimension. The dimension, the note or the stray strokes that were made of its text go. */
export function dimensioning({ callout, textAt, textAngle }: Text, figure: Figure, drawing: Drawing): Plan {
  const angle = textAngle ?? (figure.kind === 'linear' ? readingAngle(figure.direction) : 0);
  const reach = (0.45 * callout.text.length + 0.3) * drawing.textHeight;
  const isInText = (p: Point): boolean =>
    Math.abs(dot(sub(p, textAt), polar(angle))) < reach &&
    Math.abs(dot(sub(p, textAt), perp(polar(angle)))) < 0.8 * drawing.textHeight;
  const notes = drawing.notes.filter(
    (note) => contains(noteBox(note), textAt) && note.text.length <= callout.text.length + SPARE_CHARACTERS,
  );
  const strays = drawing.entities.filter(
    ({ layer, shape }) => (layer === 'TEXT' || layer === 'UNRESOLVED') && corners(boxOf(shape)).every(isInText),
  );
  const ids = [...dimensionsAt(textAt, drawing), ...notes, ...strays].map(({ id }) => id);
  const edits: Edit[] = [{ type: 'add-dimension', ids: [], text: callout.text, figure, textAt, textAngle: angle }];
  if (ids.length) edits.unshift({ type: 'delete', ids });
  return { edits, dimension: { id: '', kind: figure.kind, callout, confidence: 1, figure, textAt, textAngle: angle } };
}
