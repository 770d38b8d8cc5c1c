import { textWidth } from '../../../formats/layout/lettering.js';
import { boxAround } from '../../../geometry/box.js';
import { distance, type Point, perp, polar, step } from '../../../geometry/point.js';
import { pointAt } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import { type Dimension, SURE_READING } from '../../../model/dimension.js';
import type { Drawing, Entity, Note } from '../../../model/drawing.js';
import type { Finding } from '../../../model/finding.js';
import type { TextBox } from '../../../model/tracing.js';
import type { Boxed } from '../lettering/frames.js';
import { distanceToText, textCorners } from '../marks.js';
import { type LineWork, lineWorkOf } from '../roles/index.js';
import { writtenAngle } from '../sheet/notes.js';
import { type LeaderPath, LeaderTracer } from './leader-paths.js';
import { roughnessOf, targetsIn } from './targets.js';

/** The line work without the ink of frames and datum boxes, which are drawn anew. */
export function withoutBoxes(work: LineWork, boxes: Boxed[]): LineWork {
  if (!boxes.length) return work;
  const { stretches, terminators, letterings, measures } = work;
  const isIn = (p: Point, reach: number): boolean => boxes.some((box) => distanceToText(box, p) <= reach);
  const cleared = lineWorkOf(
    stretches.filter(({ shape }) => ![0, 0.25, 0.5, 0.75, 1].every((t) => isIn(pointAt(shape, t), 2 * measures.slack))),
    terminators.filter(({ tip, direction, length }) => !isIn(step(tip, direction, -length / 2), 0)),
    letterings,
    measures,
    work.isInked,
  );
  return { ...work, ...cleared };
}

function noteOf(box: Boxed, id: string): Note {
  const { symbol, text, centre, width, letterHeight: height, certainty } = box;
  const along = polar(box.angle);
  const inner = symbol === 'datum' ? 0.8 * height * text.length : width - height;
  const at = step(step(centre, along, -inner / 2), perp(along), -height / 2);
  return { id, layer: 'ANNOTATION', symbol, text, at, height, width: inner, angle: box.angle, confidence: certainty };
}

function asNote({ callout: { text }, textAt, textAngle: angle }: Dimension, id: string, height: number): Note {
  const at = step(step(textAt, polar(angle), -textWidth(text, height) / 2), perp(polar(angle)), -height / 2);
  return { id, layer: 'TEXT', text, at, height, angle };
}

function boxOfNote({ at, angle, height, text, width = 0.8 * height * text.length }: Note): TextBox {
  return { centre: step(step(at, polar(angle), width / 2), perp(polar(angle)), height / 2), angle, width, height };
}

/** Rows of one stack touch, and so does a datum that hangs on a frame. */
const touch = (p: Boxed, q: Boxed): boolean =>
  textCorners(p).some((corner) => distanceToText(q, corner) < 0.3 * p.letterHeight);

const doubtOf = (box: Boxed): Finding => ({
  code: 'uncertain-frame',
  severity: 'doubt',
  message: `The ${box.symbol === 'datum' ? 'datum' : 'tolerance frame'} "${box.text}" may be misread.`,
  dimensions: [],
  entities: [],
  at: boxAround(textCorners(box)),
  stage: 'classify',
});

/** Later steps number what they add from the count of entities. */
function renumbered(drawing: Drawing): Drawing {
  const ids = new Map(drawing.entities.map(({ id }, i) => [id, `e${i + 1}`]));
  const renamed = (id: string): string => ids.get(id) ?? id;
  return {
    ...drawing,
    entities: drawing.entities.map((one) => ({
      ...one,
      id: renamed(one.id),
      ...(one.partOf && { partOf: renamed(one.partOf) }),
    })),
    notes: drawing.notes.map((one) => (one.pointsAt ? { ...one, pointsAt: one.pointsAt.map(renamed) } : one)),
  };
}

