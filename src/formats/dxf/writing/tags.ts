import type { Point } from '../../../geometry/point.js';

/** A nanometre is finer than anything that is drawn, and coarse enough to hide the noise of arithmetic. */
const DECIMALS = 9;

function printed(value: string | number): string {
  if (typeof value === 'string') return value.replace(/\p{Cc}/gu, ' ');
  return Number.isInteger(value)
    ? String(value)
    : value
        .toFixed(DECIMALS)
        .replace(/\.?0+$/, '')
        .replace(/^-0$/, '0');
}

/** Group codes and values in turn. A point takes its code and the two that go with it. No value can break a line. */
export function tags(...pairs: (string | number | Point)[]): string {
  let text = '';
  for (let i = 0; i < pairs.length; i += 2) {
    const [code, value] = [Number(pairs[i]), pairs[i + 1]];
    if (typeof value === 'object') text += tags(code, value.x, code + 10, value.y, code + 20, 0);
    else text += `${String(code).padStart(3)}\n${printed(value)}\n`;
  }
  return text;
}

export const section = (name: string, content: string): string =>
  tags(0, 'SECTION', 2, name) + content + tags(0, 'ENDSEC');

/** Gives out handles in order. Ids that were handles in the file that was read stay handles. */
export class Handles {
  private last = 0;
  private readonly kept: Set<number>;
  private readonly unclaimed: Set<string>;

  constructor(ids: string[]) {
    this.kept = new Set(ids.filter((id) => /^[1-9A-F][\dA-F]{0,9}$/.test(id)).map((id) => Number.parseInt(id, 16)));
    this.unclaimed = new Set([...this.kept].map(hex));
  }

  next(id = ''): string {
    if (this.unclaimed.delete(id)) return id;
    do this.last++;
    while (this.kept.has(this.last));
    return hex(this.last);
  }

  /** Above every handle so far. */
  seed(): string {
    return hex([...this.kept].reduce((highest, handle) => Math.max(highest, handle), this.last) + 1);
  }
}

const hex = (handle: number): string => handle.toString(16).toUpperCase();

/** Begins an entity in some block: its type, then the layer and whatever else all entities have. */
export type Opener = (type: string, layer: string, more?: string) => string;

export const opener =
  (handles: Handles, owner: string, id?: string): Opener =>
  (type, layer, more = '') =>
    tags(0, type, 5, handles.next(id), 330, owner, 100, 'AcDbEntity', 8, layer) + more;
