import { endsOf, isEdge } from '../../../model/graph/graph.js';
import { capitalised } from '../../../model/graph/names.js';
import { type Remark, rounded } from '../../../model/graph/remarks.js';
import type { Scene } from '../rules/rule.js';
import type { Level } from '../views/levels.js';
import type { ViewPair } from '../views/pairs.js';

const endsOfPair = ({ from, to }: ViewPair): string[] => [
  ...new Set([...from.ends, ...to.ends].map((end) => end.curve.id)),
];

function disagreement(pair: ViewPair, { drawing, sketch, names }: Scene): Remark[] {
  const { from, to, displacement, excess } = pair;
  const views = capitalised(`${names.view(from.view.id)} and ${names.view(to.view.id)}`);
  const amount = `${rounded(Math.abs(displacement || excess), drawing)} ${drawing.units}`;
  const entities = endsOfPair(pair);

  if (displacement) {
    const message = `${views} are out of projection by ${amount}.`;
    return [
      { code: 'out-of-projection', severity: sketch.scanned ? 'note' : 'fault', about: 'drawing', message, entities },
    ];
  }
  const isPartial = (excess > 0 ? from : to).view.curves.some(
    (curve) => isEdge(curve) && endsOf(curve).some((end) => sketch.openEnds.has(end)),
  );
  if (!excess || isPartial) return [];
  const message = `${views} differ in overall ${from.axis ? 'height' : 'width'} by ${amount}.`;
  return [{ code: 'view-size', severity: sketch.scanned ? 'doubt' : 'fault', about: 'drawing', message, entities }];
}

/** Views that leave out hidden edges, as sections do, need not show everything that their neighbours show. */
function orphansOf({ from, to, orphans, excess }: ViewPair, sections: Set<string | undefined>): Level[] {
  const drawsHidden = [from, to].some(({ view }) => view.curves.some((curve) => curve.layer === 'HIDDEN'));
  if (excess || !drawsHidden) return [];
  return orphans.filter(({ curve }) => !sections.has((curve.view === from.view.id ? to : from).view.id));
}

export function disagreeingViews(scene: Scene): Remark[] {
  const sections = new Set(scene.drawing.hatches.map((hatch) => hatch.view));
  const dimensioned = new Set(scene.attached.map(({ curves }) => curves[0].view));
  // Without a dimension on either, two outlines side by side may be anything.
  const pairs = scene.pairs.filter(({ from, to }) => dimensioned.has(from.view.id) || dimensioned.has(to.view.id));
  return pairs.flatMap((pair) => {
    const orphans = orphansOf(pair, sections);
    const lonely = [pair.from, pair.to].flatMap(({ view }, i): Remark[] => {
      const entities = [
        ...new Set(
          orphans.filter(({ curve }) => curve.view === view.id && curve.layer !== 'THIN').map(({ curve }) => curve.id),
        ),
      ];
      const other = (i ? pair.from : pair.to).view;
      const message = capitalised(
        `${scene.names.view(other.id)} shows no counterpart of ${scene.names.entities(entities)}.`,
      );
      const isThorough = scene.sketch.scanned || other.curves.some((curve) => curve.layer === 'HIDDEN');
      return entities.length
        ? [{ code: 'no-counterpart', severity: isThorough ? 'doubt' : 'note', about: 'drawing', message, entities }]
        : [];
    });
    return [...disagreement(pair, scene), ...lonely];
  });
}
