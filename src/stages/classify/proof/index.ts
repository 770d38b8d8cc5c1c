import type { Box } from '../../../geometry/box.js';
import { boxCentre, contains } from '../../../geometry/box.js';
import { polar, step } from '../../../geometry/point.js';
import { lengthOf, line } from '../../../geometry/shape.js';
import { weightedQuantile } from '../../../geometry/statistics.js';
import { apply, invert, type Matrix } from '../../../geometry/transform.js';
import type { Figure } from '../../../model/dimension.js';
import type { Raster } from '../../../model/image.js';
import type { Lettering } from '../../../model/tracing.js';
import type { Part } from '../drawing/parts.js';
import { oddPens } from '../plot/odd-pens.js';
import type { LineWork } from '../roles/index.js';
import type { Role } from '../roles/role.js';
import { bareInk, type Overdraw, pointsAlong } from './bare-ink.js';
import type { Discrepancy } from './discrepancy.js';
import { edgesOnAxes } from './on-axes.js';
import { bareRings, doubtfulRoles, type RoleDoubt, roleDoubts } from './roles.js';
import { spellsUnder } from './under-lines.js';

/** What is to be proved, and against what. */
export interface Claim {
  work: LineWork;
  parts: Part[];
  letterings: Lettering[];
  /** The shapes of the parts that look like a pictorial view. */
  pictorial: Part['shape'][];
  views: Box[];
  dimensions: { figure?: Figure }[];
  /** Wide strokes that were taken for two edges. */
  doubles: Part['shape'][];
  ink: Raster;
  toBitmap: Matrix;
}

/** Ink of these roles counts as drawn only through the lines that were made of it. The rest is drawn anew in its own style. */
const DRAWN_AS_IT_LIES: Role[] = ['edge', 'hidden', 'thin', 'centre'];
/** Text heights: the shortest patch of bare ink, and the shortest line without ink, that matter. */
const [SHORTEST_PATCH, SHORTEST_GAP] = [0.5, 0.4];

/** Text heights: half the width of the solid arrow that a short stroke of a symbol may be the middle of. */
const SIGN_ARROW = 0.4;

function overdrawOf({ work, parts, letterings }: Claim): Overdraw[] {
  const { text, pen, accuracy = 0 } = work.measures;
  const margin = 1.5 + 0.7 * accuracy;
  const widths = work.marks.edge.map(({ shape, width }): [number, number] => [width, lengthOf(shape)]);
  const edgePen = weightedQuantile(widths, 0.8) || pen;
  return [
    ...parts.map(({ shape, layer }) => ({ shape, reach: edgePen / 2 + (layer === 'CONTOUR' ? 1 : 1.5) * margin })),
    ...work.stretches
      .filter(({ verdict }) => !DRAWN_AS_IT_LIES.includes(verdict.role) || verdict.zone !== 'view')
      .map(({ shape, width, verdict }) => ({
        shape,
        reach: Math.max(
          width / 2 + 1.5 * margin,
          verdict.role === 'symbol' && lengthOf(shape) < 4 * text ? SIGN_ARROW * text : 0,
        ),
      })),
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

function inkLeftBare(claim: Claim): Discrepancy[] {
  const { ink, views, toBitmap, work } = claim;
  const { text } = work.measures;
  const toSheet = invert(toBitmap);
  return bareInk(ink, views, toBitmap, overdrawOf(claim), SHORTEST_PATCH * text)
    .filter(({ area, length }) => area > length)
    .map(({ rim, length }) => ({ kind: 'ink', points: rim.map((p) => apply(toSheet, p)), weight: length / text }));
}

function edgesOnPaper(edges: Part[], { work, ink, toBitmap }: Claim): Discrepancy[] {
  const { text, accuracy = 0 } = work.measures;
  return edges
    .flatMap(({ shape }) => spellsUnder(shape, ink, toBitmap, 0.5 + 0.5 * accuracy))
    .filter(({ inked, length }) => !inked && length > SHORTEST_GAP * text + 2 * accuracy)
    .map(({ points, length }) => ({ kind: 'no-ink', points, weight: length / text }));
}

function visibleEdges({ parts, pictorial }: Claim): Part[] {
  const pictured = new Set(pictorial);
  return parts.filter(({ layer, shape }) => layer === 'CONTOUR' && !pictured.has(shape));
}

export const doubtsAbout = (claim: Claim): RoleDoubt[] =>
  roleDoubts(
    visibleEdges(claim),
    claim.views,
    claim.dimensions.flatMap(({ figure }) => figure ?? []),
    claim.work,
  );

/** Draws the result back over the scan, and compares the two both ways. */
export function prove(claim: Claim): Discrepancy[] {
  const isInView = (box: Box): boolean => claim.views.some((view) => contains(view, boxCentre(box)));
  const doubles = claim.doubles.map(
    (shape): Discrepancy => ({ kind: 'double', points: pointsAlong(shape, claim.work.measures.text), weight: 0.5 }),
  );
  return [
    ...inkLeftBare(claim),
    ...edgesOnPaper(visibleEdges(claim), claim),
    ...doubtfulRoles(doubtsAbout(claim)),
    ...edgesOnAxes(visibleEdges(claim), claim.work),
    ...bareRings(claim.views, claim.work),
    ...doubles,
    ...oddPens(claim.work, isInView),
  ];
}
