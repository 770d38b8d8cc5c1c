import type { Drawing } from '../../../model/drawing.js';
import { findFrame } from './frame.js';
import { followLayerHints } from './layer-hints.js';
import { dropOverdrawn } from './overdrawn.js';
import { splitViews } from './views.js';

/** Sorts what was read from a CAD file into layers and views. */
export const classifyCad = (drawing: Drawing): Drawing =>
  splitViews(dropOverdrawn(findFrame(followLayerHints(drawing))));
