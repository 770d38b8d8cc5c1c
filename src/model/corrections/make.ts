import { boxCentre } from '../../geometry/box.js';
import { distance } from '../../geometry/point.js';
import { pointAt } from '../../geometry/shape.js';
import { minBy } from '../../geometry/statistics.js';
import { transformShape } from '../../geometry/transform.js';
import { parseCallout } from '../callout/parse.js';
import type { Callout } from '../callout.js';
import { type Dimension, type Figure, measure } from '../dimension.js';
import type { Drawing } from '../drawing.js';
import { ruleId } from '../rule-id.js';
import { addEntity, addHatch, addNote, copy, redraw } from './add.js';
import { type Change, carryAlong, motionOf, transformDimension, transformHatch, transformNote } from './carry.js';
import { type Edit, type EditOf, Misfit } from './edit.js';
import { relate } from './relate.js';
import { rescaled, settled, withUnits } from './scale.js';
import { changeView, viewAt, withViewsJoined } from './views.js';

const CONFIRMED = { confidence: 1, confirmed: true };

const changing = <T extends { id: string }>(items: T[], ids: string[], change: (item: T) => T): T[] => {
  const chosen = new Set(ids);
  return items.map((item) => (chosen.has(item.id) ? change(item) : item));
};

/** A finding goes when a reviewer has dealt with everything that it names. */
function dealtWith(drawing: Drawing, ids: string[]): Drawing {
  const done = new Set(ids);
  const findings = drawing.findings.flatMap((finding) => {
    const [dimensions, entities] = [finding.dimensions, finding.entities].map((of) => of.filter((id) => !done.has(id)));
    const emptied = finding.dimensions.length ? !dimensions.length : finding.entities.length && !entities.length;
    return emptied ? [] : [{ ...finding, dimensions, entities }];
  });
  return { ...drawing, findings };
}

/** A doubt that a new conversion no longer has needs no dismissing. */
function dismiss(drawing: Drawing, { code, at }: EditOf<'dismiss'>): Drawing {
  const dismissed = minBy(drawing.findings, (finding) => {
    const away = at && finding.at ? distance(at, boxCentre(finding.at)) : at || finding.at ? Infinity : 0;
    return finding.code === code && away < drawing.textHeight ? away : Infinity;
  });
  return { ...drawing, findings: drawing.findings.filter((finding) => finding !== dismissed) };
}

function calloutOf(text: string): Callout {
  const callout = parseCallout(text);
  if (!callout) throw new Misfit(`"${text}" is not dimension text. Write it like 12.5, 4xØ9 H7, R3, 45° or 20 ±0.1.`);
  return callout;
}

/** The text says whether an arrow on a circle means its radius or its diameter. */
function withKind(dimension: Dimension): Dimension {
  const { figure, callout } = dimension;
  const round = callout.symbol === 'radius' || callout.symbol === 'diameter' ? callout.symbol : undefined;
  if (!figure) return { ...dimension, kind: callout.symbol === 'degree' ? 'angle' : (round ?? 'linear') };
  if (callout.symbol === 'degree' ? figure.kind !== 'angle' : round && figure.kind === 'angle') {
    throw new Misfit(`"${callout.text}" does not suit a dimension of this kind (${figure.kind}). Re-attach it first.`);
  }
  if ('tip' in figure)
    return { ...dimension, kind: round ?? figure.kind, figure: { ...figure, kind: round ?? figure.kind } };
  return { ...dimension, kind: figure.kind === 'linear' ? (round ?? 'linear') : figure.kind };
}

function withText(dimension: Dimension, text: string): Dimension {
  const [old, typed] = [dimension.callout, parseCallout(dimension.callout.text)];
  // A box or an underline is drawn, not typed, so it outlives new text.
  const drawn = {
    ...(old.basic && !typed?.basic && { basic: true }),
    ...(old.notToScale && !typed?.notToScale && { notToScale: true }),
  };
  return withKind({ ...dimension, callout: { ...calloutOf(text), ...drawn }, ...CONFIRMED, alternatives: undefined });
}

function attached(drawing: Drawing, dimension: Dimension, figure: Figure): Dimension {
  if (!(measure(figure) > 0)) throw new Misfit('The dimension measures nothing: pick two different points.');
  const view = viewAt(drawing, 'tip' in figure ? figure.tip : figure.a);
  const { symbol } = dimension.callout;
  const suits = figure.kind === 'angle' ? !symbol || symbol === 'degree' : symbol !== 'degree';
  const moved = { ...dimension, figure, view, entities: undefined, state: undefined, figureConfidence: undefined };
  // Text of the wrong kind is a misreading, and must move no geometry until it has been typed anew.
  return suits ? withKind(moved) : { ...moved, kind: figure.kind, confidence: 0, confirmed: undefined };
}

