import { boxAround, grow } from '../../../geometry/box.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { parseCallout } from '../../../model/callout/parse.js';
import type { Stroke } from '../../../model/tracing.js';
import { cornersOf, placeIn } from './phrase.js';
import type { Look } from './read-line.js';

/** In letter heights below the middle of a value: where its dimension line may run. */
const [ON_LINE, UNDER_LINE] = [0.65, 1.3];
/** In letter heights: the shortest extension line, and how far a value may be from the middle of its link. */
const [SHORTEST_EXTENSION, OFF_CENTRE] = [1.5, 0.3];

/** In letter heights: no two digits of one number stand further apart. */
const WIDEST_PITCH = 1.4;

/** Where extension lines meet the dimension line of a value, as distances from the start of its text. */
function stationsOf({ line }: Look, strokes: SpatialIndex<Stroke>): number[] {
  const { width, height } = line;
  return strokes.within(grow(boxAround(cornersOf(line)), 4 * height)).flatMap(({ shape }) => {
    if (shape.type !== 'line') return [];
    const [top, foot] = [shape.a, shape.b].map((end) => placeIn(line, end)).sort((p, q) => p.y - q.y);
    const length = foot.y - top.y;
    const isAcross = length > SHORTEST_EXTENSION * height && Math.abs(foot.x - top.x) < 0.1 * length;
    if (!isAcross || top.y > UNDER_LINE * height || foot.y < ON_LINE * height) return [];
    return [top.x + ((foot.x - top.x) * (height - top.y)) / length + width / 2];
  });
}

/** Whether a number stands in the middle of a link that leaves no room for more. */
export function fillsLink(look: Look, strokes: SpatialIndex<Stroke>): boolean {
  const { line, spellings } = look;
  if (!/^\d+(?:[.,]\d+)?$/.test(spellings[0]?.text)) return false;
  const stations = stationsOf(look, strokes).map((at) => (at - line.width / 2) / line.height);
  const ends = stations.filter((at) => at > 0.4 && at < line.width / line.height / 2 + 0.8);
  return ends.some((end) => stations.some((start) => Math.abs(start + end) / 2 < OFF_CENTRE));
}

/** The index of the sign that starts a second value, where the values of two short links of a chain run together. */
export function secondLink(look: Look, strokes: SpatialIndex<Stroke>): number | undefined {
  const { path, line } = look;
  const text = path.map(({ sign }) => sign).join('');
  if (!/^\d[\d., ]+$/.test(text)) return undefined;
  const decimals = /[.,](\d+)$/.exec(text)?.[1].length;
  const first = decimals && new RegExp(`^\\d+[.,]\\d{${decimals}}(?= ?\\d+[.,]\\d)`).exec(text);
  if (first && !/^\d\d?\.\d\d\.\d\d$/.test(text)) return first[0].length;
  const stations = stationsOf(look, strokes);
  const isCentred = (from: number, to: number, station: number): boolean => {
    const signs = path.slice(from, to).filter(({ sign }) => sign !== ' ');
    if (!(parseCallout(text.slice(from, to))?.value ?? 0)) return false;
    const middle = (signs[0].at + signs[signs.length - 1].at) / 2;
    return stations.some(
      (other) =>
        Math.abs((station + other) / 2 - middle) < OFF_CENTRE * line.height &&
        Math.abs(other - station) > line.height / 2,
    );
  };
  return [...path.keys()].slice(1).find((index) => {
    const [before, after] = [path[index - 1], path[index + Number(text[index] === ' ')] ?? path[index]];
    return stations.some(
      (at) =>
        at > before.at &&
        at < after.at &&
        ((/^\d+$/.test(text) && after.at - before.at > WIDEST_PITCH * line.height) ||
          (isCentred(0, index, at) && isCentred(index, path.length, at))),
    );
  });
}
