import { cross, distance, type Point, sub, unit } from '../../../geometry/point.js';
import type { Line } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import type { TextBox } from '../../../model/tracing.js';
import { distanceToText, indexOf } from '../marks.js';

/** A leader as it was traced: its corners from the tip on, the lines that make it, and its arrowhead. */
export interface LeaderPath {
  points: Point[];
  lines: Entity[];
  head?: Entity;
}

/** Text heights: the widest gap at a bend, and between a leader and its frame, where a short stub is easily lost. */
const [BEND_GAP, STUB] = [0.5, 1.3];
const MOST_BENDS = 3;

interface Way {
  entity: Entity;
  from: Point;
  to: Point;
}

const isHead = ({ layer, filled, shape }: Entity): boolean =>
  layer === 'ANNOTATION' && !!filled && shape.type === 'polyline' && shape.points.length === 4;
const cornersOf = ({ shape }: Entity): Point[] => ('points' in shape ? shape.points : []);

/** Follows the loose lines of a drawing. Each line serves one leader. */
export class LeaderTracer {
  private readonly index;
  private readonly heads: Entity[];
  private readonly used = new Set<Entity>();
  private readonly text: number;

  constructor({ entities, textHeight }: Drawing) {
    const isLoose = ({ layer, shape }: Entity): boolean =>
      shape.type === 'line' && (layer === 'ANNOTATION' || layer === 'DIMENSION');
    this.index = indexOf(entities.filter(isLoose));
    this.heads = entities.filter(isHead);
    this.text = textHeight;
  }

  private waysNear(p: Point, reach: number, taken: Entity[] = []): Way[] {
    return this.index
      .near(p, reach)
      .filter((entity) => !this.used.has(entity) && !taken.includes(entity))
      .flatMap((entity) => {
        const { a, b } = entity.shape as Line;
        return [
          { entity, from: a, to: b },
          { entity, from: b, to: a },
        ];
      });
  }

  /** The arrowhead that a line runs into. */
  private headAt({ from, to }: Way): Entity | undefined {
    const along = unit(sub(to, from));
    return this.heads.find((head) => {
      const [tip, ...barbs] = cornersOf(head);
      const isAhead =
        distance(tip, to) < distance(tip, barbs[0]) + BEND_GAP * this.text &&
        distance(tip, from) > distance(barbs[0], from);
      return (
        isAhead &&
        !this.used.has(head) &&
        [tip, barbs[0]].every((p) => Math.abs(cross(along, sub(p, to))) < 0.45 * this.text)
      );
    });
  }

  /** The lines that follow `first` end to end, up to an arrowhead. */
  private follow(first: Way): Way[] {
    const ways = [first];
    for (let last = first; ways.length <= MOST_BENDS && !this.headAt(last); ) {
      const { to } = last;
      const next = minBy(
        this.waysNear(
          to,
          BEND_GAP * this.text,
          ways.map(({ entity }) => entity),
        ),
        (way) =>
          distance(way.from, to) < BEND_GAP * this.text && (way.entity.layer === 'ANNOTATION' || this.headAt(way))
            ? distance(way.from, to)
            : Infinity,
      );
      if (!next) break;
      ways.push(next);
      last = next;
    }
    return ways;
  }

  /** The leaders that start at a box: all that end in an arrowhead, or else, if `bare`, the nearest line that leaves it. */
  from(box: TextBox, bare: boolean): LeaderPath[] {
    const away = (p: Point): number => distanceToText(box, p);
    const starts = this.waysNear(box.centre, box.width / 2 + 2 * STUB * this.text)
      .filter(({ from, to }) => away(from) < STUB * this.text && away(to) > away(from) - 0.2 * this.text)
      .sort((p, q) => away(p.from) - away(q.from) || away(q.to) - away(p.to));
    const paths: LeaderPath[] = [];
    const take = (ways: Way[], head?: Entity): void => {
      const lines = ways.map(({ entity }) => entity);
      const tip = head ? cornersOf(head)[0] : ways[ways.length - 1].to;
      for (const entity of [...lines, ...(head ? [head] : [])]) this.used.add(entity);
      paths.push({ points: [tip, ...ways.map(({ from }) => from).reverse()], lines, head });
    };
    for (const start of starts) {
      const ways = this.used.has(start.entity) ? [] : this.follow(start);
      const head = ways.length ? this.headAt(ways[ways.length - 1]) : undefined;
      if (head) take(ways, head);
    }
    const stem = starts.find(
      ({ from, to }) => away(from) < BEND_GAP * this.text && away(to) > away(from) + 0.3 * this.text,
    );
    if (bare && !paths.length && stem) take(this.follow(stem));
    return paths;
  }
}
