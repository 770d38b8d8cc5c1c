import { distance, heading, type Point, signedAngle, sub } from '../../../geometry/point.js';
import { line } from '../../../geometry/shape.js';
import { parseCallout } from '../../../model/callout/parse.js';
import { withSigns } from '../words.js';
import {
  angleFigure,
  arcBetween,
  linearFigure,
  linesOf,
  ordinateFigure,
  pickedShape,
  roundFigure,
  roundsOf,
} from './figures.js';
import { cutFacesAlong, faceAt, hatching } from './hatching.js';
import { drawnOn, isGeometry, traceAlong, traceAt } from './ink.js';
import { dimensioning, figureKept, figuresFor, letteringAt } from './measured.js';
import { MODIFY_TOOLS } from './modify-tools.js';
import { snap } from './snap.js';
import type { Draft, Plan, Surroundings, Tool } from './tool.js';

const ORIGIN = { x: 0, y: 0 };

function draftRound([picked, towards]: Point[], { near, reach }: Surroundings): Draft | undefined {
  const round = pickedShape(roundsOf(near.map(({ shape }) => shape)), picked, reach);
  return round && { figure: roundFigure(round, towards) };
}

function draftAngle([first, second, lineAt]: Point[], { near, reach }: Surroundings): Draft | undefined {
  const legs = [first, second].flatMap((picked) => {
    const found = pickedShape(linesOf(near.map(({ shape }) => shape)), picked, reach);
    return found ? [{ line: found, picked }] : [];
  });
  const figure = legs.length === 2 && angleFigure(legs, lineAt);
  return figure ? { figure } : undefined;
}

function draftTrace([p]: Point[], { ink, layer, drawing, reach }: Surroundings): Draft | undefined {
  const shape = traceAt(p, ink, layer, drawing, reach);
  return shape && drawnOn([shape], layer, drawing);
}

function sweepLine(path: Point[], { drawing, hidden, layer, reach }: Surroundings): Plan {
  const shapes = drawing.entities
    .filter((entity) => isGeometry(entity) && !hidden.has(entity.layer))
    .map(({ shape }) => shape);
  const from = snap(path[0], shapes, reach).at;
  const shape = line(from, snap(path[path.length - 1], shapes, reach, from).at);
  return drawnOn([shape], layer, drawing);
}

function draftHatch([p]: Point[], { drawing, ink }: Surroundings): Draft | undefined {
  const face = faceAt(drawing, p);
  return face && hatching([face], drawing, ink);
}

function draftValue([textAt]: Point[], { drawing, ink, typed }: Surroundings): Draft | undefined {
  const callout = parseCallout(withSigns(typed));
  const text = callout && { callout, ...letteringAt(textAt, drawing) };
  const figure = text && (figureKept(text, drawing) ?? figuresFor(text, drawing, ink, 1)[0]);
  return text && figure && dimensioning(text, figure, drawing);
}

function draftText([at]: Point[], { drawing, typed }: Surroundings): Draft | undefined {
  const text = typed.trim();
  return text ? { edits: [{ type: 'add-note', ids: [], text, at, height: drawing.textHeight, angle: 0 }] } : undefined;
}

