import { TAG } from './tiff-tags.js';

const [WHITE_IS_ZERO, GROUP_4] = [0, 4];
const [SHORT, LONG] = [3, 4];
/** Room for a directory of nine tags. */
const HEAD_BYTES = 128;

/** The head of a TIFF file with one directory. The tags must rise. */
function headWith(tags: number[][]): Buffer {
  const head = Buffer.alloc(HEAD_BYTES);
  head.write('II*\0\x08');
  head.writeUInt16LE(tags.length, 8);
  for (const [i, [tag, value]] of tags.entries()) {
    head.writeUInt16LE(tag, 10 + 12 * i);
    head.writeUInt16LE(tag === TAG.orientation ? SHORT : LONG, 12 + 12 * i);
    head.writeUInt32LE(1, 14 + 12 * i);
    head.writeUInt32LE(value, 18 + 12 * i);
  }
  return head;
}

/** A bare group 4 fax stream as a TIFF file, which the decoder can read. */
export function faxTiff(fax: { width: number; height: number; code: Uint8Array }, orientation = 1): Uint8Array {
  const head = headWith([
    [TAG.width, fax.width],
    [TAG.height, fax.height],
    [TAG.compression, GROUP_4],
    [TAG.photometric, WHITE_IS_ZERO],
    [TAG.stripOffsets, HEAD_BYTES],
    [TAG.orientation, orientation],
    [TAG.stripLengths, fax.code.length],
  ]);
  return Buffer.concat([head, fax.code]);
}

/** The JPEG file with an EXIF segment in front that says how it is turned. */
export function withOrientation(jpeg: Uint8Array, orientation: number): Uint8Array {
  const segment = Buffer.from(`\xff\xe1\0${String.fromCharCode(8 + HEAD_BYTES)}Exif\0\0`, 'latin1');
  return Buffer.concat([jpeg.subarray(0, 2), segment, headWith([[TAG.orientation, orientation]]), jpeg.subarray(2)]);
}
