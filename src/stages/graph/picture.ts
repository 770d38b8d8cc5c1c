import { element, escapeXml, shapeSvg } from '../../formats/svg/markup.js';
import type { Point } from '../../geometry/point.js';
import { lengthOf, line, pointAt, type Shape } from '../../geometry/shape.js';
import { groupBy, median } from '../../geometry/statistics.js';
import { apply, type Matrix, transformShape } from '../../geometry/transform.js';
import { canvasFor } from '../../model/graph/canvas.js';
import { endsOf, type Graph, type GraphedDrawing, isEdge, pointIn } from '../../model/graph/graph.js';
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

/** Text heights: edges of this length have room for signs of full size. Signs shrink to this share at most. */
const [ROOMY, LEAST_SIGN] = [5, 0.45];
/** So many ties between two views show that they are paired. More only hide them. */
const MOST_TIES = 8;

/** Where things are in the picture, and how to write there. */
interface Easel {
  em: number;
  /** A point on the curve of that id. */
  on(id: string): Point;
  toPixels: Matrix;
}

const thread = (from: Point, to: Point, colour: string, { em }: Easel): string =>
  shapeSvg(line(from, to), { stroke: colour, 'stroke-width': em / 20 });

const label = (text: string, { x, y }: Point, fill: string, { em }: Easel): string =>
  element(
    'text',
    { x: x + em / 5, y: y - em / 5, 'font-size': 0.8 * em, 'font-family': 'sans-serif', fill },
    escapeXml(text),
  );

function joints({ curves, openEnds, drawn }: Graph, { em, toPixels }: Easel): string[] {
  const open = new Set(openEnds);
  return [...new Set(curves.filter(isEdge).flatMap(endsOf))].map((point) => {
    const { x, y } = apply(toPixels, pointIn(drawn, point));
    const [r, { colour }] = open.has(point) ? [0.35 * em, KEY.open] : [0.15 * em, KEY.edge];
    return element('circle', { cx: x, cy: y, r, fill: colour });
  });
}

function rules({ curves, constraints }: Graph, easel: Easel): string[] {
  const views = new Map(curves.map(({ id, view }) => [id, view]));
  const counted = constraints.filter((rule) => rule.standing !== 'coincidence');
  const pairs = counted.flatMap(({ group, entities: [first, ...others] }) => {
    const other = group === 'across-views' ? others.find((id) => views.get(id) !== views.get(first)) : undefined;
    return other ? [[first, other]] : [];
  });
  const ties = [
    ...groupBy(pairs, (pair) =>
      pair
        .map((id) => views.get(id))
        .sort()
        .join(),
    ).values(),
  ]
    .flatMap((own) => own.slice(0, MOST_TIES))
    .map(([first, other]) => thread(easel.on(first), easel.on(other), KEY.across.colour, easel));
  const signs = counted.flatMap(({ kind, entities }) =>
    SIGNS[kind] ? entities.map((id) => ({ id, sign: SIGNS[kind] })) : [],
  );
  const letters = [...groupBy(signs, ({ id }) => id)].map(([id, own]) =>
    label([...new Set(own.map(({ sign }) => sign))].join(''), easel.on(id), KEY.implicit.colour, easel),
  );
  return [...ties, ...letters];
}

function measures({ dimensions }: GraphedDrawing, easel: Easel): string[] {
  return dimensions.flatMap(({ id, textAt, entities = [] }) => {
    const [at, { colour }] = [apply(easel.toPixels, textAt), KEY.dimension];
    return [label(id, at, colour, easel), ...entities.map((entity) => thread(at, easel.on(entity), colour, easel))];
  });
}

/** The rules, as letters on the edges that they bind and as ties between views. */
export function graphPicture(drawing: GraphedDrawing): DebugPicture {
  const { toPixels, em, size } = canvasFor(drawing);
  const shapes = new Map(drawing.graph.curves.map((curve) => [curve.id, transformShape(toPixels, curve.drawn)]));
  // Off the middle, where centre lines cross.
  const easel = { em, toPixels, on: (id: string): Point => pointAt(shapes.get(id) as Shape, 0.4) };
  const edges = [...shapes.values()].map((shape) =>
    shapeSvg(shape, { stroke: KEY.edge.colour, 'stroke-width': em / 12 }),
  );
  // On a dense sheet, signs of the usual size would cover each other and the edges.
  easel.em *= Math.max(LEAST_SIGN, Math.min(1, median([...shapes.values()].map(lengthOf)) / (ROOMY * em)));
  const marks = [...measures(drawing, easel), ...joints(drawing.graph, easel), ...rules(drawing.graph, easel)];
  return { size, overlay: [...edges, ...marks].join(''), legend: Object.values(KEY) };
}
