import { distance, type Point } from '../../../../geometry/point.js';
import { distanceTo, type Ellipse, isRound, type Path } from '../../../../geometry/shape.js';
import { maxBy } from '../../../../geometry/statistics.js';
import type { Figure } from '../../../../model/dimension.js';
import { indexOf, isAxial, isLine, type Mark, type Measures, markLength, without } from '../../marks.js';
import { isClosed, type Link, pointsAlong, smoothChains } from './chains.js';
import { growEllipse } from './ellipses.js';

/** An ellipse or a freehand curve, and the traced pieces that it replaces. */
export interface Curve {
  shape: Ellipse | Path;
  marks: Mark[];
}

/** Text heights: the longest straight stretch of a freehand curve, if it is level or upright and if it slopes. */
const [LONGEST_LEVEL, LONGEST_SLOPE] = [2.5, 8];
/** Radians. An arc that turns further was drawn with compasses. */
const LONGEST_SWEEP = 3;

/** Tells the arcs that were drawn with compasses: they are dimensioned, or share their centre or their radius. */
function compassTest(marks: Mark[], figures: Figure[], { slack }: Measures): (mark: Mark) => boolean {
  const radial = figures.flatMap((figure) => ('tip' in figure ? [figure] : []));
  const circles = marks.flatMap(({ shape }) => (shape.type === 'circle' ? [shape] : []));
  return ({ shape }) => {
    if (!isRound(shape)) return false;
    const shares = (centre: Point): boolean => distance(centre, shape.centre) < slack + 0.05 * shape.radius;
    return (
      circles.some(({ centre }) => shares(centre)) ||
      radial.some(
        ({ centre, tip }) =>
          distanceTo(shape, tip) < 2 * slack || Math.abs(distance(centre, tip) / shape.radius - 1) < 0.04,
      )
    );
  };
}

function ellipsesIn(chains: Link[][], pieces: Mark[], measures: Measures): Curve[] {
  const index = indexOf(pieces);
  const taken = new Set<Mark>();
  const curves: Curve[] = [];
  for (const chain of chains.toSorted((p, q) => q.length - p.length)) {
    for (;;) {
      const seeds = [2, 3, 4]
        .flatMap((size) => chain.slice(size - 1).map((_, i) => chain.slice(i, i + size).map((link) => link.mark)))
        .filter((seed) => !seed.some((mark) => taken.has(mark)) && seed.filter((mark) => !isLine(mark)).length > 1);
      const grown = seeds.flatMap((seed) => growEllipse(seed, index, taken, measures) ?? []);
      const best = maxBy(grown, ({ marks }) => marks.length);
      if (!best) break;
      curves.push(best);
      for (const mark of best.marks) taken.add(mark);
    }
  }
  return curves;
}

/** Ruled outlines alternate between lines and fillets. A freehand curve runs from one radius straight into another. */
function isFreehand(chain: Link[], text: number): boolean {
  // Between two shallow arcs, a short line is only the flat top of a wave.
  const isShallow = (link?: Link): boolean => link?.mark.shape.type === 'arc' && link.mark.shape.sweep < 1;
  const isCrest = ({ mark }: Link, i: number): boolean =>
    isLine(mark) && markLength(mark) < 2 * text && isShallow(chain[i - 1]) && isShallow(chain[i + 1]);
  const shapes = chain.filter((link, i) => !isCrest(link, i)).map(({ mark }) => mark.shape);
  const blends = shapes.filter((shape, i) => shape.type === 'arc' && shapes[i + 1]?.type === 'arc').length;
  return blends > 1 && chain.length > 3;
}

/** Joins traced pieces into ellipses and splines. `figures` are the sheet's dimensions. */
export function findCurves(marks: Mark[], figures: Figure[], measures: Measures): Curve[] {
  const { text } = measures;
  const isCompassed = compassTest(marks, figures, measures);
  const isRuled = (mark: Mark): boolean =>
    isLine(mark) && markLength(mark) > (isAxial(mark.shape) ? LONGEST_LEVEL : LONGEST_SLOPE) * text;
  const pieces = marks.filter((mark) => mark.shape.type !== 'circle' && !isCompassed(mark) && !isRuled(mark));
  const ellipses = ellipsesIn(smoothChains(pieces, measures), pieces, measures);
  const rest = without(
    pieces,
    ellipses.flatMap((curve) => curve.marks),
  ).filter(({ shape, pattern }) => pattern === 'solid' && !(shape.type === 'arc' && shape.sweep > LONGEST_SWEEP));
  const splines = smoothChains(rest, measures)
    .filter((chain) => isFreehand(chain, text))
    .map(
      (chain): Curve => ({
        shape: { type: 'spline', points: pointsAlong(chain, isClosed(chain, measures), text) },
        marks: chain.map((link) => link.mark),
      }),
    );
  return [...ellipses, ...splines].filter(({ shape }) => markLength({ shape }) > 2.5 * text);
}
