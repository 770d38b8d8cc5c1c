import type { CadDocument, Entity } from '@node-projects/acad-ts';
import { degrees } from '../../geometry/point.js';
import { type DxfDocument, readDocument } from '../dxf/reading/document.js';
import { Item } from '../dxf/reading/item.js';
import { SPLINE } from '../dxf/spline-flags.js';
import type { Library } from './library.js';

/** A reader takes the first tag with a code, so this one overrules any that is there. */
function overrule(item: Item, code: number, value: string | number): void {
  item.tags.unshift({ code, value, place: 0 });
}

/** Puts right what the library's DXF writer leaves out or misplaces. */
function mend(acad: Library, entity: Entity, item: Item): void {
  if (entity instanceof acad.Viewport) {
    overrule(item, 51, degrees(entity.twistAngle));
    overrule(item, 69, entity.id);
  } else if (entity instanceof acad.Hatch) {
    for (const tag of item.tags) if (tag.code === 53) tag.value = degrees(Number(tag.value));
  } else if (entity instanceof acad.Spline) {
    if (entity.isClosed) overrule(item, 70, item.number(70) | SPLINE.closed);
  } else if (entity instanceof acad.MultiLeader) {
    const context = item.tags.findIndex(({ code }) => code === 300);
    item.tags.splice(context + 1, 0, { code: 304, value: entity.contextData?.textLabel ?? '', place: 0 });
  } else if (entity instanceof acad.AttributeDefinition) {
    overrule(item, 70, entity.flags);
  } else if (entity instanceof acad.Insert) {
    for (const [i, attribute] of [...entity.attributes].entries()) {
      if (!item.children[i]) continue;
      overrule(item.children[i], 70, attribute.flags);
      overrule(item.children[i], 74, attribute.verticalAlignment);
    }
  }
}

/** A decoded DWG file in the terms of DXF. An entity that does not come through stays as its name, to be counted. */
export function asDxf(acad: Library, dwg: CadDocument, name: string): DxfDocument {
  const chunks: string[] = [];
  acad.DxfWriter.writeToStream({ write: (chunk: string) => void chunks.push(chunk) }, dwg);
  const document = readDocument(Buffer.from(chunks.join('')), name);
  const inBlocks = [...document.tables.values()].flatMap(({ children }) => children);
  const items = new Map(
    [...inBlocks, ...document.model, ...document.layouts.flat()].map((item) => [item.name(5), item]),
  );
  for (const record of dwg.blockRecords ?? []) {
    const block = record.name.toUpperCase();
    const spaces: Record<string, Item[]> = { '*MODEL_SPACE': document.model, '*PAPER_SPACE': document.layouts[0] };
    const content = spaces[block] ?? document.tables.get(`BLOCK ${block}`)?.children ?? document.model;
    for (const entity of record.entities) {
      const item = items.get(entity.handle.toString(16).toUpperCase());
      if (item) mend(acad, entity, item);
      else
        content.push(new Item(`${entity.objectName}, not decoded`, [{ code: 8, value: entity.layer.name, place: 0 }]));
    }
  }
  return document;
}
