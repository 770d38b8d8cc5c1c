import { element, escapeXml, shapeSvg } from '../../formats/svg/markup.js';
import { line, pointAt } from '../../geometry/shape.js';
import { groupBy } from '../../geometry/statistics.js';
import { apply, transformShape } from '../../geometry/transform.js';
import { canvasFor } from '../../model/graph/canvas.js';
import type { Constraint, GraphedDrawing } from '../../model/graph/graph.js';
import type { DebugPicture } from '../stage.js';

const KEY = {
  edge: { colour: '#555555', label: 'edges; dots are joints' },
  dimension: { colour: '#0072b2', label: 'dimension, and what it measures' },
  implicit: {
    colour: '#009e73',
    label:
      'rules: H horizontal, V vertical, T tangent, S symmetric, C concentric, = equal, L in line, + on centre line',
  },
  across: { colour: '#cc79a7', label: 'the same feature in two views' },
  open: { colour: '#d55e00', label: 'end that meets nothing' },
};

const SIGNS: Record<string, string> = {
  horizontal: 'H',
  vertical: 'V',
  tangent: 'T',
  symmetric: 'S',
  concentric: 'C',
  'same-size': '=',
  'equal-pitch': '=',
  collinear: 'L',
  'in-line': 'L',
  'on-centre-line': '+',
};

/** The rules, as letters on the edges that they bind and as ties between views. */
export function graphPicture(drawing: GraphedDrawing): DebugPicture {
  const { curves, constraints, attachments, openEnds, drawn } = drawing.graph;
  const { toPixels, em, size } = canvasFor(drawing, true);
  const shapes = new Map(curves.map((curve) => [curve.id, transformShape(toPixels, curve.drawn)]));
  const texts = new Map(drawing.dimensions.map(({ id, textAt }) => [id, apply(toPixels, textAt)]));
  const middle = (id: string): { x: number; y: number } => pointAt(shapes.get(id) ?? [...shapes.values()][0], 0.4);
  const pen = (colour: string, width: number): Record<string, string | number> => ({
    stroke: colour,
    'stroke-width': em * width,
  });
  const open = new Set(openEnds);
  const dots = curves
    .filter((curve) => curve.layer !== 'CENTER')
    .flatMap((curve) => (curve.type === 'line' ? [curve.a, curve.b] : curve.ends))
    .map((point) => {
      const { x, y } = apply(toPixels, { x: drawn[point], y: drawn[point + 1] });
      return element('circle', {
        cx: x,
        cy: y,
        r: em * (open.has(point) ? 0.35 : 0.15),
        fill: (open.has(point) ? KEY.open : KEY.edge).colour,
      });
    });
  const counted = constraints.filter((rule: Constraint) => rule.standing !== 'coincidence');
  const ties = counted
    .filter((rule) => rule.group === 'across-views' && rule.entities.length > 1)
    .map(({ entities, probability }) =>
      shapeSvg(line(middle(entities[0]), middle(entities[entities.length - 1])), {
        ...pen(KEY.across.colour, 0.05),
        opacity: probability,
      }),
    );
  const signs = counted.flatMap(({ kind, entities }) =>
    SIGNS[kind] ? entities.map((id) => ({ id, sign: SIGNS[kind] })) : [],
  );
  const letters = [...groupBy(signs, ({ id }) => id)].map(([id, own]) =>
    element(
      'text',
      {
        x: middle(id).x + 0.2 * em,
        y: middle(id).y - 0.2 * em,
        'font-size': 0.8 * em,
        'font-family': 'sans-serif',
        fill: KEY.implicit.colour,
      },
      escapeXml([...new Set(own.map(({ sign }) => sign))].join('')),
    ),
  );
  const measured = attachments.flatMap(({ dimension, curves: ids }) => {
    const at = texts.get(dimension) ?? middle(ids[0]);
    const label = element(
      'text',
      { ...at, 'font-size': 0.8 * em, 'font-family': 'sans-serif', fill: KEY.dimension.colour },
      escapeXml(dimension),
    );
    return [label, ...ids.map((id) => shapeSvg(line(at, middle(id)), pen(KEY.dimension.colour, 0.05)))];
  });
  const edges = [...shapes.values()].map((shape) => shapeSvg(shape, pen(KEY.edge.colour, 0.08)));
  return { size, overlay: [...edges, ...ties, ...measured, ...dots, ...letters].join(''), legend: Object.values(KEY) };
}
