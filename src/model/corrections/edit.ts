import { z } from 'zod';
import { figureSchema } from '../dimension.js';
import { layerSchema, unitsSchema, viewSchema } from '../drawing.js';
import { dismissalSchema } from '../finding.js';
import { addedRuleKindSchema } from '../rule.js';
import { matrixSchema, pointSchema, shapeSchema } from '../shapes.js';
import { settingsSchema } from './settings.js';

const LONGEST_TEXT = 500;
export const MOST_COPIES = 2000;

/** Entities, dimensions, notes and hatched areas are all named in `ids`. */
const none = z.array(z.string()).max(0);
const one = z.array(z.string()).length(1);
const some = z.array(z.string()).min(1);
const text = z.string().trim().min(1).max(LONGEST_TEXT);

export const verdictSchema = z.enum(['approved', 'rejected']);
export type Verdict = z.infer<typeof verdictSchema>;

/** One thing that a reviewer does. Its geometry is in model space as drawn, before alignment. */
export const editSchema = z.discriminatedUnion('type', [
  /** The text of a dimension or of a note. */
  z.object({ type: z.literal('text'), ids: one, text }),
  z.object({ type: z.literal('attach'), ids: one, figure: figureSchema }),
  z.object({
    type: z.literal('add-dimension'),
    ids: none,
    text,
    figure: figureSchema,
    textAt: pointSchema,
    textAngle: z.number(),
  }),
  z.object({ type: z.literal('add-entity'), ids: none, layer: layerSchema, shape: shapeSchema }),
  z.object({
    type: z.literal('add-note'),
    ids: none,
    text,
    at: pointSchema,
    height: z.number().positive(),
    angle: z.number(),
  }),
  z.object({
    type: z.literal('add-hatch'),
    ids: none,
    loops: z.array(z.array(shapeSchema).min(1)).min(1),
    angles: z.array(z.number()),
    spacing: z.number().positive(),
  }),
  /** The pieces that take each entity's place, as after a trim or a fillet. Dimensions stay where they are. */
  z.object({ type: z.literal('redraw'), ids: some, pieces: z.array(z.array(shapeSchema)) }),
  /** One copy for each matrix, which shifts, turns or mirrors. */
  z.object({ type: z.literal('copy'), ids: some, to: z.array(matrixSchema).min(1).max(MOST_COPIES) }),
  z.object({ type: z.literal('delete'), ids: some }),
  z.object({ type: z.literal('layer'), ids: some, layer: layerSchema }),
  z.object({ type: z.literal('move'), ids: some, by: pointSchema, angle: z.number(), about: pointSchema }),
  /** A new shape for each entity: what a drag came to, under the rules. */
  z.object({ type: z.literal('reshape'), ids: some, shapes: z.array(shapeSchema) }),
  z.object({ type: z.literal('group'), ids: some }),
  z.object({ type: z.literal('ungroup'), ids: some }),
  /** Switches the implicit rule of this kind between these entities. */
  z.object({ type: z.literal('rule'), ids: some, kind: z.string(), on: z.boolean() }),
  /** Adds a rule between these entities, or takes an added one away. */
  z.object({ type: z.literal('relate'), ids: some, kind: addedRuleKindSchema, on: z.boolean() }),
  /** Changes the view that the entity lies in. */
  z.object({ type: z.literal('view'), ids: one, ...viewSchema.omit({ id: true }).partial().shape }),
  /** An empty text clears the field. */
  z.object({
    type: z.literal('title'),
    ids: none,
    field: z.enum(['number', 'title', 'material', 'scale']),
    text: z.string().trim().max(LONGEST_TEXT),
  }),
  /** How the scan is converted. They replace all earlier settings. */
  z.object({ type: z.literal('settings'), ids: none, settings: settingsSchema }),
  z.object({ type: z.literal('units'), ids: none, units: unitsSchema }),
  /** Multiplies every length. */
  z.object({ type: z.literal('scale'), ids: none, factor: z.number().min(1e-6).max(1e6) }),
  /** A doubt of the recognition has been looked into. `at` is the middle of its place. */
  z.object({ type: z.literal('dismiss'), ids: none, code: z.string(), at: pointSchema.optional() }),
  /** The same for a finding of any stage, which is known again by its whole place. */
  z.object({ type: z.literal('close'), ids: none, ...dismissalSchema.shape }),
  /** Takes back an earlier step, counted from 0, and keeps those after it. */
  z.object({ type: z.literal('withdraw'), ids: none, step: z.number().int().nonnegative() }),
  /** `judged` is a digest of the DXF that the reviewer saw. */
  z.object({
    type: z.literal('verdict'),
    ids: none,
    verdict: verdictSchema,
    reason: text.optional(),
    judged: z.string().optional(),
  }),
]);
export type Edit = z.infer<typeof editSchema>;
export type EditOf<T extends Edit['type']> = Extract<Edit, { type: T }>;

/** An edit that cannot be made on this drawing. The message says why, to the reviewer. */
export class Misfit extends Error {
  override readonly name = 'Misfit';
}

const listed = (ids: string[]): string => (ids.length > 3 ? `${ids.length} items` : ids.join(', '));

export function describeEdit(edit: Edit): string {
  const what = listed(edit.ids);
  switch (edit.type) {
    case 'text':
      return `Set ${what} to ${edit.text}`;
    case 'attach':
      return `Re-attach ${what}`;
    case 'add-dimension':
      return `Add the dimension ${edit.text}`;
    case 'add-entity':
      return `Draw ${edit.shape.type} on ${edit.layer}`;
    case 'add-note':
      return `Write ${edit.text}`;
    case 'add-hatch':
      return 'Hatch an area';
    case 'redraw':
      return `Redraw ${what}`;
    case 'copy':
      return `Copy ${what}`;
    case 'relate':
      return `${edit.on ? 'Add' : 'Remove'} the rule ${edit.kind} for ${what}`;
    case 'view':
      return `Change the view of ${what}`;
    case 'title':
      return edit.text ? `Set the ${edit.field} to ${edit.text}` : `Clear the ${edit.field}`;
    case 'settings':
      return 'Convert again with other settings';
    case 'delete':
      return `Delete ${what}`;
    case 'layer':
      return `Put ${what} on ${edit.layer}`;
    case 'move':
      return `${edit.angle ? 'Rotate' : 'Move'} ${what}`;
    case 'reshape':
      return `Drag ${what}`;
    case 'group':
      return `Group ${what}`;
    case 'ungroup':
      return `Ungroup ${what}`;
    case 'rule':
      return `Switch ${edit.kind} ${edit.on ? 'on' : 'off'} for ${what}`;
    case 'units':
      return `Set the units to ${edit.units}`;
    case 'scale':
      return `Scale by ${Number(edit.factor.toPrecision(5))}`;
    case 'dismiss':
    case 'close':
      return `Mark ${edit.code} as checked`;
    case 'withdraw':
      return `Withdraw step ${edit.step + 1}`;
    case 'verdict':
      return edit.verdict === 'approved' ? 'Approve' : ['Reject', edit.reason].filter(Boolean).join(': ');
  }
}
