import { boxAbout, boxCentre, grow } from '../../../geometry/box.js';
import { cross, distance, dot, type Point, perp, polar, signedAngle, step, sub } from '../../../geometry/point.js';
import { direction, distanceTo, lengthOf } from '../../../geometry/shape.js';
import { type SpatialIndex, spatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy, median, minBy } from '../../../geometry/statistics.js';
import type { Glyph } from '../../../model/plot.js';
import type { Stroke, TextBox, Tracing } from '../../../model/tracing.js';
import { darkestIn, MARKED } from '../../../raster/darkest.js';
import { indexOf } from '../marks.js';

/** A line of the text layer, as high as its capitals. */
export interface TextLine extends TextBox {
  text: string;
  glyphs: Glyph[];
}

/** The height of capitals over the size of a font, where the page does not show it. */
const USUAL_CAPITALS = 0.72;
/** Letter heights: the widest gap in a line, within one piece of text and between two; and the gap that is a blank. */
const [GAP_IN_RUN, GAP_BETWEEN_RUNS, BLANK] = [1.5, 0.45, 0.28];

interface Placed {
  glyph: Glyph;
  height: number;
  /** From its origin to the same distance beyond its ink as that is before it. */
  width: number;
}

function capitalsOf(glyphs: Glyph[]): number {
  const ratios = glyphs.flatMap(({ sign, angle, box, size }) => {
    if (!/[A-IK-PR-Z\d]/.test(sign) || Math.abs(signedAngle(angle, Math.PI / 2)) > 0.01) return [];
    return (Math.abs(Math.cos(angle)) > 0.5 ? box.maxY - box.minY : box.maxX - box.minX) / size;
  });
  return median(ratios) || USUAL_CAPITALS;
}

/** How far after the end of one glyph another starts, in letter heights, if it is on the same line. */
function gapBetween(first: Placed, second: Placed): number {
  const [along, offset] = [polar(first.glyph.angle), sub(second.glyph.origin, first.glyph.origin)];
  const isAlike =
    Math.abs(signedAngle(first.glyph.angle - second.glyph.angle)) < 0.02 &&
    Math.abs(Math.log(first.height / second.height)) < 0.2;
  const follows = Math.abs(cross(along, offset)) < 0.2 * first.height && dot(along, offset) > 0.3 * first.width;
  const gap = (dot(along, offset) - first.width) / first.height;
  return isAlike && follows && gap < (first.glyph.run === second.glyph.run ? GAP_IN_RUN : GAP_BETWEEN_RUNS)
    ? gap
    : Infinity;
}

function lineOf(row: Placed[]): TextLine {
  const [{ glyph: first }, last] = [row[0], row[row.length - 1]];
  const [along, height] = [polar(first.angle), median(row.map((one) => one.height))];
  const width = dot(along, sub(last.glyph.origin, first.origin)) + last.width;
  const centre = step(step(first.origin, along, width / 2), perp(along), -height / 2);
  const text = row.map((one, i) => (i && gapBetween(row[i - 1], one) > BLANK ? ' ' : '') + one.glyph.sign).join('');
  return { centre, angle: first.angle, width, height, text, glyphs: row.map(({ glyph }) => glyph) };
}

/** Some programs draw Ø as a circle and a stroke, ahead of the text. */
function withDiameterSigns(lines: TextLine[], index: SpatialIndex<Stroke>): TextLine[] {
  return lines.map((line) => {
    const { centre, angle, width, height, text } = line;
    const along = polar(angle);
    const spot: Point = step(centre, along, -width / 2 - 0.8 * height);
    const near = /^[\d.]/.test(text) ? index.near(spot, height).map(({ shape }) => shape) : [];
    const ring = near.find(
      (shape) =>
        shape.type === 'circle' &&
        Math.abs(shape.radius / height - 0.5) < 0.25 &&
        Math.abs(cross(along, sub(shape.centre, spot))) < 0.35 * height &&
        Math.abs(dot(along, sub(shape.centre, spot))) < 0.9 * height &&
        near.some(
          (bar) =>
            bar.type === 'line' &&
            distanceTo(bar, shape.centre) < 0.1 * height &&
            lengthOf(bar) < 2.2 * height &&
            Math.abs(Math.abs(dot(direction(bar), along)) - 0.5) < 0.3,
        ),
    );
    if (ring?.type !== 'circle') return line;
    const more = dot(along, sub(centre, ring.centre)) + ring.radius - width / 2;
    return { ...line, text: `Ø${text}`, width: width + more, centre: step(centre, along, -more / 2) };
  });
}

