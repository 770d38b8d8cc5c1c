import { boxCentre, unite } from '../../../geometry/box.js';
import { distance, heading, midpoint, norm, type Point, radians, sub } from '../../../geometry/point.js';
import { line } from '../../../geometry/shape.js';
import { maxBy } from '../../../geometry/statistics.js';
import { apply } from '../../../geometry/transform.js';
import { type Figure, measure } from '../../../model/dimension.js';
import type { Note } from '../../../model/drawing.js';
import { anglesBetween, angleThrough } from '../../cad/angle.js';
import { measuredPoints, type Piece } from '../../cad/pieces.js';
import { mapAngle } from '../../cad/project.js';
import { noteBox } from '../../layout/extent.js';
import { readingAngle, usualTextPlace } from '../../layout/text-place.js';
import { DIMENSION_FLAG, DIMENSION_TYPE, type DimensionStyle, MIDDLE_CENTRE } from '../dimension-style.js';
import { calloutOf, styleOf } from './dimension-text.js';
import type { DxfDocument } from './document.js';
import type { Item } from './item.js';
import { readMtext, readText } from './notes.js';

const TYPE_BITS = 7;
/** Beyond these decimals, a measurement holds only the rounding of its points. */
const VALUE_DECIMALS = 7;

/** In text heights. A block whose text is further than this from where the entity says is out of date. */
const BLOCK_TEXT_WITHIN = 8;

/** The longest text in the dimension's drawn block, and the middle of all its text. */
function drawnText(item: Item, document: DxfDocument): (Note & { middle: Point }) | undefined {
  const pieces = document.tables.get(`BLOCK ${item.name(2)}`)?.children.flatMap((child) => {
    if (child.type === 'MTEXT') return readMtext(child, '');
    return child.type === 'TEXT' ? readText(child, '') : [];
  });
  const notes = pieces?.flatMap((piece) => ('note' in piece ? piece.note : [])) ?? [];
  const longest = maxBy(notes, ({ text }) => text.length);
  return longest && { ...longest, middle: boxCentre(unite(notes.map(noteBox))) };
}

/** Group 11 should be the middle of the text, but some programs put a corner there, and some nothing. */
function textPlace(item: Item, drawn: ReturnType<typeof drawnText>): Point | undefined {
  const stated = norm(item.point(11)) ? apply(item.plane(), item.point(11)) : undefined;
  if (!drawn || !stated) return stated ?? drawn?.middle;
  const isCorner = item.number(71, MIDDLE_CENTRE) !== MIDDLE_CENTRE;
  return isCorner && distance(stated, drawn.middle) < BLOCK_TEXT_WITHIN * drawn.height ? drawn.middle : stated;
}

/** AutoCAD means the angle in whose sector the arc lies. LibreCAD allows larger ones, which only the text reveals. */
function angleOfLines(item: Item, drawn?: Note): Figure | undefined {
  const [first, second] = [line(item.point(13), item.point(14)), line(item.point(15), item.point(10))];
  const angles = anglesBetween(first, second, apply(item.plane(), item.point(16)));
  const typed = item.text(1) && !item.text(1).includes('<>');
  const shown = typed ? Number.NaN : Number.parseFloat(drawn?.text ?? '');
  return angles.find((angle) => Math.abs(measure(angle) - shown) <= 1) ?? angles[0];
}

function figureOf(item: Item, drawn?: Note): Figure | undefined {
  const [base, a, b, tip] = [10, 13, 14, 15].map((code) => item.point(code));
  const turned = (angle: number): number => mapAngle(item.plane(), radians(angle));
  // A jogged radius runs from the true centre to its chord point. Its other points are the false centre and the jog.
  if (item.type === 'LARGE_RADIAL_DIMENSION') return { kind: 'radius', centre: base, tip: a };
  switch (item.number(70) & TYPE_BITS) {
    case DIMENSION_TYPE.rotated:
      return { kind: 'linear', a, b, direction: turned(item.number(50)), lineAt: base };
    case DIMENSION_TYPE.aligned:
      return { kind: 'linear', a, b, direction: heading(sub(b, a)), lineAt: base };
    case DIMENSION_TYPE.angleOfLines:
      return angleOfLines(item, drawn);
    case DIMENSION_TYPE.diameter:
      return { kind: 'diameter', centre: midpoint(base, tip), tip };
    case DIMENSION_TYPE.radius:
      return { kind: 'radius', centre: base, tip };
    case DIMENSION_TYPE.angleOfPoints:
      return angleThrough(tip, a, b, base);
    case DIMENSION_TYPE.ordinate: {
      const axis = item.number(70) & DIMENSION_FLAG.ordinateOfX ? 0 : 90;
      return { kind: 'ordinate', a: base, b: a, direction: turned(axis - item.number(51)), lineAt: b };
    }
    default:
      return undefined;
  }
}

/** Says that an entity is in a layout: model length over paper length, where a viewport shows these points. */
export type Paper = (points: Point[]) => number | undefined;

/** The printed number over the drawn length. */
function factorOf(figure: Figure, { DIMLFAC }: DimensionStyle, drawn?: Note, paper?: Paper): number {
  if (figure.kind === 'angle') return 1;
  // A negative factor applies in paper space only.
  if (!paper) return DIMLFAC > 0 ? DIMLFAC : 1;
  const [stated, scale] = [Math.abs(DIMLFAC) || 1, paper(measuredPoints({ figure, textAt: { x: 0, y: 0 } }))];
  if (!scale || DIMLFAC < 0 || Math.abs(stated / scale - 1) < 1e-3) return stated;
  // A dimension that is associated with the model takes the viewport's scale unasked. Its drawn text tells.
  const shown = Number(/\d*[.,]?\d+/.exec(drawn?.text ?? '')?.[0].replace(',', '.'));
  const misfit = (factor: number): number => Math.abs(Math.log(shown / (measure(figure) * factor)));
  return misfit(stated) < misfit(stated * scale) ? stated : stated * scale;
}

export function readDimension(item: Item, id: string, document: DxfDocument, paper?: Paper): Piece[] {
  const drawn = drawnText(item, document);
  const figure = figureOf(item, drawn);
  if (!figure || !Number.isFinite(measure(figure))) return [];
  const { kind } = figure;
  const style = styleOf(item, document);
  const factor = factorOf(figure, style, drawn, paper);
  const value = Number((measure(figure) * factor).toFixed(VALUE_DECIMALS));
  const textHeight = drawn?.height || style.DIMTXT * (style.DIMSCALE || 1);
  const usual = usualTextPlace(figure, textHeight);
  const dimension = {
    id,
    kind,
    ...calloutOf(item.text(1), kind, value, style),
    figure,
    textAt: textPlace(item, drawn) ?? usual.at,
    textAngle: readingAngle(drawn?.angle ?? (radians(item.number(53)) || (style.DIMTIH ? 0 : usual.angle))),
    textHeight,
    enlargement: 1 / factor,
  };
  return [{ dimension }];
}
