import { boxAbout } from '../../geometry/box.js';
import { lerp, type Point } from '../../geometry/point.js';
import type { Shape } from '../../geometry/shape.js';
import { type SpatialIndex, spatialIndex } from '../../geometry/spatial-index.js';
import { sum } from '../../geometry/statistics.js';
import type { Layout } from '../views/view.js';
import { afterCut, type Cut, coreAfter, type Operation } from './cuts.js';
import { type Core, linesOfForm } from './forms.js';
import { blankProbes, drawnProbes, type Look, misfitOf, type Probe } from './probes.js';

/** A probe, with what the workpiece shows there. */
export interface Reading {
  probe: Probe;
  cores: Core[];
  misfit: number;
}

/** What an operation would do. `gain` is the misfit that it removes, less its cost. */
interface Trial {
  gain: number;
  changes: [Reading, Reading][];
  blanks: Reading[];
}

const FUTILE: Trial = { gain: -Infinity, changes: [], blanks: [] };
/** In tolerances: material or air that is thinner than this is none. */
const SLIVER = 0.3;
/** A misfit that an operation makes counts so many times one that it mends: an unexplained line is better than a false cut. */
const HARM = 2;

const misfitIn = (readings: Reading[]): number => sum(readings.map(({ misfit }) => misfit));
const indexOf = (readings: Reading[]): SpatialIndex<Reading> =>
  spatialIndex(readings, ({ probe }) => boxAbout(probe.at, probe.look.tolerance));
const isSeenIn = ({ shownIn }: Cut, { view }: Look): boolean => !shownIn || shownIn === view;

/** A block less the operations so far, held against the views at their probes. It never asks the 3D kernel. */
export class Workpiece {
  /** Each operation that is done, with the blank places where its edges could show. */
  private readonly done = new Map<Operation, Reading[]>();
  private readonly drawn: Reading[][];
  private readonly indices: SpatialIndex<Reading>[];
  private readonly blanksFor: ((shapes: Shape[]) => Probe[])[];
  private readonly knownBlanks = new WeakMap<Operation, Probe[]>();
  private blankIndices?: SpatialIndex<Reading>[];
  private cuts: Cut[] = [];
  /** How often a line of sight has been held against a cut, which is where the time goes. */
  effort = 0;

  constructor(
    readonly layout: Layout,
    readonly looks: Look[],
  ) {
    this.drawn = looks.map((look) => drawnProbes(look, layout.size).map((probe) => this.read(probe, [])));
    this.indices = this.drawn.map(indexOf);
    this.blanksFor = looks.map((look) => blankProbes(look, layout.size));
  }

  get operations(): Operation[] {
    return [...this.done.keys()];
  }

  get readings(): Reading[] {
    return [...this.drawn.flat(), ...[...this.done.values()].flat()];
  }

  get score(): number {
    return misfitIn(this.readings) + sum(this.operations.map(({ cost }) => cost));
  }

  /** The material on a line of sight. */
  coreAt(depth: number, at: Point): Core {
    const real = this.cuts.filter(({ shownIn }) => !shownIn);
    return coreAfter(this.layout, real, depth, at, SLIVER * this.looks[0].tolerance);
  }

  /** Holds further lines of each view, which need not be drawn, against the workpiece. */
  readBlanks(linesIn: (depth: number) => Shape[]): Reading[] {
    return this.looks
      .flatMap(({ view }, i) => this.blanksFor[i](linesIn(view.depth)))
      .map((probe) => this.read(probe, this.cuts));
  }

  /** The reading of a drawn line, if its edge may lie so many tolerances beside it. */
  readLoosely(reading: Reading, tolerances: number): Reading {
    const { probe, misfit } = reading;
    if (!misfit || (probe.says !== 'visible' && probe.says !== 'hidden')) return reading;
    const loose = this.read({ ...probe, sights: probe.sights.map((p) => lerp(probe.at, p, tolerances)) }, this.cuts);
    return { ...reading, misfit: Math.min(misfit, loose.misfit) };
  }

