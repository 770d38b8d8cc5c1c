import type { Drawing } from '../../model/drawing.js';
import { assemble } from '../cad/assemble.js';
import { remark } from '../cad/pieces.js';
import { imperial, metric, UNIT, type Unit } from '../cad/units.js';
import { type DxfDocument, headerValue, readDocument } from './reading/document.js';
import { readSpaces } from './reading/layouts.js';

const SURVEY_INCH = 1 / (0.0254 * 39.37);

/** By the value of $INSUNITS. */
// biome-ignore format: a table
const UNITS: (Unit | undefined)[] = [
  undefined, UNIT.in, UNIT.ft, UNIT.mi, UNIT.mm, UNIT.cm, UNIT.m, UNIT.km, UNIT.uin, UNIT.mil, UNIT.yd,
  metric('ångströms', 1e-7), metric('nanometres', 1e-6), UNIT.um, UNIT.dm, metric('decametres', 1e4),
  metric('hectometres', 1e5), metric('gigametres', 1e12), metric('astronomical units', 1.495978707e14),
  metric('light years', 9.4607304725808e18), metric('parsecs', 3.0856775814914e19),
  imperial('US survey feet', 12 * SURVEY_INCH), imperial('US survey inches', SURVEY_INCH),
  imperial('US survey yards', 36 * SURVEY_INCH), imperial('US survey miles', 63_360 * SURVEY_INCH),
];

/** Layers follow the linetypes; views and the frame are left to `classifyCad`. */
export function drawingOfDocument(document: DxfDocument, type: Drawing['source']['type']): Drawing {
  const { pieces, text } = readSpaces(document);
  const code = Number(headerValue(document, '$INSUNITS') ?? 0);
  if (code && !UNITS[code])
    pieces.push({ finding: remark('units-assumed', 'doubt', `The file's unit has the unknown number ${code}.`) });
  if (document.recoded) {
    const message = `The file should be in UTF-8, but was saved again in another encoding. Its text is read as code page ${document.recoded}.`;
    pieces.push({ finding: remark('encoding', 'note', message) });
  }
  return assemble(pieces, {
    source: { type, name: document.name },
    unit: UNITS[code],
    text,
    // Imperial is the default of many programs, so only metric is evidence.
    metric: headerValue(document, '$MEASUREMENT') === 1 || undefined,
  });
}

/** Reads text or binary DXF. */
export const readDxf = (bytes: Uint8Array, name: string): Drawing =>
  drawingOfDocument(readDocument(bytes, name), 'dxf');
