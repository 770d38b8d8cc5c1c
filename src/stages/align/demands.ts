import { boxAround, overlaps } from '../../geometry/box.js';
import { dot, polar } from '../../geometry/point.js';
import { boxOf, flatten } from '../../geometry/shape.js';
import { median } from '../../geometry/statistics.js';
import type { Callout } from '../../model/callout.js';
import { type Dimension, SURE_READING } from '../../model/dimension.js';
import { constant, minus, type Sum, scaled } from '../../model/equation.js';
import { limitFor } from '../../model/graph/accuracy.js';
import type { Attachment, GraphedDrawing } from '../../model/graph/graph.js';
import { evaluate } from '../../solver/evaluate.js';

/** In tolerances, and as a share of the length: how far off size a careful draughtsman's scanned drawing may be. */
const OFF_SIZE = { tolerances: 2, share: { plotted: 0.001, byHand: 0.006 } };
/** The last digit of a fraction, and of degrees and minutes. */
const FINEST = { inch: 1 / 64, degree: 1 / 60 };
/** Paper does not stretch by more than this share. */
const MOST_STRETCH = 0.03;
/** In tolerances: shorter dimensions say nothing about stretch. */
const LONG_ENOUGH = 30;
/** A value that is off by more than this share of the picture, and these tolerances, is likelier misread than meant. */
const WILD = { share: 0.3, tolerances: 4 };
/** A leader may point at the wrong circle, which on a plot is likelier than a circle that is drawn off size. */
const WILD_ON_A_LEADER = { plotted: 0.1, byHand: WILD.share };
/** On a sheet where this many values, and this share of them, are off scale, it is the picture that is rough. */
const FREEHAND = { count: 3, share: 0.3 };
/** Beyond this factor either way a value is wild, even on such a sheet and even when it is underlined. */
const FURTHEST_OFF_SCALE = 2.5;
/** A whole number stands for a rounded length only within this share of it. */
const WHOLE_NUMBER_ROUNDING = 0.01;

/** The lines that stand for a thread are drawn at these shares of its diameter. */
const THREAD_LINES = { least: 0.7, most: 1.12 };

/** What a dimension asks of the geometry. */
export interface Demand {
  dimension: Dimension;
  attachment: Attachment;
  /** What the picture shows, and what the geometry is to measure, in the terms of the printed value. */
  pictured: number;
  target: number;
  /** How far the two are apart, as a share of what could pass unremarked. */
  discord: number;
  /** Why it moves no geometry, if it does not. */
  withheld?: 'reference' | 'unsure' | 'wild' | 'thread-core' | 'broken-view' | 'inside-out';
  equation: Sum;
}

/** Half of the last printed digit. */
export function roundingOf({ notation, decimals, value, factor = 1 }: Callout): number {
  if (notation === 'fraction' || notation === 'feet') return FINEST.inch / 2;
  if (notation === 'minutes') return FINEST.degree / 2;
  return decimals ? 0.5 * factor * 10 ** -decimals : Math.min(0.5 * factor, WHOLE_NUMBER_ROUNDING * value);
}

export const equationFor = ({ measure, unit, lever }: Attachment, target: number): Sum =>
  scaled(minus(measure, constant(target * unit)), lever);

/** 0 for a horizontal dimension and 1 for a vertical one. */
function axisOf({ figure }: Dimension): number | undefined {
  return figure && 'direction' in figure ? Math.round(Math.abs(Math.sin(figure.direction))) : undefined;
}

/** True length over drawn length, across and up the sheet. */
function stretchOf(pairs: [Dimension, Attachment][], { graph, tolerance }: GraphedDrawing): number[] {
  const samples = pairs.flatMap(([dimension, { measure, unit }]) => {
    const drawn = evaluate(measure, graph.drawn);
    const ratio = (dimension.callout.value * unit) / drawn;
    const tells = drawn > LONG_ENOUGH * tolerance && Math.abs(ratio - 1) < MOST_STRETCH;
    return tells ? [{ axis: axisOf(dimension), ratio }] : [];
  });
  return [0, 1].map((axis) => {
    const ratios = samples.filter((sample) => (sample.axis ?? axis) === axis).map((sample) => sample.ratio);
    return ratios.length > 1 ? median(ratios) : 1;
  });
}

/** Whether a break line lies between the extension lines: the view is drawn shorter than the part. */
function spansBreak({ figure, view }: Dimension, { entities, graph }: GraphedDrawing): boolean {
  if (!figure || !('direction' in figure)) return false;
  const along = polar(figure.direction);
  const [from, to] = [figure.a, figure.b].map((p) => dot(p, along)).sort((p, q) => p - q);
  const home = boxAround(graph.curves.filter((curve) => curve.view === view).flatMap((curve) => flatten(curve.drawn)));
  return entities.some(
    ({ layer, shape, filled }) =>
      (layer === 'ANNOTATION' || layer === 'CONTOUR') &&
      'points' in shape &&
      !filled &&
      overlaps(home, boxOf(shape)) &&
      shape.points.every((p) => dot(p, along) > from && dot(p, along) < to),
  );
}

const isConceivable = (target: number, pictured: number): boolean =>
  Math.abs(Math.log(target / pictured)) < Math.log(FURTHEST_OFF_SCALE);

