import { type Literal, Sat } from './sat.js';

/** Statements about a number of yes-or-no inputs. Each statement is a literal, and its negative says the opposite. */
export class Logic {
  readonly yes: Literal;
  private readonly sat: Sat;
  private readonly gates = new Map<string, Literal>();
  /** By variable, for those that are the conjunction of others. */
  private readonly parts = new Map<number, Literal[]>();

  constructor(inputs: number) {
    this.sat = new Sat(inputs);
    this.yes = this.sat.newVariable();
    this.sat.addClause([this.yes]);
  }

  /** Inputs count from 0. Any below that is false. */
  input(index: number): Literal {
    return index < 0 ? -this.yes : index + 1;
  }

  all(literals: Literal[]): Literal {
    const distinct = new Set(literals);
    distinct.delete(this.yes);
    if (distinct.has(-this.yes) || literals.some((literal) => distinct.has(-literal))) return -this.yes;
    const parts = [...distinct].sort((a, b) => a - b);
    if (parts.length < 2) return parts[0] ?? this.yes;
    const key = parts.join();
    const known = this.gates.get(key);
    if (known) return known;
    const gate = this.sat.newVariable();
    for (const part of parts) this.sat.addClause([-gate, part]);
    this.sat.addClause([gate, ...parts.map((part) => -part)]);
    this.gates.set(key, gate);
    this.parts.set(gate, parts);
    return gate;
  }

  any(literals: Literal[]): Literal {
    return -this.all(literals.map((literal) => -literal));
  }

  differ(a: Literal, b: Literal): Literal {
    return this.any([this.all([a, -b]), this.all([-a, b])]);
  }

  /** From now on, at least one of these holds. */
  insist(literals: Literal[]): void {
    this.sat.addClause(literals);
  }

  solve(goal: Literal): ReturnType<Sat['solve']> {
    return this.sat.solve(goal);
  }

  /** Tells whether statements hold for the given inputs. */
  judge(inputs: boolean[]): (literal: Literal) => boolean {
    const known = new Map<number, boolean>([[this.yes, true]]);
    const holds = (literal: Literal): boolean => {
      if (literal < 0) return !holds(-literal);
      const value = known.get(literal) ?? this.parts.get(literal)?.every(holds) ?? inputs[literal - 1];
      known.set(literal, value);
      return value;
    };
    return holds;
  }
}
