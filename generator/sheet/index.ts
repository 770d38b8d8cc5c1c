import { type Box, boxCentre, grow, overlaps, unite } from '../../src/geometry/box.js';
import { add, type Point, sub } from '../../src/geometry/point.js';
import { minBy } from '../../src/geometry/statistics.js';
import { type Dice, diceFor, range } from '../dice.js';
import type { ProjectedPart } from '../parts/part.js';
import { drawBorder } from './border.js';
import { Canvas } from './canvas.js';
import { engraved } from './engraving.js';
import { handOf, type Office, officeOf } from './office.js';
import { drawGrid, drawProjectionSign, drawTitleBlock, LOGO_ROOM } from './tables.js';
import { loadFont } from './typeface.js';
import { extentOf } from './view.js';
import { type DrawnView, drawViews, ratioText, type Setting } from './views.js';
import { phrase } from './words.js';

/** A finished drawing on its paper. */
export interface Sheet {
  canvas: Canvas;
  paper: Box;
  /** Where each view's own ink lies, and its millimetres on paper for one printed unit. */
  views: { name: DrawnView['name']; box: Box; scale: number }[];
}

const ORIGIN = { x: 0, y: 0 };
const shifted = (box: Box, by: Point): Box => ({
  minX: box.minX + by.x,
  minY: box.minY + by.y,
  maxX: box.maxX + by.x,
  maxY: box.maxY + by.y,
});
const areaOf = (box: Box): number => (box.maxX - box.minX) * (box.maxY - box.minY);

/** Puts things on the paper side by side. */
class Layout {
  readonly taken: Box[] = [];

  constructor(
    readonly canvas: Canvas,
    private readonly dice: Dice,
  ) {}

  get box(): Box {
    return unite(this.taken);
  }

  put(item: Canvas, at: Point): Box {
    const box = shifted(item.bounds(), at);
    this.canvas.paste(item, at);
    this.taken.push(box);
    return box;
  }

  /** Slides an item from `from` along `way` until it is clear of the others. */
  slide(item: Canvas, from: Point, way: Point): Point {
    const box = grow(item.bounds(), this.dice.size(2, 14));
    let at = from;
    while (this.taken.some((other) => overlaps(other, shifted(box, at)))) at = add(at, way);
    return at;
  }

  /** A free place that makes the sheet little larger. */
  somewhere(item: Canvas): Point {
    if (!this.taken.length) return ORIGIN;
    const [{ minX, minY, maxX, maxY }, own] = [this.box, item.bounds()];
    const places = range(10).map(() => {
      const from = sub({ x: this.dice.real(minX, maxX), y: this.dice.real(minY, maxY) }, boxCentre(own));
      return this.slide(
        item,
        from,
        this.dice.oneOf([
          { x: 2, y: 0 },
          { x: -2, y: 0 },
          { x: 0, y: 2 },
          { x: 0, y: -2 },
        ]),
      );
    });
    return minBy(places, (at) => areaOf(unite([this.box, shifted(own, at)]))) ?? places[0];
  }
}

function settingOf(part: ProjectedPart, office: Office, dice: Dice, longest: number): Setting {
  const sizes = part.projections
    .slice(0, 3)
    .map(extentOf)
    .flatMap((box) => [box.maxX - box.minX, box.maxY - box.minY]);
  const factor =
    office.units === 'in'
      ? dice.oneOf(office.byHand ? [1 / 16, 1 / 8] : [0.02, 0.04, 0.1])
      : dice.oneOf([1, 1, 1, 1, 0.2, 0.4, 2, 4]);
  const scaleOf = (ratio: number): number => ratio * factor * (office.units === 'in' ? 25.4 : 1);
  const ratio =
    minBy([0.1, 0.2, 0.25, 0.4, 0.5, 1, 1.5, 2, 3, 4, 5, 10], (one) =>
      Math.abs(Math.log((scaleOf(one) * Math.max(...sizes)) / longest)),
    ) ?? 1;
  const share = dice.oneOf([0.08, 0.15, 0.3, 0.5, 0.5, 0.75, 1]);
  return {
    office,
    dice,
    ratio,
    factor,
    scale: scaleOf(ratio),
    share,
    ornate: dice.oneOf(office.engraved ? [0] : [0, 0, 0.1, 0.4]),
    stated: new Set(),
  };
}

/** Notes, a table or a sign, standing free. */
function aside(office: Office, dice: Dice): Canvas {
  const kind = dice.oneOf(['notes', 'notes', 'notes', 'heading', 'table', 'table', 'boxed', 'sign', 'prose']);
  const canvas = new Canvas(
    office,
    dice,
    kind === 'table' || kind === 'boxed' || kind === 'sign' ? 'furniture' : 'view',
  );
  const lines = (count: number, words: number): string =>
    range(count)
      .map(() => phrase(dice, office, dice.whole(Math.ceil(words / 2), words)))
      .join('\n');
  if (kind === 'table') {
    const [columns, rows] = [dice.whole(1, 5), dice.whole(2, 6)];
    const box = { minX: 0, minY: 0, maxX: columns * dice.real(12, 28), maxY: rows * dice.real(4.5, 8) };
    canvas.box(box, 'frame', office.pens.table);
    drawGrid(canvas, box, columns, rows, 0.45);
  } else if (kind === 'sign') drawProjectionSign(canvas, ORIGIN, dice.real(2.5, 5));
  else if (kind === 'heading') canvas.write(canvas.set(lines(1, 3), dice.real(4, 8)), ORIGIN);
  else
    canvas.write(
      canvas.set(
        lines(dice.whole(1, kind === 'prose' ? 6 : 3), kind === 'prose' ? 8 : 4),
        office.text * dice.real(0.65, 1.1),
      ),
      ORIGIN,
    );
  if (kind === 'boxed')
    canvas.box(grow(canvas.bounds(), dice.real(1.5, 5)), 'frame', dice.oneOf([office.pens.edge, office.pens.table]));
  return canvas;
}

