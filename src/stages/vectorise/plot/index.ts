import { boxAround, diagonal, grow } from '../../../geometry/box.js';
import { distance, type Point } from '../../../geometry/point.js';
import { pointAt, type Shape } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import type { Bitmap } from '../../../model/image.js';
import type { Plot, PlotPath, PlotPen } from '../../../model/plot.js';
import type { Tracing } from '../../../model/tracing.js';
import { vectorise } from '../vectorise.js';
import { arrowheadsOf, onShafts } from './arrowheads.js';
import { fitPath } from './fit.js';
import { merged, type Plotted, withoutOverdrawn } from './merge.js';
import { residueOf } from './residue.js';
import { dashesOf, shownParts } from './shown.js';

/** Pixels. A hairline is drawn this wide. */
const HAIRLINE = 1;
/** Pixels. The ends of two segments are one point within this. */
const JOINED = 0.05;

/** Text heights, across the corners. */
const LARGEST_LETTER = 3;

type Stroked = PlotPath & { pen: PlotPen };

const keyOf = ({ width, colour, dashes }: PlotPen): string => [width.toFixed(1), colour, !dashes].join();

/** Some programs plot each chord of a curve as a path of its own. */
function chained(paths: Stroked[]): Stroked[] {
  const chains: Stroked[] = [];
  let isOpen = false;
  for (const path of paths) {
    const [last, { points, pen, clips }] = [chains.at(-1), path];
    const alike =
      isOpen && last && points.length === 2 && keyOf(last.pen) === keyOf(pen) && last.clips.at(-1) === clips.at(-1);
    const meets = (run: Point[]): number => points.findIndex((p) => distance(p, run[run.length - 1]) < JOINED);
    if (alike && last.points.length === 2 && meets(last.points) < 0) last.points.reverse();
    const near = alike ? meets(last.points) : -1;
    if (last && near >= 0) last.points.push(points[1 - near]);
    else chains.push({ ...path, points: [...points] });
    isOpen = points.length === 2 && !pen.dashes;
  }
  return chains;
}

/** Lettering that is plotted as filled shapes has a rim of the same colour. The tracer finds the middle of both. */
function withoutRims(stroked: Stroked[], paths: PlotPath[], textHeight: number): Stroked[] {
  const isSmall = ({ points }: PlotPath): boolean => diagonal(boxAround(points)) < LARGEST_LETTER * textHeight;
  const placeOf = ({ x, y }: Point, colour?: number): string => [Math.round(2 * x), Math.round(2 * y), colour].join();
  const fills = paths.filter((path) => path.fill !== undefined && isSmall(path));
  const corners = new Set(fills.flatMap(({ points, fill }) => points.map((p) => placeOf(p, fill))));
  const isRim = ({ points, pen }: Stroked): boolean =>
    points.length > 2 && points.filter((p) => corners.has(placeOf(p, pen.colour))).length > 0.8 * points.length;
  return stroked.filter((path) => !isSmall(path) || !isRim(path));
}

function strokesOf(paths: Stroked[], { grey }: Bitmap): { strokes: Plotted[]; curves: Shape[] } {
  const pens = new Map<string, number>();
  const curves: Shape[] = [];
  const strokes = paths.flatMap(({ points, pen, clips }) => {
    if (!pens.has(keyOf(pen))) pens.set(keyOf(pen), pens.size);
    const drawn = { width: Math.max(HAIRLINE, pen.width), pen: pens.get(keyOf(pen)) ?? 0, dashed: !!pen.dashes };
    return dashesOf(points, pen, 10 * (grey.width + grey.height)).flatMap((path) => {
      const fitted = fitPath(path);
      if (!pen.dashes) curves.push(...fitted.curves);
      return fitted.carriers
        .flatMap((shape) => shownParts(shape, clips, drawn.width, grey))
        .map((shape) => ({ ...drawn, shape }));
    });
  });
  return { strokes, curves };
}

/** Takes the strokes of a vector page as they are, and traces only the ink that they leave. */
export function vectorisePlot(bitmap: Bitmap, { paths, glyphs }: Plot): Tracing {
  const { heads, outlines } = arrowheadsOf(paths, bitmap.grey, bitmap.textHeight);
  const stroked = paths.filter((path): path is Stroked => !!path.pen && !outlines.has(path));
  const { strokes: drawn, curves } = strokesOf(withoutRims(chained(stroked), paths, bitmap.textHeight), bitmap);
  const { terminators, shafts } = onShafts([...heads.values()], drawn);
  const exact = withoutOverdrawn(merged([...drawn, ...shafts])).map(({ shape, width, pen, dashed }) => ({
    shape,
    width,
    plotted: { pen, dashed },
  }));
  const isFound = ({ tip }: (typeof terminators)[number]): boolean =>
    terminators.some((one) => distance(one.tip, tip) < 1);
  const arrows = [...heads].flatMap(([{ points }, head]) => (isFound(head) ? [points] : []));
  const residue = residueOf(bitmap, drawn, arrows, bitmap.pens.thin);
  const rest = vectorise({ ...bitmap, ...residue });
  const letters = spatialIndex(glyphs, ({ box }) => grow(box, 1));
  const isLettered = (shape: Shape): boolean => [0, 0.5, 1].every((t) => letters.near(pointAt(shape, t), 0).length);
  return {
    bitmap,
    strokes: [...exact, ...rest.strokes.map((one) => (isLettered(one.shape) ? { ...one, lettered: true } : one))],
    terminators: [...terminators.map((one) => ({ ...one, plotted: true })), ...rest.terminators],
    curves,
  };
}
