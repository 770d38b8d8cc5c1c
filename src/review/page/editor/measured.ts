import { noteBox } from '../../../formats/layout/extent.js';
import { readingAngle } from '../../../formats/layout/text-place.js';
import { contains, corners } from '../../../geometry/box.js';
import { meetLines } from '../../../geometry/intersect.js';
import {
  add,
  cross,
  distance,
  dot,
  heading,
  lerp,
  midpoint,
  type Point,
  perp,
  polar,
  signedAngle,
  step,
  sub,
  wrap,
} from '../../../geometry/point.js';
import {
  boxOf,
  closestPoint,
  direction,
  distanceTo,
  ends,
  isRound,
  type Line,
  lengthOf,
  pointAt,
  type Shape,
  spans,
} from '../../../geometry/shape.js';
import { groupBy, maxBy, quantile } from '../../../geometry/statistics.js';
import type { Edit } from '../../../model/corrections/edit.js';
import { type Dimension, type Figure, measure } from '../../../model/dimension.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import { linesOf, roundFigure } from './figures.js';
import { isGeometry } from './ink.js';
import { leftoversOf } from './leftovers.js';
import type { Plan } from './tool.js';

/** Finds what a printed value may measure: features of that size, near its text. */

export type Text = Pick<Dimension, 'callout' | 'textAt' | 'figure'> & { textAngle?: number };

/** Costs are in text heights. */
interface Candidate {
  figure: Figure;
  cost: number;
}

/** The share of its value by which a length may be drawn wrong: so many times what is usual on the sheet, in limits. */
const OFF_SCALE = { times: 3, least: 0.025, most: 0.1 };
const OFF_DEGREES = 2.5;
/**
 * What it costs to be as far off size as is allowed; for each text height between text and feature, and off the middle;
 * to run across the text; and for each end that is no face or centre, has no extension line in the ink, is hidden, or is
 * the rim of a circle.
 */
const COST = { size: 5, away: 0.2, offCentre: 0.8, acrossText: 3, weakEnd: 2, bareEnd: 2, hiddenEnd: 1.5, rim: 0.6 };
/** In tolerances: a value may rest on the wrong one of two features that are all but level. */
const SAME_FEATURE = 0.25;
const NEAREST_LINES = 30;
/** In radians: lettering by hand leans this much on a level dimension. */
const LEANING = 0.2;

/** The drawing, with how far off size its lengths may be, and the strokes of its scan. */
type Sheet = Drawing & { offScale: number; ink: Shape[] };

function offScaleOf({ dimensions, views }: Drawing): number {
  const misses = dimensions.flatMap(({ figure, callout, view }) => {
    const enlargement = views.find(({ id }) => id === view)?.enlargement ?? 1;
    return figure && figure.kind !== 'angle' && callout.value > 0
      ? [Math.abs(measure(figure) / enlargement / callout.value - 1)]
      : [];
  });
  return Math.min(OFF_SCALE.most, Math.max(OFF_SCALE.least, OFF_SCALE.times * (quantile(misses, 0.7) || 0)));
}

const sizeCost = (drawn: number, wanted: number, { tolerance, offScale }: Sheet): number => {
  const share = Math.abs(drawn - wanted) / (tolerance + offScale * wanted);
  return share < 1 ? COST.size * share : Infinity;
};

function rounds({ callout, textAt }: Text, entities: Entity[], wanted: number, drawing: Sheet): Candidate[] {
  return entities.flatMap(({ shape }): Candidate[] => {
    if (!isRound(shape) || (!callout.symbol && shape.type === 'arc')) return [];
    const kind = callout.symbol === 'radius' ? 'radius' : 'diameter';
    const size = sizeCost(kind === 'radius' ? shape.radius : 2 * shape.radius, wanted, drawing);
    const cost =
      size + (COST.away * distanceTo(shape, textAt)) / drawing.textHeight + (callout.symbol ? 0 : COST.size / 2);
    return [{ figure: { ...roundFigure(shape, textAt), kind } as Figure, cost }];
  });
}

interface Anchor {
  at: Point;
  cost: number;
}

