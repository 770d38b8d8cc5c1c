import { heading, step } from '../../../geometry/point.js';
import { leaderPieces } from '../../cad/leader.js';
import type { Piece } from '../../cad/pieces.js';
import type { DimensionStyle } from '../dimension-style.js';
import { Item } from './item.js';
import { paragraphs } from './notes.js';
import { plainMtext } from './text-codes.js';

const ATTACHED = { topLeft: 1, middleLeft: 4 };

export const readLeader = (item: Item, id: string, style: DimensionStyle): Piece[] =>
  leaderPieces(id, item.points(10), item.number(71, 1) ? style.DIMASZ * (style.DIMSCALE || 1) : 0);

/** The frame of a geometric tolerance is kept as its text, with bars between the boxes. */
export function readToleranceFrame(item: Item, id: string, style: DimensionStyle): Piece[] {
  const text = plainMtext(item.text(1).replace(/(?:%%v)+/g, '|'));
  const height = style.DIMTXT * (style.DIMSCALE || 1);
  const like = { id, layer: 'ANNOTATION', at: item.point(10), height, angle: heading(item.point(11)) } as const;
  return paragraphs(text, like, ATTACHED.middleLeft);
}

/** Its data is nested: 300 to 301 hold the content, 302 to 303 each landing, and 304 to 305 each line to a landing. */
export function readMultileader(item: Item, id: string): Piece[] {
  const context = (item.runs(300)[0] ?? new Item(item.type)).before(301);
  const content = context.before(302);
  const lines = context.runs(302).flatMap((leader) => {
    const knee = leader.point(10);
    const landing = [knee, step(knee, leader.point(11), leader.number(40))];
    return leader
      .runs(304)
      .flatMap((run) => leaderPieces(id, [...run.before(305).points(10), ...landing], content.number(140)));
  });
  const [at, height, angle] = [content.point(12), content.number(41, 1), heading(content.point(13))];
  const like = { id, layer: 'TEXT', at, height, angle } as const;
  return [...lines, ...paragraphs(plainMtext(content.text(304)), like, content.number(171, ATTACHED.topLeft))];
}
