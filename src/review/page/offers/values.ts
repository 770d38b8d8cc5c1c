import { noteBox } from '../../../formats/layout/extent.js';
import { boxCentre, contains } from '../../../geometry/box.js';
import { perp, polar, step } from '../../../geometry/point.js';
import { parseCallout } from '../../../model/callout/parse.js';
import { enlargementAt } from '../../../model/corrections/views.js';
import { type Dimension, type Figure, measure } from '../../../model/dimension.js';
import type { Drawing, Note } from '../../../model/drawing.js';
import { leftoversOf } from '../editor/leftovers.js';
import { areAlike, dimensioning, figuresFor, isOwnFigure } from '../editor/measured.js';
import type { Plan } from '../editor/tool.js';
import { idsOf, type Offer, offered, type Subject, shapesOf } from './offer.js';

const MOST_FIGURES = 3;
const MOST_READINGS = 3;
/** A finding that names more values than this is about none of them in particular. */
const MOST_VALUES = 8;

const LONGEST_NAME = 14;

const short = (text: string): string => (text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME - 2)}…` : text);

function measuring(figure: Figure, drawing: Drawing): string {
  const enlargement = figure.kind === 'angle' ? 1 : enlargementAt(drawing, 'tip' in figure ? figure.tip : figure.a);
  const what = { linear: 'length', ordinate: 'ordinate', diameter: 'diameter', radius: 'radius', angle: 'angle' }[
    figure.kind
  ];
  return `measures this ${what}, drawn ${Number((measure(figure) / enlargement).toPrecision(3))}`;
}

function attaching(dimension: Dimension, figure: Figure, drawing: Drawing): Plan {
  const leftovers = leftoversOf(figure, drawing);
  const edits: Plan['edits'] = [{ type: 'attach', ids: [dimension.id], figure }];
  if (leftovers.length) edits.push({ type: 'delete', ids: idsOf(leftovers) });
  return { edits, dimension: { ...dimension, figure }, gone: shapesOf(leftovers) };
}

/** Recognition's runners-up that fit the value come first, then other features of its size, then the rest. */
function otherFigures(dimension: Dimension, { drawing, result, ink }: Subject): Offer[] {
  const { id, callout } = dimension;
  const runnersUp = dimension.otherFigures?.map(({ figure }) => figure) ?? [];
  const fitting = figuresFor(dimension, drawing, ink, MOST_FIGURES + 1);
  const fits = (figure: Figure): boolean => fitting.some((other) => areAlike(figure, other, drawing.tolerance));
  const isAttached = result.dimensions.find((each) => each.id === id)?.state !== 'unattached';
  const figures: Figure[] = [];
  const admit = (some: Figure[], most: number): void => {
    for (const figure of some) {
      const isOwn = isAttached && isOwnFigure(figure, dimension, drawing);
      const isKnown = isOwn || figures.some((other) => areAlike(figure, other, drawing.tolerance));
      if (figures.length < most && !isKnown) figures.push(figure);
    }
  };
  admit(runnersUp.filter(fits), MOST_FIGURES);
  admit(fitting, MOST_FIGURES - Number(!runnersUp.every(fits)));
  admit(runnersUp, MOST_FIGURES);
  return figures.flatMap((figure, rank) =>
    offered(
      `figure ${rank}`,
      `${short(callout.text)} ${measuring(figure, drawing)}`,
      attaching(dimension, figure, drawing),
    ),
  );
}

function readings({ id, callout, alternatives = [] }: Dimension): Offer[] {
  const texts = [...new Set([callout.text, ...alternatives.map((reading) => reading.callout.text)])].slice(
    0,
    MOST_READINGS,
  );
  return texts.flatMap((text, rank) =>
    offered(`reading ${rank}`, rank ? `It reads ${text}` : `${short(text)} is right`, {
      edits: [{ type: 'text', ids: [id], text }],
    }),
  );
}

/** The text stays on the sheet, as a note. */
function asNote({ id, callout, textAt, textAngle }: Dimension, { textHeight }: Drawing): Offer[] {
  const text = callout.text.replaceAll('\n', ' ');
  const start = step(textAt, polar(textAngle), -0.4 * text.length * textHeight);
  const note = { text, at: step(start, perp(polar(textAngle)), -textHeight / 2), height: textHeight, angle: textAngle };
  return offered('note', `${short(text)} is no dimension`, {
    edits: [
      { type: 'delete', ids: [id] },
      { type: 'add-note', ids: [], ...note },
    ],
  });
}

/** For a value that measures nothing yet: another reading of it that some feature bears out. */
function fittingReadings(dimension: Dimension, { drawing, ink }: Subject): Offer[] {
  const { id, callout: own, alternatives = [] } = dimension;
  const others = alternatives.map(({ callout }) => callout).filter(({ value }) => value !== own.value);
  return others.slice(0, MOST_READINGS).flatMap((callout, rank) =>
    figuresFor({ ...dimension, callout }, drawing, ink, 1).flatMap((figure) => {
      const plan = attaching({ ...dimension, callout }, figure, drawing);
      plan.edits.push({ type: 'text', ids: [id], text: callout.text });
      return offered(`fitting ${rank}`, `It reads ${short(callout.text)}, and ${measuring(figure, drawing)}`, plan);
    }),
  );
}

/** The values that pull on the entities may measure something else. */
export function valuesOnIt(subject: Subject): Offer[] {
  const named = new Set(idsOf(subject.entities));
  const pulling = idsOf(subject.result.dimensions.filter(({ entities }) => entities?.some((id) => named.has(id))));
  const dimensions = subject.drawing.dimensions.filter(({ id }) => pulling.includes(id));
  return dimensions.slice(0, MOST_FIGURES).flatMap((each) => otherFigures(each, subject).slice(0, 1));
}

export const readingOffers = ({ dimensions }: Subject): Offer[] => dimensions.slice(0, 1).flatMap(readings);

export function valueOffers(subject: Subject): Offer[] {
  const { dimensions, result, drawing, code } = subject;
  const stateOf = ({ id }: Dimension): Dimension['state'] => result.dimensions.find((each) => each.id === id)?.state;
  if (dimensions.length > MOST_VALUES) return [];
  if (dimensions.length !== 1) {
    const troubled = dimensions.filter((each) => stateOf(each) !== 'applied');
    return [...troubled, ...dimensions.filter((each) => !troubled.includes(each))].flatMap((each) =>
      otherFigures(each, subject)
        .slice(0, 1)
        .map((offer) => ({ ...offer, kind: `figure of ${each.id}` })),
    );
  }
  const [dimension] = dimensions;
  const [figures, texts] = [otherFigures(dimension, subject), code === 'selection' ? [] : readings(dimension)];
  const state = stateOf(dimension);
  const rest = state === 'unattached' ? fittingReadings(dimension, subject) : texts;
  const ranked = state === 'unsure' ? [...texts, ...figures] : [...figures, ...rest];
  return [...ranked, ...asNote(dimension, drawing)];
}

/** A number that was kept as a note, as the dimension that it may be. */
export function noteAsValue(note: Note, { drawing, ink }: Subject): Offer[] {
  const callout = parseCallout(note.text);
  if (!callout) return [];
  const text = { callout, textAt: boxCentre(noteBox(note)), textAngle: note.angle };
  return figuresFor(text, drawing, ink, MOST_FIGURES).flatMap((figure, rank) =>
    offered(
      `figure ${rank}`,
      `${short(callout.text)} ${measuring(figure, drawing)}`,
      dimensioning(text, figure, drawing),
    ),
  );
}

export function strayValues(subject: Subject): Offer[] {
  const { at, drawing } = subject;
  const notes = at ? drawing.notes.filter((note) => contains(at, boxCentre(noteBox(note)))) : [];
  return notes.slice(0, 1).flatMap((note) => noteAsValue(note, subject));
}