function addDimension(drawing: Drawing, edit: EditOf<'add-dimension'>, id: string): Drawing {
  const { text, figure, textAt, textAngle } = edit;
  const bare: Dimension = { id, kind: figure.kind, callout: calloutOf(text), ...CONFIRMED, textAt, textAngle };
  return { ...drawing, dimensions: [...drawing.dimensions, withKind(attached(drawing, bare, figure))] };
}

function remove(drawing: Drawing, ids: string[]): Drawing {
  const gone = new Set(ids);
  const kept = <T extends { id: string }>(items: T[]): T[] => items.filter(({ id }) => !gone.has(id));
  const { entities, dimensions, notes, hatches } = drawing;
  return {
    ...drawing,
    entities: kept(entities),
    dimensions: kept(dimensions),
    notes: kept(notes),
    hatches: kept(hatches),
  };
}

function relayer(drawing: Drawing, { ids, layer }: EditOf<'layer'>): Drawing {
  const entities = changing(drawing.entities, ids, (old) => {
    const { linetype, harmless, confidence, otherLayer, ...entity } = old;
    const view = layer === 'FRAME' ? undefined : (entity.view ?? viewAt(drawing, pointAt(entity.shape, 0)));
    return { ...entity, layer, view };
  });
  return { ...drawing, entities, notes: changing(drawing.notes, ids, (note) => ({ ...note, layer })) };
}

function reshape(
  drawing: Drawing,
  { ids, shapes }: Pick<EditOf<'reshape'>, 'ids' | 'shapes'>,
  except: string[],
): Drawing {
  if (ids.length !== shapes.length) throw new Misfit('Every entity needs one shape.');
  const changes: Change[] = [];
  const entities = changing(drawing.entities, ids, (entity) => {
    const shape = shapes[ids.indexOf(entity.id)];
    changes.push({ from: entity.shape, to: shape });
    return { ...entity, shape, drawn: undefined };
  });
  return carryAlong({ ...drawing, entities }, changes, new Set(except));
}

function move(drawing: Drawing, { ids, ...motion }: EditOf<'move'>): Drawing {
  const m = motionOf(motion);
  const chosen = drawing.entities.filter(({ id }) => ids.includes(id));
  const shapes = chosen.map(({ shape }) => transformShape(m, shape));
  const moved = reshape(drawing, { ids: chosen.map(({ id }) => id), shapes }, ids);
  return {
    ...moved,
    dimensions: changing(moved.dimensions, ids, (dimension) => transformDimension(m, dimension)),
    notes: changing(moved.notes, ids, (note) => transformNote(m, note)),
    hatches: changing(moved.hatches, ids, (hatch) => transformHatch(m, hatch)),
  };
}

/** Makes an edit whose ids and coordinates are those of this drawing. Whatever it adds is named `newId`. */
export function makeEdit(drawing: Drawing, edit: Edit, newId: string): Drawing {
  const { ids } = edit;
  switch (edit.type) {
    case 'text': {
      const dimensions = changing(drawing.dimensions, ids, (dimension) => withText(dimension, edit.text));
      const notes = changing(drawing.notes, ids, (note) => ({ ...note, text: edit.text }));
      return dealtWith({ ...drawing, dimensions, notes }, ids);
    }
    case 'attach':
      return { ...drawing, dimensions: changing(drawing.dimensions, ids, (d) => attached(drawing, d, edit.figure)) };
    case 'add-dimension':
      return addDimension(drawing, edit, newId);
    case 'add-entity':
      return withViewsJoined(addEntity(drawing, edit, newId), [newId]);
    case 'add-note':
      return addNote(drawing, edit, newId);
    case 'add-hatch':
      return addHatch(drawing, edit, newId);
    case 'redraw':
      return dealtWith(withViewsJoined(redraw(drawing, edit, newId), ids), ids);
    case 'copy':
      return copy(drawing, edit, newId);
    case 'relate':
      return relate(drawing, edit);
    case 'view':
      return changeView(drawing, edit);
    case 'title': {
      const { [edit.field]: _, ...others } = drawing.titleBlock;
      return { ...drawing, titleBlock: edit.text ? { ...drawing.titleBlock, [edit.field]: edit.text } : others };
    }
    case 'close': {
      const { code, at, named } = edit;
      return { ...drawing, dismissals: [...(drawing.dismissals ?? []), { code, at, named }] };
    }
    case 'delete':
      return dealtWith(remove(drawing, ids), ids);
    case 'layer':
      return edit.layer === 'UNRESOLVED'
        ? relayer(drawing, edit)
        : dealtWith(withViewsJoined(relayer(drawing, edit), ids), ids);
    case 'move':
      return move(drawing, edit);
    case 'reshape':
      return reshape(drawing, edit, []);
    case 'rule':
      return { ...drawing, ruleSwitches: { ...drawing.ruleSwitches, [ruleId(edit.kind, ids)]: edit.on } };
    case 'dismiss':
      return dismiss(drawing, edit);
    case 'units':
      return withUnits(drawing, edit.units);
    case 'scale':
      return settled(rescaled(drawing, edit.factor, 'reviewer'), 'scale');
    default:
      return drawing;
  }
}
