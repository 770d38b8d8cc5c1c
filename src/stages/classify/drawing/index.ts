import { boxAround } from '../../../geometry/box.js';
import { times } from '../../../geometry/point.js';
import { apply, chain, type Matrix, scaling, transformShape } from '../../../geometry/transform.js';
import type { Callout } from '../../../model/callout.js';
import type { Dimension, DimensionKind } from '../../../model/dimension.js';
import { mapFigure } from '../../../model/dimension.js';
import { DRAWING_VERSION, type Drawing, type Units } from '../../../model/drawing.js';
import type { Lettering } from '../../../model/tracing.js';
import { mainScale } from '../dimensions/scale.js';
import { type Drawn, scatterOf, weighReadings } from '../dimensions/values.js';
import type { Boxed } from '../lettering/frames.js';
import { type Measures, textCorners, without } from '../marks.js';
import { nominalScale } from '../plot/nominal-scale.js';
import { underDetails } from '../sheet/captions.js';
import { doubtsOf } from '../sheet/doubts.js';
import type { Entries } from '../sheet/entries.js';
import type { Frame } from '../sheet/frame.js';
import { type Found, type Layout, layOut, votesOf } from '../sheet/layout.js';
import { notesOf, writtenAngle } from '../sheet/notes.js';
import { sizeSheet } from '../sheet/sizing.js';
import { materialOf, ratioIn } from '../sheet/statements.js';
import { amongLabels, confidencesOf, readEntries, textsOf } from '../sheet/title-block.js';
import { declaredUnit, restated } from '../sheet/units.js';
import { annotate } from '../symbols/annotate.js';
import type { Contents } from './contents.js';

/** What is known of a sheet besides its line work. */
export interface SheetFacts {
  source: Drawing['source'];
  letterings: Lettering[];
  illegible: Lettering[];
  boxes?: Boxed[];
  frame: Frame;
  measures: Measures;
  /** Leads from the upright sheet to the scan. */
  toScan: Matrix;
  dpi?: number;
  /** Set by the user, for sheets that do not say. */
  units?: Units;
}

const kindBySymbol = ({ symbol }: Callout): DimensionKind =>
  symbol === 'degree' ? 'angle' : symbol === 'radius' ? 'radius' : symbol === 'diameter' ? 'diameter' : 'linear';

function titleBlockOf(plain: Lettering[], { frame, illegible }: SheetFacts): Entries {
  const labelled = new Set(amongLabels([...plain, ...illegible].filter(({ angle }) => Math.cos(angle) > 0.9)));
  const inTable = (one: Lettering): boolean =>
    frame.zoneAt(one.centre) === 'table' || (labelled.has(one) && frame.zoneAt(one.centre) === 'drawing');
  const entries = plain.filter(inTable);
  const block = readEntries(entries.length ? entries : plain, frame.cellAt, illegible.filter(inTable));
  const material = materialOf(
    block,
    plain.filter(({ centre }) => frame.zoneAt(centre) !== 'table'),
  );
  return material ? { ...block, material } : block;
}

function runnersUp({ rivals = [] }: Found, scale: number): Pick<Dimension, 'figureConfidence' | 'otherFigures'> {
  const total = rivals.reduce((all, { odds }) => all + odds, 1);
  const otherFigures = rivals.map(({ figure, odds }) => ({
    figure: mapFigure(figure, (p) => times(p, 1 / scale)),
    confidence: odds / total,
  }));
  return rivals.length ? { figureConfidence: 1 / total, otherFigures } : {};
}

/** `scale` is pixels for one unit. A dimension that alone gave the scale cannot be `checked` by it. */
function dimensionsOf(found: Found[], layout: Layout, scale: number, checked: boolean, facts: SheetFacts): Dimension[] {
  const drawn = found.map((one): Drawn | undefined => {
    const { figure, lettering } = one;
    return (
      figure && { figure, readings: lettering.readings, scale: scale * (layout.ofDimension(one)?.enlargement ?? 1) }
    );
  });
  const scatter = scatterOf(
    drawn.filter((one) => one !== undefined),
    facts.measures,
  );
  return found
    .map((one, i): Omit<Dimension, 'id'> => {
      const [{ figure, lettering }, own] = [one, drawn[i]];
      const weighs = own && (checked || own.figure.kind === 'angle');
      const [best, ...alternatives] = weighs ? weighReadings(own, scatter, facts.measures) : lettering.readings;
      return {
        kind: figure?.kind ?? kindBySymbol(best.callout),
        view: layout.ofDimension(one)?.id,
        ...best,
        alternatives,
        figure: figure && mapFigure(figure, (p) => times(p, 1 / scale)),
        ...runnersUp(one, scale),
        textAt: times(lettering.centre, 1 / scale),
        textAngle: writtenAngle(lettering.angle),
        scanBox: boxAround(textCorners(lettering).map((p) => apply(facts.toScan, p))),
      };
    })
    .sort((p, q) => q.textAt.y - p.textAt.y || p.textAt.x - q.textAt.x)
    .map((dimension, i) => ({ id: `d${i + 1}`, ...dimension }));
}

