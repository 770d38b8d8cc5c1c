import type { TopoDS_Shape } from 'replicad-opencascadejs';
import type { Drawing } from '../model/drawing.js';
import type { Finding } from '../model/finding.js';
import type { Angle } from './cells/puzzle.js';
import { spanOf } from './vector.js';
import { layoutOf, unfoldViews } from './views/layout.js';
import { placeRemoved, removedAmong } from './views/removed.js';
import { mmPerUnit, statedThicknesses, type TurningAxis, turningAxis, wordsOf } from './views/single.js';
import { figuresOf, type Layout, thirdAxis, type View } from './views/view.js';

/** What a user may know that the sheet does not say. */
export interface Hints {
  projection: Angle | 'auto';
  /** Of a flat part, in the drawing's unit; 0 leaves it to the lettering. */
  thickness: number;
}

/** One try at the part: these views, in one of these angles. */
export interface Plan {
  method: 'views' | 'turned' | 'flat';
  layout: Layout;
  angles: Angle[];
  turning?: TurningAxis;
}

/** A solid in the frame of its plan, where a first-angle sheet gives the mirror image of the part. */
export interface Draft {
  plan: Plan;
  shape: TopoDS_Shape;
  angle: Angle;
  /** False when the other angle of projection gives the same part. */
  angleMatters: boolean;
  findings: Finding[];
}

function anglesOf(drawing: Drawing, { projection }: Hints): Angle[] {
  if (projection !== 'auto') return [projection];
  const words = wordsOf(drawing).join(' ');
  const [first, third] = [/\b(FIRST|1ST)[ -]?ANGLE/i, /\b(THIRD|3RD)[ -]?ANGLE/i].map((form) => form.test(words));
  if (first !== third) return [first ? 'first' : 'third'];
  // Where both fit, the custom of the countries that use the unit comes first.
  return drawing.units === 'in' ? ['third', 'first'] : ['first', 'third'];
}

function singleViewPlan(drawing: Drawing, view: View, hints: Hints): Plan | string {
  const thicknesses = hints.thickness ? [hints.thickness * mmPerUnit(drawing)] : statedThicknesses(drawing);
  if (thicknesses.length > 1)
    return 'the lettering states more than one thickness. Give the right one with --thickness';
  if (thicknesses.length) {
    const layout = layoutOf([view], [0, thicknesses[0]]);
    return { method: 'flat', layout, angles: ['third'] };
  }
  const turning = turningAxis(drawing, view);
  if (!turning)
    return 'one view, without an axis or a stated thickness, does not give the depth. For a flat part, give --thickness';
  const diameter = spanOf(layoutOf([view]).ranges[thirdAxis(turning.axis, view.depth)]);
  const layout = layoutOf([view], [0, diameter]);
  return { method: 'turned', layout, angles: ['third'], turning };
}

/** The ways to put the views together, or the reason why there is none. */
export function plansFor(drawing: Drawing, hints: Hints): Plan[] | string {
  const figures = figuresOf(drawing);
  const removed = removedAmong(figures);
  const arrangements = unfoldViews(
    figures.filter((one) => !removed.includes(one)),
    mmPerUnit(drawing),
  );
  if (!arrangements.length) return 'the drawing has no orthographic view with an outline';
  const angles = anglesOf(drawing, hints);
  const single = arrangements[0].length === 1 ? singleViewPlan(drawing, arrangements[0][0], hints) : undefined;
  if (typeof single === 'string') return single;
  const plans = single
    ? [single]
    : arrangements.map((views): Plan => ({ method: 'views', layout: layoutOf(views), angles }));
  return plans.map((plan) => {
    const { layout } = plan;
    const views = [...layout.views, ...removed.map((one) => placeRemoved(one, layout, mmPerUnit(drawing)))];
    // A removed section is turned by custom, and not by the angle of projection.
    return removed.length ? { ...plan, layout: { ...layout, views }, angles: ['third', 'first'] } : plan;
  });
}
