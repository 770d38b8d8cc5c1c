import { bufferOf } from './page.js';

/** A part of a JBIG2 page that is coded as a group 4 fax. */
export interface FaxRegion {
  x: number;
  y: number;
  width: number;
  height: number;
  code: Uint8Array;
}

const GENERIC_REGIONS = [38, 39];
/** Page information, the ends of page, stripe and file, and comments. */
const BOOKKEEPING = [48, 49, 50, 51, 62];
const REGION_HEADER = 18;

/** The regions of an embedded JBIG2 stream (ITU-T T.88, section 7), if it has nothing but fax-coded ones. */
export function faxRegions(stream: Uint8Array): FaxRegion[] {
  const bytes = bufferOf(stream);
  const regions: FaxRegion[] = [];
  for (let at = 0; at + 11 <= bytes.length; ) {
    const [type, refersToOthers] = [bytes[at + 4] & 0x3f, bytes[at + 5] >> 5];
    const start = at + (bytes[at + 4] & 0x40 ? 14 : 11);
    if (refersToOthers || start > bytes.length) return [];
    at = start + bytes.readUInt32BE(start - 4);
    if (BOOKKEEPING.includes(type)) continue;
    const body = bytes.subarray(start, at);
    if (!GENERIC_REGIONS.includes(type) || body.length <= REGION_HEADER || !(body[REGION_HEADER - 1] & 1)) return [];
    const [width, height, x, y] = [0, 4, 8, 12].map((offset) => body.readUInt32BE(offset));
    regions.push({ x, y, width, height, code: body.subarray(REGION_HEADER) });
  }
  return regions;
}
