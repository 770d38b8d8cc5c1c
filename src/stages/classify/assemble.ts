import { type Box, boxAround, contains } from '../../geometry/box.js';
import { type Point, perp, polar, signedAngle, step } from '../../geometry/point.js';
import { apply, chain, type Matrix, scaling, transformShape } from '../../geometry/transform.js';
import type { Callout } from '../../model/callout.js';
import { type Dimension, type DimensionKind, type Figure, measure } from '../../model/dimension.js';
import { DRAWING_VERSION, type Drawing, type Note, type Units, type View } from '../../model/drawing.js';
import type { Finding } from '../../model/finding.js';
import type { Lettering } from '../../model/tracing.js';
import { symbolCost } from './dimensions/candidate.js';
import { consensus, type Vote } from './dimensions/scale.js';
import { scatterOf, weighReadings } from './dimensions/values.js';
import type { Explanation } from './explain.js';
import { type Measures, SQUARE_SINE, textCorners, without } from './marks.js';
import type { Frame } from './sheet/frame.js';
import { captionsOfViews, enlargementOf, type SheetSize, sizeSheet } from './sheet/sizing.js';
import { declaredUnits, ratioIn, readTitleBlock } from './sheet/title-block.js';
import { looksPictorial, viewAt, viewBoxes, viewOfShape } from './sheet/views.js';

/** What is known of a sheet besides its line work. */
export interface SheetFacts {
  source: Drawing['source'];
  letterings: Lettering[];
  frame: Frame;
  measures: Measures;
  /** Leads from the upright sheet to the scan. */
  toScan: Matrix;
  dpi?: number;
  /** Set by the user, for sheets that do not say. */
  units?: Units;
}

type Found = Explanation['dimensions'][number];

/** Text heights: how far from its true place a draughtsman and a scanner together may put a point. */
const DRAUGHTING_ERROR = 0.145;

const viewId = (i: number): string => `v${i + 1}`;
const placeOf = ({ figure, lettering }: Found): Point =>
  figure ? ('a' in figure ? figure.b : figure.tip) : lettering.centre;

function votesOf({ figure, lettering }: Found): Vote[] {
  if (!figure || figure.kind === 'angle') return [];
  return lettering.readings
    .filter(
      ({ callout, confidence }) =>
        confidence > 0.05 && symbolCost(callout, figure.kind) < Infinity && !callout.notToScale,
    )
    .map(({ callout, confidence }) => ({ length: measure(figure), value: callout.value, weight: confidence }));
}

function scaledFigure(figure: Figure, k: number): Figure {
  const entries = Object.entries(figure).map(([key, value]) => [
    key,
    typeof value === 'object' ? apply(scaling(k), value) : value,
  ]);
  return Object.fromEntries(entries) as Figure;
}

const kindBySymbol = ({ symbol }: Callout): DimensionKind =>
  symbol === 'degree' ? 'angle' : symbol === 'radius' ? 'radius' : symbol === 'diameter' ? 'diameter' : 'linear';

/** Lettering that is nearly level or upright was meant to be. */
function writtenAngle(angle: number): number {
  const tilt = signedAngle(angle, Math.PI / 2);
  return Math.abs(tilt) < 2 * SQUARE_SINE ? angle - tilt : angle;
}

function notesOf(letterings: Lettering[], frame: Frame, k: number): Note[] {
  const lines = letterings.flatMap((lettering) => {
    const { centre, width, height, letterHeight } = lettering;
    const angle = writtenAngle(lettering.angle);
    const framed = !!frame.cellAt(centre) || (!!frame.inner && !contains(frame.inner, centre));
    const texts = lettering.text.split('\n');
    const pitch = texts.length > 1 ? (height - letterHeight) / (texts.length - 1) : 0;
    return texts.map((text, i) => {
      const rise = ((texts.length - 1) / 2 - i) * pitch - letterHeight / 2;
      const at = apply(scaling(k), step(step(centre, polar(angle), -width / 2), perp(polar(angle)), rise));
      const size = { height: letterHeight * k, ...(texts.length === 1 && { width: width * k }) };
      return { layer: framed ? ('FRAME' as const) : ('TEXT' as const), text, at, angle, ...size };
    });
  });
  return lines.map((note, i) => ({ id: `t${i + 1}`, ...note }));
}

function findingsOf(size: SheetSize, unread: Box[]): Finding[] {
  const doubt = (code: string, message: string, at?: Box): Finding[] => [
    { code, severity: 'doubt', message, dimensions: [], entities: [], at, stage: 'classify' },
  ];
  const basis = {
    'title-block': 'the scale in the title block and the resolution of the scan',
    dpi: 'the resolution of the scan, taking the drawing to be full size',
  }[size.found.from as string];
  return [
    ...(size.found.from === 'dimensions'
      ? []
      : doubt('scale-assumed', `No dimension gives the scale. It comes from ${basis ?? 'the size of the lettering'}.`)),
    ...(size.unitsAreSure
      ? []
      : doubt('units-assumed', `The sheet does not settle its unit; ${size.units} was assumed.`)),
    ...unread.flatMap((at) => doubt('unread-dimension', 'The text of this dimension line could not be read.', at)),
  ];
}

