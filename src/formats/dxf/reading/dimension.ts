import { boxCentre, unite } from '../../../geometry/box.js';
import { distance, heading, midpoint, norm, type Point, radians, sub } from '../../../geometry/point.js';
import { line } from '../../../geometry/shape.js';
import { maxBy } from '../../../geometry/statistics.js';
import { apply } from '../../../geometry/transform.js';
import type { Callout } from '../../../model/callout.js';
import { type Figure, measure } from '../../../model/dimension.js';
import type { Note } from '../../../model/drawing.js';
import { anglesBetween, angleThrough } from '../../cad/angle.js';
import type { Piece } from '../../cad/pieces.js';
import { mapAngle } from '../../cad/project.js';
import { noteBox } from '../../layout/extent.js';
import { readingAngle, usualTextPlace } from '../../layout/text-place.js';
import { DIMENSION_FLAG, DIMENSION_TYPE, MIDDLE_CENTRE } from '../dimension-style.js';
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
  // A jogged radius has its true centre and its arrow where a plain one has.
  switch (item.type === 'LARGE_RADIAL_DIMENSION' ? DIMENSION_TYPE.radius : item.number(70) & TYPE_BITS) {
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

/** A single blank hides the text. Such a dimension states nothing. */
const stated = (raw: string, callout: Callout): Callout => (raw === ' ' ? { ...callout, reference: true } : callout);

export function readDimension(item: Item, id: string, document: DxfDocument): Piece[] {
  const drawn = drawnText(item, document);
  const figure = figureOf(item, drawn);
  if (!figure || !Number.isFinite(measure(figure))) return [];
  const { kind } = figure;
  const style = styleOf(item, document);
  // A negative factor applies in paper space only.
  const factor = kind !== 'angle' && style.DIMLFAC > 0 ? style.DIMLFAC : 1;
  const value = Number((measure(figure) * factor).toFixed(VALUE_DECIMALS));
  const textHeight = drawn?.height ?? style.DIMTXT * (style.DIMSCALE || 1);
  const usual = usualTextPlace(figure, textHeight);
  const dimension = {
    id,
    kind,
    callout: stated(item.text(1), calloutOf(item.text(1), kind, value, style)),
    confidence: 1,
    figure,
    textAt: textPlace(item, drawn) ?? usual.at,
    textAngle: readingAngle(drawn?.angle ?? (radians(item.number(53)) || (style.DIMTIH ? 0 : usual.angle))),
    textHeight,
    enlargement: 1 / factor,
  };
  return [{ dimension }];
}
