import type { Point } from '../../geometry/point.js';
import { InputError } from '../../model/errors.js';
import type { Scan } from '../../model/image.js';

/** A page as its file stores it, turned as the file says. */
export interface DecodedPage extends Pick<Scan, 'grey' | 'colour' | 'plot'> {
  /** Across and down. They differ in faxes. */
  dpi?: Point;
}

export interface Limits {
  maxMegapixels: number;
  maxPages: number;
}

/** A0 at 600 dpi is 558 megapixels. */
export const DEFAULT_LIMITS: Limits = { maxMegapixels: 600, maxPages: 2000 };

/** What a decoder needs to know besides the bytes. */
export interface PageRequest {
  /** The file's name and the page's number, for messages. */
  title: string;
  /** From 0. */
  index: number;
  limits: Limits;
}

export const truncated = (title: string, cause?: unknown): InputError =>
  new InputError('truncated', `${title} ends early: copy or scan it again.`, { cause });

export const damaged = (title: string, reason: string, cause?: unknown): InputError =>
  new InputError('damaged', `${title} is damaged: ${reason}.`, { cause });

/** Refuses a page by its stated size, before any memory is spent on it. */
export function checkSize(width: number, height: number, { title, limits }: PageRequest): void {
  if (!(width >= 1 && height >= 1)) throw damaged(title, `its size is given as ${width} x ${height} pixels`);
  if (width * height <= limits.maxMegapixels * 1e6) return;
  const size = `${width} x ${height} pixels, above the limit of ${limits.maxMegapixels} megapixels`;
  throw new InputError('too-large', `${title} has ${size}: scan it at fewer dpi, or raise load's maxMegapixels.`);
}

export function checkPages(count: number, name: string, { maxPages }: Pick<Limits, 'maxPages'>): void {
  if (count <= maxPages) return;
  const message = `${name} has ${count} pages, above the limit of ${maxPages}: split it, or raise load's maxPages.`;
  throw new InputError('too-many-pages', message);
}

export const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