/** And ° as a small circle after it. */
function withDegreeSign(line: TextLine, index: SpatialIndex<Stroke>): TextLine {
  const { centre, angle, width, height, text } = line;
  const along = polar(angle);
  const spot = step(step(centre, along, width / 2 + 0.4 * height), perp(along), -0.35 * height);
  const isSign = ({ shape }: Stroke): boolean =>
    shape.type === 'circle' && shape.radius < 0.25 * height && distance(shape.centre, spot) < 0.45 * height;
  if (!/\d$/.test(text) || !index.near(spot, height / 2).some(isSign)) return line;
  return { ...line, text: `${text}°`, width: width + 0.7 * height, centre: step(centre, along, 0.35 * height) };
}

/** And ↧ as a stem with a bar and two barbs, ahead of the depth of a hole. */
function withDepthSign(line: TextLine, index: SpatialIndex<Stroke>): TextLine {
  const { centre, angle, width, height, text } = line;
  const along = polar(angle);
  const spot = step(centre, along, -width / 2 - height);
  const small = (/^[\d.]/.test(text) ? index.near(spot, height) : []).flatMap(({ shape }) =>
    shape.type === 'line' && lengthOf(shape) < 1.5 * height ? shape : [],
  );
  const leavingAt = (p: Point): number[] =>
    small.filter((one) => distanceTo(one, p) < 0.05 * height).map((one) => Math.abs(dot(direction(one), along)));
  const stem = small.find((one) => {
    const [top, foot] = [one.a, one.b].sort((p, q) => cross(along, sub(p, q)));
    const barbs = leavingAt(foot).filter((cosine) => cosine > 0.2 && cosine < 0.9);
    const isUpright = Math.abs(dot(direction(one), along)) < 0.1 && lengthOf(one) > 0.6 * height;
    return isUpright && barbs.length === 2 && leavingAt(top).some((cosine) => cosine > 0.99);
  });
  if (!stem) return line;
  const more = dot(along, sub(centre, stem.a)) + 0.4 * height - width / 2;
  return { ...line, text: `↧${text}`, width: width + more, centre: step(centre, along, -more / 2) };
}

/** The lines of the text layer that have ink under them. */
export function textLinesOf(tracing: Tracing): TextLine[] {
  const { plot, grey } = tracing.bitmap;
  const inked = (plot?.glyphs ?? []).filter(({ box }) => darkestIn(grey, grow(box, 0.5)) < MARKED);
  // Bold type may be the same text set twice.
  const twins = groupBy(inked, ({ sign, origin, size }) =>
    [sign, Math.round((8 * origin.x) / size), Math.round((8 * origin.y) / size)].join(),
  );
  const glyphs = [...twins.values()].map(([first]) => first);
  const capitals = new Map([...groupBy(glyphs, ({ font }) => font)].map(([font, own]) => [font, capitalsOf(own)]));
  const placed = glyphs.map((glyph): Placed => {
    const height = glyph.size * (capitals.get(glyph.font) ?? USUAL_CAPITALS);
    return {
      glyph,
      height,
      width: Math.max(0.1 * height, 2 * dot(polar(glyph.angle), sub(boxCentre(glyph.box), glyph.origin))),
    };
  });
  const index = spatialIndex(placed, ({ glyph }) => boxAbout(glyph.origin, 0));
  const next = new Map<Placed, Placed>();
  const followers = new Set<Placed>();
  for (const one of placed) {
    const after = minBy(index.near(one.glyph.origin, one.width + GAP_IN_RUN * one.height), (other) =>
      gapBetween(one, other),
    );
    if (!after || followers.has(after)) continue;
    next.set(one, after);
    followers.add(after);
  }
  const rows = placed
    .filter((one) => !followers.has(one))
    .map((first) => {
      const row = [first];
      for (let one = next.get(first); one; one = next.get(one)) row.push(one);
      return row;
    });
  const strokes = indexOf(tracing.strokes.filter(({ plotted }) => plotted));
  return withDiameterSigns(rows.map(lineOf), strokes).map((line) =>
    withDepthSign(withDegreeSign(line, strokes), strokes),
  );
}
