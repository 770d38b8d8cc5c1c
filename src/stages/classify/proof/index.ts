import { type Box, boxAround, contains } from '../../../geometry/box.js';
import { polar, step } from '../../../geometry/point.js';
import { lengthOf, line, pointAt } from '../../../geometry/shape.js';
import { weightedQuantile } from '../../../geometry/statistics.js';
import { apply, invert, type Matrix } from '../../../geometry/transform.js';
import type { Raster } from '../../../model/image.js';
import type { Lettering } from '../../../model/tracing.js';
import { indexOf, touching } from '../marks.js';
import type { Part } from '../parts.js';
import { oddPens } from '../plot/odd-pens.js';
import type { LineWork } from '../roles/index.js';
import type { Role } from '../roles/role.js';
import { bareInk, type Overdraw } from './bare-ink.js';
import type { Discrepancy } from './discrepancy.js';
import { spellsUnder } from './under-lines.js';

/** What is to be proved, and against what. */
export interface Claim {
  work: LineWork;
  parts: Part[];
  letterings: Lettering[];
  /** The shapes of the parts that look like a pictorial view. */
  pictorial: Part['shape'][];
  views: Box[];
  ink: Raster;
  toBitmap: Matrix;
}

/** Ink of these roles counts as drawn only through the lines that were made of it. The rest is drawn anew in its own style. */
const DRAWN_AS_IT_LIES: Role[] = ['edge', 'hidden', 'thin', 'centre'];
/** Text heights: the shortest patch of bare ink, and the shortest line without ink, that matter. */
const [SHORTEST_PATCH, SHORTEST_GAP] = [0.5, 0.4];
/** Square text heights: away from the views, only so much bare ink matters. */
const LARGE_PATCH = 1.5;
/** A line is doubted from this chance that it is on the wrong side of the outline, at one text height of length. */
const DOUBTED = 0.1;

function overdrawOf({ work, parts, letterings }: Claim): Overdraw[] {
  const { text, pen, accuracy = 0 } = work.measures;
  const margin = 1.5 + 0.7 * accuracy;
  const widths = work.marks.edge.map(({ shape, width }): [number, number] => [width, lengthOf(shape)]);
  const edgePen = weightedQuantile(widths, 0.8) || pen;
  return [
    ...parts.map(({ shape, layer }) => ({ shape, reach: edgePen / 2 + (layer === 'CONTOUR' ? 1 : 1.5) * margin })),
    ...work.stretches
      .filter(({ verdict }) => !DRAWN_AS_IT_LIES.includes(verdict.role) || verdict.zone !== 'view')
      .map(({ shape, width }) => ({ shape, reach: width / 2 + 1.5 * margin })),
    ...work.terminators
      .filter(({ confidence }) => confidence > 0.3)
      .map(({ tip, direction, length }) => ({
        shape: line(step(tip, direction, -0.3 * length), step(tip, direction, -length)),
        reach: Math.max(0.3 * length, 0.3 * text),
      })),
    ...letterings.map(({ centre, angle, width, height }) => ({
      shape: line(step(centre, polar(angle), -width / 2), step(centre, polar(angle), width / 2)),
      reach: height / 2 + pen,
    })),
  ];
}

function inkLeftBare(claim: Claim, isInView: (box: Box) => boolean): Discrepancy[] {
  const { text } = claim.work.measures;
  const toSheet = invert(claim.toBitmap);
  return bareInk(claim.ink, claim.toBitmap, overdrawOf(claim), SHORTEST_PATCH * text).flatMap(
    ({ rim, length, area }): Discrepancy[] => {
      const points = rim.map((p) => apply(toSheet, p));
      const matters = isInView(boxAround(points)) && area > length;
      return matters || area > LARGE_PATCH * text ** 2
        ? [{ kind: 'ink', points, weight: matters ? length / text : 0 }]
        : [];
    },
  );
}

function edgesOnPaper(edges: Part[], { work, ink, toBitmap }: Claim): Discrepancy[] {
  const { text, accuracy = 0 } = work.measures;
  return edges
    .flatMap(({ shape }) => spellsUnder(shape, ink, toBitmap, 0.5 + 0.5 * accuracy))
    .filter(({ inked, length }) => !inked && length > SHORTEST_GAP * text + 2 * accuracy)
    .map(({ points, length }) => ({ kind: 'no-ink', points, weight: length / text }));
}

/** The pieces about which the network was in two minds, where it would change the outline. */
function doubtfulRoles(edges: Part[], { work }: Claim): Discrepancy[] {
  const { text, pen } = work.measures;
  const outline = indexOf(edges);
  return work.stretches.flatMap(({ verdict: { role, otherRole, zone }, doubts }) =>
    doubts.flatMap(({ shape, chance }): Discrepancy[] => {
      const points = [0, 0.25, 0.5, 0.75, 1].map((t) => pointAt(shape, t));
      const onOutline = points.filter((p) => touching(outline, p, pen / 2 + 0.07 * text).length).length;
      const wrong = (role === 'edge' ? onOutline : points.length - onOutline) / points.length;
      const weight = chance * Math.min(1.5, ((wrong * lengthOf(shape)) / text) ** 2);
      return zone === 'view' && weight > DOUBTED
        ? [{ kind: 'role', points, weight, role, otherRole: role === 'edge' ? otherRole : 'edge' }]
        : [];
    }),
  );
}

/** Draws the result back over the scan, and compares the two both ways. */
export function prove(claim: Claim): Discrepancy[] {
  const pictorial = new Set(claim.pictorial);
  const edges = claim.parts.filter(({ layer, shape }) => layer === 'CONTOUR' && !pictorial.has(shape));
  const isInView = ({ minX, minY, maxX, maxY }: Box): boolean =>
    claim.views.some((view) => contains(view, { x: (minX + maxX) / 2, y: (minY + maxY) / 2 }));
  return [
    ...inkLeftBare(claim, isInView),
    ...edgesOnPaper(edges, claim),
    ...doubtfulRoles(edges, claim),
    ...oddPens(claim.work, isInView),
  ];
}
