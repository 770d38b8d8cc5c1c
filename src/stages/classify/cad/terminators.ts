import { boxCentre } from '../../../geometry/box.js';
import { distance, dot, midpoint, type Point, radians, sub, unit } from '../../../geometry/point.js';
import { boxOf, ends, flatten, lengthOf } from '../../../geometry/shape.js';
import { maxBy } from '../../../geometry/statistics.js';
import type { Drawing, Entity, Hatch } from '../../../model/drawing.js';
import type { Terminator } from '../../../model/tracing.js';
import { indexOf, slant, touching } from '../marks.js';

/** A terminator, with what it is drawn of. */
export interface DrawnTerminator extends Terminator {
  parts: (Entity | Hatch)[];
}

/** In text heights. */
const ARROW_LENGTHS = { least: 0.3, most: 3 };
const LARGEST_DOT = 0.5;
/** The angle at the tip of an arrowhead. */
const TIP_ANGLES = { least: radians(5), most: radians(62) };
/** The two barbs of an arrowhead are equally long, to this share. */
const BARBS_AGREE = 0.03;

function arrowOf(tip: Point, barbs: Point[], textHeight: number): Omit<Terminator, 'style'> | undefined {
  const [p, q] = barbs;
  const angle = Math.acos(dot(unit(sub(p, tip)), unit(sub(q, tip))));
  const length = distance(tip, midpoint(p, q));
  const isArrow =
    Math.abs(distance(tip, p) / distance(tip, q) - 1) < BARBS_AGREE &&
    angle > TIP_ANGLES.least &&
    angle < TIP_ANGLES.most &&
    length > ARROW_LENGTHS.least * textHeight &&
    length < ARROW_LENGTHS.most * textHeight;
  return isArrow ? { tip, direction: unit(sub(tip, midpoint(p, q))), length, confidence: 1 } : undefined;
}

function filledArrow(part: Entity | Hatch, outline: Point[], textHeight: number): DrawnTerminator[] {
  const corners = outline.filter((p, i) => outline.findIndex((q) => distance(p, q) < textHeight / 1000) === i);
  const arrows =
    corners.length === 3
      ? corners.map((tip) =>
          arrowOf(
            tip,
            corners.filter((p) => p !== tip),
            textHeight,
          ),
        )
      : [];
  const arrow = arrows.find((found) => found);
  return arrow ? [{ ...arrow, style: 'filled', parts: [part] }] : [];
}

/** Two barbs that meet, with or without a line across their ends; or one barb that is closed onto its shaft. */
function openArrows({ entities, textHeight }: Drawing): DrawnTerminator[] {
  const reach = textHeight / 100;
  const lines = entities.filter(({ shape }) => shape.type === 'line');
  const short = new Set(lines.filter(({ shape }) => lengthOf(shape) < 1.2 * ARROW_LENGTHS.most * textHeight));
  const index = indexOf(lines);
  const endingAt = (p: Point): Entity[] =>
    touching(index, p, reach).filter(
      (one) => short.has(one) && ends(one.shape).some((end) => distance(end, p) <= reach),
    );
  const far = ({ shape }: Entity, from: Point): Point => maxBy(ends(shape), (end) => distance(end, from)) ?? from;
  const taken = new Set<Entity>();
  return [...short].flatMap((barb) =>
    ends(barb.shape).flatMap((tip): DrawnTerminator[] => {
      if (taken.has(barb)) return [];
      const from = far(barb, tip);
      // The second barb is a line of its own, or the edge from the end of the cross line back to the tip, left out.
      for (const other of [...endingAt(tip), ...endingAt(from)].filter((one) => one !== barb)) {
        const to = far(other, endingAt(tip).includes(other) ? tip : from);
        const arrow = arrowOf(tip, [from, to], textHeight);
        if (!arrow) continue;
        const parts = [...new Set([barb, other, ...endingAt(from).filter((one) => endingAt(to).includes(one))])];
        for (const part of parts) taken.add(part);
        return [{ ...arrow, style: 'open', parts }];
      }
      return [];
    }),
  );
}

/** An oblique stroke at 45° with its middle where two lines cross, or a small filled circle there. */
function ticksAndDots({ entities, textHeight }: Drawing): DrawnTerminator[] {
  const index = indexOf(entities.filter(({ shape }) => shape.type === 'line'));
  return entities.flatMap((entity) => {
    const { shape } = entity;
    const isDot = shape.type === 'circle' && shape.radius < (LARGEST_DOT * textHeight) / 2;
    if (!isDot && !(shape.type === 'line' && lengthOf(shape) < 2 * textHeight)) return [];
    const tip = shape.type === 'line' ? midpoint(shape.a, shape.b) : boxCentre(boxOf(shape));
    const through = touching(index, tip, textHeight / 100).filter((other) => other !== entity);
    const isOblique = ({ shape: other }: Entity): boolean =>
      shape.type === 'line' && other.type === 'line' && Math.abs(slant(shape, other) - Math.SQRT1_2) < 0.02;
    if (through.length < 2 || !(isDot || through.every(isOblique))) return [];
    const towards = through.flatMap((other) => ends(other.shape)).filter((end) => distance(end, tip) > textHeight);
    const like = {
      style: isDot ? 'dot' : 'tick',
      tip,
      length: textHeight / 2,
      confidence: 0.8,
      parts: [entity],
    } satisfies Partial<DrawnTerminator>;
    return towards.map((end) => ({ ...like, direction: unit(sub(tip, end)) }));
  });
}

/** Whatever is shaped like the end of a dimension line. */
export function findTerminators(drawing: Drawing): DrawnTerminator[] {
  const { entities, hatches, textHeight } = drawing;
  const solids = entities.filter(({ filled, shape }) => filled && shape.type === 'polyline');
  const fills = hatches.filter(({ angles, loops }) => !angles.length && loops.length === 1 && loops[0].length <= 4);
  return [
    ...solids.flatMap((solid) => filledArrow(solid, flatten(solid.shape), textHeight)),
    ...fills.flatMap((fill) => filledArrow(fill, fill.loops[0].flatMap(ends), textHeight)),
    ...openArrows(drawing),
    ...ticksAndDots(drawing),
  ];
}
