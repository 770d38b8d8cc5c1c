import { distance, heading, type Point, signedAngle, sub } from '../../../geometry/point.js';
import { line, type Shape } from '../../../geometry/shape.js';
import type { Figure } from '../../../model/dimension.js';
import { angleFigure, arcBetween, linearFigure, linesOf, pickedShape, roundFigure, roundsOf } from './figures.js';

/** What the points given to a tool amount to. */
export type Draft = { shape: Shape } | { figure: Figure } | { motion: { by: Point; angle: number; about: Point } };

export interface Surroundings {
  shapes: Shape[];
  /** How near a pick must be to a shape. */
  reach: number;
}

export interface Step {
  prompt: string;
  /** The pick must land on such a shape. */
  on?: (shapes: Shape[]) => Shape[];
  /** It places lettering, which snaps to nothing. */
  free?: boolean;
}

export interface Tool {
  name: string;
  key: string;
  /** The path of a 20 x 20 icon. */
  icon: string;
  makes: 'shape' | 'figure' | 'motion' | 'yardstick';
  steps: Step[];
  /** Takes one point for each step. Gives nothing where the points make no sense. */
  draft(points: Point[], around: Surroundings): Draft | undefined;
}

const ORIGIN = { x: 0, y: 0 };

function draftRound([picked, towards]: Point[], { shapes, reach }: Surroundings): Draft | undefined {
  const round = pickedShape(roundsOf(shapes), picked, reach);
  return round && { figure: roundFigure(round, towards) };
}

function draftAngle([first, second, lineAt]: Point[], { shapes, reach }: Surroundings): Draft | undefined {
  const legs = [first, second].flatMap((picked) => {
    const found = pickedShape(linesOf(shapes), picked, reach);
    return found ? [{ line: found, picked }] : [];
  });
  const figure = legs.length === 2 && angleFigure(legs, lineAt);
  return figure ? { figure } : undefined;
}

export const TOOLS = {
  line: {
    name: 'Line',
    key: 'l',
    icon: 'M4 16 16 4',
    makes: 'shape',
    steps: [{ prompt: 'Click where the line starts' }, { prompt: 'Click where it ends' }],
    draft: ([a, b]) => ({ shape: line(a, b) }),
  },
  arc: {
    name: 'Arc',
    key: 'b',
    icon: 'M4 16A12 12 0 0 1 16 4',
    makes: 'shape',
    steps: [
      { prompt: 'Click one end of the arc' },
      { prompt: 'Click its other end' },
      { prompt: 'Click a point on it' },
    ],
    draft([start, end, through]) {
      const shape = arcBetween(start, end, through);
      return shape && { shape };
    },
  },
  circle: {
    name: 'Circle',
    key: 'c',
    icon: 'M3 10a7 7 0 0 0 14 0a7 7 0 0 0-14 0',
    makes: 'shape',
    steps: [{ prompt: 'Click the centre' }, { prompt: 'Click a point on the circle' }],
    draft: ([centre, on]) => ({ shape: { type: 'circle', centre, radius: distance(centre, on) } }),
  },
  length: {
    name: 'Length',
    key: 'd',
    icon: 'M2 4v12M18 4v12M2 10h16M6 7l-4 3 4 3M14 7l4 3-4 3',
    makes: 'figure',
    steps: [
      { prompt: 'Click the point to measure from' },
      { prompt: 'Click the point to measure to' },
      { prompt: 'Click where the dimension line goes', free: true },
    ],
    draft: ([a, b, lineAt]) => ({ figure: linearFigure(a, b, lineAt) }),
  },
  round: {
    name: 'Ø or R',
    key: 'o',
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
    key: 'w',
    icon: 'M18 16H3L13 3M12 16a9 9 0 0 0-3.5-7',
    makes: 'figure',
    steps: [
      { prompt: 'Click one line', on: linesOf },
      { prompt: 'Click the other line', on: linesOf },
      { prompt: 'Click where the arc goes', free: true },
    ],
    draft: draftAngle,
  },
  move: {
    name: 'Move',
    key: 'm',
    icon: 'M10 2v16M2 10h16M8 4l2-2 2 2M8 16l2 2 2-2M4 8l-2 2 2 2M16 8l2 2-2 2',
    makes: 'motion',
    steps: [{ prompt: 'Click a point to take hold of' }, { prompt: 'Click where it goes' }],
    draft: ([from, to]) => ({ motion: { by: sub(to, from), angle: 0, about: from } }),
  },
  rotate: {
    name: 'Rotate',
    key: 'r',
    icon: 'M16 7a6.5 6.5 0 1 0 .5 4M17 2v5h-5',
    makes: 'motion',
    steps: [
      { prompt: 'Click the point to turn about' },
      { prompt: 'Click a point to take hold of' },
      { prompt: 'Click where it turns to' },
    ],
    draft: ([about, from, to]) => ({
      motion: { by: ORIGIN, angle: signedAngle(heading(sub(to, about)) - heading(sub(from, about))), about },
    }),
  },
  scale: {
    name: 'Scale',
    key: 'u',
    icon: 'M2 7h16v7H2zM6 7v3M10 7v4M14 7v3',
    makes: 'yardstick',
    steps: [{ prompt: 'Click one end of a length that you know' }, { prompt: 'Click its other end' }],
    draft: ([a, b]) => ({ shape: line(a, b) }),
  },
} satisfies Record<string, Tool>;