/** The points that a dimension along `angle` can start from. Of those level with each other, the best counts. */
function anchors(entities: Entity[], angle: number, textAt: Point, { tolerance, textHeight, ink }: Sheet): Anchor[] {
  const along = polar(angle);
  const isAcross = (shape: Shape): boolean => shape.type === 'line' && Math.abs(dot(direction(shape), along)) < 0.1;
  const anchor = (at: Point, weak: boolean): Anchor => ({
    at,
    cost: (weak ? COST.weakEnd : 0) + (COST.away * Math.abs(dot(sub(at, textAt), perp(along)))) / textHeight / 2,
  });
  const all = entities.flatMap(({ shape, layer }) => {
    const tips = layer === 'CENTER' && !isAcross(shape) ? [] : ends(shape).map((end) => anchor(end, !isAcross(shape)));
    if (layer === 'HIDDEN') for (const tip of tips) tip.cost += COST.hiddenEnd;
    if (!isRound(shape)) return tips;
    const extremes = [angle, angle + Math.PI]
      .filter((way) => spans(shape, way))
      .map((way) => add(shape.centre, polar(way, shape.radius)));
    const [centre, ...rims] = [shape.centre, ...extremes].map((p) => anchor(p, lengthOf(shape) < 2 * shape.radius));
    return [...tips, centre, ...rims.map(({ at, cost }) => ({ at, cost: cost + COST.rim }))];
  });
  const kept: Anchor[] = [];
  for (const one of all.sort((a, b) => a.cost - b.cost)) {
    if (kept.every(({ at }) => Math.abs(dot(sub(one.at, at), along)) > tolerance / 2)) kept.push(one);
  }
  const reaching = ink.filter((stroke) => isAcross(stroke) && ends(stroke).length > 0);
  return kept.map(({ at, cost }) => {
    const level = step(textAt, along, dot(sub(at, textAt), along));
    const leadsThere = (stroke: Shape): boolean =>
      distanceTo(stroke, level) < 1.2 * textHeight &&
      Math.abs(dot(sub(closestPoint(stroke, level), level), along)) < 1.5 * tolerance;
    return { at, cost: cost + (reaching.some(leadsThere) ? 0 : COST.bareEnd) };
  });
}

/** On the ink that runs through the text or beside it; else below the text. */
function dimensionLineAt(
  { textAt, textAngle }: Text,
  angle: number,
  { ink, textHeight, entities, tolerance }: Sheet,
): Point {
  const across = perp(polar(angle));
  const offsetOf = (stroke: Line): number => dot(sub(closestPoint(stroke, textAt), textAt), across);
  const isBeside = (stroke: Line): boolean =>
    Math.abs(dot(direction(stroke), across)) < 0.1 &&
    Math.abs(offsetOf(stroke)) < 1.3 * textHeight &&
    lengthOf(stroke) > textHeight / 3;
  const strokes = linesOf(ink).filter((stroke) => isBeside(stroke) && distanceTo(stroke, textAt) < 4 * textHeight);
  // A dashed dimension line may have been taken for a hidden edge.
  const isDrawn = (stroke: Line): boolean =>
    entities.some(
      (entity) =>
        isGeometry(entity) && entity.layer !== 'HIDDEN' && distanceTo(entity.shape, pointAt(stroke, 0.5)) < tolerance,
    );
  const longest = maxBy(
    strokes.filter((stroke) => !isDrawn(stroke)),
    lengthOf,
  );
  if (longest) return step(textAt, across, offsetOf(longest));
  return textAngle === undefined ? textAt : step(textAt, perp(polar(textAngle)), -0.8 * textHeight);
}

function lengths(text: Text, entities: Entity[], wanted: number, sheet: Sheet): Candidate[] {
  const { textAt, textAngle, figure: own } = text;
  // A value that has missed its feature has often missed it narrowly, however far off its text stands.
  const middles = own?.kind === 'linear' ? [textAt, midpoint(own.a, own.b)] : [textAt];
  const slopes = nearestLines(entities, textAt)
    .slice(0, 6)
    .map(({ a, b }) => heading(sub(b, a)));
  const directions = [0, Math.PI / 2];
  for (const angle of [...slopes.flatMap((slope) => [slope, slope + Math.PI / 2]), textAngle ?? 0]) {
    const isNew = (known: number, rank: number): boolean =>
      Math.abs(signedAngle(angle - known, Math.PI)) > (rank < 2 ? LEANING : 0.04);
    if (directions.every(isNew)) directions.push(wrap(angle, Math.PI));
  }
  return directions.flatMap((angle, rank) => {
    const [along, points, lineAt] = [
      polar(angle),
      anchors(entities, angle, textAt, sheet),
      dimensionLineAt(text, angle, sheet),
    ];
    const withText = textAngle !== undefined && Math.abs(signedAngle(angle - textAngle, Math.PI)) < LEANING;
    const penalty = withText
      ? 0
      : (textAngle === undefined ? 0 : COST.acrossText) + (rank > 1 ? 2 * COST.acrossText : 0);
    // A short dimension has its text outside.
    const pull = COST.offCentre * (wanted < 3 * sheet.textHeight ? 0.6 : 1);
    return points.flatMap((a) =>
      points.flatMap((b): Candidate[] => {
        const size = sizeCost(dot(sub(b.at, a.at), along), wanted, sheet);
        if (a === b || size === Infinity) return [];
        const offCentre =
          Math.min(...middles.map((p) => Math.abs(dot(sub(midpoint(a.at, b.at), p), along)))) / sheet.textHeight;
        const figure: Figure = { kind: 'linear', a: a.at, b: b.at, direction: angle, lineAt };
        return [{ figure, cost: size + penalty + pull * offCentre + a.cost + b.cost }];
      }),
    );
  });
}

