import { alongOf, pointAlong, tangentAt } from '../../../../geometry/carrier.js';
import { offsetFrom } from '../../../../geometry/fit.js';
import { distance, dot, type Point, radians, times } from '../../../../geometry/point.js';
import { distanceTo } from '../../../../geometry/shape.js';
import { indexOf, type Mark, type Measures, markLength } from '../../marks.js';

/** A mark in a chain, which may run through it from its end to its start. */
export interface Link {
  mark: Mark;
  reversed: boolean;
}

/** Pieces that were fitted to one curve meet at no greater angle. */
const KINK = radians(28);

/** Text heights: the longest piece of a curve that may have gone untraced. */
const WIDEST_GAP = 0.8;
/** Share of such a gap by which the curve may drift off both pieces, since its radius changes there. */
const DRIFT = 0.2;

const alongLink = ({ mark, reversed }: Link, along: number): number => (reversed ? markLength(mark) - along : along);
const pointOn = (link: Link, along: number): Point => pointAlong(link.mark.shape, alongLink(link, along));
const exitOf = (link: Link): Point => pointOn(link, markLength(link.mark));
const turned = ({ mark, reversed }: Link): Link => ({ mark, reversed: !reversed });

/** How badly `to` carries on from `from`. Traced pieces overlap where they hand over, or leave a small gap. */
function handover(from: Link, to: Link, { text, slack }: Measures): number {
  const [exit, entry] = [exitOf(from), pointOn(to, 0)];
  const way = (link: Link, tangent: Point): Point => times(tangent, link.reversed ? -1 : 1);
  const [past, before] = [offsetFrom(to.mark.shape, exit), offsetFrom(from.mark.shape, entry)].map(Math.abs);
  // One of the two may have run on a little, off the ink.
  const joint = past < before ? exit : entry;
  const [leaving, entering] = [from, to].map((link) => way(link, tangentAt(link.mark.shape, joint)));
  const kink = Math.acos(Math.min(1, dot(leaving, entering)));
  const aside = Math.max(Math.min(past, before), 0.4 * Math.max(past, before));
  const gap = Math.max(distanceTo(to.mark.shape, exit), distanceTo(from.mark.shape, entry));
  const gained = markLength(to.mark) - alongLink(to, alongOf(to.mark.shape, exit));
  const fits = kink < KINK && aside < 1.5 * slack + DRIFT * gap && gap < WIDEST_GAP * text && gained > slack;
  const sameWidth = Math.max(from.mark.width, to.mark.width) < 1.5 * Math.min(from.mark.width, to.mark.width);
  return fits && sameWidth ? kink / KINK + aside / slack + gap / text : Infinity;
}

/** Runs of marks that flow into each other without a corner. Each mark is in one run at most. */
export function smoothChains(marks: Mark[], measures: Measures): Link[][] {
  const index = indexOf(marks);
  const both = (mark: Mark): Link[] => [false, true].map((reversed) => ({ mark, reversed }));
  const joints = marks.flatMap(both).flatMap((from) =>
    index
      .near(exitOf(from), WIDEST_GAP * measures.text)
      .filter(
        (other) =>
          other !== from.mark &&
          (other.shape.type === 'arc' || from.mark.shape.type === 'arc' || markLength(other) < 2 * measures.text),
      )
      .flatMap(both)
      .map((to) => ({ from, to, cost: handover(from, to, measures) }))
      .filter(({ cost }) => cost < Infinity),
  );
  const onward = [new Map<Mark, Link>(), new Map<Mark, Link>()];
  const next = (link: Link): Link | undefined => onward[+link.reversed].get(link.mark);
  for (const { from, to } of joints.sort((p, q) => p.cost - q.cost)) {
    if (next(from) || next(turned(to))) continue;
    onward[+from.reversed].set(from.mark, to);
    onward[+!to.reversed].set(to.mark, turned(from));
  }
  const seen = new Set<Mark>();
  const run = (start?: Link): Link[] => {
    const links: Link[] = [];
    for (let link = start; link && !seen.has(link.mark); link = next(link)) {
      seen.add(link.mark);
      links.push(link);
    }
    return links;
  };
  return marks
    .map((mark) => {
      const ahead = run({ mark, reversed: false });
      const behind = ahead.length ? run(next({ mark, reversed: true })) : [];
      return [...behind.map(turned).reverse(), ...ahead];
    })
    .filter((chain) => chain.length > 1);
}

export const isClosed = (chain: Link[], measures: Measures): boolean =>
  chain.length > 2 && handover(chain[chain.length - 1], chain[0], measures) < Infinity;

/** Points along a chain, about `pitch` apart. Where two pieces overlap, each gives way at the middle. */
export function pointsAlong(chain: Link[], closed: boolean, pitch: number): Point[] {
  const points = chain.flatMap((link, i) => {
    const length = markLength(link.mark);
    const placeOf = (p: Point): number => alongLink(link, alongOf(link.mark.shape, p));
    const [before, after] = [i - 1, i + 1].map((k) => (closed ? chain.at(k % chain.length) : chain[k]));
    const from = before ? Math.max(0, placeOf(exitOf(before)) / 2) : 0;
    const to = after ? Math.min(length, (placeOf(pointOn(after, 0)) + length) / 2) : length;
    const bend = link.mark.shape.type === 'arc' ? 0.45 * link.mark.shape.radius : Infinity;
    const count = Math.max(1, Math.round((to - from) / Math.min(pitch, bend)));
    const inner = to > from ? Array.from({ length: count }, (_, k) => from + ((k + 0.5) * (to - from)) / count) : [];
    return [...(before ? [] : [0]), ...inner, ...(after ? [] : [length])].map((along) => pointOn(link, along));
  });
  const apart = points.filter((p, i) => !i || distance(p, points[i - 1]) > pitch / 20);
  return closed ? [...apart, apart[0]] : apart;
}
