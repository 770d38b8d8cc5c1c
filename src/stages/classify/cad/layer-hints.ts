import type { Drawing, Entity, Layer } from '../../../model/drawing.js';
import { measuredEntities } from './measured.js';

/** Words by which layer names in several languages say that they hold no edges of the part. */
const HINTS: [RegExp, Layer][] = [
  [/CENT(?:ER|RE)|(?<![A-Z])AX[EI]S|MITTEL|ACHSE|ОСЕВ|ОСИ/, 'CENTER'],
  [/HATCH|SCHRAFF|HACHUR|ШТРИХОВК/, 'HATCH'],
  [/BORDER|TITLE|RAHMEN|SCHRIFTFELD|CARTOUCHE|РАМКА/, 'FRAME'],
  [
    /(?<![A-Z])(?:DIMS?|DIMENSIONS?|TEXT|NOTES?|AUX)(?![A-Z])|ANNO|CONSTRUCTION|BEMA(?:SS|ß)|HILFS|РАЗМЕР/,
    'ANNOTATION',
  ],
];

/**
 * A continuous line may be anything, so here the name of its layer is heard. It is overruled where a dimension
 * measures the layer and nothing else, or where no contour would be left.
 */
export function followLayerHints(drawing: Drawing): Drawing {
  const hintOf = ({ layer, cadLayer = '' }: Entity): Layer | undefined =>
    layer === 'CONTOUR' ? HINTS.find(([words]) => words.test(cadLayer))?.[1] : undefined;
  const isEdge = (entity: Entity): boolean => ['CONTOUR', 'HIDDEN', 'CENTER'].includes(entity.layer);
  const overruled = new Set(
    measuredEntities(drawing)
      .map((touched) => touched.filter(isEdge))
      .filter((touched) => touched.every((entity) => hintOf(entity) && hintOf(entity) !== 'CENTER'))
      .flatMap((touched) => touched.map(({ cadLayer }) => cadLayer)),
  );
  const entities = drawing.entities.map((entity) => {
    const layer = overruled.has(entity.cadLayer) ? undefined : hintOf(entity);
    return layer ? { ...entity, layer } : entity;
  });
  return entities.some(({ layer }) => layer === 'CONTOUR') ? { ...drawing, entities } : drawing;
}