/** Adds frames and datums, in model units, makes one entity of each leader, and says what each symbol points at. */
export function annotate(drawing: Drawing, found: Boxed[]): Drawing {
  const boxes = found.map((box) => ({ ...box, angle: writtenAngle(box.angle) }));
  const [tracer, targets] = [new LeaderTracer(drawing), targetsIn(drawing)];
  const changed = new Map<Entity, Entity | undefined>();
  const join = ({ points, lines: [first, ...others], head }: LeaderPath): void => {
    changed.set(first, { ...first, layer: 'ANNOTATION', shape: { type: 'polyline', points }, leader: true });
    for (const line of others) changed.set(line, undefined);
    if (head) changed.set(head, { ...head, partOf: first.id });
  };
  const tipsOf = (paths: LeaderPath[]): string[] => paths.flatMap(({ points }) => targets.atTip(points[0]));
  const pointed = new Map<Boxed, string[]>();
  for (const box of boxes.toSorted((p, q) => q.symbol.localeCompare(p.symbol))) {
    const paths = tracer.from(box, true);
    if (box.symbol === 'datum') {
      // Its stem ends at a triangle, which stands on the feature.
      pointed.set(
        box,
        paths.flatMap(({ points }) => targets.atTip(points[0], 1.3)),
      );
      continue;
    }
    for (const { points, ...rest } of paths) {
      const [tail, corners] = [points[points.length - 1], textCorners(box)];
      const sides = corners.map((corner, i) => ({
        x: (corner.x + corners[(i + 1) % 4].x) / 2,
        y: (corner.y + corners[(i + 1) % 4].y) / 2,
      }));
      const stub = distanceToText(box, tail) > 0.3 * box.letterHeight && minBy(sides, (side) => distance(side, tail));
      join({ ...rest, points: stub ? [...points, stub] : points });
    }
    pointed.set(box, tipsOf(paths));
  }
  const lines = drawing.entities.flatMap(({ layer, shape }) =>
    layer === 'ANNOTATION' && shape.type === 'line' ? [shape] : [],
  );
  // A number that measures nothing and stands on a tick is a roughness value.
  const ticked = new Map(
    drawing.dimensions
      .filter(({ figure }) => !figure)
      .map((one, i) => [one, asNote(one, `r${i + 1}`, drawing.textHeight)] as const)
      .filter(([, note]) => roughnessOf(note, lines, drawing.textHeight)?.tip),
  );
  const notes = [...drawing.notes, ...ticked.values()].map((note): Note => {
    const roughness = roughnessOf(note, lines, drawing.textHeight);
    if (roughness) return { ...note, symbol: 'roughness', pointsAt: roughness.tip ? targets.atTip(roughness.tip) : [] };
    const paths = note.layer === 'TEXT' ? tracer.from(boxOfNote(note), false) : [];
    paths.forEach(join);
    return paths.length ? { ...note, pointsAt: tipsOf(paths) } : note;
  });
  const written = boxes.map((box, i) => {
    const stack = [box, ...boxes.filter((other) => other !== box && (touch(box, other) || touch(other, box)))];
    const options = [...stack.map((one) => pointed.get(one) ?? []), ...stack.map(targets.beside)];
    return { ...noteOf(box, `t${notes.length + i + 1}`), pointsAt: options.find((ids) => ids.length) ?? [] };
  });
  const outlines = boxes.map(
    (box, i): Entity => ({
      id: `b${i + 1}`,
      layer: 'ANNOTATION',
      shape: { type: 'polyline', points: [...textCorners(box), textCorners(box)[0]] },
      partOf: written[i].id,
    }),
  );
  return renumbered({
    ...drawing,
    entities: [
      ...drawing.entities.flatMap((entity) => (changed.has(entity) ? (changed.get(entity) ?? []) : entity)),
      ...outlines,
    ],
    dimensions: drawing.dimensions.filter((one) => !ticked.has(one)),
    notes: [...notes, ...written],
    findings: [...drawing.findings, ...boxes.filter(({ certainty }) => certainty < SURE_READING).map(doubtOf)],
  });
}
