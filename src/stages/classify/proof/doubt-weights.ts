/** What each trait of a doubted line adds to the log odds that its role is wrong. scripts/train/doubts.ts fits them. */
export const DOUBT_WEIGHTS = {
  bias: 0,
  odds: 1,
  pen: 0,
  short: 2,
  long: 0,
  opens: -1.2,
  closes: 0,
  edge: 0,
  thin: 0,
  patterned: 0,
  sign: 0,
  aside: 0,
};
