import type { Drawing } from '../../../model/drawing.js';
import { findCentreMarks } from './centre-marks.js';
import { recogniseExploded } from './exploded.js';
import { recogniseHatching } from './exploded-hatch.js';
import { joinFacets } from './faceted.js';
import { doubtFactors } from './factors.js';
import { separateFrame } from './frame.js';
import { closeGaps } from './gaps.js';
import { followLayerHints } from './layer-hints.js';
import { dropOverdrawn } from './overdrawn.js';
import { splitViews } from './views.js';

/** An extension line may run along an edge, so dimensions are taken out before repeated edges are. */
const STEPS = [
  followLayerHints,
  separateFrame,
  recogniseExploded,
  dropOverdrawn,
  findCentreMarks,
  recogniseHatching,
  closeGaps,
  joinFacets,
  splitViews,
  doubtFactors,
];

/** Sorts what was read from a CAD file into layers and views. */
export const classifyCad = (drawing: Drawing): Drawing => STEPS.reduce((sorted, step) => step(sorted), drawing);
