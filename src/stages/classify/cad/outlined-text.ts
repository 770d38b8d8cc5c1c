import { mapAngle, scaleOf } from '../../../formats/cad/project.js';
import { onLabel } from '../../../formats/layout/label.js';
import { type Box, boxCentre, contains, diagonal, grow, unite } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { radians, signedAngle } from '../../../geometry/point.js';
import { boxOf, ends } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { median } from '../../../geometry/statistics.js';
import { apply, invert, type Matrix } from '../../../geometry/transform.js';
import { SURE_READING } from '../../../model/dimension.js';
import type { Drawing, Entity, Note } from '../../../model/drawing.js';
import type { Lettering } from '../../../model/tracing.js';
import { readLettering, type TextOptions, textOptions } from '../lettering/index.js';
import { distanceToText, indexOf, touching } from '../marks.js';
import { PAINTED, paintPage } from './glyph-page.js';

/** A letter is no larger than this share of the whole drawing. */
const LARGEST_GLYPH = 0.04;
/** With fewer shapes like letters than this, a file is not searched for lettering. */
const LEAST_GLYPHS = 6;
/** In letter sizes: the widest gap within a block of lettering. */
const WORD_GAP = 1.2;
/** The direction of a block is known no better than this. */
const MEANT_LEVEL = radians(5);

interface Glyph {
  strokes: Entity[];
  box: Box;
}

/** Small runs of strokes that hang together. A hole is no letter, and neither is what belongs to a larger outline. */
function glyphsOf({ entities, tolerance }: Drawing): Glyph[] {
  const strokes = entities.filter(({ layer, filled }) => layer === 'CONTOUR' && !filled);
  const largest = LARGEST_GLYPH * diagonal(unite(strokes.map(({ shape }) => boxOf(shape))));
  const index = indexOf(strokes.map(({ shape }, i) => ({ shape, i })));
  const sets = new DisjointSets(strokes.length);
  for (const [i, { shape }] of strokes.entries()) {
    for (const end of ends(shape)) for (const other of touching(index, end, tolerance)) sets.join(i, other.i);
  }
  return sets
    .groups()
    .map((group) => group.map((i) => strokes[i]))
    .map((group) => ({ strokes: group, box: unite(group.map(({ shape }) => boxOf(shape))) }))
    .filter(({ strokes: [first], box }) => first.shape.type !== 'circle' && diagonal(box) < largest);
}

const sizeOf = ({ box }: Glyph): number => Math.max(box.maxX - box.minX, box.maxY - box.minY);

/** A slot or a square hole passes for a single letter, so only glyphs that stand together count. */
function blocksOf(glyphs: Glyph[]): Glyph[][] {
  const index = spatialIndex([...glyphs.keys()], (i) => glyphs[i].box);
  const sets = new DisjointSets(glyphs.length);
  for (const [i, glyph] of glyphs.entries())
    for (const j of index.within(grow(glyph.box, WORD_GAP * sizeOf(glyph)))) sets.join(i, j);
  return sets
    .groups()
    .filter((group) => group.length > 1)
    .map((group) => group.map((i) => glyphs[i]));
}

function noteOf(
  { text, centre, angle: onPage, width, letterHeight, confidence, readings: [best] }: Lettering,
  toModel: Matrix,
): Omit<Note, 'id'> {
  const [unit, found] = [scaleOf(toModel), mapAngle(toModel, onPage)];
  const offSquare = signedAngle(found, Math.PI / 2);
  const angle = Math.abs(offSquare) < MEANT_LEVEL ? found - offSquare : found;
  const at = onLabel({ centre: apply(toModel, centre), angle }, (-width * unit) / 2, (-letterHeight * unit) / 2);
  const read = { text: best?.callout.text ?? text, confidence: best?.confidence ?? confidence };
  return { layer: 'TEXT', ...read, at, angle, width: width * unit, height: letterHeight * unit };
}

/**
 * Some exports draw even the text as strokes. Where a file has no text at all, what looks like letters is painted and
 * read like a scan. Strokes that were read with confidence give way to a note; the rest of their block stays, as text.
 */
export async function readOutlinedText(
  drawing: Drawing,
  options: TextOptions = textOptions.parse({}),
): Promise<Drawing> {
  const blocks = drawing.notes.length || drawing.dimensions.length ? [] : blocksOf(glyphsOf(drawing));
  if (blocks.flat().length < LEAST_GLYPHS) return drawing;
  const shapes = blocks.map((block) => block.flatMap(({ strokes }) => strokes.map(({ shape }) => shape)));
  const { bitmap, places } = paintPage(shapes, median(blocks.flat().map(sizeOf)), drawing.source.name);
  const { letterings } = await readLettering({ bitmap, strokes: [], terminators: [] }, options);
  const notes: Note[] = [];
  const changed = new Map<Entity, Entity[]>();
  for (const [i, { box, toPixels }] of places.entries()) {
    // A row of equal slots reads as one letter repeated.
    const own = letterings.filter(
      ({ centre, text }) => contains(box, centre) && new Set(text.replaceAll(' ', '')).size > 1,
    );
    const read = own.map((lettering) => noteOf(lettering, invert(toPixels)));
    const sure = own.filter((_, n) => Number(read[n].confidence) >= SURE_READING);
    if (!sure.length) continue;
    for (const note of read) notes.push({ id: `t${notes.length + 1}`, ...note });
    for (const glyph of blocks[i]) {
      const isRead = sure.some(
        (lettering) => distanceToText(lettering, apply(toPixels, boxCentre(glyph.box))) < PAINTED.pen,
      );
      for (const stroke of glyph.strokes) changed.set(stroke, isRead ? [] : [{ ...stroke, layer: 'TEXT' }]);
    }
  }
  const entities = drawing.entities.flatMap((entity) => changed.get(entity) ?? entity);
  return { ...drawing, entities, notes, textHeight: median(notes.map(({ height }) => height)) || drawing.textHeight };
}