  private read(probe: Probe, cuts: Cut[]): Reading {
    const { look, sights } = probe;
    const seen = look.section || cuts.some(({ shownIn }) => shownIn) ? cuts.filter((cut) => isSeenIn(cut, look)) : cuts;
    const cores = sights.map((at) => coreAfter(this.layout, seen, look.view.depth, at, SLIVER * look.tolerance));
    this.effort += 4 + cuts.length / 4;
    return { probe, cores, misfit: misfitOf(probe, cores) };
  }

  private under({ cuts }: Operation): Reading[] {
    const found = new Set<Reading>();
    this.blankIndices ??= this.looks.map((look) =>
      indexOf([...this.done.values()].flat().filter(({ probe }) => probe.look === look)),
    );
    for (const [i, look] of this.looks.entries())
      for (const { boxes } of cuts.filter((cut) => isSeenIn(cut, look)))
        for (const index of [this.indices[i], this.blankIndices[i]])
          for (const reading of index.within(boxes[look.view.depth])) found.add(reading);
    return [...found];
  }

  private blanksOf(operation: Operation): Probe[] {
    const blanks =
      this.knownBlanks.get(operation) ??
      this.looks.flatMap((look, i) => {
        const forms = operation.cuts
          .filter((cut) => isSeenIn(cut, look))
          .flatMap(({ within, sparing }) => [...within, sparing ?? []].flat());
        return this.blanksFor[i](forms.flatMap((form) => linesOfForm(form, look.view.depth)));
      });
    this.knownBlanks.set(operation, blanks);
    return blanks;
  }

  private readAfter(before: Reading, { cuts }: Operation): Reading {
    const { probe } = before;
    const { look, sights } = probe;
    const cores = before.cores.map((core, i) =>
      cuts.reduce(
        (rest, cut) =>
          isSeenIn(cut, look) ? afterCut(rest, cut, look.view.depth, sights[i], SLIVER * look.tolerance) : rest,
        core,
      ),
    );
    this.effort += 2 * cuts.length;
    return cores.every((core, i) => core === before.cores[i])
      ? before
      : { probe, cores, misfit: misfitOf(probe, cores) };
  }

  /** The trial ends early once the gain is sure to stay below `least`. An operation that cuts only air is futile. */
  attempt(operation: Operation, least = -Infinity): Trial {
    const under = this.under(operation);
    this.effort += under.length / 4;
    const unfit = under.filter(({ misfit }) => misfit);
    const changes: Trial['changes'] = [];
    // The most that it can still gain. Few operations mend anything, so the misfits come first.
    let gain = misfitIn(unfit) - operation.cost;
    for (const before of [...unfit, ...under.filter(({ misfit }) => !misfit)]) {
      if (gain < least) return FUTILE;
      const after = this.readAfter(before, operation);
      if (after !== before) changes.push([before, after]);
      gain -= after.misfit + (HARM - 1) * Math.max(0, after.misfit - before.misfit);
    }
    if (!changes.length || gain < least) return FUTILE;
    const cuts = [...this.cuts, ...operation.cuts];
    const blanks: Reading[] = [];
    for (const probe of this.blanksOf(operation)) {
      blanks.push(this.read(probe, cuts));
      gain -= HARM * blanks[blanks.length - 1].misfit;
      if (gain < least) return FUTILE;
    }
    return { gain, changes, blanks };
  }

  /** Whether it took anything away. */
  perform(operation: Operation): boolean {
    const { changes, blanks } = this.attempt(operation);
    if (!changes.length) return false;
    for (const [before, after] of changes) Object.assign(before, after);
    this.done.set(operation, blanks);
    this.blankIndices = undefined;
    this.cuts = [...this.cuts, ...operation.cuts];
    return true;
  }

  undo(operation: Operation): void {
    this.done.delete(operation);
    this.blankIndices = undefined;
    this.cuts = this.operations.flatMap(({ cuts }) => cuts);
    for (const reading of this.under(operation)) Object.assign(reading, this.read(reading.probe, this.cuts));
  }
}
