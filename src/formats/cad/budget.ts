import { InputError } from '../../model/errors.js';

/** Blocks within blocks multiply. Past this much work, counted in entities, a file is refused before it fills the memory. */
const MOST_ENTITIES = 2_000_000;
const DEEPEST_NESTING = 32;

/** Bounds the work of opening a file's blocks. */
export class Budget {
  private spent = 0;

  constructor(private readonly fileName: string) {}

  spend(entities: number): void {
    this.spent += entities;
    if (this.spent <= MOST_ENTITIES) return;
    throw new InputError('too-large', `${this.fileName} holds too many entities once its blocks are opened`);
  }

  /** `within` names what is open already. Gives the same with `name` added. */
  enter(name: string, within: string[]): string[] {
    if (!within.includes(name) && within.length < DEEPEST_NESTING) return [...within, name];
    throw new InputError('corrupt', `${this.fileName} is damaged: its ${name} is nested without end`);
  }
}
