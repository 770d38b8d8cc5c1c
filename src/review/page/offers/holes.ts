import { noteBox } from '../../../formats/layout/extent.js';
import { contains, grow, overlaps, unite } from '../../../geometry/box.js';
import { intersect } from '../../../geometry/intersect.js';
import { distance, dot, type Point } from '../../../geometry/point.js';
import {
  boxOf,
  type Circle,
  direction,
  distanceTo,
  ends,
  isRound,
  lengthOf,
  pointAt,
  type Shape,
} from '../../../geometry/shape.js';
import type { Edit } from '../../../model/corrections/edit.js';
import type { Entity } from '../../../model/drawing.js';
import { linesOf } from '../editor/figures.js';
import { isEdge, liesOn } from '../editor/ink.js';
import { idsOf, type Offer, offered, type Subject, shapesOf } from './offer.js';

/** The share of its circle that must be inked for a hole to be there. */
const INKED_SHARE = 0.55;
/** A scanned hole's radius is this share off its like, at most. */
const SAME_RADIUS = 0.18;

/** In text heights. */
const LONGEST_ARM = 2.5;
/** The cosine below which two lines cross squarely. */
const SQUARE = 0.3;

/** The circles of about this radius that the ink or other layers show, and that are no edges yet. */
function circlesLike(radius: number, { drawing, ink }: Subject): Circle[] {
  const { tolerance, entities } = drawing;
  const rounds = [...ink, ...shapesOf(entities)]
    .filter(isRound)
    .filter((round) => Math.abs(round.radius - radius) < SAME_RADIUS * radius);
  const known = entities
    .filter(isEdge)
    .flatMap(({ shape }) =>
      shape.type === 'circle' && Math.abs(shape.radius - radius) < SAME_RADIUS * radius ? [shape] : [],
    );
  const under = ink.length ? ink : shapesOf(entities);
  const found: Circle[] = [];
  for (const { centre } of rounds.sort((a, b) => lengthOf(b) - lengthOf(a))) {
    if ([...known, ...found].some((other) => distance(other.centre, centre) < radius)) continue;
    const circle: Circle = { type: 'circle', centre, radius };
    const near = under.filter((stroke) => overlaps(boxOf(stroke), boxOf(circle)));
    const inked = [...Array(24).keys()].filter((i) =>
      near.some((stroke) => distanceTo(stroke, pointAt(circle, i / 24)) < Math.min(tolerance, SAME_RADIUS * radius)),
    );
    if (inked.length > 24 * INKED_SHARE) found.push(circle);
  }
  return found;
}

/** Holes like the one that is named, which were lost or taken for letters. They are sought within its view's outline. */
export function lostHoles(subject: Subject): Offer[] {
  const { drawing, entities, dimensions } = subject;
  const [model] = entities.flatMap((entity) => (isRound(entity.shape) ? [{ ...entity, shape: entity.shape }] : []));
  if (!model || (!dimensions.length && model.shape.type !== 'circle')) return [];
  const { radius } = model.shape;
  const own = drawing.entities.filter((entity) => entity.view === model.view && isEdge(entity));
  const area = unite(shapesOf(own).map(boxOf));
  const isValue = ({ centre }: Circle): boolean =>
    drawing.dimensions.some(({ textAt }) => distance(textAt, centre) < 1.5 * drawing.textHeight);
  const circles = circlesLike(radius, subject).filter((circle) => contains(area, circle.centre) && !isValue(circle));
  const isOnHole = (shape: Shape): boolean =>
    circles.some((circle) => liesOn(shape, circle, Math.max(drawing.tolerance, radius / 3)));
  const letters = drawing.notes.filter(
    (note) =>
      /^[oO0Øø8QD©®. ]+$/.test(note.text) &&
      circles.some(({ centre }) => contains(grow(noteBox(note), radius), centre)),
  );
  const ids = idsOf([...drawing.entities.filter(({ shape }) => isOnHole(shape)), ...letters]);
  const edits: Edit[] = circles.map((shape) => ({ type: 'add-entity', ids: [], layer: 'CONTOUR', shape }));
  if (ids.length) edits.unshift({ type: 'delete', ids });
  const present = own.filter(
    ({ shape }) => shape.type === 'circle' && Math.abs(shape.radius - radius) < SAME_RADIUS * radius,
  ).length;
  return offered('holes', `These are ${present + circles.length} holes`, { edits, drawn: circles });
}

/** The middles of the small crosses that mark holes which are not drawn. */
function centreMarks(strokes: Shape[], { textHeight, tolerance }: Subject['drawing']): Point[] {
  const lines = linesOf(strokes);
  const marks: Point[] = [];
  for (const arm of lines.filter((each) => lengthOf(each) < LONGEST_ARM * textHeight)) {
    const crossings = lines.flatMap((other) =>
      Math.abs(dot(direction(arm), direction(other))) < SQUARE
        ? intersect(arm, other).filter((p) =>
            [...ends(arm), ...ends(other)].every((end) => distance(end, p) > tolerance / 2),
          )
        : [],
    );
    for (const p of crossings) if (marks.every((known) => distance(known, p) > 2 * tolerance)) marks.push(p);
  }
  return marks;
}

/** `30 HOLES` with one drawn and the others only marked. The lines through the marks are centre lines. */
export function holesAtMarks({ drawing, entities, dimensions, ink }: Subject): Offer[] {
  const [{ shape: model, view } = {}] = entities;
  if (!model || !isRound(model)) return [];
  const own = drawing.entities.filter((entity) => entity.view === view);
  const outline = shapesOf(own.filter(({ layer }) => layer === 'CONTOUR'));
  const area = unite(outline.map(boxOf));
  const isFree = (p: Point): boolean =>
    contains(area, p) &&
    outline.every(
      (edge) => distanceTo(edge, p) > model.radius && !(isRound(edge) && distance(edge.centre, p) < edge.radius),
    );
  const strokes = (ink.length ? ink : shapesOf(own)).filter((stroke) => overlaps(boxOf(stroke), area));
  const lacking = (dimensions[0]?.callout.count ?? Infinity) - entities.length;
  const marks = centreMarks(strokes, drawing)
    .filter(isFree)
    .sort((p, q) => distance(p, model.centre) - distance(q, model.centre));
  const circles = marks.slice(0, lacking).map((centre): Circle => ({ type: 'circle', centre, radius: model.radius }));
  const isArm = ({ layer, shape }: Entity): boolean =>
    (layer === 'HIDDEN' || layer === 'UNRESOLVED') &&
    shape.type === 'line' &&
    [model, ...circles].some(({ centre }) => distanceTo(shape, centre) < drawing.tolerance);
  const arms = idsOf(own.filter(isArm));
  const edits: Edit[] = circles.map((shape) => ({ type: 'add-entity', ids: [], layer: 'CONTOUR', shape }));
  if (circles.length && arms.length) edits.push({ type: 'layer', ids: arms, layer: 'CENTER' });
  return offered('marks', `These are ${entities.length + circles.length} holes, one at each centre mark`, {
    edits,
    drawn: circles,
  });
}
