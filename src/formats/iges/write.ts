import { type Drawing, type Layer, layerSchema } from '../../model/drawing.js';
import { toUnicodeEscapes } from '../cad/escapes.js';
import { LAYERS } from '../layout/layers.js';
import { ENLARGEMENT_FORM, LINE_FONT, SYSTEM_NAME, TYPE } from './entity-types.js';
import { addDimension } from './write-dimension.js';
import { addHatch, addNote, addShape } from './write-entities.js';
import { type Entry, IgesWriter, reals, type Value } from './writer.js';

const UNITS = { in: [1, 'INCH'], mm: [2, 'MM'] };
/** The standard demands a date. A fixed one keeps the output the same from run to run. */
const DATE = '19700101.000000';
/** Bits of an integer; then the largest power of ten and the digits of a single and of a double. */
const NUMBER_FORMATS = [32, 38, 6, 308, 15];
const LINE_WIDTH = { mm: 0.25, in: 0.01 };
const RESOLUTION = 1e-6;
const VERSION_5_3 = 11;

function globals({ source, units }: Drawing): Value[] {
  const name = toUnicodeEscapes(source.name);
  const sender = [',', ';', name, name, SYSTEM_NAME, SYSTEM_NAME, ...NUMBER_FORMATS, name];
  return [
    ...sender,
    ...reals(1),
    ...UNITS[units],
    1,
    ...reals(LINE_WIDTH[units]),
    DATE,
    ...reals(RESOLUTION, 0),
    '',
    '',
    VERSION_5_3,
    0,
    DATE,
  ];
}

function on(layer: Layer): Entry {
  return { level: layerSchema.options.indexOf(layer) + 1, annotation: layer !== 'CONTOUR' && layer !== 'HIDDEN' };
}

/** A 2D drawing in IGES 5.3. Layers become levels, numbered from 1. */
export function writeIges(drawing: Drawing): string {
  const file = new IgesWriter();
  for (const { layer, shape, linetype = LAYERS[layer].linetype } of drawing.entities) {
    addShape(file, shape, { ...on(layer), lineFont: LINE_FONT[linetype] });
  }
  for (const hatch of drawing.hatches) addHatch(file, hatch, on('HATCH'));
  for (const note of drawing.notes) addNote(file, [note], on(note.layer));
  const enlargements = new Map(drawing.views.map(({ id, enlargement }) => [id, enlargement]));
  for (const dimension of drawing.dimensions) {
    const pointer = addDimension(file, dimension, drawing.textHeight, on('DIMENSION'));
    const enlargement = enlargements.get(dimension.view ?? '') ?? 1;
    if (enlargement !== 1) file.add(TYPE.property, [2, pointer, ...reals(enlargement)], { form: ENLARGEMENT_FORM });
  }
  return file.text(`2D drawing written by ${SYSTEM_NAME}`, globals(drawing));
}
