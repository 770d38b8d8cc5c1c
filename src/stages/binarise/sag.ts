import { BandedLeastSquares, type Terms } from '../../geometry/banded.js';
import type { Point } from '../../geometry/point.js';
import { sum } from '../../geometry/statistics.js';
import type { Bend } from '../../model/image.js';
import { knotsAround } from '../../raster/bend.js';

type Knots = Pick<Bend, 'xs' | 'ys'>;

/** Each round trusts only lines whose slope is nearer to the last round's paper, and lets the paper bend more easily. */
const ROUNDS = [
  { slack: 0.1, stiffness: 3 },
  { slack: 0.07, stiffness: 1 },
  { slack: 0.05, stiffness: 0.3 },
  { slack: 0.035, stiffness: 0.1 },
  { slack: 0.025, stiffness: 0.04 },
  { slack: 0.015, stiffness: 0.02 },
  { slack: 0.01, stiffness: 0.01 },
];
/** A fold kinks all the lines that cross it, each a little more than the last. Any other bending costs this many times more. */
const ACROSS = 200;
/** Where no line tells, the paper is taken to be flat. */
const FLATNESS = 1e-5;

function addStiffness(system: BandedLeastSquares, { xs, ys }: Knots, way: 'x' | 'y', stiffness: number): void {
  const row = xs.length;
  const curve = (i: number, step: number): Terms => [
    [i - step, 1],
    [i, -2],
    [i + step, 1],
  ];
  for (let i = 0; i < row * ys.length; i++) {
    const [hasRight, hasBelow] = [i % row < row - 1, i + row < row * ys.length];
    system.add([[i, 1]], 0, FLATNESS);
    if (hasRight && i % row > 0) system.add(curve(i, 1), 0, stiffness * (way === 'y' ? 1 : ACROSS));
    if (hasBelow && i >= row) system.add(curve(i, row), 0, stiffness * (way === 'x' ? 1 : ACROSS));
    if (hasRight && hasBelow)
      system.add(
        [
          [i, 1],
          [i + 1, -1],
          [i + row, -1],
          [i + row + 1, 1],
        ],
        0,
        stiffness,
      );
  }
}

/**
 * How far the paper has carried its lines aside at each knot: in `y` for lines that should be level, in `x` for upright
 * ones. Lines that were drawn at a slant or curved disagree with their neighbours, and lose their say.
 */
export function fitSag(lines: Point[][], knots: Knots, way: 'x' | 'y'): Float64Array {
  const [size, cell] = [knots.xs.length * knots.ys.length, knots.xs[1] - knots.xs[0]];
  const along = way === 'x' ? 'y' : 'x';
  const pieces = lines.map((points) =>
    points.slice(1).flatMap((b, i) => {
      const a = points[i];
      const length = Math.abs(b[along] - a[along]);
      const terms: Terms = [...knotsAround(knots, b), ...knotsAround(knots, a).map(([k, w]): Terms[number] => [k, -w])];
      return Math.max(length, Math.abs(b[way] - a[way])) < cell ? [{ terms, rise: b[way] - a[way], length }] : [];
    }),
  );
  let sag: Float64Array = new Float64Array(size);
  for (const { slack, stiffness } of ROUNDS) {
    const system = new BandedLeastSquares(size, 2 * knots.xs.length + 2);
    addStiffness(system, knots, way, stiffness);
    for (const line of pieces) {
      const slopes = line.map(({ terms, rise, length }) => (rise - sum(terms.map(([k, w]) => w * sag[k]))) / length);
      const astray = sum(slopes.map((slope) => Math.min(Math.abs(slope), 4 * slack))) / line.length;
      const say = Math.min(1, sum(line.map(({ length }) => length)) / (8 * cell)) / (1 + (astray / slack) ** 2) ** 2;
      for (const [i, { terms, rise, length }] of line.entries()) {
        system.add(terms, rise, (say * cell) / length / (1 + (slopes[i] / (2 * slack)) ** 2) ** 2);
      }
    }
    sag = system.solve();
  }
  return sag;
}
