import { type Box, boxAround, corners } from '../../../geometry/box.js';
import { distance, type Point, sub } from '../../../geometry/point.js';
import { apply, invert, type Matrix } from '../../../geometry/transform.js';
import { type ScanInfo, TILE_PX } from '../../protocol.js';
import { address, api } from '../api.js';

/** A decoded tile takes 4 MB. A large screen shows about 20. */
const TILES_KEPT = 64;
/** A canvas has no perspective, so a photographed sheet is drawn in this many flat cells a side. */
const PERSPECTIVE_CELLS = 8;

/** Sends `tile` whenever there is more of a scan to be drawn. */
export const arrivals = new EventTarget();

/** Draws the top of an image, `size` pixels of it, over `box`. `m` leads from there to the pixels of the canvas. */
export function paintImage(
  context: CanvasRenderingContext2D,
  m: Matrix,
  image: ImageBitmap,
  box: Box,
  size: { width: number; height: number } = image,
): void {
  const cells = m[6] || m[7] ? PERSPECTIVE_CELLS : 1;
  const [width, height] = [size.width / cells, size.height / cells];
  const corner = (i: number, j: number): Point =>
    apply(m, { x: box.minX + ((box.maxX - box.minX) * i) / cells, y: box.minY + ((box.maxY - box.minY) * j) / cells });
  for (let i = 0; i < cells; i++) {
    for (let j = 0; j < cells; j++) {
      const origin = corner(i, j);
      const [u, v] = [sub(corner(i + 1, j), origin), sub(corner(i, j + 1), origin)];
      context.setTransform(u.x / width, u.y / width, v.x / height, v.y / height, origin.x, origin.y);
      context.drawImage(image, i * width, j * height, width, height, 0, 0, width, height);
    }
  }
}

/** A scan of any size, fetched as far as it is looked at. */
export class ScanTiles {
  private readonly tiles = new Map<string, ImageBitmap | undefined>();
  private readonly top: number;
  readonly box: Box;

  constructor(
    private readonly name: string,
    private readonly info: ScanInfo,
  ) {
    this.top = Math.max(0, Math.ceil(Math.log2(Math.max(info.width, info.height) / TILE_PX)));
    this.box = { minX: 0, minY: 0, maxX: info.width, maxY: info.height };
  }

  private tile(level: number, column: number, row: number): ImageBitmap | undefined {
    const place = { level: `${level}`, column: `${column}`, row: `${row}`, of: this.info.content };
    const url = address('tile', this.name, place);
    const [asked, held] = [this.tiles.has(url), this.tiles.get(url)];
    this.tiles.delete(url);
    this.tiles.set(url, held);
    if (asked) return held;
    for (const oldest of [...this.tiles.keys()].slice(0, -TILES_KEPT)) this.tiles.delete(oldest);
    const arrive = (image: ImageBitmap): void => {
      this.tiles.set(url, image);
      arrivals.dispatchEvent(new Event('tile'));
    };
    api.image(url).then(arrive, () => this.tiles.delete(url));
    return undefined;
  }

  /** The tiles of a level that lie in `seen`, each with its place on the scan. */
  private tilesIn(level: number, seen: Box): { image?: ImageBitmap; box: Box }[] {
    const { width, height } = this.info;
    const [across, down] = [width, height].map((side) => (TILE_PX * side) / Math.ceil(side / 2 ** level));
    const found = [];
    for (let row = Math.max(0, Math.floor(seen.minY / down)); row * down < Math.min(height, seen.maxY); row++) {
      for (let i = Math.max(0, Math.floor(seen.minX / across)); i * across < Math.min(width, seen.maxX); i++) {
        const [maxX, maxY] = [Math.min(width, (i + 1) * across), Math.min(height, (row + 1) * down)];
        found.push({ image: this.tile(level, i, row), box: { minX: i * across, minY: row * down, maxX, maxY } });
      }
    }
    return found;
  }

  /** `m` leads from the scan to the canvas. The coarsest level stands in for tiles on their way. True when none is. */
  paint(context: CanvasRenderingContext2D, m: Matrix): boolean {
    const back = invert(m);
    const frame = corners({ minX: 0, minY: 0, maxX: context.canvas.width, maxY: context.canvas.height });
    const onScan = frame.map((p) => apply(back, p));
    const shrink = distance(onScan[0], onScan[1]) / context.canvas.width;
    const level = Math.max(0, Math.min(this.top, Math.floor(Math.log2(shrink))));
    const sharp = this.tilesIn(level, boxAround(onScan));
    const complete = sharp.every(({ image }) => image);
    for (const { image, box } of [...(complete ? [] : this.tilesIn(this.top, this.box)), ...sharp]) {
      if (image) paintImage(context, m, image, box);
    }
    return complete;
  }
}
