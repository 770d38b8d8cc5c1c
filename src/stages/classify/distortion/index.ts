import { arcThrough, fitCircle } from '../../../geometry/fit.js';
import { isRound, lengthOf, pointAt, type Shape } from '../../../geometry/shape.js';
import { weightedQuantile } from '../../../geometry/statistics.js';
import { apply, invert, type Matrix, transformShape } from '../../../geometry/transform.js';
import { type Figure, measure } from '../../../model/dimension.js';
import { isLine } from '../marks.js';
import { moveTerminator, moveText } from '../paper/upright.js';
import type { LineWork } from '../roles/index.js';
import { aspectsOf } from './aspect.js';
import { fitShear, fitStretch, type Gauging } from './fit.js';

/** A value, and the figure between its terminators. */
export interface Sized {
  figure: Figure;
  value: number;
  /** By how much the value may have been rounded. */
  rounding: number;
}

/** The line work as it was drawn, before paper and scanner stretched it, and the way there. */
export interface TrueSheet {
  work: LineWork;
  matrix: Matrix;
}

/** Text heights: the shortest line that tells its slope. */
const LONG_LINE = 4;
/** Text heights: the scatter of lengths that is expected beforehand, by how truly the lines are ruled. */
const USUAL_SCATTER = { least: 0.028, most: 0.05 };
/** Pixels: no length is traced better than this. */
const LEAST_SCATTER = 0.35;
/** The accuracy of a sheet is this many times its scatter, within these text heights. */
const [DEVIATIONS, BEST, WORST] = [3.5, 0.035, 0.19];
/** Lengths whose scale is further than this share from the sheet's are in a view with its own. */
const OWN_SCALE = 0.04;
const ROUND_SAMPLES = 9;

/** A circle on stretched paper is traced as the circle or arc nearest to it, so it is fitted anew. */
function stretched<S extends Shape>(matrix: Matrix, shape: S): S {
  const moved = transformShape(matrix, shape);
  if (!isRound(shape)) return moved as S;
  const steps = ROUND_SAMPLES - (shape.type === 'arc' ? 1 : 0);
  const points = Array.from({ length: ROUND_SAMPLES }, (_, i) => apply(matrix, pointAt(shape, i / steps)));
  const circle = fitCircle(points);
  const fitted = circle && (shape.type === 'arc' ? arcThrough(circle, points) : circle);
  return (fitted?.type === shape.type ? fitted : moved) as S;
}

function gaugingsOf(sized: Sized[]): Gauging[] {
  const lengths = sized.flatMap(({ figure, value, rounding }) =>
    figure.kind === 'angle' || figure.kind === 'radius' || !value
      ? []
      : [
          {
            drawn: measure(figure),
            value,
            rounding,
            across: 'direction' in figure ? Math.cos(figure.direction) ** 2 : 0.5,
          },
        ],
  );
  const scale = weightedQuantile(
    lengths.map(({ drawn, value }) => [drawn / value, Math.sqrt(drawn)]),
    0.5,
  );
  return lengths
    .map(({ drawn, value, rounding, across }) => ({ drawn, across, wanted: value * scale, rounding: rounding * scale }))
    .filter(({ drawn, wanted }) => Math.abs(wanted / drawn - 1) < OWN_SCALE + 3 / drawn);
}

/** Takes shear and unequal stretch out of a sheet, and measures how accurately it is drawn by what then remains. */
export function removeDistortion(work: LineWork, sized: Sized[]): TrueSheet {
  const { marks, measures } = work;
  const { text } = measures;
  const ruled = [...marks.edge, ...marks.frame, ...marks.extension, ...marks.dimension].filter(isLine);
  const shear = fitShear(ruled.map(({ shape }) => shape).filter((shape) => lengthOf(shape) > LONG_LINE * text));
  const usual = Math.min(USUAL_SCATTER.most * text, Math.max(USUAL_SCATTER.least * text, 3 * shear.scatter));
  const lengths = gaugingsOf(sized);
  const { x, y, scatter, unsure } = fitStretch(lengths, LEAST_SCATTER, usual, aspectsOf(work, shear));
  // The area stays, so that all that is measured in pixels keeps its size.
  const k = Math.sqrt(x / y);
  const matrix = [k, -k * shear.lean, 0, -shear.rise / k, 1 / k, 0, 0, 0, 1];
  const back = invert(matrix);
  const accuracy = Math.min(WORST * text, Math.max(BEST * text, DEVIATIONS * Math.max(scatter, shear.scatter)));
  const move = <T extends { shape: Shape }>(one: T): T => ({ ...one, shape: stretched(matrix, one.shape) });
  const stretches = work.stretches.map((one) => ({ ...move(one), doubts: one.doubts.map(move) }));
  const shapes = new Map(work.stretches.map(({ shape }, i) => [shape, stretches[i].shape]));
  const moved = Object.entries(marks).map(([role, own]) => [
    role,
    own.map((mark) => ({ ...mark, shape: shapes.get(mark.shape) ?? stretched(matrix, mark.shape) })),
  ]);
  return {
    matrix,
    work: {
      measures: { ...measures, accuracy, waver: shear.scatter, unsure: lengths.length ? unsure : undefined },
      stretches,
      isInked: (p) => work.isInked(apply(back, p)),
      marks: Object.fromEntries(moved),
      terminators: work.terminators.map((one) => moveTerminator(matrix, one)),
      letterings: work.letterings.map((one) => moveText(matrix, one)),
    },
  };
}
