import type { Drawing } from '../../model/drawing.js';
import { modelPerPrinted } from '../../model/enlargement.js';
import { closedOutlines } from '../layout/closed-outlines.js';
import { layOutDimension } from '../layout/dimension.js';
import { extentOf } from '../layout/extent.js';
import { annotationTags } from './writing/annotations.js';
import type { Dialect } from './writing/dialect.js';
import { dimensionTags, pictureTags, sheetStyle } from './writing/dimension.js';
import { entityTags, hatchTags, noteTags, outlineTags } from './writing/entities.js';
import { classesSection, headerSection, objectsSection, type Skeleton, tablesSection } from './writing/tables.js';
import { Handles, type Opener, opener, section, tags } from './writing/tags.js';

/** Ends this close together make a corner of an outline. */
const SAME_CORNER = { mm: 0.005, in: 0.0002 };
/** A smaller height would be written as 0, which CAD programs refuse. */
const LEAST_HEIGHT = 1e-9;

/** Enters a block in the file's table, and gives its tags. */
function block({ handles, blocks }: Skeleton, name: string, content: (open: Opener) => string = () => ''): string {
  const record = handles.next();
  blocks.set(name, record);
  const open = opener(handles, record);
  const anonymous = Number(name.startsWith('*D'));
  const head =
    open('BLOCK', '0') + tags(100, 'AcDbBlockBegin', 2, name, 70, anonymous, 10, { x: 0, y: 0 }, 3, name, 1, '');
  return head + content(open) + open('ENDBLK', '0') + tags(100, 'AcDbBlockEnd');
}

function contentSections(drawing: Drawing, skeleton: Skeleton, dialect: Dialect, joinOutlines: boolean): string {
  const blocks = [block(skeleton, '*Model_Space'), block(skeleton, '*Paper_Space')];
  const open = (id: string): Opener => opener(skeleton.handles, skeleton.blocks.get('*Model_Space') ?? '', id);
  const enlargements = new Map(drawing.views.map(({ id, enlargement }) => [id, enlargement]));
  const dimensions = drawing.dimensions.map((dimension, i) => {
    const { id, figure, view = '' } = dimension;
    const picture = layOutDimension(dimension, drawing.textHeight);
    if (!figure) return picture.texts.map((run) => noteTags(open(id), { ...run, layer: 'DIMENSION' })).join('');
    const enlargement = modelPerPrinted(dimension, drawing.units, enlargements.get(view));
    const setting = { block: `*D${i + 1}`, style: skeleton.style, enlargement, dialect };
    blocks.push(block(skeleton, setting.block, (inBlock) => pictureTags(inBlock, dimension, picture)));
    return dimensionTags(open(id), dimension, figure, picture.label, setting);
  });
  const contour = joinOutlines ? drawing.entities.filter(({ layer, filled }) => layer === 'CONTOUR' && !filled) : [];
  const outlines = closedOutlines(contour, SAME_CORNER[drawing.units]);
  const joined = new Set(outlines.flat());
  const { content, covered } = annotationTags(drawing, open, dialect);
  const entities = [
    ...drawing.hatches.map((hatch) => hatchTags(open(hatch.id), 'HATCH', hatch, drawing.units)),
    ...outlines.map((edges) => outlineTags(open(edges[0].id), edges, SAME_CORNER[drawing.units])),
    ...drawing.entities
      .filter((entity) => !joined.has(entity) && !covered.has(entity))
      .map((entity) => entityTags(open(entity.id), entity)),
    ...dimensions,
    content,
    ...drawing.notes
      .filter((note) => !covered.has(note))
      .map((note) =>
        noteTags(open(note.id), note.height > LEAST_HEIGHT ? note : { ...note, height: drawing.textHeight }),
      ),
  ];
  return section('BLOCKS', blocks.join('')) + section('ENTITIES', entities.join(''));
}

/** A DXF of AutoCAD 2007. It holds no date and nothing random, so the same drawing always gives the same bytes. */
export function writeDxf(drawing: Drawing, dialect: Dialect = 'standard', joinOutlines = false): string {
  const { entities, dimensions, notes, hatches, source } = drawing;
  const named =
    source.type === 'dxf' || source.type === 'dwg' ? [...entities, ...dimensions, ...notes, ...hatches] : [];
  const handles = new Handles(named.map(({ id }) => id));
  const skeleton = {
    handles,
    extent: extentOf(drawing),
    style: sheetStyle(drawing),
    blocks: new Map(),
    plotStyle: handles.next(),
  };
  // The tables list the blocks and the header counts the handles, so the file is made from back to front.
  const content = contentSections(drawing, skeleton, dialect, joinOutlines) + objectsSection(skeleton);
  const tables = tablesSection(drawing, skeleton);
  return headerSection(drawing, skeleton) + classesSection() + tables + content + tags(0, 'EOF');
}
