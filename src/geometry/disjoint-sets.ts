import { groupBy } from './statistics.js';

/** Union-find over 0..size-1. A set is named by its smallest member. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = Int32Array.from({ length: size }, (_, i) => i);
  }

  find(member: number): number {
    let i = member;
    while (this.parent[i] !== i) {
      this.parent[i] = this.parent[this.parent[i]];
      i = this.parent[i];
    }
    return i;
  }

  /** False when the two were in one set already. */
  join(i: number, j: number): boolean {
    const [a, b] = [this.find(i), this.find(j)];
    this.parent[Math.max(a, b)] = Math.min(a, b);
    return a !== b;
  }

  groups(): number[][] {
    return [...groupBy(this.parent.keys(), (i) => this.find(i)).values()];
  }
}
