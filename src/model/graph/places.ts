import { type Box, diagonal, grow, overlaps, unite } from '../../geometry/box.js';

/** In text heights: marks closer together than this are one place to look at. */
const ONE_PLACE = 5;
/** In text heights: no place is wider and higher than this. */
export const WIDEST_PLACE = 9;

export const isCompact = ({ minX, minY, maxX, maxY }: Box, textHeight: number): boolean =>
  (maxX - minX + 2 * textHeight) * (maxY - minY + 2 * textHeight) <= ((WIDEST_PLACE + 2) * textHeight) ** 2;

/** Gathers marks into places that a person takes in at a glance, the largest place first. */
export function byPlace<T extends { box: Box }>(marks: readonly T[], textHeight: number): { members: T[]; at: Box }[] {
  const places: { members: T[]; at: Box }[] = [];
  for (const mark of marks.toSorted((p, q) => diagonal(q.box) - diagonal(p.box))) {
    const near = grow(mark.box, ONE_PLACE * textHeight);
    const home = places.find(({ at }) => overlaps(at, near) && isCompact(unite([at, mark.box]), textHeight));
    if (!home) places.push({ members: [mark], at: mark.box });
    else Object.assign(home, { members: [...home.members, mark], at: unite([home.at, mark.box]) });
  }
  return places.sort((p, q) => diagonal(q.at) - diagonal(p.at));
}
