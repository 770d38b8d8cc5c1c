import { z } from 'zod';

/** The text of a dimension, taken apart. `prefix`, the printed number and `suffix` together give `text`. */
export const calloutSchema = z.object({
  /** As printed. A line break is `\n`; stacked limits and deviations are written with a slash. */
  text: z.string(),
  /** The nominal number, in the drawing's unit or in degrees: the midpoint of limits, 2 for `2x45°`, 20 for `M20`. */
  value: z.number(),
  prefix: z.string(),
  suffix: z.string(),
  notation: z.enum(['point', 'comma', 'fraction', 'feet', 'minutes']),
  /** Digits printed after the decimal sign. */
  decimals: z.number().int().nonnegative(),
  symbol: z.enum(['diameter', 'radius', 'square', 'thread', 'degree']).optional(),
  /** How many features the dimension covers: `4x`, `2 PLACES`. */
  count: z.number().int().positive().optional(),
  /** TYP: covers every feature that looks the same. */
  typical: z.boolean().optional(),
  /** The 45 of `2x45°`, in degrees. */
  chamferAngle: z.number().optional(),
  /** `9 EQUAL SPACES @ .125`; the value is then the whole length. */
  spaces: z.object({ count: z.number().int().positive(), pitch: z.number() }).optional(),
  /** Signed deviations from the value. Limits replace the number; the other styles are part of `suffix`. */
  tolerance: z
    .object({ style: z.enum(['symmetric', 'deviations', 'limits']), upper: z.number(), lower: z.number() })
    .optional(),
  fit: z.string().optional(),
  /** REF or brackets: for information, never a constraint. */
  reference: z.boolean().optional(),
  /** Struck out, and so a reference too. */
  struck: z.boolean().optional(),
  /** BSC or boxed. */
  basic: z.boolean().optional(),
  /** Underlined or NTS: declared not to scale. */
  notToScale: z.boolean().optional(),
  /** Only when the text itself names a unit. */
  unit: z.enum(['mm', 'in']).optional(),
  /** `value` and `tolerance` over the printed numbers: 10 for centimetres, 1000 for metres. */
  factor: z.number().positive().optional(),
  /** The sign that parts the thousands of the printed number. */
  thousands: z.enum([' ', ',', '.']).optional(),
  /** The value stands among words that the grammar does not know, so the text may be a mere note. */
  inProse: z.boolean().optional(),
});
export type Callout = z.infer<typeof calloutSchema>;

/** One way to read a piece of dimension text. */
export const readingSchema = z.object({ callout: calloutSchema, confidence: z.number().min(0).max(1) });
export type Reading = z.infer<typeof readingSchema>;
