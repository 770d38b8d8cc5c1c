/** What each trait of a doubted line adds to the log odds that its role is wrong. scripts/train/doubts.ts fits them. */
export const DOUBT_WEIGHTS = {
  bias: -1.86,
  odds: 0.56,
  pen: -0.36,
  short: 0.59,
  long: 0.12,
  opens: -0.48,
  closes: 0.3,
  edge: 1.15,
  thin: 0.92,
  patterned: 0.66,
  sign: 1.2,
  measured: -0.55,
  aside: -0.92,
  orSign: -0.94,
  unrest: 0.49,
};
