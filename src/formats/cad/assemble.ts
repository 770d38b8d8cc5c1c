import { distance, type Point, polar, step } from '../../geometry/point.js';
import { lengthOf, line } from '../../geometry/shape.js';
import { groupBy, median } from '../../geometry/statistics.js';
import { tidy } from '../../model/callout/numbers.js';
import { measure } from '../../model/dimension.js';
import { DRAWING_VERSION, type Drawing, type Note, type Units, type View } from '../../model/drawing.js';
import { InputError } from '../../model/errors.js';
import type { Finding } from '../../model/finding.js';
import { atFullSize } from './full-size.js';
import { type CadDimension, dimensionsOf, entitiesOf, type Piece, remark, sizeOf } from './pieces.js';
import type { Unit } from './units.js';

/** What a file says about itself. */
export interface Declared {
  source: Drawing['source'];
  /** The unit that its header names. */
  unit?: Unit;
  /** All its notes, where some of them are not among the pieces. */
  text?: string;
  /** Whether its habits are metric, where it names no unit. */
  metric?: boolean;
  /** How finely its coordinates are written, in its unit. */
  resolution?: number;
}

const MM_PER: Record<Units, number> = { mm: 1, in: 25.4 };
/** CAD programs leave ends about this far apart, and no drawing states a size so finely. */
const ROUNDING: Record<Units, number> = { mm: 0.001, in: 0.00005 };
/** Lettering heights on paper, in mm. A drawing whose text falls outside is not plotted at 1:1. */
const PAPER_TEXT = { least: 1.5, usual: 3.5, most: 7 };
/** The diagonal of a usual drawing, in text heights. */
const DIAGONAL_IN_TEXT_HEIGHTS = 80;
/** In text heights. Where most dimensions are longer, their style was never set up for this drawing. */
const LONGEST_USUAL_DIMENSION = 200;

const notesOf = (pieces: Piece[]): Note[] => pieces.flatMap((piece) => ('note' in piece ? piece.note : []));

function textHeightOf(pieces: Piece[]): number {
  const ofDimensions = dimensionsOf(pieces).map(({ textHeight }) => textHeight);
  const ofNotes = notesOf(pieces).flatMap(({ height }) => height || []);
  const lengths = dimensionsOf(pieces).flatMap(({ figure }) =>
    figure && figure.kind !== 'angle' ? measure(figure) : [],
  );
  const isLegible = !(median(lengths) > LONGEST_USUAL_DIMENSION * median(ofDimensions));
  const heights = [isLegible ? median(ofDimensions) : 0, median(ofNotes), sizeOf(pieces) / DIAGONAL_IN_TEXT_HEIGHTS];
  return heights.find((height) => height > 0 && Number.isFinite(height)) ?? PAPER_TEXT.usual;
}

/** The model has no bare points. One that is dimensioned, such as the place of a hole, becomes a centre mark. */
function markPoints(pieces: Piece[], reach: number, arm: number): Piece[] {
  const measured = dimensionsOf(pieces).flatMap(({ figure }) => (figure && 'b' in figure ? [figure.a, figure.b] : []));
  const mark = (id: string, p: Point, angle: number): Piece => ({
    entity: { id, layer: 'CENTER', shape: line(step(p, polar(angle), -arm), step(p, polar(angle), arm)) },
  });
  return pieces.flatMap((piece) => {
    if (!('point' in piece)) return piece;
    if (!measured.some((p) => distance(p, piece.point) <= reach)) return { skipped: 'POINT', matters: false };
    return [mark(piece.id, piece.point, 0), mark(piece.id, piece.point, Math.PI / 2)];
  });
}

const isFiniteThroughout = (value: unknown): boolean =>
  typeof value === 'object' && value
    ? Object.values(value).every(isFiniteThroughout)
    : typeof value !== 'number' || Number.isFinite(value);

