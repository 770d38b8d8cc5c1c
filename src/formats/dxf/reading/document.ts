import { InputError } from '../../../model/errors.js';
import { Item } from './item.js';
import { readTags, type TagStream } from './tags.js';

/** A DXF file taken apart. Names are in upper case. */
export interface DxfDocument {
  name: string;
  /** By variable, such as `$INSUNITS`. */
  header: Map<string, Item>;
  /** By type and name, such as `LAYER 0` or `BLOCK *D1`. */
  tables: Map<string, Item>;
  /** By handle. */
  objects: Map<string, Item>;
  model: Item[];
  layouts: Item[][];
  /** The code page of a file that should have been in UTF-8. */
  recoded?: string;
}

const OWNED_TYPES = new Set(['VERTEX', 'ATTRIB']);

const isOnPaper = (item: Item): boolean => item.before(1001).number(67) === 1;

function readSections({ tags, placeUnit }: TagStream, name: string): Item[] {
  const sections: Item[] = [];
  let [item, open, place] = [new Item(''), false, 0];
  for (const tag of tags) {
    place = tag.place;
    if (tag.code !== 0) {
      item.tags.push(tag);
      continue;
    }
    item = new Item(String(tag.value).trim().toUpperCase());
    if (item.type === 'EOF' && !open) return sections;
    if (item.type === 'SECTION') sections.push(item);
    else if (open && item.type !== 'ENDSEC') sections.at(-1)?.children.push(item);
    open = item.type === 'SECTION' || (open && item.type !== 'ENDSEC');
  }
  if (!sections.length) throw new InputError('unsupported', `${name} is not a DXF file: it has no section`);
  const last = sections.at(-1)?.name(2);
  // Simple writers leave the end mark out.
  if (!open && sections.some((section) => section.name(2) === 'ENTITIES')) return sections;
  const where = `${placeUnit} ${place}, ${open ? 'in' : 'after'} the ${last} section`;
  throw new InputError('truncated', `${name} ends early, at ${where}: save or copy it again`);
}

/** Puts vertices and attributes under the entity that they follow. */
function nested(items: Item[]): Item[] {
  const entities: Item[] = [];
  for (const item of items) {
    if (OWNED_TYPES.has(item.type)) entities.at(-1)?.children.push(item);
    else if (item.type !== 'SEQEND') entities.push(item);
  }
  return entities;
}

function blocksOf(items: Item[]): Item[] {
  const blocks: Item[] = [];
  for (const item of nested(items)) {
    if (item.type === 'BLOCK') blocks.push(item);
    else if (item.type !== 'ENDBLK') blocks.at(-1)?.children.push(item);
  }
  return blocks;
}

export function readDocument(bytes: Uint8Array, name: string): DxfDocument {
  const stream = readTags(bytes, name);
  const sections = readSections(stream, name);
  const titled = (title: string): Item[] => sections.filter((section) => section.name(2) === title);
  const content = (title: string): Item[] => titled(title).flatMap(({ children }) => children);
  const variables = titled('HEADER').flatMap((section) => section.runs(9));
  const blocks = blocksOf(content('BLOCKS'));
  const entries = [...content('TABLES'), ...blocks];
  // The layout in use has its entities among those of model space. The others have theirs in their blocks.
  const entities = nested(content('ENTITIES'));
  const inBlocks = (pattern: RegExp): Item[][] =>
    blocks.filter((block) => pattern.test(block.name(2))).map(({ children }) => children);
  return {
    name,
    header: new Map(variables.map((variable) => [variable.name(9), variable])),
    tables: new Map(entries.map((entry) => [`${entry.type} ${entry.name(2)}`, entry])),
    objects: new Map(content('OBJECTS').map((object) => [object.name(5), object])),
    model: entities.filter((item) => !isOnPaper(item)),
    layouts: [
      [...entities.filter(isOnPaper), ...inBlocks(/^[*$]PAPER_SPACE$/).flat()],
      ...inBlocks(/^[*$]PAPER_SPACE\d+$/),
    ],
    recoded: stream.recoded,
  };
}

export const headerValue = ({ header }: DxfDocument, variable: string): string | number | undefined =>
  header.get(variable)?.tags[1]?.value;
