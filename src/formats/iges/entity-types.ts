/** Entity type numbers of IGES 5.3. */
export const TYPE = {
  arc: 100,
  compositeCurve: 102,
  conic: 104,
  points: 106,
  line: 110,
  point: 116,
  matrix: 124,
  spline: 126,
  angular: 202,
  diameter: 206,
  flagNote: 208,
  label: 210,
  note: 212,
  leader: 214,
  linear: 216,
  ordinate: 218,
  pointDimension: 220,
  radius: 222,
  symbol: 228,
  sectionedArea: 230,
  subfigure: 308,
  network: 320,
  associativity: 402,
  drawing: 404,
  property: 406,
  subfigureInstance: 408,
  view: 410,
  rectangularArray: 412,
  circularArray: 414,
  networkInstance: 420,
  attributeTable: 422,
} as const;

/** Forms of entity 106. */
export const POINTS_FORM = {
  path: 11,
  spatialPath: 12,
  centreLines: [20, 21],
  firstSection: 31,
  lastSection: 38,
  witness: 40,
  loop: 63,
};

/** The forms of an associativity that are groups of entities. */
export const GROUP_FORMS = [1, 7, 14, 15];

/** Line font patterns. */
export const LINE_FONT = { continuous: 1, dashed: 2, phantom: 3, chain: 4, dotted: 5 };

/** Fill patterns of a sectioned area. */
export const FILL = { lines: 1, crossed: 18, solid: 19 };

/** IGES has no scale for a dimension. This property, of a form left to implementors, holds a dimension and its enlargement. */
export const ENLARGEMENT_FORM = 5001;

/** The name under which we write. In such a file, level n is the nth of our layers. */
export const SYSTEM_NAME = 'truedraft';

/** The font of ordinary text, and the signs that the symbol fonts have in the place of other characters. */
export const PLAIN_FONT = 1;
export const SYMBOL_FONTS: Record<number, Record<string, string>> = {
  1001: { n: 'Ø' },
  1002: { $: '°', '#': '±' },
  1003: { n: 'Ø', '~': '°', '`': '±' },
};

export const COLUMNS = { data: 72, parameters: 64, field: 8 };
