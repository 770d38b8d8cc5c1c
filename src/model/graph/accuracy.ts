import type { Drawing } from '../drawing.js';

/** The tolerance of a sheet that was plotted, and of one that was drawn by hand, in text heights. */
const [PLOTTED, BY_HAND] = [0.06, 0.13];

type Sheet = Pick<Drawing, 'tolerance' | 'textHeight'>;

/** 0 for a plot, whose picture is as good as its values, up to 1 for a sheet that is only as true as a hand made it. */
export const roughnessOf = ({ tolerance, textHeight }: Sheet): number =>
  Math.min(1, Math.max(0, (tolerance / textHeight - PLOTTED) / (BY_HAND - PLOTTED)));

/** A limit that depends on how well a scanned sheet is drawn. */
export interface Limit {
  plotted: number;
  byHand: number;
}

export const limitFor = (sheet: Sheet, { plotted, byHand }: Limit): number =>
  plotted + (byHand - plotted) * roughnessOf(sheet);

/** What lies closer than this looks like one place, however well the sheet is drawn. */
export const sightOf = ({ tolerance, textHeight, source }: Sheet & Pick<Drawing, 'source'>): number =>
  source.type === 'scan' ? Math.max(tolerance, BY_HAND * textHeight) : tolerance;
