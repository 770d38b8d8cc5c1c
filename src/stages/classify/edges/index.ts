import { type Box, contains, grow, overlaps } from '../../../geometry/box.js';
import { isCarrier } from '../../../geometry/carrier.js';
import { boxOf, distanceTo, flatten, pointAt, type Shape } from '../../../geometry/shape.js';
import type { Figure } from '../../../model/dimension.js';
import type { Hatch } from '../../../model/drawing.js';
import { on, type Part, partOf } from '../drawing/parts.js';
import { indexOf, isLine, type Mark, markLength, touching, without } from '../marks.js';
import { withPlottedCurves } from '../plot/curves.js';
import type { LineWork } from '../roles/index.js';
import { blottedHoles } from './blotted-holes.js';
import { joinBreakLines } from './break-lines.js';
import { bridgeGaps } from './bridges.js';
import { centreLinesOf } from './centre-lines.js';
import { closeCorners, type Underlay } from './corners.js';
import { chordsOf, type Edge, withCurves } from './curves.js';
import { partDoubles } from './doubles.js';
import { sortFigures } from './figures.js';
import { roundCorners } from './fillets.js';
import { findCurves } from './freeform/index.js';
import { hatchAreas } from './hatch-areas.js';
import { familiesOf } from './hatch-lines.js';
import { mergePieces, wholes } from './merge.js';
import { ringsAboutCentres } from './rings.js';
import { restoreShortSlots } from './short-slots.js';
import { meetThreeWay } from './three-way.js';

/** The lines and arcs of the part, each in one piece, and ending where they meet. */
export interface Outline {
  /** Visible and hidden edges. */
  edges: Mark[];
  thin: Mark[];
  centreLines: Mark[];
  /** Wide strokes that were taken for two edges. */
  doubles: Shape[];
}

/** The part as it is to be drawn. */
export interface Body {
  parts: Part[];
  hatches: Omit<Hatch, 'id'>[];
  /** The shapes of those parts that look like a pictorial view. */
  pictorial: Shape[];
  /** Round each of the other views. */
  views: Box[];
  /** Those of them that may be no view at all. */
  strays: Box[];
  doubles: Outline['doubles'];
}

/** Marks that lie wholly on the ink of longer ones say nothing new. */
function withoutOverdrawn(marks: Mark[]): Mark[] {
  const index = indexOf(marks);
  const isOverdrawn = (mark: Mark): boolean =>
    [0, 0.25, 0.5, 0.75, 1].every((t) => {
      const p = pointAt(mark.shape, t);
      const covers = (other: Mark): boolean =>
        markLength(other) > markLength(mark) &&
        (other.pattern === 'solid' || mark.pattern !== 'solid') &&
        distanceTo(other.shape, p) < 0.5 * other.width + 0.2 * mark.width + 0.5;
      return index.near(p, 3 * mark.width).some(covers);
    });
  return marks.filter((mark) => !isOverdrawn(mark));
}

const isTraced = (mark: Mark): boolean => !mark.exact;

export function traceOutline(work: LineWork): Outline {
  const { marks, stretches, measures, isInked } = work;
  const exact = marks.edge.filter((mark) => mark.exact);
  const merged = withoutOverdrawn([...wholes(without(marks.edge, exact), measures), ...wholes(marks.hidden, measures)]);
  const { edges, doubles } = partDoubles(merged, measures);
  const [guides, ink] = [indexOf([...marks.extension, ...marks.centre, ...marks.dimension]), indexOf(stretches)];
  const underlay: Underlay = {
    hasGuide: (p) => touching(guides, p, measures.slack).length > 0,
    hasInk: (p) => ink.near(p, 3 * measures.pen).some(({ shape, width }) => distanceTo(shape, p) < width / 2 + 1),
  };
  const closed = meetThreeWay(closeCorners([...restoreShortSlots(edges, measures), ...exact], underlay, measures));
  const thin = [...wholes(marks.thin.filter(isTraced), measures), ...marks.thin.filter((mark) => mark.exact)];
  const centreLines = centreLinesOf(work);
  const { holes, threads } = ringsAboutCentres(work, closed, thin, centreLines);
  holes.push(...blottedHoles(work, [...closed, ...holes], centreLines));
  const rings = indexOf([...holes, ...threads]);
  const isWhole = ({ shape }: Mark): boolean =>
    [0, 0.5, 1].some((t) => !touching(rings, pointAt(shape, t), 0.7 * measures.slack).length);
  return {
    edges: bridgeGaps([...closed.filter(isWhole), ...holes], isInked, measures),
    thin: [...thin.filter(isWhole), ...threads],
    centreLines,
    doubles: doubles.map(({ shape }) => shape),
  };
}

