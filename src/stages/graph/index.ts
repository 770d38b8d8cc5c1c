import { z } from 'zod';
import type { Drawing } from '../../model/drawing.js';
import { asDrawn } from '../../model/graph/as-drawn.js';
import type { Graph, GraphedDrawing } from '../../model/graph/graph.js';
import { namesIn } from '../../model/graph/names.js';
import { withRemarks } from '../../model/graph/remarks.js';
import { rulesOf } from '../../model/graph/rules.js';
import type { Stage } from '../stage.js';
import { attachDimensions } from './attach/index.js';
import { buildSketch } from './build-sketch.js';
import { emptySheet, hiddenEdgeDimensions, unattachedDimensions, wrongCounts } from './findings/drafting.js';
import {
  danglingEnds,
  edgesInHatching,
  freeCurves,
  looseHatching,
  lopsidedViews,
  threadLines,
  unresolvedInk,
} from './findings/ink.js';
import { openOutlines } from './findings/open-outline.js';
import { textPage } from './findings/text-page.js';
import { disagreeingViews } from './findings/views.js';
import { graphPicture } from './picture.js';
import { findConstraints } from './rules/index.js';
import type { Scene } from './rules/rule.js';
import { linksOf, pairViews } from './views/pairs.js';

const CHECKS = [
  emptySheet,
  unattachedDimensions,
  disagreeingViews,
  wrongCounts,
  lopsidedViews,
  danglingEnds,
  openOutlines,
  unresolvedInk,
  looseHatching,
  edgesInHatching,
  freeCurves,
  hiddenEdgeDimensions,
];

/** Finds the rules that bind a drawing's geometry, and what each dimension measures. */
export function buildGraph(input: Drawing): GraphedDrawing {
  const drawing = asDrawn(input);
  const sketch = buildSketch(drawing);
  const scene: Scene = {
    drawing,
    sketch,
    ...attachDimensions(drawing, sketch),
    pairs: pairViews(drawing, sketch),
    names: namesIn(drawing),
  };
  const graph: Graph = {
    drawn: sketch.drawn,

    curves: sketch.curves,
    openEnds: [...sketch.openEnds],
    constraints: findConstraints(scene),
    attachments: scene.attached.map(({ dimension, curves, span: _, ...rest }) => ({
      ...rest,
      dimension: dimension.id,
      curves: curves.map((curve) => curve.id),
    })),
    links: linksOf(scene.pairs, sketch),
  };
  const known = new Set(drawing.entities.map((entity) => entity.id));
  const measured = new Map(
    graph.attachments.map(({ dimension, curves }) => [dimension, curves.filter((id) => known.has(id))]),
  );
  const dimensions = input.dimensions.map((dimension) => ({
    ...dimension,
    entities: measured.get(dimension.id) ?? [],
  }));
  const { findings } = withRemarks(
    drawing,
    'graph',
    textPage(drawing) ?? [...CHECKS.flatMap((check) => check(scene)), ...threadLines(scene, graph.constraints)],
  );
  return { ...input, dimensions, rules: rulesOf(graph, () => undefined), findings, graph };
}

export const graphStage: Stage<'drawing' | 'aligned', 'graph', Record<string, never>> = {
  name: 'graph',
  takes: ['drawing', 'aligned'],
  gives: ['graph'],
  options: z.strictObject({}),
  run: ({ data }) => ({ kind: 'graph', data: buildGraph(data) }),
  picture: ({ data }) => graphPicture(data),
};
