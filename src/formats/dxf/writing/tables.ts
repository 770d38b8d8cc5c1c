import { type Box, boxCentre } from '../../../geometry/box.js';
import { sum } from '../../../geometry/statistics.js';
import type { Drawing } from '../../../model/drawing.js';
import { dashesOf, LAYERS, type Linetype } from '../../layout/layers.js';
import { type DimensionStyle, isReal, STYLE_VARIABLES, type StyleVariable } from '../dimension-style.js';
import { STYLE_NAME } from './dimension.js';
import { LINETYPE_NAMES, TEXT_STYLES } from './entities.js';
import { type Handles, section, tags } from './tags.js';

/** What the fixed parts of a file refer to. */
export interface Skeleton {
  handles: Handles;
  extent: Box;
  style: DimensionStyle;
  /** The handle of each block's record, by name. */
  blocks: Map<string, string>;
  /** The handle of the plot style, without which AutoCAD refuses a layer. */
  plotStyle: string;
}

const INSUNITS = { mm: 4, in: 1 };
/** The shape of the window that the first view is made for. */
const WINDOW_ASPECT = 1.5;
const ORIGIN = { x: 0, y: 0 };

const variablesOf = (style: DimensionStyle): [StyleVariable, string | number][] =>
  Object.entries(style) as [StyleVariable, string | number][];

/** AutoCAD 2007 is the first version whose text is UTF-8. Some programs take the dimension style from here. */
export function headerSection({ units }: Drawing, { handles, extent, style }: Skeleton): string {
  const dimensionVariables = variablesOf(style).map(([name, value]) => {
    const [code] = STYLE_VARIABLES[name];
    return tags(9, `$${name}`, typeof value === 'string' ? 1 : isReal(code) ? 40 : 70, value);
  });
  const variables = [
    tags(9, '$ACADVER', 1, 'AC1021', 9, '$DWGCODEPAGE', 3, 'ANSI_1252', 9, '$HANDSEED', 5, handles.seed()),
    tags(9, '$INSUNITS', 70, INSUNITS[units], 9, '$MEASUREMENT', 70, Number(units === 'mm')),
    tags(9, '$EXTMIN', 10, { x: extent.minX, y: extent.minY }, 9, '$EXTMAX', 10, { x: extent.maxX, y: extent.maxY }),
    tags(
      9,
      '$LTSCALE',
      40,
      1,
      9,
      '$LWDISPLAY',
      290,
      1,
      9,
      '$TEXTSIZE',
      40,
      style.DIMTXT,
      9,
      '$DIMSTYLE',
      2,
      STYLE_NAME,
    ),
  ];
  return section('HEADER', [...variables, ...dimensionVariables].join(''));
}

/** `entries` are names with the tags that follow them, and a handle where one was given out before. */
function table(handles: Handles, type: string, subclass: string, entries: [string, string, string?][]): string {
  const own = handles.next();
  const isStyle = type === 'DIMSTYLE';
  const records = entries.map(([name, body, handle = handles.next()]) => {
    const head = tags(0, type, isStyle ? 105 : 5, handle, 330, own, 100, 'AcDbSymbolTableRecord');
    return head + tags(100, `AcDb${subclass}TableRecord`, 2, name, 70, 0) + body;
  });
  const head = tags(0, 'TABLE', 2, type, 5, own, 330, '0', 100, 'AcDbSymbolTable', 70, entries.length);
  return head + (isStyle ? tags(100, 'AcDbDimStyleTable', 71, 0) : '') + records.join('') + tags(0, 'ENDTAB');
}

function firstView(extent: Box): string {
  const { x, y } = boxCentre(extent);
  const height = Math.max(extent.maxY - extent.minY, (extent.maxX - extent.minX) / WINDOW_ASPECT);
  return tags(10, 0, 20, 0, 11, 1, 21, 1, 12, x, 22, y, 16, 0, 26, 0, 36, 1, 17, ORIGIN, 40, height, 41, WINDOW_ASPECT);
}

