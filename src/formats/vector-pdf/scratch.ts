import type { Matrix } from '../../geometry/transform.js';
import type { Pdfium } from '../scan/pdfium.js';

const BYTES = 512;

/** Memory for the results of PDFium's functions, which are called too often to allocate it each time. */
export class Scratch {
  readonly at: number;
  private view: DataView;

  constructor(readonly pdfium: Pdfium) {
    this.at = pdfium._malloc(BYTES);
    this.view = new DataView(pdfium.HEAPU8.buffer);
  }

  private memory(): DataView {
    // WebAssembly memory moves when it grows.
    if (this.view.buffer !== this.pdfium.HEAPU8.buffer) this.view = new DataView(this.pdfium.HEAPU8.buffer);
    return this.view;
  }

  float(index: number): number {
    return this.memory().getFloat32(this.at + 4 * index, true);
  }

  double(index: number): number {
    return this.memory().getFloat64(this.at + 8 * index, true);
  }

  whole(index: number): number {
    return this.memory().getUint32(this.at + 4 * index, true);
  }

  matrix(): Matrix {
    return [...[0, 2, 4, 1, 3, 5].map((i) => this.float(i)), 0, 0, 1];
  }

  /** The text that `write` puts into a buffer. It gives the length with the closing zero. */
  text(write: (address: number, size: number) => number): string {
    const length = write(this.at, BYTES);
    return length > BYTES ? '' : Buffer.from(this.pdfium.HEAPU8.subarray(this.at, this.at + length - 1)).toString();
  }

  free(): void {
    this.pdfium._free(this.at);
  }
}
