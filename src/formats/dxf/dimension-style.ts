/** The dimension variables that we read or write: the group code of each, and its value where a file gives none. */
export const STYLE_VARIABLES = {
  DIMPOST: [3, ''],
  DIMSCALE: [40, 1],
  DIMASZ: [41, 0.18],
  DIMEXO: [42, 0.0625],
  DIMEXE: [44, 0.18],
  DIMRND: [45, 0],
  DIMTP: [47, 0],
  DIMTM: [48, 0],
  DIMTXT: [140, 0.18],
  DIMCEN: [141, 0],
  DIMLFAC: [144, 1],
  DIMTFAC: [146, 1],
  DIMGAP: [147, 0.09],
  DIMTOL: [71, 0],
  DIMLIM: [72, 0],
  DIMTIH: [73, 0],
  DIMTOH: [74, 0],
  DIMTAD: [77, 0],
  DIMZIN: [78, 0],
  DIMAZIN: [79, 0],
  DIMTOFL: [172, 0],
  DIMADEC: [179, 0],
  DIMDEC: [271, 4],
  DIMTDEC: [272, 4],
  DIMAUNIT: [275, 0],
  DIMFRAC: [276, 0],
  DIMLUNIT: [277, 2],
  DIMDSEP: [278, 46],
  DIMTMOVE: [279, 0],
  DIMTZIN: [284, 0],
} as const;

export type StyleVariable = keyof typeof STYLE_VARIABLES;
export type DimensionStyle = { [V in StyleVariable]: V extends 'DIMPOST' ? string : number };

/** Values of DIMLUNIT and DIMAUNIT. */
export const LENGTH_FORMAT = { decimal: 2, engineering: 3, architectural: 4, fractional: 5 };
export const ANGLE_FORMAT = { decimal: 0, minutes: 1 };
/** Bits of DIMZIN and DIMTZIN. DIMAZIN has the same, shifted down by two. */
export const SUPPRESS_ZEROS = { leading: 4, trailing: 8 };

/** The low bits of a DIMENSION's group 70, and its flags. */
export const DIMENSION_TYPE = {
  rotated: 0,
  aligned: 1,
  angleOfLines: 2,
  diameter: 3,
  radius: 4,
  angleOfPoints: 5,
  ordinate: 6,
};
export const DIMENSION_FLAG = { ownBlock: 32, ordinateOfX: 64, textMoved: 128 };

/** Whether the numeric variable with this group code holds a real number, not a whole one. */
export const isReal = (code: number): boolean => code < 50 || (code >= 140 && code < 150);

/** Attachment points of text. */
export const MIDDLE_LEFT = 4;
export const MIDDLE_CENTRE = 5;
