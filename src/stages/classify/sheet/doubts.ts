import { type Box, boxAround, contains, corners, grow } from '../../../geometry/box.js';
import { distance, type Point, times } from '../../../geometry/point.js';
import { pointAt } from '../../../geometry/shape.js';
import type { Finding } from '../../../model/finding.js';
import type { Contents } from '../drawing/contents.js';
import { textCorners } from '../marks.js';
import type { Entries } from './entries.js';
import type { SheetSize } from './sizing.js';
import type { DeclaredUnit } from './units.js';

const SCALE_BASIS: Record<string, string> = {
  'title-block': 'the scale in the title block and the resolution of the scan',
  dpi: 'the resolution of the scan, taking the drawing to be full size',
  assumed: 'the size of the lettering, as the scan states no believable resolution',
};

const doubt = (code: string, message: string, at?: Box): Finding => ({
  code,
  severity: 'doubt',
  message,
  dimensions: [],
  entities: [],
  at,
  stage: 'classify',
});

/** A field of the title block with less confidence than this is pointed out. */
const SURE_ENTRY = 0.8;

/** What the classifier had to assume, or could not read. */
export function doubtsOf(
  { unread, worded, unreadValues, doubtful, dimensions, letterings, strays, unsized, parts }: Contents,
  size: SheetSize,
  entries: Entries,
  declared?: DeclaredUnit,
): Finding[] {
  const place = (points: Point[]): Box => boxAround(points.map((p) => times(p, 1 / size.scale)));
  const isMarkedEqual = (middle: Point, length: number): boolean =>
    letterings.some(
      ({ text, centre, letterHeight }) =>
        text === '=' && distance(centre, middle) < Math.min(length / 2, 3 * letterHeight),
    );
  const basis = SCALE_BASIS[size.found.from];
  return [
    ...(basis ? [doubt('scale-assumed', `No dimension gives the scale. It comes from ${basis}.`)] : []),
    ...(size.unitsAreSure
      ? []
      : [doubt('units-assumed', `The sheet does not settle its unit; ${size.units} was assumed.`)]),
    ...(declared?.rival
      ? [
          doubt(
            'units-conflict',
            `The sheet names both ${declared.printed} and ${declared.rival} as its unit; ${declared.printed} was taken.`,
          ),
        ]
      : []),
    ...Object.entries(entries)
      .filter(([, { confidence }]) => confidence < SURE_ENTRY)
      .map(([field, { text, lines }]): Finding => {
        const corners = lines.flatMap(({ centre, width = 0, letterHeight }) =>
          textCorners({ centre, width, height: letterHeight, angle: 0 }),
        );
        return {
          ...doubt('doubtful-title-field', `The ${field} in the title block may not be "${text}".`, place(corners)),
          severity: 'note',
        };
      }),
    ...dimensions
      .filter(({ lettering }) => lettering.readings[0].callout.struck)
      .map(({ lettering }) =>
        doubt('struck-out', `"${lettering.text}" is struck out, and was not applied.`, place(textCorners(lettering))),
      ),
    ...unread.flatMap((figure) =>
      'a' in figure && !isMarkedEqual(figure.lineAt, distance(figure.a, figure.b))
        ? [doubt('unread-dimension', 'The text of this dimension line could not be read.', place([figure.a, figure.b]))]
        : [],
    ),
    ...worded.flatMap((figure): Finding[] =>
      'a' in figure
        ? [
            {
              ...doubt(
                'worded-dimension',
                'This dimension has words in place of a value, and fixes nothing.',
                place([figure.a, figure.b]),
              ),
              about: 'drawing',
            },
          ]
        : [],
    ),
    ...unreadValues.map((box) =>
      doubt('unread-dimension', 'This looks like a value, but could not be read.', place(corners(box))),
    ),
    ...strays.map((box) => ({
      ...doubt(
        'stray-figure',
        'This small figure was taken for a view, but has no dimension and is in line with no other.',
        place(corners(box)),
      ),
      entities: parts.flatMap(({ layer, shape }, i) =>
        layer === 'CONTOUR' && contains(grow(box, 1), pointAt(shape, 0.5)) ? `e${i + 1}` : [],
      ),
    })),
    ...(unsized.length
      ? [
          doubt(
            'unsure-size',
            'The dimensions are too short to tell how the paper has stretched, so what they leave free may be off size.',
            place(unsized.flatMap(corners)),
          ),
        ]
      : []),
    ...doubtful.map((one) =>
      doubt(
        'stray-number',
        `"${one.text}" may be a dimension, but no dimension line was found for it.`,
        place(textCorners(one)),
      ),
    ),
  ];
}
