import type { CadDocument } from '@node-projects/acad-ts';
import type { Drawing } from '../../model/drawing.js';
import { InputError, messageOf } from '../../model/errors.js';
import { drawingOfDocument } from '../dxf/read.js';
import type { DxfDocument } from '../dxf/reading/document.js';
import { Item } from '../dxf/reading/item.js';
import { asDxf } from './as-dxf.js';
import { type Library, loadLibrary } from './library.js';

/** AutoCAD R14, 2000, 2004, 2007, 2010, 2013 and 2018. */
const VERSIONS = ['AC1014', 'AC1015', 'AC1018', 'AC1021', 'AC1024', 'AC1027', 'AC1032'];

/** Classes whose objects stand for views that a program draws from a 3D model, and how to get the lines themselves. */
const LIVE_VIEWS: [dxfName: RegExp, advice: string][] = [
  [/^ACIDBLOCKREFERENCE$/i, "It is Inventor's own kind of DWG: in Inventor, save a copy as AutoCAD DWG, DXF or PDF."],
  [/^(?:DRAWINGVIEW|ACDBVIEWBORDER)$/i, 'They are drawn from a 3D model: in AutoCAD, run EXPORTLAYOUT, or plot a PDF.'],
];

export function refuseLiveViews({ classes }: CadDocument, name: string): void {
  const used = [...(classes ?? [])].filter(({ instanceCount }) => instanceCount > 0);
  const advice = LIVE_VIEWS.find(([pattern]) => used.some(({ dxfName }) => pattern.test(dxfName)))?.[1];
  if (advice)
    throw new InputError('no-drawing', `${name} does not store its views as entities on the sheet. ${advice}`);
}

function decode(acad: Library, bytes: Uint8Array, name: string): DxfDocument {
  const configuration = Object.assign(new acad.DwgReaderConfiguration(), { keepUnknownEntities: true });
  let failures = 0;
  const dwg = acad.DwgReader.readFromStreamWithConfig(new Uint8Array(bytes).buffer, configuration, (_, event) => {
    if (event.notificationType === acad.NotificationType.Error) failures++;
  });
  refuseLiveViews(dwg, name);
  const document = asDxf(acad, dwg, name);
  for (let i = 0; i < failures; i++) document.model.push(new Item('damaged DWG object'));
  return document;
}

/** Reads a DWG file, by the same path as DXF. */
export async function readDwg(bytes: Uint8Array, name: string): Promise<Drawing> {
  const version = Buffer.from(bytes.subarray(0, 6)).toString('latin1');
  if (!VERSIONS.includes(version)) {
    const message = `${name} is a DWG file of version ${version.replace(/[^\w.]/g, '')}. Those of AutoCAD R14 to 2018 are read: save it as one of them, or as DXF.`;
    throw new InputError('unsupported', message);
  }
  const acad = await loadLibrary(name);
  let document: DxfDocument;
  try {
    document = decode(acad, bytes, name);
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError('damaged', `${name} is damaged or ends early: ${messageOf(cause)}`, { cause });
  }
  return drawingOfDocument(document, 'dwg');
}
