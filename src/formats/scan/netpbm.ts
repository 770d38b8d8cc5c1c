import { pageOf } from '../../raster/colour.js';
import { bufferOf, checkSize, type DecodedPage, damaged, type PageRequest, truncated } from './page.js';

const [HASH, ZERO, NINE, SPACE] = [0x23, 0x30, 0x39, 0x20];

/** Reads the decimal numbers of the header, and of a plain file's pixels. */
class Numbers {
  /** After the magic number. */
  at = 2;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly title: string,
  ) {}

  next(mostDigits = 10): number {
    const { bytes } = this;
    for (let comment = false; this.at < bytes.length; this.at++) {
      comment = comment ? bytes[this.at] !== 10 && bytes[this.at] !== 13 : bytes[this.at] === HASH;
      if (!comment && bytes[this.at] > SPACE) break;
    }
    if (this.at >= bytes.length) throw truncated(this.title);
    let [value, digits] = [0, 0];
    for (; digits < mostDigits && bytes[this.at] >= ZERO && bytes[this.at] <= NINE; digits++) {
      value = 10 * value + bytes[this.at++] - ZERO;
    }
    if (!digits) throw damaged(this.title, `it has no number at byte ${this.at}`);
    return value;
  }
}

/** PBM, PGM and PPM, plain (P1 to P3) or raw (P4 to P6). Of several pictures in a file, the first. */
export function decodeNetpbm(bytes: Uint8Array, request: PageRequest): DecodedPage {
  const type = bytes[1] - ZERO;
  const [isRaw, isBilevel, channels] = [type > 3, type % 3 === 1, type % 3 === 0 ? 3 : 1];
  const numbers = new Numbers(bytes, request.title);
  const [width, height, white] = [numbers.next(), numbers.next(), isBilevel ? 1 : numbers.next()];
  checkSize(width, height, request);
  if (white < 1 || white > 65_535) throw damaged(request.title, `its brightest value is given as ${white}`);
  const raw = bufferOf(bytes).subarray(numbers.at + 1);
  const [count, stride] = [width * height * channels, Math.ceil(width / 8)];
  if (raw.length < (!isRaw ? count : isBilevel ? stride * height : white > 255 ? 2 * count : count)) {
    throw truncated(request.title);
  }
  const data = new Uint8Array(count);
  if (isRaw && isBilevel) {
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++) data[i++] = (raw[y * stride + (x >> 3)] << (x & 7)) & 0x80 ? 0 : 255;
    }
  } else if (isBilevel) {
    for (let i = 0; i < count; i++) data[i] = numbers.next(1) ? 0 : 255;
  } else {
    for (let i = 0; i < count; i++) {
      const value = !isRaw ? numbers.next() : white > 255 ? raw.readUInt16BE(2 * i) : raw[i];
      data[i] = Math.min(255, (255 * value) / white + 0.5);
    }
  }
  return pageOf({ width, height, channels, data });
}