function furnish(layout: Layout, office: Office, dice: Dice, entries: [string, string][]): Box {
  const furniture = new Canvas(office, dice, 'furniture');
  const slack = (): number => (dice.chance(0.08) ? -dice.size(1, 14) : dice.size(1, 20));
  const { minX, minY, maxX, maxY } = layout.box;
  const field = { minX: minX - slack(), minY: minY - slack(), maxX: maxX + slack(), maxY: maxY + slack() };
  const [wide, high] = [dice.real(90, 170), dice.real(22, 58)];
  field.minX = Math.min(field.minX, field.maxX - wide - LOGO_ROOM);
  const block = (): Box => ({ minX: field.maxX - wide, minY: field.minY, maxX: field.maxX, maxY: field.minY + high });
  const clearance = dice.chance(0.12) ? -dice.size(1, 12) : dice.size(0.5, 8);
  while (layout.taken.some((other) => overlaps(other, grow({ ...block(), minX: block().minX - LOGO_ROOM }, clearance))))
    field.minY -= 2;
  const margin = dice.real(6, 14);
  if (dice.chance(0.92)) drawBorder(furniture, field, margin);
  drawTitleBlock(furniture, block(), entries);
  const [across, rows] = [dice.real(50, 130), dice.whole(1, 3)];
  const revisions = shifted(
    { minX: 0, minY: -rows * dice.real(5, 9), maxX: across, maxY: 0 },
    { x: dice.chance(0.7) ? field.maxX - across : field.minX, y: field.maxY },
  );
  if (dice.chance(0.5) && !layout.taken.some((other) => overlaps(other, revisions))) {
    furniture.box(revisions, 'frame', office.pens.table);
    drawGrid(furniture, revisions, dice.whole(1, 4), rows, 0.3);
  }
  layout.canvas.paste(furniture, ORIGIN);
  return unite([grow(field, margin + dice.real(0, 4)), grow(layout.box, 2)]);
}

/** Draws one or more parts on a sheet, in the habits of a random office. `fonts` are installed families to use. */
export async function drawSheet(parts: ProjectedPart[], seed: number, fonts: string[] = []): Promise<Sheet> {
  const dice = diceFor(seed, 'sheet');
  const [usual, period] = [officeOf(seed, fonts), diceFor(seed, 'period')];
  const office = period.chance(0.08) ? engraved(usual, period) : usual;
  const clerk = { ...office, hand: dice.chance(0.6) ? office.hand : handOf(dice, fonts, office.byHand) };
  for (const { font } of [office.hand, clerk.hand]) if (font) await loadFont(font);
  const layout = new Layout(new Canvas(office, dice), dice);
  const edges = parts[0].projections.slice(0, 3).flatMap(({ visible }) => visible).length;
  const longest =
    (dice.size(office.engraved ? 60 : 28, 175) * Math.min(1.5, 0.9 + edges / 400)) / Math.sqrt(parts.length);
  const first = settingOf(parts[0], office, dice, longest);
  const views = parts.flatMap((part) => {
    const group = new Layout(new Canvas(office, dice), dice);
    const sense = office.firstAngle ? -2 : 2;
    const inLine: Record<string, Point> = {
      front: { x: 0, y: -sense },
      top: { x: 0, y: sense },
      side: { x: sense, y: 0 },
    };
    const drawn = drawViews(part, { ...first, stated: new Set() });
    let front = ORIGIN;
    const placed = drawn.map(({ name, canvas, scale }) => {
      const at = inLine[name] ? group.slide(canvas, front, inLine[name]) : group.somewhere(canvas);
      if (name === 'front') front = at;
      return { name, scale, box: group.put(canvas, at) };
    });
    const at = layout.somewhere(group.canvas);
    layout.canvas.paste(group.canvas, at);
    layout.taken.push(...group.taken.map((box) => shifted(box, at)));
    return placed.map((view) => ({ ...view, box: shifted(view.box, at) }));
  });
  const units = office.units === 'in' ? 'INCHES' : 'MM';
  const framed = dice.chance(office.engraved ? 0.1 : 0.6);
  const statement = new Canvas(clerk, dice);
  statement.write(
    statement.set(`DIMENSIONS IN ${units}${framed ? '' : `\nSCALE ${ratioText(first.ratio)}`}`, 0.8 * office.text),
    ORIGIN,
  );
  for (const item of [statement, ...range(dice.oneOf([0, 0, 1, 1, 2])).map(() => aside(clerk, dice))])
    layout.put(item, layout.somewhere(item));
  const entries: [string, string][] = [
    ['TITLE', phrase(dice, office, 2)],
    ['DWG NO', `${dice.whole(10, 99)}-${dice.whole(1000, 9999)}`],
    ['SCALE', ratioText(first.ratio)],
  ];
  const paper = framed ? furnish(layout, clerk, dice, entries) : grow(layout.box, dice.real(6, 25));
  return { canvas: layout.canvas, paper, views };
}