export const TOOLS = {
  trace: {
    name: 'Trace',
    key: 'I',
    icon: 'M2 15c5-12 9 4 16-10M8 11l2 7 1.5-3 3-1z',
    makes: 'edits',
    draws: true,
    needsInk: true,
    steps: [{ prompt: 'Click on ink to get its line or arc, or drag along it to get all', free: true }],
    failure: 'This layer lacks no stroke there. Where ink has run together, draw its edges with Line or Arc.',
    draft: draftTrace,
    sweep: (path, { ink, layer, drawing, reach }) =>
      drawnOn(traceAlong(path, ink, layer, drawing, reach), layer, drawing),
  },
  line: {
    name: 'Line',
    key: 'L',
    icon: 'M4 16 16 4',
    makes: 'shape',
    draws: true,
    steps: [{ prompt: 'Click where the line starts, or drag it' }, { prompt: 'Click where it ends', typable: true }],
    draft: ([a, b]) => ({ shape: line(a, b) }),
    sweep: sweepLine,
  },
  arc: {
    name: 'Arc',
    key: 'B',
    icon: 'M4 16A12 12 0 0 1 16 4',
    makes: 'shape',
    draws: true,
    steps: [
      { prompt: 'Click one end of the arc' },
      { prompt: 'Click its other end', typable: true },
      { prompt: 'Click a point on it', free: true },
    ],
    draft([start, end, through]) {
      const shape = arcBetween(start, end, through);
      return shape && { shape };
    },
  },
  circle: {
    name: 'Circle',
    key: 'C',
    icon: 'M3 10a7 7 0 0 0 14 0a7 7 0 0 0-14 0',
    makes: 'shape',
    draws: true,
    steps: [{ prompt: 'Click the centre' }, { prompt: 'Click a point on the circle', unguided: true, typable: true }],
    draft: ([centre, on]) => ({ shape: { type: 'circle', centre, radius: distance(centre, on) } }),
  },
  hatch: {
    name: 'Hatch',
    key: 'H',
    icon: 'M3 3h14v14H3zM3 10l7-7M3 17 17 3M10 17l7-7',
    makes: 'edits',
    needsInk: true,
    steps: [{ prompt: 'Click inside the area, or drag across several', free: true }],
    failure: 'No closed outline lies round that point. Close its gaps first.',
    draft: draftHatch,
    sweep: (path, { drawing, ink }) => hatching(cutFacesAlong(path, drawing, ink), drawing, ink),
  },
  text: {
    name: 'Text',
    key: 'Shift+L',
    icon: 'M4 4h12M10 4v13M7 17h6',
    makes: 'edits',
    steps: [{ prompt: 'Click where the text starts', free: true }],
    asks: { label: 'Text' },
    failure: 'Type the text.',
    draft: draftText,
  },
  value: {
    name: 'Value',
    key: 'Z',
    icon: 'M2 16h16M2 13v6M18 13v6M6 5l2-2v8M11 5c1-3 5-2 3 1l-3 5h4',
    makes: 'edits',
    needsInk: true,
    steps: [{ prompt: 'Click on a printed value that was missed or misread', free: true }],
    asks: { label: 'The value as the drawing states it' },
    failure: 'Nothing near it has that size. Use Length, Ø or R, or Angle to say what it measures.',
    draft: draftValue,
  },
  length: {
    name: 'Length',
    key: 'D',
    icon: 'M2 4v12M18 4v12M2 10h16M6 7l-4 3 4 3M14 7l4 3-4 3',
    makes: 'figure',
    steps: [
      { prompt: 'Click the point to measure from' },
      { prompt: 'Click the point to measure to', unguided: true },
      { prompt: 'Click where the dimension line goes', free: true },
    ],
    draft: ([a, b, lineAt]) => ({ figure: linearFigure(a, b, lineAt) }),
  },
  round: {
    name: 'Ø or R',
    key: 'O',
    icon: 'M4 10a6 6 0 0 0 12 0a6 6 0 0 0-12 0M4 18 16 2',
    makes: 'figure',
    steps: [
      { prompt: 'Click a circle or an arc', on: roundsOf },
      { prompt: 'Click where the text goes', free: true },
    ],
    draft: draftRound,
  },
  angle: {
    name: 'Angle',
    key: 'W',
    icon: 'M18 16H3L13 3M12 16a9 9 0 0 0-3.5-7',
    makes: 'figure',
    steps: [
      { prompt: 'Click one line', on: linesOf },
      { prompt: 'Click the other line', on: linesOf },
      { prompt: 'Click where the arc goes', free: true },
    ],
    draft: draftAngle,
  },
  ordinate: {
    name: 'Ordinate',
    key: 'Shift+D',
    icon: 'M3 17V8M10 17V5M17 17V8M2 17h16M1.5 4a1.5 2 0 1 0 3 0a1.5 2 0 1 0-3 0',
    makes: 'figure',
    keeps: 1,
    steps: [
      { prompt: 'Click the origin' },
      { prompt: 'Click the point to measure', unguided: true },
      { prompt: 'Click where the text goes', free: true },
    ],
    draft: ([a, b, lineAt]) => ({ figure: ordinateFigure(a, b, lineAt) }),
  },
  move: {
    name: 'Move',
    key: 'M',
    icon: 'M10 2v16M2 10h16M8 4l2-2 2 2M8 16l2 2 2-2M4 8l-2 2 2 2M16 8l2 2-2 2',
    makes: 'motion',
    needsSelection: true,
    steps: [{ prompt: 'Click a point to take hold of' }, { prompt: 'Click where it goes', typable: true }],
    draft: ([from, to]) => ({ motion: { by: sub(to, from), angle: 0, about: from } }),
  },
  rotate: {
    name: 'Rotate',
    key: 'R',
    icon: 'M16 7a6.5 6.5 0 1 0 .5 4M17 2v5h-5',
    makes: 'motion',
    needsSelection: true,
    steps: [
      { prompt: 'Click the point to turn about' },
      { prompt: 'Click a point to take hold of' },
      { prompt: 'Click where it turns to' },
    ],
    draft: ([about, from, to]) => ({
      motion: { by: ORIGIN, angle: signedAngle(heading(sub(to, about)) - heading(sub(from, about))), about },
    }),
  },
  ...MODIFY_TOOLS,
  scale: {
    name: 'Scale',
    key: 'U',
    icon: 'M2 7h16v7H2zM6 7v3M10 7v4M14 7v3',
    makes: 'yardstick',
    steps: [{ prompt: 'Click one end of a length that you know' }, { prompt: 'Click its other end' }],
    draft: ([a, b]) => ({ shape: line(a, b) }),
  },
} satisfies Record<string, Tool>;
