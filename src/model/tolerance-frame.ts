import { z } from 'zod';

/** The fourteen geometric characteristics of ISO 1101 and ASME Y14.5, by their signs. */
const CHARACTERISTICS = {
  '⏤': 'straightness',
  '⏥': 'flatness',
  '○': 'circularity',
  '⌭': 'cylindricity',
  '⌒': 'line-profile',
  '⌓': 'surface-profile',
  '∠': 'angularity',
  '⊥': 'perpendicularity',
  '∥': 'parallelism',
  '⌖': 'position',
  '◎': 'concentricity',
  '⌯': 'symmetry',
  '↗': 'circular-runout',
  '⌰': 'total-runout',
} as const;
export const CHARACTERISTIC_SIGNS = Object.keys(CHARACTERISTICS).join('');
/** Maximum and least material, regardless of size, projected zone, free state, tangent plane, envelope. */
export const MODIFIER_SIGNS = 'ⓂⓁⓈⓅⒻⓉⒺ';
/** Parts the cells in the text of a frame: `⌖|Ø0.1Ⓜ|A|B`. */
export const CELL_RULE = '|';

/** One row of a tolerance frame, taken apart. */
export const toleranceFrameSchema = z.object({
  characteristic: z.enum(Object.values(CHARACTERISTICS)),
  /** The width of the zone, in the unit that the sheet is printed in. */
  value: z.number(),
  /** The zone is a cylinder or a sphere. */
  diameter: z.boolean(),
  /** The letters that stand in rings after the value. */
  modifiers: z.array(z.string()),
  /** In their order of precedence, each with its modifiers: `A`, `BⓂ`, `A-B`. */
  datums: z.array(z.string()),
});
export type ToleranceFrame = z.infer<typeof toleranceFrameSchema>;

/** The second cell. The value may hold for a stated length, and a projected zone has its height. */
export const ZONE_CELL = new RegExp(
  `^(S?Ø)?(\\d{1,2}(?:[.,]\\d{1,4})?|\\.\\d{1,4})(?:/\\d+(?:x\\d+)?)?([${MODIFIER_SIGNS}]*)(?:(?<=Ⓟ)[\\d.,]+|CZ)?$`,
  'u',
);
export const DATUM_CELL = new RegExp(`^\\p{Lu}[${MODIFIER_SIGNS}]?(?:-\\p{Lu}[${MODIFIER_SIGNS}]?)?$`, 'u');

export function parseToleranceFrame(text: string): ToleranceFrame | undefined {
  const [sign, zone = '', ...datums] = text
    .replace(/\s/g, '')
    .replace(/[⌀∅ø]/g, 'Ø')
    .replace('⟂', '⊥')
    .split(CELL_RULE)
    .filter(Boolean);
  const match = ZONE_CELL.exec(zone);
  if (!match || !Object.hasOwn(CHARACTERISTICS, sign) || !datums.every((cell) => DATUM_CELL.test(cell)))
    return undefined;
  return {
    characteristic: CHARACTERISTICS[sign as keyof typeof CHARACTERISTICS],
    value: Number(match[2].replace(',', '.')),
    diameter: Boolean(match[1]),
    modifiers: [...match[3].normalize('NFKD')],
    datums,
  };
}
