import { alongOf, type Carrier, stretch } from '../../geometry/carrier.js';
import { intersect } from '../../geometry/intersect.js';
import { dot, type Point, perp, polar, step, sub } from '../../geometry/point.js';
import { type Line, lengthOf, line, pointAt } from '../../geometry/shape.js';
import { sum } from '../../geometry/statistics.js';
import { printedNumber } from '../../model/callout/format.js';
import type { Callout } from '../../model/callout.js';
import type { Note } from '../../model/drawing.js';
import { LINE_PITCH, textWidth } from './lettering.js';

/** A dimension's text as a rectangle. `height` is that of its capitals, and `depth` that of all its lines. */
export interface Label {
  centre: Point;
  angle: number;
  width: number;
  height: number;
  depth: number;
}

export type TextRun = Pick<Note, 'text' | 'at' | 'height' | 'angle'>;

/** A stretch of text: one string, or two that are stacked. */
export type Stretch = [string] | [upper: string, lower: string];

/** In text heights: stacked deviations, the clear space round a label, and that before and within a stack. */
export const DEVIATION_HEIGHT = 0.7;
export const TEXT_GAP = 0.25;
const STACK_SPACE = 0.25;

/** Limits are the size itself, so they are written as large as any other. */
export const stackedHeight = ({ tolerance }: Callout): number => (tolerance?.style === 'limits' ? 1 : DEVIATION_HEIGHT);

const DEVIATIONS = /([+−-]? ?[\d.,]+[°']?) ?\/ ?([+−-]? ?[\d.,]+[°']?)/g;

/** The text after the number, with its deviations stacked. */
export function suffixStretches(suffix: string, { tolerance }: Callout): Stretch[] {
  const pairs = tolerance?.style === 'deviations' ? [...suffix.matchAll(DEVIATIONS)] : [];
  const match = pairs.find(([pair]) => /[+−-]/.test(pair));
  if (!match) return [[suffix]];
  return [
    [suffix.slice(0, match.index)],
    [match[1].trim(), match[2].trim()],
    [suffix.slice(match.index + match[0].length)],
  ];
}

export function stretchesOf(callout: Callout): Stretch[] {
  const number = printedNumber(callout);
  const limits = callout.tolerance?.style === 'limits' ? number.split('/') : [];
  const middle: Stretch = limits.length === 2 ? [limits[0], limits[1]] : [number];
  return [[callout.prefix], middle, ...suffixStretches(callout.suffix, callout)];
}

function rowsOf(callout: Callout): Stretch[][] {
  const rows: Stretch[][] = [[]];
  for (const part of stretchesOf(callout)) {
    if (part.length === 2) rows[rows.length - 1].push(part);
    else {
      for (const [i, text] of part[0].split('\n').entries()) {
        if (i) rows.push([]);
        const row = rows[rows.length - 1];
        const last = row.at(-1);
        if (last?.length === 1) last[0] += text;
        else if (text) row.push([text]);
      }
    }
  }
  return rows;
}

const widthOf = (part: Stretch, stacked: number): number =>
  part.length === 1 ? textWidth(part[0], 1) : STACK_SPACE + Math.max(...part.map((text) => textWidth(text, stacked)));

/** The point `along` the label's direction of reading and `up` from its centre. */
export const onLabel = ({ centre, angle }: Pick<Label, 'centre' | 'angle'>, along: number, up: number): Point =>
  step(step(centre, polar(angle), along), perp(polar(angle)), up);

/** Sets a callout about its centre. Several lines start one below the other, as in a note. */
export function setLabel(
  callout: Callout,
  centre: Point,
  angle: number,
  height: number,
): { label: Label; runs: TextRun[] } {
  const [rows, stacked] = [rowsOf(callout), stackedHeight(callout)];
  const width = Math.max(...rows.map((row) => sum(row.map((part) => widthOf(part, stacked)))));
  const depths = rows.map((row) => (row.some((part) => part.length === 2) ? 2 * stacked + STACK_SPACE : 1));
  const depth = sum(depths) + (rows.length - 1) * (LINE_PITCH - 1);
  const runs: TextRun[] = [];
  const put = (text: string, along: number, up: number, size: number): void => {
    runs.push({ text, at: onLabel({ centre, angle }, along * height, up * height), height: size * height, angle });
  };
  let top = depth / 2;
  for (const [i, row] of rows.entries()) {
    const middle = top - depths[i] / 2;
    let along = -width / 2;
    for (const part of row) {
      if (part.length === 1) put(part[0], along, middle - 0.5, 1);
      else {
        put(part[0], along + STACK_SPACE, middle + STACK_SPACE / 2, stacked);
        put(part[1], along + STACK_SPACE, middle - STACK_SPACE / 2 - stacked, stacked);
      }
      along += widthOf(part, stacked);
    }
    top -= depths[i] + LINE_PITCH - 1;
  }
  return { label: { centre, angle, width: width * height, height, depth: depth * height }, runs };
}

/** The four sides of the label with its clear space, the bottom first. */
export function sidesOf(label: Label): Line[] {
  const [along, up] = [label.width, label.depth].map((size) => size / 2 + TEXT_GAP * label.height);
  const corners = [
    onLabel(label, -along, -up),
    onLabel(label, along, -up),
    onLabel(label, along, up),
    onLabel(label, -along, up),
  ];
  return corners.map((corner, i) => line(corner, corners[(i + 1) % 4]));
}

/** How far the label reaches from its centre in a direction. */
export const reachOf = ({ angle, width, depth }: Label, towards: Point): number =>
  (Math.abs(dot(polar(angle), towards)) * width + Math.abs(dot(perp(polar(angle)), towards)) * depth) / 2;

/** What is left of a line where the label interrupts it. A line that only runs close beneath the text stays whole. */
export function clearOf(label: Label, carrier: Carrier): Carrier[] {
  const isUnder = (p: Point): boolean => {
    const [along, up] = [polar(label.angle), perp(polar(label.angle))].map((axis) =>
      Math.abs(dot(sub(p, label.centre), axis)),
    );
    return along < label.width / 2 + TEXT_GAP * label.height && up < label.depth / 2;
  };
  const crossings = sidesOf(label).flatMap((side) => intersect(side, carrier).map((p) => alongOf(carrier, p)));
  const cuts = [0, ...crossings.sort((a, b) => a - b), lengthOf(carrier)];
  const parts = cuts
    .slice(1)
    .flatMap((to, i) => (to - cuts[i] > label.height * 1e-6 ? stretch(carrier, cuts[i], to) : []));
  const clear = parts.filter((part) => !isUnder(pointAt(part, 0.5)));
  return clear.length && clear.length === parts.length ? [carrier] : clear;
}

/** A box or an underline is drawn only where the text does not say the same in letters. */
export const isBoxed = ({ basic, text }: Callout): boolean => Boolean(basic) && !/BSC|BASIC|\[/i.test(text);
export const isUnderlined = ({ notToScale, text }: Callout): boolean => Boolean(notToScale) && !/N\.?T\.?S/i.test(text);
