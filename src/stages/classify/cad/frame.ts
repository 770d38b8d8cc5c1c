import { type Box, contains, corners, diagonal, grow, unite } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { midpoint } from '../../../geometry/point.js';
import { boxOf, distanceTo } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import { measuredEntities } from './measured.js';

/** Long and short sides of the ISO and ANSI sheets, in mm. */
// biome-ignore format: a table
const SHEETS = [[297, 210], [420, 297], [594, 420], [841, 594], [1189, 841], [279.4, 215.9], [431.8, 279.4], [558.8, 431.8], [863.6, 558.8], [1117.6, 863.6]];
/** Both margins together, in mm. */
const WIDEST_MARGINS = 42;
/** A table has at least this many ruled lines, and this many entries. */
const TABLE = { lines: 5, notes: 2 };
/** A title block is no taller than this many text heights, plus a row for each of its entries. */
const TITLE_BLOCK_HEIGHT = 20;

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

/** The lines of a border that do not run along its edge: a title block, if they box in some notes. */
function titleBlockIn({ lines, box }: Ruling, drawing: Drawing): Box | undefined {
  const inside = grow(box, -TITLE_BLOCK_HEIGHT * drawing.tolerance);
  const bars = lines
    .map(({ shape }) => boxOf(shape))
    .filter((bar) => {
      const isShort = diagonal(bar) < Math.min(box.maxX - box.minX, box.maxY - box.minY) / 2;
      return (
        (isShort || bar.maxY < (box.minY + box.maxY) / 2) &&
        contains(inside, midpoint(corners(bar)[0], corners(bar)[2]))
      );
    });
  const block = unite(bars);
  return bars.length >= 2 && drawing.notes.filter(({ at }) => contains(block, at)).length >= TABLE.notes
    ? block
    : undefined;
}

/**
 * Moves the border, the title block and other tables to the frame layer. A plate with holes looks like a border too,
 * so a border must be measured by no dimension, go round all of them, and have a title block or a sheet's size.
 */
export function findFrame(drawing: Drawing): Drawing {
  const measured = new Set(measuredEntities(drawing).flat());
  const free = rulings(drawing).filter(({ lines }) => !lines.some((entity) => measured.has(entity)));
  const held = (box: Box): Entity[] => drawing.entities.filter(({ shape }) => encloses(box, boxOf(shape)));
  const notesIn = (box: Box): number => drawing.notes.filter(({ at }) => contains(box, at)).length;
  const tables = free.filter(({ lines, box }) => {
    if (lines.length < TABLE.lines || notesIn(box) < TABLE.notes) return false;
    return (
      held(grow(box, drawing.tolerance)).every((entity) => !measured.has(entity)) &&
      notesIn(box) * TABLE.lines >= held(box).length
    );
  });
  const borders = free.filter((ruling) => {
    if (!drawing.dimensions.every(({ textAt }) => contains(ruling.box, textAt))) return false;
    const hasBlock =
      titleBlockIn(ruling, drawing) || tables.some((table) => table !== ruling && encloses(ruling.box, table.box));
    return hasBlock || (drawing.dimensions.length > 0 && isSheetSized(ruling.box, drawing));
  });
  const blocks = borders.flatMap((border) => titleBlockIn(border, drawing) ?? []);
  const filledIn = [...tables.filter((table) => !borders.includes(table)).map(({ box }) => box), ...blocks];
  const boxed = filledIn
    .map((box) => grow(box, drawing.textHeight / 20))
    .filter((box) => !held(box).some((entity) => measured.has(entity)));
  const ruled = new Set(borders.flatMap(({ lines }) => lines));
  const isFrame = (box: Box): boolean => boxed.some((table) => encloses(table, box));
  return {
    ...drawing,
    entities: drawing.entities.map((entity) =>
      ruled.has(entity) || isFrame(boxOf(entity.shape)) ? { ...entity, layer: 'FRAME' } : entity,
    ),
    notes: drawing.notes.map((note) =>
      boxed.some((box) => contains(box, note.at)) ? { ...note, layer: 'FRAME' } : note,
    ),
  };
}
