import { InputError } from '../../model/errors.js';
import { decodeImage } from './image.js';
import { bufferOf, checkSize, type DecodedPage, damaged, type PageRequest, truncated } from './page.js';
import { faxTiff } from './tiff-write.js';

/** Sixteen records of text come before the group 4 fax (MIL-PRF-28002). */
const HEADER_BYTES = 2048;

/** TIFF's orientation, by the direction of the pixels in a line and the turn from there to the next line. */
const ORIENTATIONS: Record<string, number> = {
  '0,270': 1,
  '180,90': 2,
  '180,270': 3,
  '0,90': 4,
  '270,90': 5,
  '270,270': 6,
  '90,90': 7,
  '90,270': 8,
};

/** Two codes of eleven zeros and a one end a group 4 fax, and occur nowhere in it. Padding may follow. */
function hasEndMark(code: Uint8Array): boolean {
  for (let at = code.length - 1; at >= 2; at--) {
    const word = (code[at - 3] << 24) | (code[at - 2] << 16) | (code[at - 1] << 8) | code[at];
    for (let shift = 0; shift < 8; shift++) if (((word >>> shift) & 0xffffff) === 0x001001) return true;
  }
  return false;
}

/** CALS raster of type 1. */
export async function decodeCals(bytes: Uint8Array, request: PageRequest): Promise<DecodedPage> {
  const { title } = request;
  if (bytes.length <= HEADER_BYTES) throw truncated(title);
  const header = bufferOf(bytes).toString('latin1', 0, HEADER_BYTES);
  const numbers = (key: string): number[] =>
    new RegExp(`${key}: *(\\d+)(?: *, *(\\d+))?`, 'i').exec(header)?.slice(1).map(Number) ?? [];
  const [type = 1] = numbers('rtype');
  if (type !== 1) {
    throw new InputError('unsupported', `${title} is a CALS raster of type ${type}: save it as type 1, or as TIFF.`);
  }
  const [width, height] = numbers('rpelcnt');
  if (!(width && height)) throw damaged(title, 'its CALS header gives no size');
  checkSize(width, height, request);
  const code = bytes.subarray(HEADER_BYTES);
  if (!hasEndMark(code)) throw truncated(title);
  const [dpi] = numbers('rdensty');
  const tiff = faxTiff({ width, height, code }, ORIENTATIONS[numbers('rorient').join()]);
  return decodeImage(tiff, request, dpi ? { x: dpi, y: dpi } : undefined);
}