/** From the origins that the sheet's other ordinates have, to a feature level with the text. */
function ordinates({ textAt }: Text, entities: Entity[], wanted: number, drawing: Sheet): Candidate[] {
  const siblings = drawing.dimensions.flatMap(({ figure }) => (figure?.kind === 'ordinate' ? [figure] : []));
  const origins = siblings.filter(
    (one, i) =>
      !siblings
        .slice(0, i)
        .some((other) => other.direction === one.direction && distance(other.a, one.a) < drawing.tolerance),
  );
  return origins.flatMap((origin) =>
    anchors(entities, origin.direction, textAt, drawing).map(({ at: b }): Candidate => {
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

type Angle = Extract<Figure, { kind: 'angle' }>;

/** The four angles between two lines. A leg may be the extension of its edge beyond the vertex. */
function anglesBetween(one: Line, other: Line, lineAt: Point): Angle[] {
  const vertex = meetLines(one, other);
  if (!vertex) return [];
  const [ours, theirs] = [one, other].map((leg) => {
    const far = maxBy(ends(leg), (end) => distance(end, vertex)) ?? leg.a;
    return [far, lerp(far, vertex, 2)];
  });
  return ours.flatMap((p) =>
    theirs.map((q): Angle => {
      const [a, b] = cross(sub(p, vertex), sub(q, vertex)) > 0 ? [p, q] : [q, p];
      return { kind: 'angle', vertex, a, b, lineAt };
    }),
  );
}

function angles({ callout, textAt }: Text, entities: Entity[], { textHeight }: Drawing): Candidate[] {
  const lines = nearestLines(entities, textAt);
  return lines.flatMap((one, i) =>
    lines.slice(0, i).flatMap((other) =>
      anglesBetween(one, other, textAt).flatMap((figure): Candidate[] => {
        const off = Math.abs(measure(figure) - callout.value) / OFF_DEGREES;
        const middle = heading(sub(figure.a, figure.vertex)) + (callout.value * Math.PI) / 360;
        const astray = Math.abs(signedAngle(heading(sub(textAt, figure.vertex)) - middle));
        const away = (distanceTo(one, textAt) + distanceTo(other, textAt)) / 2 / textHeight;
        return off < 1 ? [{ figure, cost: COST.size * (off + astray) + COST.away * away }] : [];
      }),
    ),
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

export const isOwnFigure = (figure: Figure, { figure: own }: Text, { tolerance }: Drawing): boolean =>
  own !== undefined && areAlike(figure, own, SAME_FEATURE * tolerance);

/** The likeliest first. Both ends of a length lie in one view, and its scale is that view's. */
export function figuresFor(text: Text, drawing: Drawing, ink: Shape[], most: number): Figure[] {
  const sheet = { ...drawing, ink, offScale: offScaleOf(drawing) };
  const { symbol, value } = text.callout;
  const candidates = [...groupBy(drawing.entities.filter(isGeometry), ({ view }) => view)].flatMap(
    ([view, entities]) => {
      const wanted = value * (drawing.views.find(({ id }) => id === view)?.enlargement ?? 1);
      if (symbol === 'degree') return angles(text, entities, drawing);
      const finders = symbol === 'radius' ? [rounds] : [rounds, lengths, ordinates];
      return finders.flatMap((find) => find(text, entities, wanted, sheet));
    },
  );
  const figures: Figure[] = [];
  for (const { figure } of candidates.filter(({ cost }) => cost < Infinity).sort((a, b) => a.cost - b.cost)) {
    const hides = (known: Figure): boolean =>
      areAlike(known, figure, drawing.tolerance) &&
      isOwnFigure(known, text, drawing) === isOwnFigure(figure, text, drawing);
    if (figures.length < most && !figures.some(hides)) figures.push(figure);
  }
  return figures;
}

/** A note this many characters longer than a value is more than that value. */
const SPARE_CHARACTERS = 3;

const dimensionsAt = (p: Point, { dimensions, textHeight }: Drawing): Dimension[] =>
  dimensions.filter(({ textAt }) => distance(textAt, p) < textHeight);

/** What the value at this place measures already, if only its text was wrong. The same text again asks for another. */
export function figureKept({ callout, textAt }: Text, drawing: Drawing): Figure | undefined {
  const [{ figure, view, callout: old } = {}] = dimensionsAt(textAt, drawing);
  if (!figure || figure.kind === 'angle' || callout.symbol === 'degree' || old?.text === callout.text) return undefined;
  const wanted = callout.value * (drawing.views.find(({ id }) => id === view)?.enlargement ?? 1);
  const sheet = { ...drawing, ink: [], offScale: offScaleOf(drawing) };
  return sizeCost(measure(figure), wanted, sheet) < Infinity ? figure : undefined;
}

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
  const angle = figure.kind === 'linear' && textAngle === undefined ? readingAngle(figure.direction) : (textAngle ?? 0);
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
  const ids = [...dimensionsAt(textAt, drawing), ...notes, ...strays, ...leftoversOf(figure, drawing)].map(
    ({ id }) => id,
  );
  const edits: Edit[] = [{ type: 'add-dimension', ids: [], text: callout.text, figure, textAt, textAngle: angle }];
  if (ids.length) edits.unshift({ type: 'delete', ids });
  return { edits, dimension: { id: '', kind: figure.kind, callout, confidence: 1, figure, textAt, textAngle: angle } };
}
