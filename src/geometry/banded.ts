/** A weighted sum of unknowns, each given by its number. */
export type Terms = [unknown: number, factor: number][];

/** Least squares for equations whose unknowns lie at most `band` apart, by Cholesky's method. */
export class BandedLeastSquares {
  /** The lower half of the normal matrix: entry (i, j) is at `i * band + j + band`. */
  private readonly lower: Float64Array;
  private readonly right: Float64Array;

  constructor(
    private readonly size: number,
    private readonly band: number,
  ) {
    this.lower = new Float64Array(size * (band + 1));
    this.right = new Float64Array(size);
  }

  add(terms: Terms, value: number, weight: number): void {
    for (const [i, a] of terms) {
      this.right[i] += weight * a * value;
      for (const [j, b] of terms) if (j <= i) this.lower[(i + 1) * this.band + j] += weight * a * b;
    }
  }

  /** Uses up the equations, which must fix every unknown. */
  solve(): Float64Array {
    const { size, band, lower, right } = this;
    for (let i = 0; i < size; i++) {
      const row = (i + 1) * band;
      const first = Math.max(0, i - band);
      for (let j = first; j <= i; j++) {
        const other = (j + 1) * band;
        let rest = lower[row + j];
        for (let k = first; k < j; k++) rest -= lower[row + k] * lower[other + k];
        lower[row + j] = j < i ? rest / lower[other + j] : Math.sqrt(rest);
      }
      for (let k = first; k < i; k++) right[i] -= lower[row + k] * right[k];
      right[i] /= lower[row + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = (i + 1) * band;
      right[i] /= lower[row + i];
      for (let k = Math.max(0, i - band); k < i; k++) right[k] -= lower[row + k] * right[i];
    }
    return right;
  }
}
