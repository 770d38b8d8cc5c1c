import { degrees, radians } from '../../geometry/point.js';

/** Its message completes "the formula ...". */
export class FormulaError extends Error {}

/** Gives the value of a dimension, or undefined when there is none of that id. */
export type Lookup = (id: string) => number | undefined;

const LONGEST = 1000;
const DEEPEST = 50;

const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ['min', Math.min],
  ['max', Math.max],
  ['abs', Math.abs],
  ['sqrt', Math.sqrt],
  ['round', Math.round],
  ['floor', Math.floor],
  ['ceil', Math.ceil],
  ['sin', (angle) => Math.sin(radians(angle))],
  ['cos', (angle) => Math.cos(radians(angle))],
  ['tan', (angle) => Math.tan(radians(angle))],
  ['atan', (slope) => degrees(Math.atan(slope))],
]);

const MIXED_NUMBER = /^(\d+) +(\d+)\/(\d+)/;
const NUMBER = /^(?:\d+(?:[.,]\d+|\.)?|\.\d+)(?!\w)/;
/** Between the brackets of a function, a comma parts its values. */
const NUMBER_IN_CALL = /^(?:\d+(?:\.\d*)?|\.\d+)(?!\w)/;
const NAME = /^(?:\[([^\]]+)\]|(\w+))/;

/** Recursive descent over: sum = product (+|- product)*; product = signed (*|/ signed)*; signed = -signed | atom (^ signed)?. */
class Parser {
  private depth = 0;
  private calls = 0;

  constructor(
    private rest: string,
    private readonly lookup: Lookup,
  ) {}

  whole(): number {
    const value = this.sum();
    if (this.rest.trim()) throw this.unexpected();
    return value;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    this.rest = this.rest.trimStart();
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private unexpected(): FormulaError {
    const rest = this.rest.trim();
    return new FormulaError(rest ? `cannot be read at "${rest.slice(0, 20)}"` : 'ends too early');
  }

  private sum(): number {
    let value = this.product();
    for (let sign = this.take(/^[+-]/); sign; sign = this.take(/^[+-]/))
      value += (sign[0] === '+' ? 1 : -1) * this.product();
    return value;
  }

  private product(): number {
    let value = this.signed();
    for (let sign = this.take(/^[*/]/); sign; sign = this.take(/^[*/]/)) {
      value = sign[0] === '*' ? value * this.signed() : value / this.signed();
    }
    return value;
  }

  private signed(): number {
    if (++this.depth > DEEPEST) throw new FormulaError('is nested too deeply');
    const sign = this.take(/^[+-]/)?.[0];
    const base = sign ? (sign === '-' ? -1 : 1) * this.signed() : this.atom();
    const value = !sign && this.take(/^\^/) ? base ** this.signed() : base;
    this.depth--;
    return value;
  }

  private closed<T>(inside: T): T {
    if (!this.take(/^\)/)) throw this.unexpected();
    return inside;
  }

  private atom(): number {
    if (this.take(/^\(/)) return this.closed(this.sum());
    const mixed = this.take(MIXED_NUMBER);
    if (mixed) return Number(mixed[1]) + Number(mixed[2]) / Number(mixed[3]);
    const number = this.take(this.calls ? NUMBER_IN_CALL : NUMBER);
    if (number) return Number(number[0].replace(',', '.'));
    const name = this.take(NAME);
    if (!name) throw this.unexpected();
    const id = (name[1] ?? name[2]).trim();
    if (name[2] && this.take(/^\(/)) return this.call(id);
    const value = this.lookup(id) ?? (name[2] === 'pi' ? Math.PI : undefined);
    if (value === undefined) throw new FormulaError(`names ${id}, which is no dimension of this drawing`);
    return value;
  }

  private call(name: string): number {
    const apply = FUNCTIONS.get(name.toLowerCase());
    if (!apply) throw new FormulaError(`calls ${name}, which is none of ${[...FUNCTIONS.keys()].join(', ')}`);
    this.calls++;
    const values = [this.sum()];
    while (this.take(/^[,;]/)) values.push(this.sum());
    this.calls--;
    if (values.length > 1 && apply.length === 1) throw new FormulaError(`gives ${name} more than one value`);
    return apply(...this.closed(values));
  }
}

/** Works out a number, or a formula over dimension ids. The text is parsed, and never run as code. */
export function evaluateFormula(formula: string, lookup: Lookup): number {
  if (formula.length > LONGEST) throw new FormulaError(`is longer than ${LONGEST} characters`);
  const value = new Parser(formula.replace(/^\s*=/, ''), lookup).whole();
  if (!Number.isFinite(value)) throw new FormulaError('gives no finite number');
  return value;
}
