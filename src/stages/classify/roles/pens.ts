import { quantile, sum, weightedQuantile } from '../../../geometry/statistics.js';
import type { Measures } from '../marks.js';
import { type Evidence, softmax } from './network.js';
import type { Lens } from './patches.js';
import { ROLES, type Role, ZONES } from './role.js';

/** Roles that have one pen on a sheet, and those that share the fine pen where they are too rare to show their own. */
const PENNED: Role[] = ['edge', 'hidden', 'dimension', 'extension', 'leader', 'centre', 'hatch'];
const FINE: Role[] = ['dimension', 'extension', 'leader'];
/** Text heights: the shortest piece that shows its pen, where a piece becomes long, and the line work that shows a role's. */
const [SHORTEST, LONG, ENOUGH] = [0.35, 2, 8];
const SURE = 0.8;
/** The least spread of a pen's ink, as a logarithm. */
const LEAST_SPREAD = 0.025;
/** Logarithms: ink this far from a pen is no sample of it, and so much bolder than the edges it is two strokes. */
const [FAR_OFF, RUN_TOGETHER] = [0.45, 0.15];
/** So many pieces show a spread. */
const FEWEST = 6;
/** In spreads: two pens this far apart begin to tell, and tell plainly. */
const APART = { least: 3, plain: 6 };
/** How likely a stroke is to be unlike its pen, against being just like it. */
const ODD = 0.02;

interface Inked {
  one: Evidence;
  /** The logarithm of its ink. */
  ink: number;
  length: number;
  /** Set where the network is sure. */
  role?: Role;
}

const middleOf = (some: Inked[], value: (one: Inked) => number): number =>
  weightedQuantile(
    some.map((one) => [value(one), Math.min(one.length, 2 * LONG)]),
    0.5,
  );

/** So many sure dashes show that a sheet has hidden lines, and without them that role loses this much of its logit. */
const [FEWEST_DASHES, UNDASHED] = [7, 3];

/** Many sheets have no hidden lines at all. A short edge is not the one dash on such a sheet. */
export function weighDashes(evidence: Evidence[]): void {
  const hidden = ROLES.indexOf('hidden');
  if (evidence.filter(({ roles }) => softmax(roles)[hidden] > SURE).length < FEWEST_DASHES)
    for (const { roles } of evidence) roles[hidden] -= UNDASHED;
}

/**
 * One pen draws one role. The pieces that the network is sure of show the pens of this sheet and how evenly they
 * print, and every piece then loses the roles whose pen it does not have.
 */
export function weighPens(evidence: Evidence[], lens: Lens, { text }: Measures): void {
  const inked = evidence.flatMap((one): Inked[] => {
    const [length, chances] = [(one.piece.to - one.piece.from) / text, softmax(one.roles)];
    const isLine = chances[ROLES.indexOf('lettering')] < 0.99 && softmax(one.zones)[ZONES.indexOf('furniture')] < 0.5;
    const ink = isLine && length > SHORTEST && !one.piece.stroke.plotted && lens.ink(one.piece);
    return ink
      ? [{ one, ink: Math.log(ink), length, role: PENNED.find((role) => chances[ROLES.indexOf(role)] > SURE) }]
      : [];
  });
  const penOf = (roles: Role[]): number | undefined => {
    const own = inked.filter(({ role }) => role && roles.includes(role));
    return sum(own.map(({ length }) => length)) > ENOUGH ? middleOf(own, ({ ink }) => ink) : undefined;
  };
  const [bold, fine] = [penOf(['edge']), penOf(FINE)];
  if (bold === undefined || fine === undefined) return;
  const pens = new Map(PENNED.map((role) => [role, penOf(FINE.includes(role) ? FINE : [role])]));
  // Pixels that are black or white give a level line one of two widths, so the spread is judged by its tails.
  const spreadOf = (roles: Role[], pen: number, isLong: boolean): number => {
    const own = inked.filter(
      ({ role, ink, length }) =>
        role && roles.includes(role) && length > LONG === isLong && Math.abs(ink - pen) < FAR_OFF,
    );
    return own.length < FEWEST
      ? 0
      : quantile(
          own.map(({ ink }) => Math.abs(ink - pen)),
          0.9,
        ) / 1.5;
  };
  const [ofBold, ofFine] = [true, false].map((isBold) =>
    [true, false].map((isLong) => spreadOf(isBold ? ['edge'] : FINE, isBold ? bold : fine, isLong)),
  );
  const spreadsOf = ([long, short]: number[], otherwise: number): number[] => [
    Math.max(LEAST_SPREAD, long || otherwise),
    Math.max(1.3 * LEAST_SPREAD, short, long || otherwise),
  ];
  const spreads = { bold: spreadsOf(ofBold, Math.max(...ofFine)), fine: spreadsOf(ofFine, Math.max(...ofBold)) };
  const apart = (bold - fine) / Math.max(spreads.bold[0], 0.6 * spreads.fine[0]);
  const say = Math.min(1, (apart - APART.least) / (APART.plain - APART.least));
  if (say <= 0) return;
  for (const { one, ink, length } of inked) {
    const [spread, fineSpread] = [spreads.bold, spreads.fine].map((own) => own[length > LONG ? 0 : 1]);
    // Strokes that have run together show no pen.
    if (ink > bold + Math.max(RUN_TOGETHER, 3 * spread)) continue;
    // The tails are heavy: Student's distribution with five degrees of freedom.
    const fit = (pen: number, own = Math.max(spread, fineSpread)): number =>
      Math.max(ODD, (1 + ((ink - pen) / own) ** 2 / 5) ** -3);
    const asEdge = fit(Math.max(bold, ink), spread);
    // A role that is rare here may have any pen from the fine one up, though a thin line hardly that of the edges.
    const upTo = (boldest: number): number => fit(Math.min(Math.max(ink, fine), Math.max(fine, boldest)));
    const fits = ROLES.map((role) => {
      const pen = pens.get(role);
      if (role === 'edge') return asEdge;
      if (role === 'thin') return upTo(bold - Math.max(0.2, 3 * spread));
      return pen !== undefined
        ? Math.max(fit(pen), 0.3 * fit(fine))
        : role === 'hatch' || role === 'centre'
          ? fit(fine)
          : Math.max(asEdge, upTo(bold));
    });
    one.roles = one.roles.map((logit, k) => logit + say * Math.log(fits[k]));
    one.boldness = say * Math.log(asEdge / fit(fine));
  }
}
