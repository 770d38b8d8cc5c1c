import { contains, grow } from '../../geometry/box.js';
import { perp, step } from '../../geometry/point.js';
import { ends, lengthOf, pointAt, type Shape } from '../../geometry/shape.js';
import type { Figure } from '../../model/dimension.js';
import type { Entity, Hatch } from '../../model/drawing.js';
import type { Lettering, Terminator } from '../../model/tracing.js';
import { anchor } from './dimensions/anchor.js';
import type { Candidate } from './dimensions/candidate.js';
import { claimExtensionLines, terminatorInk, tipsByLanding, withinTerminator } from './dimensions/claims.js';
import type { Match } from './dimensions/match.js';
import { findPointers } from './dimensions/pointers.js';
import { claimCentreLines } from './edges/centre-lines.js';
import { hatchAreas } from './edges/hatch-areas.js';
import { claimHatchLines } from './edges/hatch-lines.js';
import { findEdges, overdrawn } from './edges/outline.js';
import { indexOf, type Mark, without } from './marks.js';
import { pensOf } from './pens.js';
import type { Survey } from './survey.js';

export type Part = Omit<Entity, 'id'>;

/** What all the ink of a sheet turned out to be, still in the sheet's pixels. */
export interface Explanation {
  parts: Part[];
  hatches: Omit<Hatch, 'id'>[];
  /** A dimension without a figure was read, but what it measures was not found. */
  dimensions: { lettering: Lettering; figure?: Figure }[];
  /** Dimension lines whose text was not found. */
  unread: Figure[];
}

/** Text heights. Unexplained ink that is shorter is a speck, or a crumb of something else. */
const CRUMB = 0.7;

const on = (layer: Part['layer'], marks: Mark[]): Part[] => marks.map(({ shape }) => ({ layer, shape }));

function arrowheadPart({ tip, direction, length }: Terminator): Part {
  const barbs = [1, -1].map((side) => step(step(tip, direction, -length), perp(direction), (side * length) / 6));
  return { layer: 'ANNOTATION', shape: { type: 'polyline', points: [tip, ...barbs, tip] }, filled: true };
}

const annotation = (marks: Mark[]): Part[] =>
  marks.map(({ shape, pattern }) => ({
    layer: 'ANNOTATION',
    shape,
    ...(pattern !== 'solid' && { linetype: pattern }),
  }));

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
    [...dimensionLines, ...pointers.marks, ...terminatorInk(heads, scene.marks, measures)],
    tips.keys(),
  );
  const inSheet = (shape: Shape): boolean => !frame.inner || contains(frame.inner, pointAt(shape, 0.5));
  const free = without(survey.marks, ownInk);
  const drawn = free.filter(({ shape }) => inSheet(shape));
  const pens = pensOf(dimensionLines, drawn, measures);

  const hatching = claimHatchLines(without(drawn, tips.keys()), pens, measures);
  const unhatched = without(
    drawn,
    hatching.families.flatMap((family) => family.lines),
  );
  const centres = claimCentreLines(unhatched, tips, pens, measures);
  const { extensionLines, rest } = claimExtensionLines(centres.rest, tips, pens, measures);
  const { edges, rings, rest: leftover } = findEdges(rest, pens, measures);
  const solid = edges.filter((edge) => edge.pattern === 'solid');
  const areas = hatchAreas(hatching.families, [...solid, ...rings], centres.centreLines, measures);

  const explained = [
    ...without(survey.marks, drawn),
    ...without(drawn, rest),
    ...edges,
    ...frame.marks,
    ...extensionLines,
  ];
  const isCrumb = (shape: Shape): boolean => lengthOf(shape) < CRUMB * measures.text;
  const core = frame.inner && grow(frame.inner, -measures.text);
  const inMargin = (shape: Shape): boolean =>
    !!core && [pointAt(shape, 0.5), ...ends(shape)].every((p) => !!frame.cellAt(p) || !contains(core, p));
  const unresolved = [...without(leftover, overdrawn(leftover, explained)), ...without(free, drawn)]
    .map((mark): Shape => mark.shape)
    .concat(survey.scribbles.filter((shape) => !heads.some((head) => withinTerminator(shape, head, measures))))
    .filter((shape) => !(isCrumb(shape) && areas.covers(shape)))
    .map(
      (shape): Part => ({ layer: 'UNRESOLVED', shape, ...((isCrumb(shape) || inMargin(shape)) && { harmless: true }) }),
    );

  const features = {
    geometry: indexOf([...edges, ...centres.centreLines]),
    guides: indexOf([...extensionLines, ...centres.used]),
    measures,
  };
  const unreadTips = new Set(pointers.unread.flatMap((match) => match.candidate.landings));
  return {
    parts: [
      ...on('CONTOUR', solid),
      ...on('HIDDEN', without(edges, solid)),
      ...on('CENTER', centres.centreLines),
      ...on('HATCH', areas.loose),
      ...on('DIMENSION', [
        ...new Set([
          ...pointers.unread.flatMap((match) => match.marks),
          ...extensionLines.filter((mark) => unreadTips.has(mark)),
        ]),
      ]),
      ...annotation([...survey.symbols, ...pointers.marks, ...rings]),
      ...[...pointers.heads, ...pointers.unread.flatMap((match) => match.candidate.heads)].map(arrowheadPart),
      ...on('FRAME', frame.marks),
      ...unresolved,
    ],
    hatches: areas.hatches,
    dimensions: [
      ...matches.map(({ lettering, candidate }) => ({ lettering, figure: anchor(candidate.figure, features) })),
      ...pointers.unattached.map((lettering) => ({ lettering })),
    ],
    unread: pointers.unread.map((match) => match.candidate.figure),
  };
}
