import { type Box, contains } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { AXES } from '../vector.js';
import type { Layout, Range, View } from '../views/view.js';
import { boxIn, type Core, combined, coreOf, extentsOf, type Form, flatCrossing } from './forms.js';

/** Takes away what lies within all of some forms and outside another. No forms at all stand for everywhere. */
export interface Cut {
  within: Form[];
  sparing?: Form;
  /** It is no part of the solid: a section shows a hole here that lies off its plane. */
  shownIn?: View;
  /** Round it, as seen along x, y and z. */
  boxes: Box[];
}

/** One thing that a machinist might do to the stock. */
export interface Operation {
  cuts: Cut[];
  /** What speaks against it before the views are asked, in misfitting probes. Below 0, it is done unless they object. */
  cost: number;
  /** Operations on one site are other depths of one feature. */
  site?: object;
  /** Why it may be believed where no view shows its depth. */
  basis?: 'lettering' | 'through';
}

export function cutOf(within: Form[], sparing?: Form, shownIn?: View): Cut {
  const all = within.map(extentsOf);
  const extents = AXES.map(
    (_, axis): Range => [
      Math.max(-Infinity, ...all.map((one) => one[axis][0])),
      Math.min(Infinity, ...all.map((one) => one[axis][1])),
    ],
  );
  return { within, sparing, shownIn, boxes: AXES.map((_, depth) => boxIn(depth, extents)) };
}

/** The same core if the cut takes nothing from it. Slivers under `least` are lost. */
export function afterCut(core: Core, { within, sparing, boxes }: Cut, depth: number, at: Point, least: number): Core {
  if (!core.length || !contains(boxes[depth], at)) return core;
  let tool = within.length ? coreOf(within[0], depth, at) : undefined;
  for (const form of within.slice(1)) tool = tool?.length ? combined(tool, coreOf(form, depth, at), true) : tool;
  if (tool && !tool.length) return core;
  const spared = sparing && coreOf(sparing, depth, at);
  const rest = tool
    ? combined(core, spared ? combined(tool, spared, false) : tool, false, least)
    : combined(core, spared ?? [], true, least);
  return rest.length === core.length && rest.every(({ level }, i) => Math.abs(level - core[i].level) < least)
    ? core
    : rest;
}

/** A line of sight through the block that holds the part, less some cuts. */
export function coreAfter({ ranges }: Layout, cuts: Cut[], depth: number, at: Point, least: number): Core {
  const range = ranges[depth];
  let core = contains(boxIn(depth, ranges), at)
    ? [flatCrossing(depth, range[0], ranges), flatCrossing(depth, range[1], range)]
    : [];
  for (const cut of cuts) core = afterCut(core, cut, depth, at, least);
  return core;
}

/** How much material a line of sight passes. */
export const lengthOfCore = (core: Core): number =>
  core.reduce((total, { level }, i) => total + (i % 2 ? level : -level), 0);
