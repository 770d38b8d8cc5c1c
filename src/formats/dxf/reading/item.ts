import { norm, type Point } from '../../../geometry/point.js';
import { IDENTITY, type Matrix } from '../../../geometry/transform.js';
import type { Tag } from './tags.js';

/** Within this of the z axis, DXF's arbitrary axis algorithm takes an object's x axis from world y instead of z. */
const NEAR_Z_AXIS = 1 / 64;

/** An entity or a table entry: the tags from one group code 0 up to the next. */
export class Item {
  /** The vertices of a polyline, the attributes of an insert, or the content of a block. */
  readonly children: Item[] = [];

  constructor(
    readonly type: string,
    readonly tags: Tag[] = [],
  ) {}

  has(code: number): boolean {
    return this.tags.some((tag) => tag.code === code);
  }

  text(code: number, fallback = ''): string {
    return String(this.tags.find((tag) => tag.code === code)?.value ?? fallback);
  }

  /** The name of a table entry or a block, in which case does not count. */
  name(code: number, fallback = ''): string {
    return this.text(code, fallback).trim().toUpperCase();
  }

  number(code: number, fallback = 0): number {
    return Number(this.tags.find((tag) => tag.code === code)?.value ?? fallback);
  }

  numbers(code: number): number[] {
    return this.tags.filter((tag) => tag.code === code).map(({ value }) => Number(value));
  }

  point(code: number): Point {
    return { x: this.number(code), y: this.number(code + 10) };
  }

  points(code: number): Point[] {
    const ys = this.numbers(code + 10);
    return this.numbers(code).map((x, i) => ({ x, y: ys[i] ?? 0 }));
  }

  /** The runs of tags that each begin with `code`. */
  runs(code: number): Item[] {
    const runs: Item[] = [];
    for (const tag of this.tags) {
      if (tag.code === code) runs.push(new Item(this.type));
      runs.at(-1)?.tags.push(tag);
    }
    return runs;
  }

  /** The tags ahead of the first that has one of the codes. */
  before(...codes: number[]): Item {
    const end = this.tags.findIndex(({ code }) => codes.includes(code));
    return end < 0 ? this : new Item(this.type, this.tags.slice(0, end));
  }

  /** Leads from the object's own coordinates to the world's, seen from above. Mirroring turns its normal over. */
  plane(): Matrix {
    const [x, y, z] = [this.number(210), this.number(220), this.number(230, 1)];
    if (!x && !y && z >= 0) return IDENTITY;
    const [nx, ny, nz] = [x, y, z].map((part) => part / Math.hypot(x, y, z));
    const across = Math.max(Math.abs(nx), Math.abs(ny)) < NEAR_Z_AXIS ? [nz, 0, -nx] : [-ny, nx, 0];
    const [ax, ay, az] = across.map((part) => part / norm({ x: across[0], y: across[1] + across[2] }));
    const elevation = this.number(38, this.number(30));
    return [ax, ny * az - nz * ay, nx * elevation, ay, nz * ax - nx * az, ny * elevation, 0, 0, 1];
  }
}
