import type { Region } from '../../geometry/clip.js';
import { distance, lerp, type Point } from '../../geometry/point.js';
import { apply, chain, type Matrix } from '../../geometry/transform.js';
import type { PlotPath, PlotPen } from '../../model/plot.js';
import { scaleOf } from '../cad/project.js';
import type { Scratch } from './scratch.js';

const OBJECT = { path: 2, form: 5 };
const SEGMENT = { curve: 1, move: 2 };
/** Pixels by which the chords of a curve may stray from it. */
const SAG = 0.05;
const [FEWEST_CHORDS, MOST_CHORDS] = [4, 64];
/** Paint with no channel below this, or less opaque than the second, leaves no mark on white. */
const [WHITE, CLEAR] = [240, 20];
const MOST_DASHES = 16;

/** The points of a cubic Bézier curve after its first. */
function alongCurve([a, b, c, d]: Point[]): Point[] {
  const bend = Math.max(distance(lerp(a, c, 0.5), b), distance(lerp(b, d, 0.5), c));
  const chords = Math.min(MOST_CHORDS, Math.max(FEWEST_CHORDS, Math.ceil(Math.sqrt((1.5 * bend) / SAG))));
  return Array.from({ length: chords }, (_, i) => {
    const t = (i + 1) / chords;
    const middle = lerp(b, c, t);
    return lerp(lerp(lerp(a, b, t), middle, t), lerp(middle, lerp(c, d, t), t), t);
  });
}

function runsOf(scratch: Scratch, count: number, segmentAt: (index: number) => number, m: Matrix): Point[][] {
  const { pdfium, at } = scratch;
  const runs: Point[][] = [];
  let handles: Point[] = [];
  for (let i = 0; i < count; i++) {
    const segment = segmentAt(i);
    pdfium._FPDFPathSegment_GetPoint(segment, at, at + 4);
    const [p, type] = [
      apply(m, { x: scratch.float(0), y: scratch.float(1) }),
      pdfium._FPDFPathSegment_GetType(segment),
    ];
    if (type === SEGMENT.move || !runs.length) runs.push([]);
    const run = runs[runs.length - 1];
    if (type !== SEGMENT.curve || !run.length) run.push(p);
    else if (handles.push(p) === 3) {
      run.push(...alongCurve([run[run.length - 1], ...handles]));
      handles = [];
    }
    if (pdfium._FPDFPathSegment_GetClose(segment)) run.push(run[0]);
  }
  return runs
    .map((run) => run.filter((p, i) => !i || distance(p, run[i - 1]) > 1e-3))
    .filter((run) => run.length > 1 && run.every(({ x, y }) => Number.isFinite(x + y)));
}

/** The colour that `get` writes, unless it leaves no mark. */
function paintOf(scratch: Scratch, object: number, get: (...values: number[]) => number): number | undefined {
  const { at } = scratch;
  if (!get(object, at, at + 4, at + 8, at + 12)) return 0;
  const [r, g, b, opacity] = [0, 1, 2, 3].map((i) => scratch.whole(i));
  return Math.min(r, g, b) >= WHITE || opacity < CLEAR ? undefined : (r << 16) | (g << 8) | b;
}

/** Lengths in a path are in its own coordinates, whose matrix may well be a rotation. */
function penOf(scratch: Scratch, object: number, scale: number): PlotPen | undefined {
  const { pdfium, at } = scratch;
  const colour = paintOf(scratch, object, pdfium._FPDFPageObj_GetStrokeColor);
  if (colour === undefined) return undefined;
  pdfium._FPDFPageObj_GetStrokeWidth(object, at);
  const width = scale * scratch.float(0);
  const count = pdfium._FPDFPageObj_GetDashCount(object);
  if (count < 1 || count > MOST_DASHES) return { width, colour };
  pdfium._FPDFPageObj_GetDashArray(object, at, count);
  const pattern = Array.from({ length: count }, (_, i) => scale * scratch.float(i));
  pdfium._FPDFPageObj_GetDashPhase(object, at);
  return { width, colour, dashes: { pattern, phase: scale * scratch.float(0) } };
}

/** All the paths of a page, in the order in which they are painted. */
export function readPaths(scratch: Scratch, page: number, toPixels: Matrix): PlotPath[] {
  const { pdfium, at } = scratch;
  const paths: PlotPath[] = [];
  const visit = (object: number, outer: Matrix, outerClips: Region[], known: Map<number, Region>): void => {
    const type = pdfium._FPDFPageObj_GetType(object);
    if (type !== OBJECT.path && type !== OBJECT.form) return;
    const clip = pdfium._FPDFPageObj_GetClipPath(object);
    const own = Array.from({ length: Math.max(0, pdfium._FPDFClipPath_CountPaths(clip)) }, (_, i) => {
      const segmentAt = (k: number): number => pdfium._FPDFClipPath_GetPathSegment(clip, i, k);
      // Objects under one clipping path share its memory.
      const region =
        known.get(segmentAt(0)) ?? runsOf(scratch, pdfium._FPDFClipPath_CountPathSegments(clip, i), segmentAt, outer);
      known.set(segmentAt(0), region);
      return region;
    });
    const clips = [...outerClips, ...own];
    pdfium._FPDFPageObj_GetMatrix(object, at);
    const m = chain(scratch.matrix(), outer);
    if (type === OBJECT.form) {
      const inner = new Map<number, Region>();
      for (let i = 0; i < pdfium._FPDFFormObj_CountObjects(object); i++)
        visit(pdfium._FPDFFormObj_GetObject(object, i), m, clips, inner);
      return;
    }
    pdfium._FPDFPath_GetDrawMode(object, at, at + 4);
    const [fills, strokes] = [scratch.whole(0), scratch.whole(1)];
    const fill = fills ? paintOf(scratch, object, pdfium._FPDFPageObj_GetFillColor) : undefined;
    const pen = strokes ? penOf(scratch, object, scaleOf(m)) : undefined;
    if (fill === undefined && !pen) return;
    const segmentAt = (k: number): number => pdfium._FPDFPath_GetPathSegment(object, k);
    for (const points of runsOf(scratch, pdfium._FPDFPath_CountSegments(object), segmentAt, m))
      paths.push({ points, pen, fill, clips });
  };
  const known = new Map<number, Region>();
  for (let i = 0; i < pdfium._FPDFPage_CountObjects(page); i++)
    visit(pdfium._FPDFPage_GetObject(page, i), toPixels, [], known);
  return paths;
}
