import { type Box, boxAround, boxCentre, grow } from '../../../geometry/box.js';
import { radians, signedAngle } from '../../../geometry/point.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { JOINS, type Join, type Neighbour } from './joins.js';
import { cornersOf, holds, type Phrase, pointIn, seenFrom, textOf } from './phrase.js';

/** Parts of one text are parallel within this angle, and at most this many letter heights apart. */
const PARALLEL = radians(15);
const REACH = 2.5;

/** The angle of a sign or two is known only roughly. */
const isShort = ({ width, letterHeight }: Phrase): boolean => width < 2 * letterHeight;
const boundsOf = (phrase: Phrase): Box => boxAround(cornersOf(phrase));

function neighbourOf(phrase: Phrase, other: Phrase): Neighbour {
  const box = seenFrom(phrase, other);
  const [wide, high] = [phrase.width, phrase.height].map((size) => size / phrase.letterHeight / 2);
  return {
    phrase: other,
    size: other.letterHeight / phrase.letterHeight,
    offset: boxCentre(box),
    right: box.minX - wide,
    below: box.minY - high,
    indent: box.minX + wide,
    overhang: box.maxX - wide,
    overlap: (Math.min(box.maxX, wide) - Math.max(box.minX, -wide)) / Math.min(2 * wide, box.maxX - box.minX),
  };
}

/** Makes the joins of one kind, nearest first, each phrase in one at most. */
function joinOnce(phrases: Phrase[], attempt: Join): Phrase[] {
  const index = spatialIndex(phrases, boundsOf);
  const pairs = phrases.flatMap((phrase) => {
    const neighbours = index
      .within(grow(boundsOf(phrase), REACH * phrase.letterHeight))
      .filter(
        (other) =>
          other !== phrase &&
          Math.abs(signedAngle(other.angle - phrase.angle)) < PARALLEL * (isShort(phrase) && isShort(other) ? 2 : 1),
      )
      .map((other) => neighbourOf(phrase, other));
    return neighbours.map((next) => ({ phrase, next, gap: Math.max(next.right, next.below) }));
  });
  const left = new Set(phrases);
  for (const { phrase, next } of pairs.sort((a, b) => a.gap - b.gap)) {
    const joined = left.has(phrase) && left.has(next.phrase) ? attempt(phrase, next) : undefined;
    if (!joined) continue;
    left.delete(phrase);
    left.delete(next.phrase);
    left.add(joined);
  }
  return [...left];
}

/** A sign or two inside a larger text is a piece of it that was found twice. */
function withoutCrumbs(phrases: Phrase[]): Phrase[] {
  const index = spatialIndex(phrases, boundsOf);
  const isWithinAnother = (crumb: Phrase): boolean =>
    index.near(crumb.centre, 0).some((other) => other.width > 2 * crumb.width && holds(other, crumb.centre));
  // The lower row of a fraction runs on into the word after it.
  const startsInFraction = (row: Phrase): boolean => {
    const start = pointIn(row, 0.3 * row.letterHeight - row.width / 2, 0);
    return (
      /^\d\d? \p{L}/u.test(textOf(row)) &&
      index.near(start, 0).some((other) => /\d\/\d/.test(textOf(other)) && holds(other, start))
    );
  };
  return phrases.filter((phrase) => (textOf(phrase).length > 2 ? !startsInFraction(phrase) : !isWithinAnother(phrase)));
}

/** Joins the pieces of each line, and the stacked and following lines of each dimension text. */
export function assemble(lines: Phrase[]): Phrase[] {
  let phrases = lines;
  for (const attempt of JOINS) {
    for (let before = Infinity; phrases.length < before; phrases = joinOnce(phrases, attempt)) before = phrases.length;
  }
  return withoutCrumbs(phrases);
}
