import { lengthOf, pointAt, type Shape } from '../../geometry/shape.js';
import type { Figure } from '../../model/dimension.js';
import type { Hatch } from '../../model/drawing.js';
import type { Lettering } from '../../model/tracing.js';
import { anchor } from './dimensions/anchor.js';
import type { Candidate } from './dimensions/candidate.js';
import { claimExtensionLines, tipsByLanding } from './dimensions/extension-lines.js';
import type { Match } from './dimensions/match.js';
import { findPointers } from './dimensions/pointers.js';
import { endStrokes, terminatorInk, withinTerminator } from './dimensions/terminator-ink.js';
import { claimCentreLines } from './edges/centre-lines.js';
import { hatchAreas } from './edges/hatch-areas.js';
import { claimHatchLines, cornerLines } from './edges/hatch-lines.js';
import { findEdges, overdrawn } from './edges/outline.js';
import { reclaimEdges } from './edges/reclaim.js';
import { finishOutline } from './finish.js';
import { indexOf, markLength, touching, without } from './marks.js';
import { annotation, arrowheadPart, on, type Part } from './parts.js';
import { pensOf } from './pens.js';
import type { Survey } from './survey.js';
import { CRUMB, unresolvedParts } from './unresolved.js';

/** What all the ink of a sheet turned out to be, still in the sheet's pixels. */
export interface Explanation {
  parts: Part[];
  hatches: Omit<Hatch, 'id'>[];
  /** A dimension without a figure was read, but what it measures was not found. */
  dimensions: { lettering: Lettering; figure?: Figure }[];
  /** Dimension lines whose text was not found. */
  unread: Figure[];
  /** Numbers that may be dimensions, but are too uncertain to report as such. */
  doubtful: Lettering[];
}

/** Gives every mark its role, from the strictest grammar to the loosest: dimensions first, and edges last. */
export function explain(survey: Survey, matches: Match[], spare: Candidate[]): Explanation {
  const { scene, frame } = survey;
  const { measures } = scene;
  const pointers = findPointers(survey, matches, spare);
  const dimensioned = [...matches, ...pointers.unread];
  const heads = [...dimensioned.flatMap((match) => match.candidate.heads), ...pointers.heads];
  const dimensionLines = dimensioned.flatMap((match) => match.marks);
  const tips = tipsByLanding(dimensioned.map((match) => match.candidate));
  const ownInk = without(
    [
      ...dimensionLines,
      ...pointers.marks,
      ...pointers.shoulders,
      ...terminatorInk(heads, scene.marks, measures),
      ...matches.flatMap((match) => endStrokes(match.candidate, scene.marks, measures)),
    ],
    tips.keys(),
  );
  const drawn = without(survey.marks, ownInk);
  const pens = pensOf(dimensionLines, drawn, measures);

  const hatching = claimHatchLines(without(drawn, tips.keys()), pens, measures, [...tips.keys()]);
  const hatchLines = hatching.families.flatMap((family) => family.lines);
  const unhatched = without(drawn, hatchLines);
  const centres = claimCentreLines(unhatched, tips, pens, measures);
  const { extensionLines, rest } = claimExtensionLines(centres.rest, hatchLines, tips, pens, measures);
  const reclaimed = reclaimEdges(rest, without(extensionLines, extensionLines.filter(pens.isThin)), measures);
  const { edges: closed, rings, rest: leftover } = findEdges([...rest, ...reclaimed], extensionLines, pens, measures);
  const edges = without(closed, cornerLines(closed, hatching.families, measures));
  const figures = matches.map((match) => match.candidate.figure);
  const setting = { figures, centreLines: centres.centreLines, notes: pointers.notes, pens, measures };
  const outline = finishOutline({ traced: rest, edges, rings, rest: leftover }, setting);
  const areas = hatchAreas(hatching.families, outline.bounds, centres.centreLines, measures);

  const explained = [
    ...without(survey.marks, drawn),
    ...without(drawn, rest),
    ...edges,
    ...frame.marks,
    ...extensionLines,
  ];
  const inked = indexOf(explained);
  const isRetraced = (shape: Shape): boolean =>
    heads.some((head) => withinTerminator(shape, head, measures)) ||
    [0, 0.25, 0.5, 0.75, 1].every((t) => touching(inked, pointAt(shape, t), 1.3 * measures.pen).length > 0);
  const isCrumb = (shape: Shape): boolean => lengthOf(shape) < CRUMB * measures.text;
  // Whatever the thick pen drew is an edge. If a rule took it for something else, somebody must look.
  const doubted = [...extensionLines, ...hatchLines, ...centres.used, ...dimensionLines].filter(
    (mark) => pens.isThick(mark) && markLength(mark) > (dimensionLines.includes(mark) ? 3 : 1) * measures.text,
  );
  const unresolved = [
    ...without(outline.rest, overdrawn(outline.rest, explained)),
    ...new Set(without(doubted, overdrawn(doubted, edges))),
  ]
    .map((mark): Shape => mark.shape)
    .concat(survey.scribbles.filter((shape) => !isRetraced(shape)))
    .filter((shape) => !(isCrumb(shape) && areas.covers(shape)));

  const features = {
    geometry: indexOf([...edges, ...centres.centreLines]),
    guides: indexOf([...extensionLines, ...centres.used]),
    measures,
  };
  const unreadTips = new Set(pointers.unread.flatMap((match) => match.candidate.landings));
  return {
    parts: [
      ...outline.parts,
      ...on('CENTER', centres.centreLines),
      ...on('HATCH', areas.loose),
      ...on('DIMENSION', [
        ...new Set([
          ...pointers.unread.flatMap((match) => match.marks),
          ...extensionLines.filter((mark) => unreadTips.has(mark)),
        ]),
      ]),
      ...annotation(pointers.marks),
      ...[...pointers.heads, ...pointers.unread.flatMap((match) => match.candidate.heads)].map(arrowheadPart),
      ...survey.furniture,
      ...unresolvedParts(unresolved, outline.parts, measures),
    ],
    hatches: areas.hatches,
    dimensions: [
      ...matches.map(({ lettering, candidate }) => ({ lettering, figure: anchor(candidate.figure, features) })),
      ...pointers.unattached.map((lettering) => ({ lettering })),
    ],
    unread: pointers.unread.map((match) => match.candidate.figure),
    doubtful: pointers.doubtful,
  };
}
