/** A variable's number, negative for its negation. */
export type Literal = number;

/** Beyond this many conflicts a question is given up: a matter of a second or so. */
const MOST_CONFLICTS = 2000;
/** How much more a conflict counts than the one before it. */
const RECENCY = 1.05;

const slot = (literal: Literal): number => (literal > 0 ? 2 * literal : 1 - 2 * literal);

/**
 * A satisfiability solver with clause learning and two watched literals (Moskewicz et al., "Chaff", 2001). It
 * branches only on the first `inputs` variables: every other one must follow from those.
 */
export class Sat {
  /** By variable: 1, -1, or 0 while open. */
  private readonly values: number[] = [0];
  private readonly levels: number[] = [0];
  private readonly reasons: (Literal[] | undefined)[] = [undefined];
  private readonly watchers: Literal[][][] = [[], []];
  private readonly activity: Float64Array;
  private readonly trail: Literal[] = [];
  /** Where on the trail each decision stands. */
  private readonly decisions: number[] = [];
  private propagated = 0;
  private bump = 1;
  private contradictory = false;

  constructor(private readonly inputs: number) {
    this.activity = new Float64Array(inputs + 1);
    for (let i = 0; i < inputs; i++) this.newVariable();
  }

  newVariable(): Literal {
    this.levels.push(0);
    this.reasons.push(undefined);
    this.watchers.push([], []);
    return this.values.push(0) - 1;
  }

  /** At least one of the literals holds. */
  addClause(literals: Literal[]): void {
    if (literals.some((literal) => this.valueOf(literal) > 0)) return;
    const open = [...new Set(literals)].filter((literal) => this.valueOf(literal) === 0);
    if (open.length > 1) this.watch(open);
    else if (open.length) this.assign(open[0]);
    if (!open.length || this.propagate()) this.contradictory = true;
  }

  /** The inputs of a solution in which `goal` holds, with as many of them true as comes easily. */
  solve(goal: Literal): boolean[] | 'impossible' | 'undecided' {
    const answer = this.search(goal);
    this.undoTo(0);
    return answer;
  }

  private search(goal: Literal): boolean[] | 'impossible' | 'undecided' {
    for (let conflicts = 0; conflicts < MOST_CONFLICTS; ) {
      const conflict = this.propagate();
      if (conflict && !this.decisions.length) this.contradictory = true;
      if (this.contradictory) return 'impossible';
      if (conflict) {
        conflicts++;
        this.learn(conflict);
        continue;
      }
      if (this.valueOf(goal) < 0) return 'impossible';
      const next = this.valueOf(goal) ? this.mostActiveInput() : goal;
      if (!next) return this.values.slice(1, this.inputs + 1).map((value) => value > 0);
      this.decisions.push(this.trail.length);
      this.assign(next);
    }
    return 'undecided';
  }

  private valueOf(literal: Literal): number {
    return literal > 0 ? this.values[literal] : -this.values[-literal];
  }

  private watch(clause: Literal[]): void {
    this.watchers[slot(clause[0])].push(clause);
    this.watchers[slot(clause[1])].push(clause);
  }

  private assign(literal: Literal, reason?: Literal[]): void {
    const variable = Math.abs(literal);
    this.values[variable] = Math.sign(literal);
    this.levels[variable] = this.decisions.length;
    this.reasons[variable] = reason;
    this.trail.push(literal);
  }

  private undoTo(level: number): void {
    if (this.decisions.length <= level) return;
    for (const literal of this.trail.splice(this.decisions[level])) this.values[Math.abs(literal)] = 0;
    this.decisions.length = level;
    this.propagated = this.trail.length;
  }

  private mostActiveInput(): Literal {
    let best = 0;
    for (let i = 1; i <= this.inputs; i++) {
      if (this.values[i] === 0 && (!best || this.activity[i] > this.activity[best])) best = i;
    }
    return best;
  }

  /** Follows every clause that has one literal left. Returns a clause that has none. */
  private propagate(): Literal[] | undefined {
    while (this.propagated < this.trail.length) {
      const fallen = -this.trail[this.propagated++];
      const clauses = this.watchers[slot(fallen)];
      for (let i = clauses.length - 1; i >= 0; i--) {
        const clause = clauses[i];
        if (clause[0] === fallen) [clause[0], clause[1]] = [clause[1], fallen];
        if (this.valueOf(clause[0]) > 0) continue;
        let spare = 2;
        while (spare < clause.length && this.valueOf(clause[spare]) < 0) spare++;
        if (spare < clause.length) {
          [clause[1], clause[spare]] = [clause[spare], fallen];
          this.watchers[slot(clause[1])].push(clause);
          clauses[i] = clauses[clauses.length - 1];
          clauses.pop();
        } else if (this.valueOf(clause[0]) < 0) return clause;
        else this.assign(clause[0], clause);
      }
    }
    return undefined;
  }

  /** Traces the conflict back to one literal of the last decision, and forbids that combination. */
  private learn(conflict: Literal[]): void {
    const seen = new Set<number>();
    const earlier: Literal[] = [];
    let [pending, at] = [0, this.trail.length];
    let clause = conflict;
    do {
      for (const literal of clause) {
        const variable = Math.abs(literal);
        if (seen.has(variable) || this.levels[variable] === 0) continue;
        seen.add(variable);
        if (variable <= this.inputs) this.activity[variable] += this.bump;
        if (this.levels[variable] === this.decisions.length) pending++;
        else earlier.push(literal);
      }
      do at--;
      while (!seen.has(Math.abs(this.trail[at])));
      clause = this.reasons[Math.abs(this.trail[at])] ?? [];
    } while (--pending > 0);

    const levelOf = (literal: Literal): number => this.levels[Math.abs(literal)];
    const learnt = [-this.trail[at], ...earlier.sort((a, b) => levelOf(b) - levelOf(a))];
    this.undoTo(earlier.length ? levelOf(learnt[1]) : 0);
    if (earlier.length) this.watch(learnt);
    this.assign(learnt[0], learnt);
    this.bump *= RECENCY;
    if (this.bump < 1e100) return;
    for (let i = 1; i <= this.inputs; i++) this.activity[i] /= this.bump;
    this.bump = 1;
  }
}
