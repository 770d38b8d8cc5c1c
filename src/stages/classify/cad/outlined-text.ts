import { onLabel } from '../../../formats/layout/label.js';
import { type Box, boxCentre, diagonal, grow, unite } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { distance } from '../../../geometry/point.js';
import { boxOf, distanceTo, ends, flatten, line } from '../../../geometry/shape.js';
import { median } from '../../../geometry/statistics.js';
import {
  apply,
  chain,
  invert,
  type Matrix,
  scaling,
  transformShape,
  translation,
} from '../../../geometry/transform.js';
import { SURE_READING } from '../../../model/dimension.js';
import type { Drawing, Entity, Note } from '../../../model/drawing.js';
import type { Raster } from '../../../model/image.js';
import type { Lettering } from '../../../model/tracing.js';
import { blankRaster, threshold } from '../../../raster/raster.js';
import { glyphTest } from '../glyphs.js';
import { indexOf, measuresOf, touching } from '../marks.js';
import { readLettering, type TextOptions, textOptions } from '../text/index.js';

/** A letter is no larger than this share of the whole drawing. */
const LARGEST_GLYPH = 0.04;
/** With fewer shapes like letters than this, a file is not searched for lettering. */
const LEAST_GLYPHS = 6;
/** In pixels: the height at which letters are painted for reading, the width of their pen, and the most in all. */
const PAINTED = { height: 32, pen: 3, area: 40e6 };

/** Small runs of strokes that hang together. Holes are no letters, and neither is what belongs to a larger outline. */
function glyphsOf({ entities, tolerance }: Drawing): { strokes: Entity[]; box: Box }[] {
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

function paint(strokes: Entity[], toPixels: Matrix, grey: Raster): void {
  for (const points of strokes.map(({ shape }) => flatten(transformShape(toPixels, shape)))) {
    for (const chord of points.slice(1).map((p, i) => line(points[i], p))) {
      const { minX, minY, maxX, maxY } = grow(boxOf(chord), PAINTED.pen);
      for (let y = Math.floor(minY); y < maxY; y++) {
        for (let x = Math.floor(minX); x < maxX; x++) {
          const paper = distanceTo(chord, { x: x + 0.5, y: y + 0.5 }) - PAINTED.pen / 2 + 0.5;
          grey.data[y * grey.width + x] = Math.min(grey.data[y * grey.width + x], 255 * Math.max(0, paper));
        }
      }
    }
  }
}

function noteOf(
  { text, centre, angle, width, letterHeight, confidence, readings }: Lettering,
  toModel: Matrix,
  id: string,
): Note {
  const unit = distance(apply(toModel, { x: 0, y: 0 }), apply(toModel, { x: 1, y: 0 }));
  const at = onLabel(
    { centre: apply(toModel, centre), angle: -angle },
    (-width * unit) / 2,
    (-letterHeight * unit) / 2,
  );
  const [best] = readings;
  const read = { text: best?.callout.text ?? text, confidence: best?.confidence ?? confidence };
  return { id, layer: 'TEXT', ...read, at, angle: -angle, width: width * unit, height: letterHeight * unit };
}

/**
 * Some exports draw even the text as strokes. Where a file has no text at all, what looks like letters is painted and
 * read like a scan. Strokes that were read with confidence give way to the note; the others stay, on the text layer.
 */
export async function readOutlinedText(
  drawing: Drawing,
  options: TextOptions = textOptions.parse({}),
): Promise<Drawing> {
  const glyphs = drawing.notes.length || drawing.dimensions.length ? [] : glyphsOf(drawing);
  if (glyphs.length < LEAST_GLYPHS) return drawing;
  const size = median(glyphs.map(({ box }) => Math.max(box.maxX - box.minX, box.maxY - box.minY)));
  const page = grow(unite(glyphs.map(({ box }) => box)), 3 * size);
  const [width, height] = [page.maxX - page.minX, page.maxY - page.minY];
  const zoom = Math.min(PAINTED.height / size, Math.sqrt(PAINTED.area / (width * height)));
  const toPixels = chain(translation({ x: -page.minX, y: -page.maxY }), scaling(zoom, -zoom));
  const grey = blankRaster(Math.ceil(width * zoom), Math.ceil(height * zoom), 255);
  const strokes = glyphs.flatMap((glyph) => glyph.strokes);
  paint(strokes, toPixels, grey);
  const pens = { thin: PAINTED.pen, thick: PAINTED.pen };
  const bitmap = {
    name: drawing.source.name,
    grey,
    ink: threshold(grey, 128),
    toScan: scaling(1),
    pens,
    textHeight: size * zoom,
  };
  const read = await readLettering({ bitmap, strokes: [], terminators: [] }, options);
  // A slot or a square hole passes for a single letter.
  const letterings = read.letterings.filter(({ text }) => new Set(text).size > 1);
  if (!letterings.length) return drawing;
  const notes = letterings.map((lettering, i) => noteOf(lettering, invert(toPixels), `t${i + 1}`));
  const under = (chosen: Lettering[]): Set<Entity> => {
    const { covers } = glyphTest(chosen, measuresOf(read.textHeight, 2 * PAINTED.pen));
    return new Set(
      glyphs.filter(({ box }) => covers(apply(toPixels, boxCentre(box)))).flatMap((glyph) => glyph.strokes),
    );
  };
  const [lettered, replaced] = [
    under(letterings),
    under(letterings.filter((_, i) => Number(notes[i].confidence) >= SURE_READING)),
  ];
  const entities = drawing.entities
    .filter((entity) => !replaced.has(entity))
    .map((entity): Entity => (lettered.has(entity) ? { ...entity, layer: 'TEXT' } : entity));
  return { ...drawing, entities, notes, textHeight: read.textHeight / zoom };
}
