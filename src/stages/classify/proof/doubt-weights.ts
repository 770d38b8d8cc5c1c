/** What each trait of a doubted line adds to the log odds that its role is wrong. scripts/train/doubts.ts fits them. */
export const DOUBT_WEIGHTS = {
  bias: -1.56,
  odds: 0.59,
  pen: -0.3,
  short: 0.57,
  long: 0.25,
  opens: -0.5,
  closes: 0.38,
  edge: 1.02,
  thin: 1.02,
  patterned: 0.76,
  sign: 1.11,
  round: -0.17,
  measured: -0.54,
  part: 0.05,
  aside: -0.43,
};
