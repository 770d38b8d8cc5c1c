import { type Box, boxCentre, distanceToBox } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import type { Lettering } from '../../../model/tracing.js';
import { type Dimensioning, findDimensions, type Reader } from '../dimensions/index.js';
import { unsizedViews } from '../distortion/unsized.js';
import { type Body, drawBody, traceOutline } from '../edges/index.js';
import type { LineWork } from '../roles/index.js';
import type { Furniture } from '../sheet/furniture.js';
import { findSymbols } from '../symbols/index.js';
import { remainingParts } from './remaining-ink.js';

/** What all the ink of a sheet turned out to be, still in the sheet's pixels. */
export interface Contents
  extends Pick<Dimensioning, 'dimensions' | 'unread' | 'worded' | 'unreadValues' | 'doubtful'>,
    Body {
  /** All lettering that is fit to be written as text. */
  letterings: Lettering[];
  /** Views whose size is not known closely. */
  unsized: Box[];
}

/** Text heights: no dimension stands further from its view. */
const BY_A_VIEW = 14;

/** Says what all the ink of a sheet is, once each stroke has its role. */
export async function contentsOf(work: LineWork, furniture: Furniture, readAt: Reader): Promise<Contents> {
  const symbols = findSymbols(work, furniture.field);
  const outline = traceOutline(work);
  const dimensioning = await findDimensions(work, outline, symbols.callouts, readAt);
  const figures = dimensioning.dimensions.flatMap(({ figure }) => figure ?? []);
  const body = drawBody(work, outline, figures);
  const values = new Set(dimensioning.dimensions.map(({ lettering }) => lettering));
  const letterings = [...furniture.entries, ...dimensioning.letterings, ...symbols.written].filter(
    (one) => !one.illegible || values.has(one),
  );
  const isByView = (p: Point): boolean =>
    body.views.some((view) => distanceToBox(view, p) < BY_A_VIEW * work.measures.text);
  return {
    ...dimensioning,
    ...body,
    unread: dimensioning.unread.filter((figure) => 'a' in figure && isByView(figure.a)),
    unreadValues: dimensioning.unreadValues.filter((box) => isByView(boxCentre(box))),
    doubtful: dimensioning.doubtful.filter(({ centre }) => isByView(centre)),
    parts: [
      ...body.parts,
      ...dimensioning.parts,
      ...furniture.parts,
      ...remainingParts(work, letterings, symbols.redrawn, body.views),
    ],
    letterings,
    unsized: unsizedViews(body.views, figures, work.measures),
  };
}
