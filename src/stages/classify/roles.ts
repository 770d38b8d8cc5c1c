import type { Terminator } from '../../model/tracing.js';
import type { Match } from './dimensions/candidate.js';
import { claimExtensionLines, tipsByLanding } from './dimensions/extension-lines.js';
import type { Pointers } from './dimensions/pointers.js';
import { endStrokes, terminatorInk } from './dimensions/terminator-ink.js';
import { claimCentreLines } from './edges/centre-lines.js';
import { foldsAmong } from './edges/folds.js';
import { claimHatchLines, cornerLines, type HatchFamily } from './edges/hatch-lines.js';
import { findEdges } from './edges/outline.js';
import { reclaimEdges } from './edges/reclaim.js';
import { type Mark, without } from './marks.js';
import { type Pens, pensOf } from './pens.js';
import type { Survey } from './survey.js';

/** The line work of the views, by what it was drawn for. */
export interface Roles {
  pens: Pens;
  heads: Terminator[];
  dimensionLines: Mark[];
  families: HatchFamily[];
  hatchLines: Mark[];
  centres: { centreLines: Mark[]; used: Mark[] };
  extensionLines: Mark[];
  folds: Mark[];
  /** What none of the above claimed, as it was traced. The rest is made from these. */
  candidates: Mark[];
  edges: Mark[];
  /** Circles round details. */
  rings: Mark[];
  leftover: Mark[];
}

/** Gives every mark its role, from the strictest grammar to the loosest: dimensions first, and edges last. */
export function assignRoles({ scene, marks }: Survey, matches: Match[], pointers: Pointers): Roles {
  const { measures } = scene;
  const dimensioned = [...matches, ...pointers.unread];
  const heads = [...dimensioned.flatMap((match) => match.candidate.heads), ...pointers.heads];
  const dimensionLines = dimensioned.flatMap((match) => match.marks);
  const tips = tipsByLanding(dimensioned.map((match) => match.candidate));
  const landings = [...tips.keys()];
  const ownInk = [
    ...dimensionLines,
    ...pointers.marks,
    ...pointers.shoulders,
    ...terminatorInk(heads, scene.marks, measures),
    ...matches.flatMap((match) => endStrokes(match.candidate, scene.marks, measures)),
  ];
  const drawn = without(marks, without(ownInk, landings));
  const pens = pensOf(dimensionLines, drawn, measures);

  const { families } = claimHatchLines(without(drawn, landings), pens, measures, landings);
  const hatchLines = families.flatMap((family) => family.lines);
  const centres = claimCentreLines(without(drawn, hatchLines), tips, pens, measures);
  const { extensionLines, rest } = claimExtensionLines(centres.rest, hatchLines, tips, pens, measures);
  const folds = foldsAmong(rest, marks, measures);
  const candidates = without(rest, folds);
  const reclaimed = reclaimEdges(candidates, extensionLines, measures);
  const outline = findEdges([...candidates, ...reclaimed], extensionLines, pens, measures);
  const edges = without(outline.edges, cornerLines(outline.edges, families, measures));
  const claimed = { heads, dimensionLines, families, hatchLines, centres, extensionLines, folds };
  return { pens, ...claimed, candidates, edges, rings: outline.rings, leftover: outline.rest };
}
