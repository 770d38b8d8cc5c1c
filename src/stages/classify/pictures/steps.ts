import { element, pathData } from '../../../formats/svg/markup.js';
import { boxAround, corners, grow } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import { line, type Shape } from '../../../geometry/shape.js';
import { type Matrix, transformShape } from '../../../geometry/transform.js';
import type { Layer } from '../../../model/drawing.js';
import type { Bitmap } from '../../../model/image.js';
import { LAYER_COLOURS } from '../../../model/layer-colours.js';
import type { Lettering } from '../../../model/tracing.js';
import type { DebugPicture } from '../../stage.js';
import type { Contents } from '../drawing/contents.js';
import { textCorners } from '../marks.js';
import type { Discrepancy } from '../proof/discrepancy.js';
import type { LineWork } from '../roles/index.js';
import { ROLE_NAMES, ROLES } from '../roles/role.js';
import type { Furniture } from '../sheet/furniture.js';

/** Shapes on the upright sheet that share a line of the legend. */
export interface Key {
  colour: string;
  label: string;
  shapes: Shape[];
}

const WARNING = '#e60000';

const loopOf = (points: Point[]): Shape => ({ type: 'polyline', points: [...points, points[0]] });
const boxesOf = (letterings: Lettering[]): Shape[] => letterings.map((one) => loopOf(textCorners(one)));
const keyOf = (layer: Layer, label: string, shapes: Shape[]): Key => ({ colour: LAYER_COLOURS[layer], label, shapes });
const layerKey = ({ parts }: Contents, layer: Layer, label: string): Key =>
  keyOf(
    layer,
    label,
    parts.filter((part) => part.layer === layer).map(({ shape }) => shape),
  );

const letteringKeys = ({ letterings }: LineWork): Key[] => [
  keyOf('DIMENSION', 'can be read as a value', boxesOf(letterings.filter(({ readings }) => readings.length))),
  keyOf('TEXT', 'other lettering', boxesOf(letterings.filter(({ readings }) => !readings.length))),
];

function roleKeys({ stretches }: LineWork): Key[] {
  const layers = new Map<Layer, string[]>();
  for (const { layer, name } of ROLES.map((role) => ROLE_NAMES[role]))
    layers.set(layer, [...(layers.get(layer) ?? []), name]);
  return [...layers].map(([layer, names]) =>
    keyOf(
      layer,
      names.map((name) => name.replace(/^an? /, '')).join(', '),
      stretches.filter(({ verdict }) => ROLE_NAMES[verdict.role].layer === layer).map(({ shape }) => shape),
    ),
  );
}

const sheetKeys = ({ parts, entries }: Furniture, { views }: Contents): Key[] => [
  keyOf(
    'FRAME',
    'frame and tables',
    parts.map(({ shape }) => shape),
  ),
  keyOf('TEXT', 'entries', boxesOf(entries)),
  keyOf(
    'CONTOUR',
    'views',
    views.map((box) => loopOf(corners(box))),
  ),
];

const dimensionKeys = (contents: Contents): Key[] => [
  keyOf(
    'DIMENSION',
    'value, and the points that it measures',
    contents.dimensions.flatMap(({ lettering, figure }) => [
      ...boxesOf([lettering]),
      ...(figure ? ('a' in figure ? [figure.a, figure.b] : [figure.tip]) : []).map((p) => line(lettering.centre, p)),
    ]),
  ),
  layerKey(contents, 'ANNOTATION', 'leader or symbol'),
  { colour: WARNING, label: 'may be a value, but measures nothing', shapes: boxesOf(contents.doubtful) },
];

const edgeKeys = (contents: Contents): Key[] => [
  layerKey(contents, 'CONTOUR', 'visible edge'),
  layerKey(contents, 'HIDDEN', 'hidden edge'),
  layerKey(contents, 'THIN', 'thin line'),
  layerKey(contents, 'CENTER', 'centre line'),
  keyOf(
    'HATCH',
    'round hatching',
    contents.hatches.flatMap(({ loops }) => loops.flat()),
  ),
];

function proofKeys(contents: Contents, discrepancies: Discrepancy[], text: number): Key[] {
  const places = (kind: Discrepancy['kind']): Shape[] =>
    discrepancies
      .filter((one) => one.kind === kind)
      .map(({ points }) => loopOf(corners(grow(boxAround(points), text / 2))));
  return [
    layerKey(contents, 'CONTOUR', 'visible edge'),
    { colour: WARNING, label: 'ink with nothing on it', shapes: places('ink') },
    keyOf('UNRESOLVED', 'edge with no ink under it', places('no-ink')),
    {
      colour: '#ff7a00',
      label: 'doubtful role, or two edges in one line',
      shapes: [...places('role'), ...places('double')],
    },
  ];
}

/** What each step shows. */
export const stepKeys = (
  work: LineWork,
  furniture: Furniture,
  contents: Contents,
  discrepancies: Discrepancy[],
): Record<string, Key[]> => ({
  lettering: letteringKeys(work),
  roles: roleKeys(work),
  sheet: sheetKeys(furniture, contents),
  dimensions: dimensionKeys(contents),
  edges: edgeKeys(contents),
  proof: proofKeys(contents, discrepancies, work.measures.text),
});

/** What one step has found, over the bitmap. */
export function stepPicture({ grey, toScan, textHeight }: Bitmap, toBitmap: Matrix, keys: Key[]): DebugPicture {
  const paths = keys.map(({ colour, shapes }) =>
    element('path', {
      d: shapes.map((shape) => pathData(transformShape(toBitmap, shape))).join(''),
      fill: 'none',
      stroke: colour,
      'stroke-width': 0.14 * textHeight,
    }),
  );
  const legend = keys.map(({ colour, label }) => ({ colour, label }));
  return { background: { raster: grey, toScan }, overlay: paths.join(''), legend };
}
