import { dot, midpoint, type Point, polar, sub } from '../geometry/point.js';
import { lengthOf } from '../geometry/shape.js';
import { type Dimension, measure } from '../model/dimension.js';
import type { Drawing, Entity } from '../model/drawing.js';
import type { Finding } from '../model/finding.js';
import type { Feature } from './features/skin.js';
import { finding } from './findings.js';
import type { Body } from './kernel/body.js';
import { isRoundSurface } from './kernel/surface.js';
import type { Plan } from './plan.js';
import { length3, minus, rangeOf, squareTo } from './vector.js';
import { mmPerUnit, statesDiameter, type TurningAxis } from './views/single.js';

/** Words that ask for a feature which need not be drawn, and the features that answer them. */
const ASKED_IN_WORDS: [words: RegExp, features: string[]][] = [
  [/\bC'?BORE|COUNTERBORE|SPOT ?FACE|⌴/i, ['counterbored-hole']],
  [/\bC'?SI?N?K\b|COUNTERS[IU]NK|⌵/i, ['countersunk-hole', 'chamfer']],
  [/\bDEEP\b|\bDP\b|\bDEPTH\b|\bTIEF\b|↧/i, ['blind-hole', 'counterbored-hole', 'pocket', 'slot']],
];

/** Notes in which a depth is that of a treatment or a marking. */
const SURFACE_WORK = /HARDEN|CASE|NITRID|ENGRAV|STAMP/i;
/** Share by which a stated diameter may differ from the solid's: a CAD file may be drawn to one limit. */
const SAME_DIAMETER = 0.01;

const doubt = (message: string, dimension?: Dimension): Finding =>
  finding('solid-lettering', 'doubt', message, { dimensions: dimension ? [dimension.id] : [] });

function undrawnFeatures({ dimensions, notes }: Drawing, features: Feature[]): Finding[] {
  const texts = [
    ...dimensions.map((dimension) => ({ text: dimension.callout.text, dimension })),
    ...notes.filter(({ text }) => !SURFACE_WORK.test(text)).map(({ text }) => ({ text, dimension: undefined })),
  ];
  return texts
    .filter(({ text }) =>
      ASKED_IN_WORDS.some(([words, types]) => words.test(text) && !features.some(({ type }) => types.includes(type))),
    )
    .map(({ text, dimension }) =>
      doubt(`"${text}" asks for a feature that is not drawn, and the solid lacks it.`, dimension),
    );
}

/** For each face, its least and greatest radius, if it has any. */
function radiiOf({ faces, edges }: Body): number[][] {
  return faces.map(({ surface }, index) => {
    if (!isRoundSurface(surface)) return surface.type === 'sphere' && surface.radius ? [surface.radius] : [];
    const points = edges.filter((edge) => edge.faces.some(({ face }) => face === index)).flatMap((edge) => edge.points);
    return rangeOf(points.map((p) => length3(squareTo(minus(p, surface.origin), surface.axis))));
  });
}

/** Whether a length runs across an end view, about the centre of a circle. It is then that of tips or roots, and of no face. */
function isAboutHub({ figure, view }: Dimension, { entities, textHeight }: Drawing): boolean {
  if (figure?.kind !== 'linear') return false;
  const isCentre = (p: Point): boolean =>
    Math.abs(dot(sub(p, midpoint(figure.a, figure.b)), polar(figure.direction))) < 0.2 * textHeight;
  const isEnd = ({ shape }: Entity): boolean => shape.type === 'line' && lengthOf(shape) > 0.6 * measure(figure);
  const own = entities.filter((entity) => entity.view === view && entity.layer === 'CONTOUR');
  return own.some(({ shape }) => shape.type === 'circle' && isCentre(shape.centre)) && !own.some(isEnd);
}

/** A Ø says that there are round faces, which the lines may not show: from the side, a hole looks like a slot. */
function missingDiameters(drawing: Drawing, body: Body): Finding[] {
  const mm = mmPerUnit(drawing);
  const boltCircles = drawing.entities.flatMap(({ layer, shape }) =>
    layer === 'CENTER' && 'radius' in shape ? [[shape.radius * mm]] : [],
  );
  const rounds = [...radiiOf(body), ...boltCircles];
  return drawing.dimensions.flatMap((dimension) => {
    const { symbol, value, count = 1, text } = dimension.callout;
    if (symbol !== 'diameter' || isAboutHub(dimension, drawing)) return [];
    const found = rounds.filter((radii) =>
      radii.some((radius) => Math.abs((2 * radius) / (value * mm) - 1) < SAME_DIAMETER),
    );
    if (found.length >= count) return [];
    return doubt(`"${text}" asks for ${count} of that diameter, and the solid has ${found.length}.`, dimension);
  });
}

function turningDoubts({ across, sideAxes }: TurningAxis): Finding[] {
  const unmarked = across.filter((dimension) => !statesDiameter(dimension));
  return [
    ...unmarked.map((dimension) =>
      doubt(`"${dimension.callout.text}" has no Ø, but the solid was made round there.`, dimension),
    ),
    ...(across.length ? [] : [doubt('The part was taken for a turned one, but no Ø across its axis says so.')]),
    ...(sideAxes
      ? [doubt('Centre lines beside the axis mark holes, which one view does not place. An end view would.')]
      : []),
  ];
}

/** What the lettering says about the shape, where lines alone would allow another. */
export function letteringFindings(drawing: Drawing, { turning }: Plan, body: Body, features: Feature[]): Finding[] {
  const threads = drawing.dimensions.filter(({ callout }) => callout.symbol === 'thread');
  return [
    ...undrawnFeatures(drawing, features),
    ...missingDiameters(drawing, body),
    ...(turning ? turningDoubts(turning) : []),
    ...threads.map(({ id, callout }) =>
      finding('solid-assumption', 'note', `The thread ${callout.text} is left plain in the solid.`, {
        dimensions: [id],
      }),
    ),
  ];
}