/** Sizes the explained sheet, sorts it into views, and writes it down as a drawing in model units. */
export function assemble(explanation: Explanation, facts: SheetFacts): Drawing {
  const { parts, dimensions: found } = explanation;
  const { letterings, frame, measures } = facts;
  const plain = without(
    letterings,
    found.map(({ lettering }) => lettering),
  );
  const inTables = plain.filter(
    ({ centre }) => frame.cellAt(centre) || (frame.inner && !contains(frame.inner, centre)),
  );
  const titleBlock = readTitleBlock(inTables.length ? inTables : plain, frame.cellAt);
  const ratio = ratioIn(titleBlock.scale ?? '');
  const agreed = consensus(found.map(votesOf), measures);
  const size = sizeSheet({
    scale: agreed?.scale,
    callouts: found.map(({ lettering }) => lettering.readings[0].callout),
    declared:
      facts.units ??
      declaredUnits(
        titleBlock,
        plain.map(({ text }) => text),
      ),
    ratio,
    dpi: facts.dpi,
    measures,
  });

  const edges = parts.filter(({ layer }) => layer === 'CONTOUR' || layer === 'HIDDEN').map(({ shape }) => shape);
  const links = found.flatMap(({ figure }): [Point, Point][] =>
    figure?.kind === 'linear' ? [[figure.a, figure.b]] : [],
  );
  const boxes = viewBoxes(edges, links, measures.text);
  const captions = captionsOfViews(boxes, without(plain, inTables), measures);
  const homes = found.map((dimension) => viewAt(boxes, placeOf(dimension)));
  const edgeHomes = edges.map((shape) => viewOfShape(boxes, shape));
  const views = boxes.map((_, i): View => {
    const own = found.filter((_, k) => homes[k] === i);
    const pictorial = own.length === 0 && looksPictorial(edges.filter((_, k) => edgeHomes[k] === i));
    const enlargement = enlargementOf(own.map(votesOf), captions[i], { scale: size.scale, ratio }, measures);
    const kind = pictorial ? 'pictorial' : enlargement !== 1 || /detail/i.test(captions[i]) ? 'detail' : 'orthographic';
    return { id: viewId(i), kind, enlargement, ...(captions[i] && { label: captions[i] }) };
  });

  const k = 1 / size.scale;
  const drawn = found.map(({ figure, lettering }, i) =>
    figure
      ? { figure, readings: lettering.readings, scale: size.scale * (views[homes[i]]?.enlargement ?? 1) }
      : undefined,
  );
  const scatter = scatterOf(
    drawn.filter((one) => one !== undefined),
    measures,
  );
  const dimensions = found.map(({ figure, lettering }, i): Omit<Dimension, 'id'> => {
    const own = drawn[i];
    // A dimension that alone gave the scale cannot be confirmed by it.
    const checked = own && (own.figure.kind === 'angle' || (agreed?.voters.length ?? 0) > 1);
    const [best, ...alternatives] = checked ? weighReadings(own, scatter, measures) : lettering.readings;
    return {
      kind: figure?.kind ?? kindBySymbol(best.callout),
      view: views[homes[i]]?.id,
      ...best,
      alternatives,
      figure: figure && scaledFigure(figure, k),
      textAt: apply(scaling(k), lettering.centre),
      textAngle: writtenAngle(lettering.angle),
      scanBox: boxAround(textCorners(lettering).map((p) => apply(facts.toScan, p))),
    };
  });
  const unread = explanation.unread
    .map((figure) => scaledFigure(figure, k))
    .flatMap((f) => ('a' in f ? [boxAround([f.a, f.b])] : []));
  return {
    format: 'truedraft-drawing',
    version: DRAWING_VERSION,
    source: facts.source,
    units: size.units,
    scale: size.found,
    toScan: chain(scaling(size.scale), facts.toScan),
    textHeight: measures.text * k,
    tolerance: Math.max(DRAUGHTING_ERROR * measures.text, measures.pen) * k,
    views,
    entities: parts.map((part, i) => ({
      id: `e${i + 1}`,
      ...part,
      shape: transformShape(scaling(k), part.shape),
      view: part.layer === 'FRAME' || part.harmless ? undefined : views[viewOfShape(boxes, part.shape)]?.id,
    })),
    dimensions: dimensions
      .sort((p, q) => q.textAt.y - p.textAt.y || p.textAt.x - q.textAt.x)
      .map((dimension, i) => ({ id: `d${i + 1}`, ...dimension })),
    notes: notesOf(plain, frame, k),
    hatches: explanation.hatches.map((hatch, i) => ({
      id: `h${i + 1}`,
      loops: hatch.loops.map((loop) => loop.map((shape) => transformShape(scaling(k), shape))),
      angles: hatch.angles,
      spacing: hatch.spacing * k,
      view: views[viewOfShape(boxes, hatch.loops[0][0])]?.id,
    })),
    titleBlock,
    findings: findingsOf(size, unread),
  };
}
