import { boxCentre, diagonal } from '../../geometry/box.js';
import { dot, midpoint, type Point, polar, step, sub } from '../../geometry/point.js';
import { distanceTo, pointAt } from '../../geometry/shape.js';
import { sum } from '../../geometry/statistics.js';
import { apply, invert } from '../../geometry/transform.js';
import type { Dimension } from '../../model/dimension.js';
import type { Drawing } from '../../model/drawing.js';
import { axesOf, coordinate, isSection, linesOf, thirdAxis, type View } from './view.js';

/** Share of a view's diagonal by which a centre line may miss the middle of the view. */
const ON_AXIS = 0.01;
const MM_PER = { mm: 1, in: 25.4 };

const NUMBER = String.raw`(?<![\d.,/])((?:\d+[ -])?\d+/\d+|\d*[.,]?\d+)(?![\d/])\s*(mm\b|in(?:ch)?\b|")?`;
const THICKNESS_FORMS = [
  new RegExp(String.raw`${NUMBER}(?:\s*±\s*[\d.,]+)?\s*(?:THK|THICK|DICK)\b`, 'i'),
  new RegExp(String.raw`\b(?:THK\b\.?|THICKNESS|THICK|(?:BLECH)?DICKE|[ts]\s*=)\s*[:=]?\s*${NUMBER}`, 'i'),
  new RegExp(String.raw`^t\s?${NUMBER}$`),
];
/** These give the thickness of something on the part. */
const COATING = /PAINT|PLATING|COAT|ANODI[SZ]|FILM|ZINC|CHROME|NICKEL|WALL|CASE/i;

function numberOf(text: string): number {
  const fraction = /^(?:(\d+)[ -])?(\d+)\/(\d+)$/.exec(text);
  return fraction
    ? Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3])
    : Number(text.replace(',', '.'));
}

export const mmPerUnit = (drawing: Drawing): number => MM_PER[drawing.units];

export const wordsOf = ({ notes, dimensions, titleBlock }: Drawing): string[] => [
  ...notes.map(({ text }) => text),
  ...dimensions.map(({ callout }) => callout.text),
  titleBlock.material ?? '',
];

/** Each different thickness that the lettering states, in millimetres: `3 THK`, `THICKNESS 1/8`, `t=2,5`. */
export function statedThicknesses(drawing: Drawing): number[] {
  const stated = wordsOf(drawing)
    .filter((text) => !COATING.test(text))
    .flatMap((text) => {
      const [, number, unit] = THICKNESS_FORMS.map((form) => form.exec(text.trim())).find(Boolean) ?? [];
      if (!number) return [];
      return numberOf(number) * (unit ? MM_PER[/mm/i.test(unit) ? 'mm' : 'in'] : mmPerUnit(drawing));
    });
  return [...new Set(stated.filter((thickness) => thickness > 0 && Number.isFinite(thickness)))];
}

export interface TurningAxis {
  /** The axis of space that it runs along. */
  axis: number;
  /** The linear dimensions that reach from one side of it to the other. */
  across: Dimension[];
  /** Other centre lines run beside it, as those of bolt holes do. */
  sideAxes: boolean;
}

export const statesDiameter = ({ callout }: Dimension): boolean =>
  callout.symbol === 'diameter' || callout.symbol === 'thread';

function dimensionsAcross(drawing: Drawing, view: View, sideways: number): Dimension[] {
  const toView = invert(view.toSheet);
  const offset = (p: Point): number => coordinate(view, sub(apply(toView, p), boxCentre(view.box)), sideways);
  return drawing.dimensions.filter(({ figure }) => {
    if (figure?.kind !== 'linear') return false;
    const { a, b, direction } = figure;
    const measured = dot(sub(b, a), polar(direction));
    const crossed = Math.abs(offset(step(a, polar(direction), measured)) - offset(a));
    const centred = Math.abs(offset(midpoint(a, b))) < ON_AXIS * diagonal(view.box);
    return centred && crossed > 0.99 * Math.abs(measured) * mmPerUnit(drawing);
  });
}

/** The share of the view's lines that have a mirror image across its middle. */
function symmetry(view: View, sideways: number): number {
  const centre = boxCentre(view.box);
  const mirror = (p: Point): Point =>
    sideways === axesOf(view)[0] ? { x: 2 * centre.x - p.x, y: p.y } : { x: p.x, y: 2 * centre.y - p.y };
  const shapes = view.shapes;
  const mirrored = (p: Point): boolean =>
    shapes.some((shape) => distanceTo(shape, mirror(p)) < ON_AXIS * diagonal(view.box));
  return sum(shapes.map((shape) => Number(mirrored(pointAt(shape, 0.3))))) / shapes.length;
}

/**
 * The axis about which the view shows a turned part. It takes a Ø across it; or a centre line along it, with
 * symmetry and either hatching or shoulders that run across it, which the outline of a flat part does not have.
 */
export function turningAxis(drawing: Drawing, view: View): TurningAxis | undefined {
  const slack = ON_AXIS * diagonal(view.box);
  const candidates = axesOf(view).map((axis) => {
    const sideways = thirdAxis(axis, view.depth);
    const offset = (p: Point): number => coordinate(view, sub(p, boxCentre(view.box)), sideways);
    const across = dimensionsAcross(drawing, view, sideways);
    const marked = view.centreLines.some(({ a, b }) => Math.abs(offset(a)) < slack && Math.abs(offset(b)) < slack);
    const shoulders = linesOf(view).filter(({ a, b }) => offset(a) * offset(b) < 0).length > 2;
    const looksTurned = marked && (isSection(view) || (shoulders && symmetry(view, sideways) > 0.8));
    const sideAxes = view.centreLines.some(
      ({ a, b }) => Math.abs(offset(a) - offset(b)) < slack && Math.abs(offset(a)) > slack,
    );
    return { axis, across, sideAxes, evidence: 2 * across.filter(statesDiameter).length + Number(looksTurned) };
  });
  const [best] = candidates.filter(({ evidence }) => evidence > 0).sort((a, b) => b.evidence - a.evidence);
  return best;
}
