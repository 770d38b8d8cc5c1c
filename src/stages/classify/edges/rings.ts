import { contains } from '../../../geometry/box.js';
import { intersect } from '../../../geometry/intersect.js';
import { distance, type Point, polar, step, TURN } from '../../../geometry/point.js';
import { distanceTo, isRound, pointAt, type Round } from '../../../geometry/shape.js';
import { median, weightedQuantile } from '../../../geometry/statistics.js';
import { indexOf, isLine, type Mark, markLength, slant } from '../marks.js';
import type { LineWork } from '../roles/index.js';
import { glyphTest } from '../roles/lettering.js';
import { viewBoxes } from '../sheet/views.js';

/** Text heights: the largest radius that is looked for. The tracer finds larger circles for itself. */
const LARGEST = 1.1;
/** Directions from the centre, and pixels between the samples along each. */
const [RAYS, PITCH] = [36, 0.5];
/** The share of the clear directions in which a circle has ink, and in which the three quarters of a thread have. */
const [WHOLE, THREAD] = [0.94, 0.62];
/** A thread's circle is between these many times as large as its hole. */
const THREAD_SIZES = [1.08, 1.42];

/** The middles of the stretches of ink along a ray that are about a pen wide. */
function passesAlong(centre: Point, angle: number, { isInked, measures }: LineWork, pen: number): number[] {
  const passes: number[] = [];
  for (let r = 0, from = Number.NaN; r < LARGEST * measures.text + pen; r += PITCH) {
    if (isInked(step(centre, polar(angle), r))) from = Number.isNaN(from) ? r : from;
    else if (!Number.isNaN(from)) {
      // Inside a tiny hole the centre lines leave no paper, and only its outside shows.
      if (r - from > 0.4 * pen)
        passes.push(from && r - from < 1.7 * pen ? (from + r - PITCH) / 2 : r - (PITCH + pen) / 2);
      from = Number.NaN;
    }
  }
  return passes;
}

/** Where centre lines cross, and the centres of small holes. */
function centresOf(centreLines: Mark[], edges: Mark[], { marks, measures: { text, slack } }: LineWork): Point[] {
  const lines = centreLines.filter(isLine);
  const index = indexOf([...lines, ...[...marks.extension, ...marks.symbol].filter(isLine)]);
  const crossings = lines.flatMap((one) =>
    index
      .near(pointAt(one.shape, 0.5), markLength(one) / 2)
      .flatMap((other) => (slant(one.shape, other.shape) > 0.95 ? intersect(one.shape, other.shape) : [])),
  );
  const holes = edges.flatMap(({ shape }) =>
    shape.type === 'circle' && shape.radius < LARGEST * text ? shape.centre : [],
  );
  const centres: Point[] = [];
  for (const p of [...holes, ...crossings])
    if (centres.every((other) => distance(other, p) > 2 * slack)) centres.push(p);
  const views = viewBoxes(
    edges.map(({ shape }) => shape),
    [],
    text,
  );
  return centres.filter((p) => views.some((view) => contains(view, p)));
}

/**
 * Centre lines cut a small circle into crumbs, which the tracer loses. This looks for ink all round each centre:
 * a whole ring is a hole, and most of one, just outside a hole, is its thread.
 */
export function ringsAboutCentres(
  work: LineWork,
  edges: Mark[],
  others: Mark[],
  centreLines: Mark[],
): { holes: Mark[]; threads: Mark[] } {
  const { measures, marks } = work;
  const solid = edges.filter(({ pattern }) => pattern === 'solid');
  const found = { holes: [] as Mark[], threads: [] as Mark[] };
  if (measures.plotted || !solid.length) return found;
  const pen = weightedQuantile(
    solid.map((mark) => [mark.width, markLength(mark)]),
    0.5,
  );
  const straight = indexOf(
    [...centreLines, ...marks.extension, ...marks.dimension, ...marks.leader].filter(
      (mark) => isLine(mark) && markLength(mark) > 3 * pen,
    ),
  );
  const rounds = indexOf([...edges, ...others, ...centreLines].filter(({ shape }) => isRound(shape)));
  const isWritten = glyphTest(
    work.letterings.filter(({ text }) => text.length > 1),
    measures,
  );
  for (const centre of centresOf(centreLines, solid, work)) {
    const angles = Array.from({ length: RAYS }, (_, i) => ((i + 0.5) * TURN) / RAYS);
    const passes = angles.map((angle) => passesAlong(centre, angle, work, pen));
    const crossing = straight.near(centre, LARGEST * measures.text);
    const drawn = rounds
      .near(centre, LARGEST * measures.text)
      .map(({ shape }) => shape as Round)
      .filter((shape) => distance(shape.centre, centre) < 0.4 * shape.radius);
    const circles = drawn.filter(({ type }) => type === 'circle').map(({ radius }) => radius);
    const isThreadAbout = (radii: number[], own: number): boolean =>
      radii.some((radius) => own > THREAD_SIZES[0] * radius && own < THREAD_SIZES[1] * radius);
    // A thread that has come out as bold as an edge is looked for all the same.
    const isBoldThread = (arc: Round): boolean =>
      isThreadAbout(circles, arc.radius) && edges.some(({ shape }) => shape === arc);
    const known = drawn
      .filter(
        (shape) =>
          shape.type === 'circle' || (shape.sweep > 0.6 * TURN && !(shape.sweep < 0.88 * TURN && isBoldThread(shape))),
      )
      .map(({ radius }) => radius);
    for (const guess of [4, 11, 22, 29].flatMap((i) => passes[i])) {
      if (guess < 0.55 * pen || known.some((radius) => Math.abs(radius - guess) < 0.9 * pen)) continue;
      const clear = [...angles.keys()].filter((i) =>
        crossing.every(
          (mark) => distanceTo(mark.shape, step(centre, polar(angles[i]), Math.max(guess, pen))) > mark.width / 2 + 1,
        ),
      );
      const hits = new Map(
        clear.flatMap((i) =>
          passes[i].filter((r) => Math.abs(r - guess) < 0.8 + 0.15 * pen).map((r) => [i, r] as const),
        ),
      );
      const shape = { type: 'circle', centre, radius: median([...hits.values()]) } as const;
      const share = hits.size / clear.length;
      const isThread = isThreadAbout(known, shape.radius);
      if (clear.length < RAYS / 4 || share < (isThread ? THREAD : WHOLE) || isWritten(shape)) continue;
      known.push(shape.radius);
      const mark: Mark = {
        shape,
        width: pen,
        pattern: 'solid',
        gaps: [],
        verdict: solid[0].verdict && { ...solid[0].verdict, zone: 'view' },
      };
      if (!isThread) found.holes.push(mark);
      else
        found.threads.push({
          ...mark,
          shape:
            share > WHOLE
              ? shape
              : arcOver(
                  shape,
                  [...hits.keys()].map((i) => angles[i]),
                ),
        });
    }
  }
  return found;
}

/** The arc that leaves out the widest gap between some ascending angles. */
function arcOver({ centre, radius }: Round, angles: number[]): Round {
  const gaps = angles.map((angle, i) => angle - (i ? angles[i - 1] : angles[angles.length - 1] - TURN));
  const widest = Math.max(...gaps);
  return {
    type: 'arc',
    centre,
    radius,
    start: angles[gaps.indexOf(widest)] - TURN / RAYS / 2,
    sweep: TURN - widest + TURN / RAYS,
  };
}
