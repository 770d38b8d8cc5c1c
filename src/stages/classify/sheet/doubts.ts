import { type Box, boxAround } from '../../../geometry/box.js';
import { type Point, times } from '../../../geometry/point.js';
import type { Finding } from '../../../model/finding.js';
import type { Explanation } from '../explain.js';
import { textCorners } from '../marks.js';
import type { SheetSize } from './sizing.js';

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

/** What the classifier had to assume, or could not read. */
export function doubtsOf({ unread, doubtful }: Explanation, size: SheetSize): Finding[] {
  const place = (points: Point[]): Box => boxAround(points.map((p) => times(p, 1 / size.scale)));
  const basis = SCALE_BASIS[size.found.from];
  return [
    ...(basis ? [doubt('scale-assumed', `No dimension gives the scale. It comes from ${basis}.`)] : []),
    ...(size.unitsAreSure
      ? []
      : [doubt('units-assumed', `The sheet does not settle its unit; ${size.units} was assumed.`)]),
    ...unread.flatMap((figure) =>
      'a' in figure
        ? [doubt('unread-dimension', 'The text of this dimension line could not be read.', place([figure.a, figure.b]))]
        : [],
    ),
    ...doubtful.map((one) =>
      doubt(
        'stray-number',
        `"${one.text}" may be a dimension, but no dimension line was found for it.`,
        place(textCorners(one)),
      ),
    ),
  ];
}
