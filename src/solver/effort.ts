export class Exhausted extends Error {}

/** Counts steps of arithmetic, each about one look into a map. A count bounds the time, yet gives one result on every machine. */
export class Effort {
  spent = 0;

  constructor(private readonly allowed: number) {}

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent > this.allowed) throw new Exhausted();
  }
}
