/** What each trait of a doubted line adds to the log odds that its role is wrong. scripts/train/doubts.ts fits them. */
export const DOUBT_WEIGHTS = {
  bias: -1.68,
  odds: 0.58,
  pen: -0.22,
  short: 0.36,
  long: 0.37,
  opens: -0.52,
  closes: 0.52,
  edge: 0.78,
  thin: 0.99,
  patterned: 0.87,
  sign: 0.97,
  round: 0,
  measured: 0,
  part: 0,
  aside: -1,
};