function linetypeTags(dashes: number[]): string {
  const pattern = dashes.map((length, i) => tags(49, i % 2 ? -length : length, 74, 0));
  return tags(3, '', 72, 65, 73, dashes.length, 40, sum(dashes)) + pattern.join('');
}

export function tablesSection(drawing: Drawing, { handles, extent, style, blocks, plotStyle }: Skeleton): string {
  const linetypes = Object.entries(LINETYPE_NAMES).map(([linetype, name]): [string, string] => [
    name,
    linetypeTags(dashesOf(linetype as Linetype, drawing)),
  ]);
  const layers = Object.entries({ 0: LAYERS.TEXT, ...LAYERS }).map(
    ([name, { colourIndex, linetype, weight }]): [string, string] => [
      name,
      tags(62, colourIndex, 6, LINETYPE_NAMES[linetype], 370, Math.round(weight * 100), 390, plotStyle),
    ],
  );
  const lettering = tags(40, 0, 41, 1, 50, 0, 71, 0, 42, style.DIMTXT, 3, 'arial.ttf', 4, '');
  const font = handles.next();
  const variables =
    variablesOf(style)
      .map(([name, value]) => tags(STYLE_VARIABLES[name][0], value))
      .join('') + tags(340, font);
  const tables = [
    table(handles, 'VPORT', 'Viewport', [['*Active', firstView(extent)]]),
    table(handles, 'LTYPE', 'Linetype', [['ByBlock', linetypeTags([])], ['ByLayer', linetypeTags([])], ...linetypes]),
    table(handles, 'LAYER', 'Layer', layers),
    table(handles, 'STYLE', 'TextStyle', [
      [TEXT_STYLES.usual, lettering, font],
      [TEXT_STYLES.unicode, lettering],
    ]),
    table(handles, 'VIEW', 'View', []),
    table(handles, 'UCS', 'UCS', []),
    table(handles, 'APPID', 'RegApp', [['ACAD', '']]),
    table(handles, 'DIMSTYLE', 'DimStyle', [
      ['Standard', variables],
      [STYLE_NAME, variables],
    ]),
    table(
      handles,
      'BLOCK_RECORD',
      'Block',
      [...blocks].map(([name, handle]) => [name, '', handle]),
    ),
  ];
  return section('TABLES', tables.join(''));
}

export function objectsSection({ handles, plotStyle }: Skeleton): string {
  const [root, groups, plotStyles] = [handles.next(), handles.next(), handles.next()];
  const dictionary = (type: string, handle: string, owner: string): string =>
    tags(0, type, 5, handle, 330, owner, 100, 'AcDbDictionary', 281, 1);
  const objects = [
    dictionary('DICTIONARY', root, '0') + tags(3, 'ACAD_GROUP', 350, groups, 3, 'ACAD_PLOTSTYLENAME', 350, plotStyles),
    dictionary('DICTIONARY', groups, root),
    dictionary('ACDBDICTIONARYWDFLT', plotStyles, root),
    tags(3, 'Normal', 350, plotStyle, 100, 'AcDbDictionaryWithDefault', 340, plotStyle),
    tags(0, 'ACDBPLACEHOLDER', 5, plotStyle, 330, plotStyles),
  ];
  return section('OBJECTS', objects.join(''));
}

/** The two object types of `objectsSection` that are not built into the format. */
export function classesSection(): string {
  const declare = (type: string, name: string): string =>
    tags(0, 'CLASS', 1, type, 2, name, 3, 'ObjectDBX Classes', 90, 0, 91, 1, 280, 0, 281, 0);
  return section(
    'CLASSES',
    declare('ACDBDICTIONARYWDFLT', 'AcDbDictionaryWithDefault') + declare('ACDBPLACEHOLDER', 'AcDbPlaceHolder'),
  );
}
