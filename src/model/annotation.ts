import { z } from 'zod';
import type { Drawing, Note } from './drawing.js';
import { parseToleranceFrame, toleranceFrameSchema } from './tolerance-frame.js';

/** A demand on the part that is no dimension, as the report lists it. */
export const annotationSchema = z.object({
  /** That of its note in the drawing. */
  id: z.string(),
  type: z.enum(['tolerance', 'datum', 'roughness', 'general-tolerance']),
  text: z.string(),
  frame: toleranceFrameSchema.optional(),
  /** The edges or the dimension that it is about. Empty for what holds for the whole part, or where none was found. */
  pointsAt: z.array(z.string()),
});
export type Annotation = z.infer<typeof annotationSchema>;

const GENERAL_TOLERANCE = [
  /(?:ISO|DIN|EN|GB\/?T|ГОСТ|JIS ?B) ?(?:2768|22081|7168|1804|30893|25670|0405)(?!\d)/iu,
  /(?:tol[eé]ran|toller|допуск|отклонени|公差).*(?:±|\+\/-|[Hh]1[1-7])/iu,
  /^(?:[X0.,]{2,6}°?|(?:\p{L}+ )?(?:PLACE )?DECIMALS?|FRACTION(?:S|AL)|ANGLES|ANGULAR|LINEAR)[ :=]*(?:\p{L}+ ?)?(?:±|\+\/-) ?[\d.]/iu,
];

function typeOf({ symbol, text }: Note): Annotation['type'] | undefined {
  if (symbol) return symbol;
  if (parseToleranceFrame(text)) return 'tolerance';
  return GENERAL_TOLERANCE.some((form) => form.test(text)) ? 'general-tolerance' : undefined;
}

/** A custom stage that gives the exported sheet itself need not fill more of the drawing than the report shows. */
export function annotationsOf({ notes = [], entities = [], dimensions }: Drawing): Annotation[] {
  const known = new Set([...entities, ...dimensions].map(({ id }) => id));
  return notes.flatMap((note) => {
    const { id, text, pointsAt = [] } = note;
    const type = typeOf(note);
    const frame = type === 'tolerance' ? parseToleranceFrame(text) : undefined;
    return type
      ? [{ id, type, text, ...(frame && { frame }), pointsAt: pointsAt.filter((one) => known.has(one)) }]
      : [];
  });
}
