import { textWidth } from '../../../formats/layout/lettering.js';
import { type Box, boxAbout, boxAround, corners, grow, overlaps, unite } from '../../../geometry/box.js';
import { boxOf } from '../../../geometry/shape.js';
import { groupBy } from '../../../geometry/statistics.js';
import { apply, chain, invert, type Matrix, transformShape } from '../../../geometry/transform.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import type { Finding } from '../../../model/finding.js';
import type { Addition, Bitmap } from '../../../model/image.js';
import { strikes, struck } from '../lettering/struck.js';
import { paperFinding } from './finding.js';

const WORDS: Record<Addition['kind'], string> = {
  coloured: 'A mark in another colour, such as a stamp, a highlight or a revision,',
  faint: 'A faint mark, perhaps in pencil,',
};
/** In text heights: a new value is written this near to the one that it replaces. */
const BESIDE = 2.5;

function boxIn(toModel: Matrix, { cover, toScan }: Addition): Box {
  const cutting = corners({ minX: 0, minY: 0, maxX: cover.width, maxY: cover.height });
  return boxAround(cutting.map((corner) => apply(chain(toScan, toModel), corner)));
}

function findingOn(drawing: Drawing, views: Box[], { kind }: Addition, at: Box, entities: Entity[]): Finding {
  const near = (place: Box): boolean => overlaps(grow(at, BESIDE * drawing.textHeight), place);
  const dimensions = drawing.dimensions.filter(({ textAt }) => near(boxAbout(textAt, 0)));
  const touches = dimensions.length > 0 || views.some(near);
  const values = dimensions.map(({ callout }) => callout.text.replaceAll('\n', ' ')).join(', ');
  const where = values ? `beside the dimension ${values}` : touches ? 'on the part' : 'clear of the part';
  const message = `${WORDS[kind]} lies ${where}. It is on ANNOTATION${touches ? ': see whether it changes the part' : ''}.`;
  return {
    ...paperFinding('addition', touches ? 'doubt' : 'note', message),
    entities: entities.map(({ id }) => id),
    at,
  };
}

/** Puts what was added to the sheet on ANNOTATION, and reports it. */
export function withAdditions(drawing: Drawing, bitmap: Bitmap): Drawing {
  if (!drawing.toScan || !bitmap.additions) return drawing;
  const toModel = invert(drawing.toScan);
  const edges = drawing.entities.filter(({ layer }) => layer === 'CONTOUR' || layer === 'HIDDEN');
  const views = [...groupBy(edges, ({ view }) => view).values()].map((view) =>
    unite(view.map(({ shape }) => boxOf(shape))),
  );
  const [entities, findings] = [[...drawing.entities], [...drawing.findings]];
  for (const [n, addition] of bitmap.additions.entries()) {
    const own = (addition.shapes ?? []).map(
      (shape, i): Entity => ({ id: `m${n + 1}-${i + 1}`, layer: 'ANNOTATION', shape: transformShape(toModel, shape) }),
    );
    entities.push(...own);
    findings.push(findingOn(drawing, views, addition, boxIn(toModel, addition), own));
  }
  const added = entities.slice(drawing.entities.length);
  const dimensions = drawing.dimensions.map((dimension) => {
    const { textAt: centre, textAngle: angle, callout } = dimension;
    const text = {
      centre,
      angle,
      width: textWidth(callout.text, 0.8 * drawing.textHeight),
      height: 1.3 * drawing.textHeight,
    };
    return added.some(({ shape }) => strikes(text, shape)) ? { ...dimension, callout: struck(callout) } : dimension;
  });
  return { ...drawing, entities, dimensions, findings };
}
