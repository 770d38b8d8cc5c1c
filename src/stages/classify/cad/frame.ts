import { type Box, boxAround, contains, corners, grow, unite } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { midpoint } from '../../../geometry/point.js';
import { boxOf, distanceTo } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import type { Drawing, Entity, Note } from '../../../model/drawing.js';
import { indexOf } from '../marks.js';
import { type Frame, findFrame } from '../sheet/frame.js';
import { readTitleBlock } from '../sheet/title-block.js';
import { captionOf, marksOf, measuresFor } from './as-marks.js';
import { measuredEntities } from './measured.js';

/** Long and short sides of the ISO and ANSI sheets, in mm. */
// biome-ignore format: a table
const SHEETS = [[297, 210], [420, 297], [594, 420], [841, 594], [1189, 841], [279.4, 215.9], [431.8, 279.4], [558.8, 431.8], [863.6, 558.8], [1117.6, 863.6]];
/** Both margins together, in mm. */
const WIDEST_MARGINS = 42;
/** A table has at least this many ruled lines, and this many entries. */
const TABLE = { lines: 5, notes: 2 };

/** Horizontal and vertical lines that touch each other and fill out a rectangle. */
interface Ruling {
  lines: Entity[];
  box: Box;
}

function rulings({ entities, textHeight, tolerance }: Drawing): Ruling[] {
  const reach = textHeight / 20;
  const ruled = entities.filter(({ layer, shape }) => {
    if (shape.type !== 'line' || (layer !== 'CONTOUR' && layer !== 'FRAME')) return false;
    return Math.min(Math.abs(shape.a.x - shape.b.x), Math.abs(shape.a.y - shape.b.y)) <= tolerance;
  });
  const boxes = ruled.map(({ shape }) => boxOf(shape));
  const index = spatialIndex([...ruled.keys()], (i) => boxes[i]);
  const sets = new DisjointSets(ruled.length);
  for (const [i, box] of boxes.entries()) for (const j of index.within(grow(box, reach))) sets.join(i, j);
  const all = sets
    .groups()
    .map((group) => ({ lines: group.map((i) => ruled[i]), box: unite(group.map((i) => boxes[i])) }));
  const isClosed = ({ lines, box }: Ruling): boolean =>
    corners(box).every((corner, i, round) =>
      lines.some(({ shape }) => distanceTo(shape, midpoint(corner, round[(i + 1) % 4])) <= reach),
    );
  return all.filter((ruling) => ruling.lines.length >= 4 && isClosed(ruling));
}

function isSheetSized(box: Box, { scale }: Drawing): boolean {
  const sides = [box.maxX - box.minX, box.maxY - box.minY]
    .map((side) => side * scale.paperMmPerUnit)
    .sort((a, b) => b - a);
  return SHEETS.some((sheet) => sheet.every((side, i) => sides[i] <= side + 1 && sides[i] >= side - WIDEST_MARGINS));
}

const encloses = (outer: Box, inner: Box): boolean => corners(inner).every((corner) => contains(outer, corner));

/** Ruled boxes that stand alone and hold little but text: a parts list, or a title block without a border. */
function freeTables(drawing: Drawing, measured: Set<Entity>): Box[] {
  const entities = indexOf(drawing.entities);
  const notes = spatialIndex(drawing.notes, ({ at }) => boxAround([at]));
  return rulings(drawing)
    .filter(({ lines }) => lines.length >= TABLE.lines)
    .map(({ box }) => grow(box, drawing.textHeight / 20))
    .filter((box) => {
      const [held, entries] = [entities.within(box), notes.within(box).length];
      return entries >= TABLE.notes && held.length <= TABLE.lines * entries && !held.some((one) => measured.has(one));
    });
}

/** A plate looks like a border too. So a border is measured by no dimension, and has a title block or a sheet's size. */
function border(
  drawing: Drawing,
  measured: Set<Entity>,
  tables: Box[],
): (Frame & { entities: Set<Entity> }) | undefined {
  const marks = marksOf(drawing.entities.filter(({ layer }) => layer === 'CONTOUR' || layer === 'FRAME'));
  const page = unite(drawing.entities.map(({ shape }) => boxOf(shape)));
  const places = drawing.dimensions.map(({ textAt }) => textAt);
  const frame = findFrame([...marks.keys()], page, places, measuresFor(drawing));
  const { inner, cellAt } = frame;
  const entities = new Set(frame.marks.flatMap((mark) => marks.get(mark) ?? []));
  if (!inner || [...entities].some((entity) => measured.has(entity))) return undefined;
  const hasBlock = drawing.notes.filter((note) => cellAt(captionOf(note).centre)).length >= TABLE.notes;
  const isSheet =
    hasBlock || tables.some((table) => encloses(inner, table)) || (places.length && isSheetSized(inner, drawing));
  return isSheet ? { ...frame, entities } : undefined;
}

/** Moves the border, the title block and other tables to the frame layer, and reads the title block. */
export function separateFrame(drawing: Drawing): Drawing {
  const measured = new Set(measuredEntities(drawing).flat());
  const tables = freeTables(drawing, measured);
  const frame = border(drawing, measured, tables);
  const cellAt = frame?.cellAt ?? ((): undefined => undefined);
  const inTable = (box: Box): boolean => tables.some((table) => encloses(table, box));
  const entities = drawing.entities.map(
    (entity): Entity =>
      frame?.entities.has(entity) || inTable(boxOf(entity.shape)) ? { ...entity, layer: 'FRAME' } : entity,
  );
  const notes = drawing.notes.map(
    (note): Note =>
      cellAt(captionOf(note).centre) || inTable(boxAround([note.at])) ? { ...note, layer: 'FRAME' } : note,
  );
  const captions = notes.filter(({ layer }) => layer === 'FRAME').map(captionOf);
  return { ...drawing, entities, notes, titleBlock: readTitleBlock(captions, cellAt) };
}