function screened(piece: Piece): Piece {
  const isFlattened = 'dimension' in piece && piece.dimension.enlargement <= 0;
  if (isFlattened || !isFiniteThroughout(piece)) return { skipped: 'impossible coordinates', matters: true };
  return 'entity' in piece && !lengthOf(piece.entity.shape) ? { skipped: 'zero length', matters: false } : piece;
}

function skippedOf(pieces: Piece[]): { skipped?: Record<string, number>; findings: Finding[] } {
  const left = pieces.filter((piece) => 'skipped' in piece);
  if (!left.length) return { findings: [] };
  const counts = [...groupBy(left, ({ skipped }) => skipped)].map(([type, all]) => [type, all.length] as const);
  const message = `Left out: ${counts.map(([type, count]) => `${type} (${count})`).join(', ')}.`;
  const severity = left.some(({ matters }) => matters) ? 'doubt' : 'note';
  return { skipped: Object.fromEntries(counts), findings: [remark('skipped-entities', severity, message)] };
}

/** The second use of the id `2F` becomes `2F_2`. */
function idGiver(): <T extends { id: string }>(item: T) => T {
  const uses = new Map<string, number>();
  return (item) => {
    const use = (uses.get(item.id) ?? 0) + 1;
    uses.set(item.id, use);
    return use > 1 ? { ...item, id: `${item.id}_${use}` } : item;
  };
}

/** Views are not known yet. Until they are, the dimensions that share an enlargement share a view. */
function byEnlargement(all: CadDimension[]): Pick<Drawing, 'views' | 'dimensions'> {
  const views = new Map<string, View>();
  const dimensions = all.map(
    ({
      enlargement: ratio,
      textHeight: _,
      unit: _unit,
      measured: _measured,
      throughViewport: _viewport,
      ...dimension
    }) => {
      const enlargement = tidy(ratio);
      if (enlargement === 1 || dimension.kind === 'angle') return dimension;
      const id = `x${enlargement}`;
      views.set(id, { id, kind: 'detail', enlargement });
      return { ...dimension, view: id };
    },
  );
  return { views: [...views.values()], dimensions };
}

/** Makes a drawing of what a reader found. */
export function assemble(found: Piece[], declared: Declared): Drawing {
  const {
    unit: header,
    metric,
    text = notesOf(found)
      .map((note) => note.text)
      .join('\n'),
  } = declared;
  const sized = atFullSize(found.map(screened), { header, metric, text });
  const { units } = sized;
  const textHeight = textHeightOf(sized.pieces);
  const tolerance = Math.max(ROUNDING[units], (declared.resolution ?? 0) * sized.factor);
  const pieces = markPoints(sized.pieces.map(screened), tolerance, textHeight / 2);
  const { skipped, findings } = skippedOf(pieces);
  if (pieces.every((piece) => 'skipped' in piece || 'finding' in piece)) {
    throw new InputError(
      'no-drawing',
      `${declared.source.name} holds no 2D drawing. ${findings[0]?.message ?? ''}`.trim(),
    );
  }
  const onPaper = textHeight * MM_PER[units];
  const fullSize = onPaper >= PAPER_TEXT.least && onPaper <= PAPER_TEXT.most;
  const unique = idGiver();
  return {
    format: 'truedraft-drawing',
    version: DRAWING_VERSION,
    source: declared.source,
    units,
    scale: { from: 'cad', paperMmPerUnit: fullSize ? MM_PER[units] : PAPER_TEXT.usual / textHeight },
    textHeight,
    tolerance,
    ...byEnlargement(dimensionsOf(pieces).map(unique)),
    entities: entitiesOf(pieces).map(unique),
    notes: notesOf(pieces).map((note) =>
      unique(note.height > 0 ? note : { ...note, height: textHeight, width: undefined }),
    ),
    hatches: pieces.flatMap((piece) => ('hatch' in piece ? unique(piece.hatch) : [])),
    titleBlock: {},
    skipped,
    findings: [...sized.findings, ...pieces.flatMap((piece) => ('finding' in piece ? piece.finding : [])), ...findings],
  };
}
