import type { Drawing } from '../../model/drawing.js';
import { assemble } from '../cad/assemble.js';
import type { Piece } from '../cad/pieces.js';
import { type DxfDocument, headerValue, readDocument } from './reading/document.js';
import { EntityReader } from './reading/entities.js';
import type { Item } from './reading/item.js';

/** Millimetres, by the value of $INSUNITS. */
const UNIT_LENGTHS: Record<number, number> = { 1: 25.4, 2: 304.8, 4: 1, 5: 10, 6: 1000, 13: 0.001, 14: 100 };

const isOnPaper = (item: Item): boolean => item.before(1001).number(67) === 1;

/** Model space, or the layout of a file that has nothing in model space. */
function piecesOf(document: DxfDocument): Piece[] {
  const reader = new EntityReader(document);
  const onPaperOnly = document.entities.every(isOnPaper);
  return document.entities.flatMap((item) => {
    if (onPaperOnly || !isOnPaper(item)) return reader.read(item);
    return item.type === 'VIEWPORT'
      ? []
      : { skipped: `${item.type}, in paper space`, matters: item.type === 'DIMENSION' };
  });
}

/** Reads text or binary DXF. Layers follow the linetypes; views and the frame are left to `classifyCad`. */
export function readDxf(bytes: Uint8Array, name: string): Drawing {
  const document = readDocument(bytes, name);
  return assemble(piecesOf(document), {
    source: { type: 'dxf', name },
    mmPerUnit: UNIT_LENGTHS[Number(headerValue(document, '$INSUNITS'))],
    // Imperial is the default of many programs, so only metric is evidence.
    metric: headerValue(document, '$MEASUREMENT') === 1 || undefined,
  });
}
