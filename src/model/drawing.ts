import { z } from 'zod';
import { dimensionSchema } from './dimension.js';
import { dismissalSchema, findingSchema } from './finding.js';
import { addedRuleSchema, ruleSchema } from './rule.js';
import { matrixSchema, pointSchema, shapeSchema } from './shapes.js';
import { titleBlockSchema, titleConfidenceSchema } from './title-block.js';

export const DRAWING_VERSION = 1;

export const layerSchema = z.enum([
  'CONTOUR',
  'HIDDEN',
  'CENTER',
  'DIMENSION',
  'HATCH',
  'TEXT',
  'FRAME',
  'ANNOTATION',
  'UNRESOLVED',
  'THIN',
]);
export type Layer = z.infer<typeof layerSchema>;

export const unitsSchema = z.enum(['mm', 'in']);
export type Units = z.infer<typeof unitsSchema>;

const entitySchema = z.object({
  id: z.string(),
  layer: layerSchema,
  shape: shapeSchema,
  view: z.string().optional(),
  /** That `layer` is the right one. Missing means sure. */
  confidence: z.number().min(0).max(1).optional(),
  /** The next most likely layer. */
  otherLayer: layerSchema.optional(),
  /** Only where it differs from the layer's. */
  linetype: z.enum(['continuous', 'dashed', 'chain']).optional(),
  /** A closed polyline or circle that is inked solid, such as a leader's arrowhead. */
  filled: z.boolean().optional(),
  /** A polyline that is a leader, from its tip to its tail. */
  leader: z.boolean().optional(),
  /** The id of the leader whose arrowhead it is, or of the note whose box it is. */
  partOf: z.string().optional(),
  /** The layer that it had in a CAD file. */
  cadLayer: z.string().optional(),
  /** Unresolved ink of no consequence: a speck, a fold, dirt in the margin. It raises no finding. */
  harmless: z.boolean().optional(),
  /** Set by align, once: the shape as it was first drawn. `toScan` leads from here to the scan. */
  drawn: shapeSchema.optional(),
  /** Set by align: the dimensions leave it free to move. */
  loose: z.boolean().optional(),
});
export type Entity = z.infer<typeof entitySchema>;

/** One line of lettering that is no dimension. */
const noteSchema = z.object({
  id: z.string(),
  layer: layerSchema,
  text: z.string(),
  /** The left end of the baseline. */
  at: pointSchema,
  height: z.number(),
  /** The text of a tolerance frame is one row, with bars between its cells. */
  symbol: z.enum(['tolerance', 'datum', 'roughness']).optional(),
  /** The ids of the edges or the dimension that its symbol or its leaders point at. */
  pointsAt: z.array(z.string()).optional(),
  /** Only for frames and datums, and for the lettering of a CAD file that was drawn as strokes and had to be read. */
  confidence: z.number().min(0).max(1).optional(),
  /** Set by align, on scans: `at` as first drawn. */
  drawn: pointSchema.optional(),
  /** The length that it takes up, where known. */
  width: z.number().optional(),
  angle: z.number(),
  view: z.string().optional(),
});
export type Note = z.infer<typeof noteSchema>;

const hatchSchema = z.object({
  id: z.string(),
  /** Closed loops, filled even-odd. A loop's edges follow each other, but each may run either way. */
  loops: z.array(z.array(shapeSchema)),
  /** Set by align, on scans: the loops as first drawn. */
  drawn: z.array(z.array(shapeSchema)).optional(),
  /** One angle for each family of lines: two for cross-hatching, none for a solid fill. */
  angles: z.array(z.number()),
  spacing: z.number(),
  view: z.string().optional(),
});
export type Hatch = z.infer<typeof hatchSchema>;

export const viewSchema = z.object({
  id: z.string(),
  /** A pictorial view is left as drawn. A detail is in projection with no other view. */
  kind: z.enum(['orthographic', 'detail', 'pictorial']),
  /** Model length over true length: 1, except in a view that has its own scale. */
  enlargement: z.number().positive(),
  label: z.string().optional(),
});
export type View = z.infer<typeof viewSchema>;

/** The stored drawing. Model space is the part at 1:1 in `units`, upright, with y up; angles are radians. */
export const drawingSchema = z.object({
  format: z.literal('truedraft-drawing'),
  version: z.literal(DRAWING_VERSION),
  /** What it was first made from. `name` is a file name without its folder. */
  source: z.object({
    type: z.enum(['scan', 'dxf', 'iges', 'dwg']),
    name: z.string(),
    page: z.number().int().optional(),
  }),
  units: unitsSchema,
  scale: z.object({
    from: z.enum(['dimensions', 'title-block', 'dpi', 'assumed', 'cad', 'reviewer']),
    /** Millimetres on paper for one model unit: a best guess where the scan has no dpi. */
    paperMmPerUnit: z.number().positive(),
  }),
  /** Leads from model space, as drawn, to the pixels of the loaded scan. */
  toScan: matrixSchema.optional(),
  /** The height of the dimension lettering, in model units. Arrows, gaps and dashes are sized by it. */
  textHeight: z.number().positive(),
  /** How far a drawn point may be from where it was meant, in model units: wide for scans, rounding for CAD files. */
  tolerance: z.number().positive(),
  views: z.array(viewSchema),
  entities: z.array(entitySchema),
  dimensions: z.array(dimensionSchema),
  notes: z.array(noteSchema),
  hatches: z.array(hatchSchema),
  titleBlock: titleBlockSchema,
  /** Only for scans. */
  titleConfidence: titleConfidenceSchema.optional(),
  /** Entities of a CAD file that were not understood, counted by type. */
  skipped: z.record(z.string(), z.number()).optional(),
  /** Set by graph. */
  rules: z.array(ruleSchema).optional(),
  /** Ids of implicit rules that a reviewer switched off (false) or insists on (true). */
  ruleSwitches: z.record(z.string(), z.boolean()).optional(),
  addedRules: z.array(addedRuleSchema).optional(),
  /** They close the findings that later stages raise again. */
  dismissals: z.array(dismissalSchema).optional(),
  findings: z.array(findingSchema),
});
export type Drawing = z.infer<typeof drawingSchema>;
