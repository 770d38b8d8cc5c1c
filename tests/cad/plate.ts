import { unite } from '../../src/geometry/box.js';
import { boxOf } from '../../src/geometry/shape.js';
import { convert, type Drawing } from '../../src/index.js';
import { bytesOf, dxf } from './drawings.js';

export const TABLES = '0=DIMSTYLE 2=STANDARD 140=2.5 271=3 272=2 78=8 284=8';

/** Overrides of DIMLFAC and DIMPOST. */
export const styled = (factor: number, post = '') =>
  `1001=ACAD 1000=DSTYLE 1002={ 1070=144 1040=${factor} ${post && `1070=3 1000=${post} `}1002=}`;
export const outline = (w: number, h: number, more = '') =>
  `0=LWPOLYLINE ${more} 70=1 10=0 20=0 10=${w} 20=0 10=${w} 20=${h} 10=0 20=${h}`;
export const width = (w: number, more = '') => `0=DIMENSION 70=0 10=0 20=-9 13=0 23=0 14=${w} 24=0 ${more}`;
export const height = (h: number, more = '') => `0=DIMENSION 70=0 50=90 10=-9 20=0 13=0 23=0 14=0 24=${h} ${more}`;
export const plate = (w: number, h: number, onWidth = '', onHeight = onWidth) =>
  `${outline(w, h)} ${width(w, onWidth)} ${height(h, onHeight)}`;

/** Width and height of the contour, in millimetres. */
export function sizeOf({ entities, units }: Drawing): number[] {
  const box = unite(entities.filter(({ layer }) => layer === 'CONTOUR').map(({ shape }) => boxOf(shape)));
  return [box.maxX - box.minX, box.maxY - box.minY].map((side) => +(side * (units === 'in' ? 25.4 : 1)).toFixed(3));
}

/** Runs the whole chain, and gives what the tests look at. */
export async function outcome(file: string | Uint8Array) {
  const { drawing, report, files } = await convert(typeof file === 'string' ? bytesOf(file) : file);
  return {
    drawing,
    written: files.find(({ suffix }) => suffix === '.dxf').content,
    status: report.status,
    mm: sizeOf(drawing),
    codes: report.findings.map(({ code }) => code),
    texts: report.dimensions.map(({ text }) => text),
    holes: drawing.entities.flatMap(({ shape }) => (shape.type === 'circle' ? shape : [])),
  };
}

export const converted = (entities: string, parts = {}) => outcome(dxf(entities, { tables: TABLES, ...parts }));
