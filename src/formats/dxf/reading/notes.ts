import { distance, heading, norm, type Point, perp, polar, radians, step, sub } from '../../../geometry/point.js';
import type { Note } from '../../../model/drawing.js';
import { type Piece, projectPiece } from '../../cad/pieces.js';
import { LINE_PITCH, textWidth, wrapped } from '../../layout/lettering.js';
import type { Item } from './item.js';
import { inFont, plainMtext, plainText } from './text-codes.js';

const JUSTIFIED = { centre: 1, right: 2, aligned: 3, middle: 4, fit: 5 };
/** How far the alignment point is above the baseline, in text heights: baseline, bottom, middle, top. */
const RISES = [0, -0.3, 0.5, 1];
/** Our estimate of a text's width is rough, so a line is wrapped only when it is this much wider than its column. */
const WRAP_SLACK = 1.15;

const shifted = (from: Point, angle: number, along: number, up: number): Point =>
  step(step(from, polar(angle), along), perp(polar(angle)), up);

/** Where justified text starts. Most programs store that too; others only repeat the alignment point. */
function startOf(item: Item, note: Note, width: number): Point {
  const [across, vertical] = [item.number(72), item.number(item.type === 'TEXT' ? 73 : 74)];
  const anchor = item.has(11) ? item.point(11) : note.at;
  if ((!across && !vertical) || (norm(note.at) && distance(note.at, anchor))) return note.at;
  const share = across === JUSTIFIED.right ? 1 : across ? 0.5 : 0;
  const rise = across === JUSTIFIED.middle ? 0.5 : (RISES[vertical] ?? 0);
  return shifted(anchor, note.angle, -share * width, -rise * note.height);
}

export function readText(item: Item, id: string, font = ''): Piece[] {
  const [text, height, at] = [plainText(inFont(item.text(1), font)), item.number(40, 1), item.point(10)];
  const note: Note = { id, layer: 'TEXT', text, at, height, angle: radians(item.number(50)) };
  const width = textWidth(text, height) * item.number(41, 1);
  const placed = [JUSTIFIED.aligned, JUSTIFIED.fit].includes(item.number(72))
    ? { width: distance(at, item.point(11)), angle: heading(sub(item.point(11), at)) }
    : { width, at: startOf(item, note, width) };
  return [projectPiece(item.plane(), { note: { ...note, ...placed } })];
}

/** One note for each line. `attachment` counts from 1 at the top left to 9 at the bottom right. */
export function paragraphs(text: string, like: Omit<Note, 'text'>, attachment: number, column = 0): Piece[] {
  const { at, angle, height } = like;
  const rows = text.split('\n').flatMap((paragraph) => wrapped(paragraph, height, column * WRAP_SLACK));
  const [across, down] = [((attachment - 1) % 3) / 2, Math.floor((attachment - 1) / 3) / 2];
  const top = down * (1 + (rows.length - 1) * LINE_PITCH) * height;
  return rows.map((row, i) => {
    const start = shifted(at, angle, -across * textWidth(row, height), top - (1 + i * LINE_PITCH) * height);
    return { note: { ...like, text: row, at: start } };
  });
}

export function readMtext(whole: Item, id: string, font = ''): Piece[] {
  const item = whole.before(101, 1001);
  const raw = [...item.runs(3).map((chunk) => chunk.text(3)), item.text(1)].join('');
  const angle = item.has(11) ? heading(item.point(11)) : radians(item.number(50));
  const like = { id, layer: 'TEXT', at: item.point(10), height: item.number(40, 1), angle } as const;
  return paragraphs(plainMtext(raw, font), like, item.number(71, 1), item.number(41));
}