/** A thread's note may point at the drilled hole, or at a line that is only a symbol. Neither has the thread's size. */
const isThreadCore = ({ symbol, value }: Callout, pictured: number): boolean =>
  symbol === 'thread' && pictured > THREAD_LINES.least * value && pictured < THREAD_LINES.most * value;

type Judgement = Pick<Demand, 'pictured' | 'target' | 'discord' | 'withheld'>;

function judgeScanned(
  dimension: Dimension,
  attachment: Attachment,
  stretch: number[],
  drawing: GraphedDrawing,
): Judgement {
  const { measure, unit, lever, vagueness } = attachment;
  const { value: target, notToScale } = dimension.callout;
  const [pictured, axis] = [evaluate(measure, drawing.graph.drawn) / unit, axisOf(dimension)];
  const factors = dimension.kind === 'angle' ? [1] : [1, ...(axis === undefined ? stretch : [stretch[axis]])];
  const off = Math.min(...factors.map((factor) => Math.abs(target - pictured * factor))) * unit * lever;
  const size = Math.abs(pictured) * unit * lever;
  // A CAD program rounds what it prints, by more than a plot is off.
  const rounding = dimension.callout.decimals ? roundingOf(dimension.callout) * unit * lever : 0;
  const discord =
    off /
    (limitFor(drawing, { plotted: rounding, byHand: 0 }) +
      OFF_SIZE.tolerances * drawing.tolerance * Math.sqrt(vagueness) +
      limitFor(drawing, OFF_SIZE.share) * size);
  if (dimension.confirmed) return { pictured, target, discord };
  if (dimension.confidence < SURE_READING) return { pictured, target, discord, withheld: 'unsure' };
  if (discord > 0.5 && isThreadCore(dimension.callout, pictured))
    return { pictured, target, discord, withheld: 'thread-core' };
  const share = dimension.figure && 'tip' in dimension.figure ? limitFor(drawing, WILD_ON_A_LEADER) : WILD.share;
  const isWild = off > share * size && off > WILD.tolerances * drawing.tolerance * Math.sqrt(vagueness);
  if (!isWild) return { pictured, target, discord };
  if (target > pictured && spansBreak(dimension, drawing))
    return { pictured, target, discord, withheld: 'broken-view' };
  return { pictured, target, discord, withheld: notToScale && isConceivable(target, pictured) ? undefined : 'wild' };
}

/** A text that is the measurement, rounded or within its limits, asks for no change. */
function judgeCad(dimension: Dimension, { measure, unit, lever }: Attachment, drawing: GraphedDrawing): Judgement {
  const { callout, confirmed, confidence } = dimension;
  const pictured = evaluate(measure, drawing.graph.drawn) / unit;
  const [off, noise] = [Math.abs(callout.value - pictured), (2 * drawing.tolerance) / (unit * lever)];
  const limits = callout.tolerance?.style === 'limits' ? callout.tolerance.upper : 0;
  const discord = off / (noise + (confirmed ? 0 : Math.max(roundingOf(callout), limits)));
  const target = discord <= 1 && off > noise ? pictured : callout.value;
  const isBroken = !confirmed && callout.value > (1 + WILD.share) * pictured && spansBreak(dimension, drawing);
  return {
    pictured,
    target,
    discord,
    withheld: isBroken ? 'broken-view' : confidence < SURE_READING ? 'unsure' : undefined,
  };
}

/** Misreadings are rare. Where many sure values disagree with the picture, it was not drawn to scale. */
function trustOverRoughPicture(demands: Demand[]): void {
  const sure = demands.filter(({ withheld, dimension }) => (!withheld || withheld === 'wild') && !dimension.confirmed);
  const offScale = sure.filter(({ discord, target, pictured }) => discord > 1 && isConceivable(target, pictured));
  if (offScale.length < Math.max(FREEHAND.count, FREEHAND.share * sure.length)) return;
  for (const demand of offScale) demand.withheld = undefined;
}

/** The demands of all attached dimensions, the most trusted first: where they contradict, the last gives way. */
export function demandsOf(drawing: GraphedDrawing, given: Set<string>, followText: boolean): Demand[] {
  const dimensions = new Map(drawing.dimensions.map((dimension) => [dimension.id, dimension]));
  const pairs = drawing.graph.attachments.map((attachment): [Dimension, Attachment] => [
    dimensions.get(attachment.dimension) as Dimension,
    attachment,
  ]);
  const scanned = drawing.source.type === 'scan';
  const stretch = stretchOf(pairs, drawing);
  const demands = pairs.map(([dimension, attachment]): Demand => {
    const judged = scanned
      ? judgeScanned(dimension, attachment, stretch, drawing)
      : judgeCad(dimension, attachment, drawing);
    const target = scanned || followText || dimension.confirmed ? judged.target : judged.pictured;
    const withheld = dimension.callout.reference && judged.withheld !== 'unsure' ? 'reference' : judged.withheld;
    return { ...judged, dimension, attachment, target, withheld, equation: equationFor(attachment, target) };
  });
  if (scanned) trustOverRoughPicture(demands);
  const distrust = ({ dimension, discord }: Demand): number => {
    if (dimension.confirmed) return given.has(dimension.id) ? -2 : -1;
    return (scanned || discord > 1 ? discord : 0) + (1 - dimension.confidence) / (1 - SURE_READING);
  };
  return demands.sort((p, q) => distrust(p) - distrust(q));
}
