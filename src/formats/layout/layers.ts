import type { Drawing, Entity, Layer } from '../../model/drawing.js';

export type Linetype = NonNullable<Entity['linetype']>;

export interface LayerStyle {
  linetype: Linetype;
  /** The pen, in mm on paper. */
  weight: number;
  /** As an AutoCAD colour index, and for white paper. */
  colourIndex: number;
  colour: string;
}

export const LAYERS: Record<Layer, LayerStyle> = {
  CONTOUR: { linetype: 'continuous', weight: 0.5, colourIndex: 7, colour: '#000000' },
  HIDDEN: { linetype: 'dashed', weight: 0.25, colourIndex: 30, colour: '#a85400' },
  CENTER: { linetype: 'chain', weight: 0.18, colourIndex: 1, colour: '#b02020' },
  DIMENSION: { linetype: 'continuous', weight: 0.18, colourIndex: 150, colour: '#0b57a4' },
  HATCH: { linetype: 'continuous', weight: 0.18, colourIndex: 8, colour: '#666666' },
  TEXT: { linetype: 'continuous', weight: 0.25, colourIndex: 7, colour: '#000000' },
  FRAME: { linetype: 'continuous', weight: 0.35, colourIndex: 7, colour: '#000000' },
  ANNOTATION: { linetype: 'continuous', weight: 0.18, colourIndex: 94, colour: '#1d7030' },
  UNRESOLVED: { linetype: 'continuous', weight: 0.18, colourIndex: 6, colour: '#b000b0' },
  THIN: { linetype: 'continuous', weight: 0.18, colourIndex: 4, colour: '#007a7a' },
};

/** Dashes and gaps in turn, in text heights. */
const DASHES: Record<Linetype, number[]> = { continuous: [], dashed: [0.9, 0.3], chain: [2.4, 0.3, 0.3, 0.3] };

/** Dashes and gaps in turn, in model units. */
export const dashesOf = (linetype: Linetype, { textHeight }: Drawing): number[] =>
  DASHES[linetype].map((length) => length * textHeight);

/** What a line of each type is, when nothing else is known of it. */
export const LAYER_OF: Record<Linetype, Layer> = { continuous: 'CONTOUR', dashed: 'HIDDEN', chain: 'CENTER' };