/** Text heights. A shorter hatch line that fills no outline is a crumb in a corner. */
const SHORTEST_LOOSE = 0.7;

/** Joins the pieces of ellipses and free curves, and fills the hatched areas. `figures` tell which arcs are true ones. */
export function drawBody(work: LineWork, { edges, thin, centreLines, doubles }: Outline, figures: Figure[]): Body {
  const { marks, measures } = work;
  const curves = findCurves([...marks.edge.filter(isTraced), ...marks.hidden], figures, measures);
  const scribbles = work.stretches.filter(({ shape, verdict }) => !isCarrier(shape) && verdict.role === 'edge');
  const exact = edges.filter((mark) => mark.exact && mark.pattern === 'solid');
  const drawn = [
    ...withCurves(roundCorners(without(edges, exact), figures, measures), curves, measures),
    ...withPlottedCurves(
      exact.map((mark) => ({ mark, shape: mark.shape })),
      work.curves ?? [],
      figures,
    ),
  ];
  const outline = indexOf(drawn);
  const breaks = joinBreakLines(marks.break, measures);
  const visible = drawn.filter(({ mark }) => mark.pattern === 'solid');
  const rings = marks.symbol.filter(({ shape }) => shape.type !== 'line' && shape.radius > 2 * measures.text);
  const bounds = [
    ...visible.flatMap(({ shape, mark }) => (isCarrier(shape) ? [{ ...mark, shape }] : chordsOf(shape))),
    ...breaks.flatMap(chordsOf),
  ];
  const families = familiesOf(mergePieces(marks.hatch.filter(isLine), measures).filter(isLine), measures);
  const areas = hatchAreas(families, bounds, [...centreLines, ...rings], measures);
  const loose = [
    ...areas.loose,
    ...without(marks.hatch, marks.hatch.filter(isLine)).filter(({ shape }) => !areas.covers(shape)),
  ];
  const { views, pictures, crumbs, notes, doubtful } = sortFigures(visible, figures, work.letterings, measures);
  const pictorial = drawn.filter(({ shape }) => pictures.some((box) => contains(grow(box, 1), pointAt(shape, 0.5))));
  /** An edge is hidden only by a part. */
  const isAstray = (shape: Shape): boolean =>
    views.length > 0 && [...views, ...pictures].every((box) => !overlaps(grow(box, 2 * measures.text), boxOf(shape)));
  const edgePart = ({ shape, mark }: Edge): Part => {
    const isIn = (box: Box): boolean => contains(grow(box, 1), pointAt(shape, 0.5));
    if (crumbs.some(isIn) || (mark.pattern !== 'solid' && isAstray(shape)))
      return { layer: 'UNRESOLVED', shape, harmless: true };
    return partOf(notes.some(isIn) ? 'ANNOTATION' : mark.pattern === 'solid' ? 'CONTOUR' : 'HIDDEN', {
      ...mark,
      shape,
    });
  };
  return {
    parts: [
      ...drawn.map(edgePart),
      ...on(
        'CONTOUR',
        scribbles.filter(
          ({ shape, width }) => !flatten(shape).every((p) => touching(outline, p, width + measures.slack).length),
        ),
      ),
      ...on('THIN', thin),
      ...on('CENTER', centreLines),
      ...on(
        'HATCH',
        loose.filter((mark) => markLength(mark) > SHORTEST_LOOSE * measures.text),
      ),
      ...breaks.map((shape): Part => ({ layer: 'ANNOTATION', shape })),
    ],
    hatches: areas.hatches,
    pictorial: pictorial.map(({ shape }) => shape),
    views: views.map((box) => grow(box, measures.text / 2)),
    strays: doubtful,
    doubles,
  };
}
