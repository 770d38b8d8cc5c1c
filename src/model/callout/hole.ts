import type { Callout } from '../callout.js';
import { NUMBER, valueOfNumber } from './numbers.js';
import { parseCallout } from './parse.js';
import { threadOf } from './threads.js';

/** One cylinder or cone of a hole, in the unit of its note. A depth is measured from the face. */
export interface Bore {
  type: 'drill' | 'counterbore' | 'countersink' | 'thread' | 'core';
  diameter: number;
  depth?: number;
  /** Of a countersink: the whole angle, in degrees. */
  angle?: number;
}

const SIZE = `(${NUMBER})"?`;
const DEPTH = new RegExp(
  `(?:↧|DEPTH|TIEFE|PROF(?:UNDIDAD|ONDEUR)?\\.?|ГЛУБ(?:ИНА)?\\.?) ?${SIZE}|${SIZE} ?(?:mm )?(?:DEEP|DP|TIEF)(?!\\p{L})`,
  'iu',
);
const DIAMETER = new RegExp(`Ø ?${SIZE}|${SIZE} ?DIA|^\\D*?${SIZE}`, 'iu');
const COUNTERBORE = /⌴|C['’. ]?BORE|COUNTERBORE|S['’]?FACE|SPOTFACE|ЦЕКОВ/iu;
const COUNTERSINK = /⌵|C['’. ]?SINK|CSK|COUNTERSINK|ЗЕНК/iu;
const THREAD = /(?<![\p{L}\d])(?:M ?\d|#?[\d./]+ ?- ?\d+ ?(?:UN|N[CF]))/u;
/** A new part of a note starts at one of its signs, or after a line break or a comma that no depth follows. */
const PARTS = /(?=[⌴⌵])|(?:\n|[,;] )(?! ?(?:↧|[\d.,/]+ ?(?:DEEP|DP)))|(?<=THRU(?: ALL)?|DEEP) (?!ALL)/iu;

function numberIn(text: string, pattern: RegExp): number | undefined {
  const found = pattern.exec(text)?.slice(1).find(Boolean);
  return found ? valueOfNumber(found) : undefined;
}

/** The depth that some words state. */
export const depthIn = (text: string): number | undefined => numberIn(text, DEPTH);

function threadBores(callout: Callout | undefined, depth?: number): Bore[] {
  const thread = callout && threadOf(callout);
  if (!thread) return [];
  return [
    { type: 'thread', diameter: thread.major, depth },
    { type: 'core', diameter: thread.minor },
  ];
}

function boresIn(part: string): Bore[] {
  const depth = depthIn(part);
  const angle = numberIn(part, /(\d+) ?°/);
  const diameter = numberIn(part.replace(DEPTH, '').replace(/\d+ ?°/, ''), DIAMETER);
  if (COUNTERSINK.test(part)) return diameter ? [{ type: 'countersink', diameter, angle }] : [];
  if (COUNTERBORE.test(part)) return diameter ? [{ type: 'counterbore', diameter, depth }] : [];
  if (THREAD.test(part)) return threadBores(parseCallout(part.slice(part.search(THREAD))), depth);
  return diameter && /Ø|DIA/i.test(part) ? [{ type: 'drill', diameter, depth }] : [];
}

/** All that a diameter or a thread says of its hole. The first is what the callout itself measures. */
export function boresOf(callout: Callout): Bore[] {
  if (callout.symbol !== 'diameter' && callout.symbol !== 'thread') return [];
  const [own, ...parts] = `0${callout.suffix}`.replace(/[⌀∅ø]/g, 'Ø').split(PARTS);
  // `Ø9 C'BORE Ø15` has no sign between its parts.
  const at = own.search(new RegExp(`${COUNTERBORE.source}|${COUNTERSINK.source}`, 'iu'));
  if (at > 0) parts.unshift(own.slice(at));
  const depth = depthIn(own.slice(1, at > 0 ? at : undefined));
  const first: Bore[] =
    callout.symbol === 'thread' ? threadBores(callout, depth) : [{ type: 'drill', diameter: callout.value, depth }];
  const bores = first.length ? [...first, ...parts.flatMap(boresIn)] : [];
  // The drill that is named is the core of its thread.
  return bores.filter(({ type }) => type !== 'core' || !bores.some((other) => other.type === 'drill'));
}
