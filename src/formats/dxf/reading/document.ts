import { InputError } from '../../../model/errors.js';
import { Item } from './item.js';
import { readTags } from './tags.js';

/** A DXF file taken apart. Names are in upper case. */
export interface DxfDocument {
  name: string;
  /** By variable, such as `$INSUNITS`. */
  header: Map<string, Item>;
  /** By type and name, such as `LAYER 0` or `BLOCK *D1`. */
  tables: Map<string, Item>;
  entities: Item[];
}

const OWNED_TYPES = new Set(['VERTEX', 'ATTRIB']);

function readSections(bytes: Uint8Array, name: string): Item[] {
  const { tags, placeUnit } = readTags(bytes, name);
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
  if (!open && last === 'ENTITIES') return sections;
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
  const sections = readSections(bytes, name);
  const titled = (title: string): Item[] => sections.filter((section) => section.name(2) === title);
  const content = (title: string): Item[] => titled(title).flatMap(({ children }) => children);
  const variables = titled('HEADER').flatMap((section) => section.runs(9));
  const entries = [...content('TABLES'), ...blocksOf(content('BLOCKS'))];
  return {
    name,
    header: new Map(variables.map((variable) => [variable.name(9), variable])),
    tables: new Map(entries.map((entry) => [`${entry.type} ${entry.name(2)}`, entry])),
    entities: nested(content('ENTITIES')),
  };
}

export const headerValue = ({ header }: DxfDocument, variable: string): string | number | undefined =>
  header.get(variable)?.tags[1]?.value;
