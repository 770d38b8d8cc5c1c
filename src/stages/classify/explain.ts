import { lengthOf, pointAt, type Shape } from '../../geometry/shape.js';
import type { Figure } from '../../model/dimension.js';
import type { Hatch } from '../../model/drawing.js';
import type { Lettering } from '../../model/tracing.js';
import { anchor } from './dimensions/anchor.js';
import type { Candidate, Match } from './dimensions/candidate.js';
import { dimensionOverruns, extensionOverruns } from './dimensions/overruns.js';
import { findPointers, type Pointers } from './dimensions/pointers.js';
import { withinTerminator } from './dimensions/terminator-ink.js';
import { hatchAreas } from './edges/hatch-areas.js';
import { overdrawn } from './edges/outline.js';
import { finishOutline } from './finish.js';
import { indexOf, type Mark, markLength, touching, without } from './marks.js';
import { annotation, arrowheadPart, on, type Part } from './parts.js';
import { assignRoles, type Roles } from './roles.js';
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

/** Text heights. Arrowheads widen a short dimension line, and crossings any very short stroke. */
const SURELY_THICK = { dimensionLine: 3, other: 1 };

/** Whatever the thick pen drew is an edge. If a rule took it for something else, somebody must look. */
function misplacedEdges({ pens, edges, ...roles }: Roles, text: number): Mark[] {
  const thick = (marks: Mark[], least: number): Mark[] =>
    marks.filter((mark) => pens.isThick(mark) && markLength(mark) > least * text);
  const doubted = [
    ...thick([...roles.extensionLines, ...roles.hatchLines, ...roles.centres.used], SURELY_THICK.other),
    ...thick(roles.dimensionLines, SURELY_THICK.dimensionLine),
  ];
  return [...new Set(without(doubted, overdrawn(doubted, edges)))];
}

/** What is left of the ink, less what only retraces something that is explained. */
function unexplained(rest: Mark[], roles: Roles, { marks, frame, scribbles, scene: { measures } }: Survey): Shape[] {
  const explained = [...without(marks, roles.candidates), ...roles.edges, ...roles.extensionLines, ...frame.marks];
  const inked = indexOf(explained);
  const isRetraced = (shape: Shape): boolean =>
    roles.heads.some((head) => withinTerminator(shape, head, measures)) ||
    [0, 0.25, 0.5, 0.75, 1].every((t) => touching(inked, pointAt(shape, t), 1.3 * measures.pen).length > 0);
  const own = [...without(rest, overdrawn(rest, explained)), ...misplacedEdges(roles, measures.text)];
  return [...own.map(({ shape }) => shape), ...scribbles.filter((shape) => !isRetraced(shape))];
}

/** Leaders, and dimensions whose text was not read, stay as they were drawn. */
function pointerParts({ marks, heads, unread }: Pointers, extensionLines: Mark[]): Part[] {
  const landings = new Set(unread.flatMap(({ candidate }) => candidate.landings));
  const lines = [...unread.flatMap((one) => one.marks), ...extensionLines.filter((mark) => landings.has(mark))];
  const arrowheads = [...heads, ...unread.flatMap(({ candidate }) => candidate.heads)];
  return [...on('DIMENSION', [...new Set(lines)]), ...annotation(marks), ...arrowheads.map(arrowheadPart)];
}

/** Says what all the ink of a sheet is, once its dimensions are matched. */
export function explain(survey: Survey, matches: Match[], spare: Candidate[]): Explanation {
  const { measures } = survey.scene;
  const pointers = findPointers(survey, matches, spare);
  const roles = assignRoles(survey, matches, pointers);
  const { edges, rings, pens, extensionLines, centres } = roles;
  const { centreLines } = centres;
  const figures = matches.map((match) => match.candidate.figure);
  const outline = finishOutline(
    { traced: roles.candidates, edges, rings, rest: roles.leftover },
    { figures, centreLines, notes: pointers.notes, pens, measures },
  );
  const areas = hatchAreas(roles.families, outline.bounds, centreLines, measures);
  const isHatchCrumb = (shape: Shape): boolean => lengthOf(shape) < CRUMB * measures.text && areas.covers(shape);
  const unresolved = unexplained(outline.rest, roles, survey).filter((shape) => !isHatchCrumb(shape));
  const features = {
    geometry: indexOf([...edges, ...centreLines]),
    guides: indexOf([...extensionLines, ...centres.used]),
    measures,
  };
  const anchored = figures.map((figure) => anchor(figure, features));
  const asDrawn = pointerParts(pointers, extensionLines);
  const pairs = figures.map((figure, i): [Figure, Figure] => [figure, anchored[i]]);
  const overrun = [
    ...extensionOverruns(extensionLines, pairs, [...edges, ...centreLines, ...asDrawn], measures),
    ...dimensionOverruns(matches, measures),
  ];
  return {
    parts: [
      ...outline.parts,
      ...on('CENTER', centreLines),
      ...on('HATCH', areas.loose),
      ...asDrawn,
      ...survey.furniture,
      ...unresolvedParts(unresolved, outline.parts, measures),
      // A fold that runs through the part may hide an edge, or be one, and is not passed over in silence.
      ...on('UNRESOLVED', [...roles.folds, ...overrun]),
    ],
    hatches: areas.hatches,
    dimensions: [
      ...matches.map(({ lettering }, i) => ({ lettering, figure: anchored[i] })),
      ...pointers.unattached.map((lettering) => ({ lettering })),
    ],
    unread: pointers.unread.map((match) => match.candidate.figure),
    doubtful: pointers.doubtful,
  };
}
