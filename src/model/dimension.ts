import { z } from 'zod';
import { distance, dot, heading, type Point, polar, sub, wrap } from '../geometry/point.js';
import { calloutSchema, readingSchema } from './callout.js';
import { boxSchema, pointSchema } from './shapes.js';

const dimensionKindSchema = z.enum(['linear', 'diameter', 'radius', 'angle', 'ordinate']);
export type DimensionKind = z.infer<typeof dimensionKindSchema>;

/** What a dimension measures. Its definition points lie on the geometry, which is how the graph attaches it. */
export const figureSchema = z.discriminatedUnion('kind', [
  /** From `a` to `b` along `direction`; `lineAt` is on the dimension line. An ordinate's `a` is its origin. */
  z.object({
    kind: z.enum(['linear', 'ordinate']),
    a: pointSchema,
    b: pointSchema,
    direction: z.number(),
    lineAt: pointSchema,
  }),
  /** `tip` is where the arrow touches the circle or arc. */
  z.object({ kind: z.enum(['diameter', 'radius']), centre: pointSchema, tip: pointSchema }),
  /** Turns positively about `vertex`, from the leg through `a` to the leg through `b`; `lineAt` is on its arc. */
  z.object({ kind: z.literal('angle'), vertex: pointSchema, a: pointSchema, b: pointSchema, lineAt: pointSchema }),
]);
export type Figure = z.infer<typeof figureSchema>;

/** The figure with each of its points led somewhere else, and its direction turned by `turn`. */
export function mapFigure(figure: Figure, to: (p: Point) => Point, turn = 0): Figure {
  if ('tip' in figure) return { ...figure, centre: to(figure.centre), tip: to(figure.tip) };
  const points = { a: to(figure.a), b: to(figure.b), lineAt: to(figure.lineAt) };
  if (figure.kind === 'angle') return { ...figure, ...points, vertex: to(figure.vertex) };
  return { ...figure, ...points, direction: figure.direction + turn };
}

/** A value read with less confidence than this is flagged, and moves no geometry. */
export const SURE_READING = 0.8;

export const dimensionSchema = z.object({
  id: z.string(),
  kind: dimensionKindSchema,
  view: z.string().optional(),
  callout: calloutSchema,
  /** The printed number over the true length, where a CAD dimension has a factor of its own: 2 in a half view. */
  multiplier: z.number().positive().optional(),
  /** In the value, after the picture has had its say. 1 for CAD files and corrections. */
  confidence: z.number().min(0).max(1),
  /** A person gave or accepted the value, so it is followed whatever the picture shows. */
  confirmed: z.boolean().optional(),
  /** Other readings of the text, best first. */
  alternatives: z.array(readingSchema).optional(),
  /** Missing when the text was read but what it measures was not found. */
  figure: figureSchema.optional(),
  /** That `figure` is what the text belongs to. Missing means sure. */
  figureConfidence: z.number().min(0).max(1).optional(),
  /** What else it may measure, best first, as drawn. */
  otherFigures: z.array(z.object({ figure: figureSchema, confidence: z.number().min(0).max(1) })).optional(),
  /** The middle of the text. */
  textAt: pointSchema,
  textAngle: z.number(),
  /** The text's place on the scan, in pixels. */
  scanBox: boxSchema.optional(),
  /** Set by align, on scans: where it was first drawn. Whoever moves or re-attaches it removes this. */
  drawn: z.object({ figure: figureSchema.optional(), textAt: pointSchema, textAngle: z.number() }).optional(),
  /** Set by graph: the entities that it measures. */
  entities: z.array(z.string()).optional(),
  /** Set by align. */
  state: z.enum(['applied', 'reference', 'redundant', 'unsure', 'set-aside', 'unattached']).optional(),
});
export type Dimension = z.infer<typeof dimensionSchema>;

/** What the definition points measure: model units, before any view's enlargement is taken out, or degrees. */
export function measure(figure: Figure): number {
  switch (figure.kind) {
    case 'diameter':
      return 2 * distance(figure.centre, figure.tip);
    case 'radius':
      return distance(figure.centre, figure.tip);
    case 'angle':
      return (wrap(heading(sub(figure.b, figure.vertex)) - heading(sub(figure.a, figure.vertex))) * 180) / Math.PI;
    default:
      return Math.abs(dot(sub(figure.b, figure.a), polar(figure.direction)));
  }
}
