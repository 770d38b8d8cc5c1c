import { Board } from './board.js';
import { diceFor, waveOf } from './dice.js';
import { drawFrame, drawNotes, pageAround } from './frame.js';
import { beginLinear, drawOrdinate } from './linear-dimensions.js';
import type { Part } from './part.js';
import { drawView, type PlacedView, placeView } from './placed-view.js';
import type { Point } from './plane.js';
import { beginAngular, drawRadial } from './round-dimensions.js';
import { FAULTS, scanned } from './scanner.js';
import { PLAIN, paperMmPerUnit, type Style } from './style.js';
import { type Truth, truthOfView } from './truth.js';

const MATERIALS = ['MILD STEEL', 'ALUMINIUM', 'BRONZE', 'C45', 'NYLON 66'];

/** Draughting error. It depends on x alone and on y alone, so edges stay square and views stay in projection. */
function slipOf(style: Style, seed: number) {
  const dice = diceFor(seed, 'slip');
  const [across, up] = [0, 1].map(() => waveOf(dice, FAULTS[style.wear].errorMm, 60));
  return ([x, y]: Point): Point => [x + across(x), y + up(y)];
}

/** Extension lines go first and leaders last, because a leader is the easiest to move out of the way. */
function drawDimensions(board: Board, views: PlacedView[]) {
  const lines: (() => void)[] = [];
  const leaders: (() => void)[] = [];
  for (const placed of views) {
    for (const dimension of placed.view.dimensions) {
      if (dimension.kind === 'linear') lines.push(beginLinear(board, placed, dimension));
      else if (dimension.kind === 'angle') lines.push(beginAngular(board, placed, dimension));
      else if (dimension.kind === 'ordinate') drawOrdinate(board, placed, dimension);
      else leaders.push(() => drawRadial(board, placed, dimension));
    }
  }
  for (const finish of [...lines, ...leaders]) finish();
}

function titleBlockOf(part: Part, style: Style, seed: number): Record<string, string> {
  const dice = diceFor(seed, part.title);
  return {
    TITLE: part.title,
    'DRAWING NO': `${dice.whole(10, 99)}-${dice.whole(1000, 9999)}`,
    MATERIAL: dice.oneOf(MATERIALS),
    SCALE: style.scale,
    UNITS: style.units === 'in' ? 'INCH' : 'mm',
  };
}

/** A sheet without a title block says in a note what a reader would not assume. */
function notesOf(part: Part, { frame, units, scale, notation }: Style) {
  const notes = [...part.notes];
  if (!frame && units === 'in' && notation !== 'feet') notes.push('DIMENSIONS IN INCHES');
  if (!frame && scale !== '1:1') notes.push(`SCALE ${scale}`);
  return notes;
}

/** Lays out a sheet without making pixels. */
export function draft(part: Part, habits: Partial<Style> = {}, seed = 1) {
  const style = { ...PLAIN, ...habits };
  const board = new Board(style, diceFor(seed, 'pen'));
  const views = part.views.map((view) => placeView(view, style, slipOf(style, seed)));
  for (const placed of views) drawView(board, placed);
  drawDimensions(board, views);
  const notes = notesOf(part, style);
  const page = pageAround(board, notes);
  const titleBlock = style.frame ? titleBlockOf(part, style, seed) : {};
  if (style.frame) drawFrame(board, page, titleBlock);
  drawNotes(board, page, notes);
  const truth: Truth = {
    tier: style.wear === 'none' ? 'clean' : style.wear,
    units: style.units,
    scale: style.scale,
    paperMmPerUnit: paperMmPerUnit(style),
    notToScale: part.views.some((view) => view.misdrawn),
    titleBlock,
    notes,
    volume: null,
    views: views.map((placed) => truthOfView(placed, style, page.corner)),
  };
  return { board, page, truth };
}

/** A scan of the part, and its truth. `clashes` lists any text for which there was no clear place. */
export async function drawSheet(part: Part, habits: Partial<Style> = {}, seed = 1) {
  const { board, page, truth } = draft(part, habits, seed);
  const image = await scanned(board.marks, page, board.style, diceFor(seed, 'scanner'));
  return { ...image, truth, clashes: board.clashes() };
}