/** Sizes the explained sheet, sorts it into views, and writes it down as a drawing in model units. */
export function assemble(asPrinted: Contents, facts: SheetFacts): Drawing {
  const { frame, measures } = facts;
  const plain = without(
    facts.letterings,
    asPrinted.dimensions.map(({ lettering }) => lettering),
  );
  const entries = titleBlockOf(without(plain, underDetails(plain, measures)), facts);
  const titleBlock = textsOf(entries);
  const ratio = ratioIn(titleBlock.scale ?? '');
  // A worn sentence still gives its unit away, but two letters alone must be read for sure.
  const texts = [...plain, ...facts.illegible]
    .filter(({ text, confidence }) => text.length > 8 || confidence > 0.95)
    .map(({ text }) => text);
  const stated = declaredUnit(titleBlock, texts);
  const declared = facts.units && facts.units !== stated?.units ? undefined : stated;
  const found = asPrinted.dimensions.map((one) => ({
    ...one,
    lettering: restated(one.lettering, declared?.factor ?? 1),
  }));
  const contents = { ...asPrinted, dimensions: found };
  const { parts } = contents;
  const agreed = mainScale(found.map(votesOf), measures);
  const callouts = found.map(({ lettering }) => lettering.readings[0].callout);
  const longest = Math.max(...(agreed?.voters ?? []).map((i) => votesOf(found[i])[0].length));
  const size = sizeSheet({
    scale: agreed && measures.plotted && facts.dpi ? nominalScale(agreed.scale, facts.dpi, longest) : agreed?.scale,
    callouts,
    given: facts.units,
    declared: declared?.units,
    ratio,
    dpi: facts.dpi,
    measures,
  });
  const captions = plain.filter(({ centre }) => frame.zoneAt(centre) === 'drawing');
  const layout = layOut(contents, captions, { scale: size.scale, ratio }, measures);
  const k = 1 / size.scale;
  const drawing: Drawing = {
    format: 'truedraft-drawing',
    version: DRAWING_VERSION,
    source: facts.source,
    units: size.units,
    scale: size.found,
    toScan: chain(scaling(size.scale), facts.toScan),
    textHeight: measures.text * k,
    tolerance: (measures.accuracy ?? measures.slack) * k,
    views: layout.views,
    entities: parts.map((part, i) => ({
      id: `e${i + 1}`,
      ...part,
      shape: transformShape(scaling(k), part.shape),
      view: part.layer === 'FRAME' || part.harmless ? undefined : layout.ofShape(part.shape)?.id,
    })),
    dimensions: dimensionsOf(found, layout, size.scale, (agreed?.voters.length ?? 0) > 1, facts),
    notes: notesOf(plain, frame, k),
    hatches: contents.hatches.map((hatch, i) => ({
      id: `h${i + 1}`,
      loops: hatch.loops.map((loop) => loop.map((shape) => transformShape(scaling(k), shape))),
      angles: hatch.angles,
      spacing: hatch.spacing * k,
      view: layout.ofShape(hatch.loops[0][0])?.id,
    })),
    titleBlock: declared && !titleBlock.units ? { ...titleBlock, units: declared.printed } : titleBlock,
    titleConfidence: confidencesOf(entries),
    findings: doubtsOf(contents, size, entries, facts.units ? undefined : declared),
  };
  const boxes = (facts.boxes ?? []).map((box) => ({
    ...box,
    centre: times(box.centre, k),
    width: box.width * k,
    height: box.height * k,
    letterHeight: box.letterHeight * k,
  }));
  return annotate(drawing, boxes);
}
